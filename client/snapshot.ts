import type { Command } from '../protocol/commands/table.js';
import type { Resource } from '../protocol/files/scenes.js';
import { SnapshotMethods } from './snapshot-methods.js';

/**
 * Records a stream of commands, with GtkSnapshot's methods. Each returns the snapshot, so calls chain. Each `pushX`,
 * and `save`, has a scoped form, `withX`, which closes itself.
 *
 * ```js
 * const snapshot = new Snapshot().withRoundedClip([0, 0, 64, 64, 12], (s) => s.appendColor('teal', [0, 0, 64, 64]));
 * ```
 */
export class Snapshot extends SnapshotMethods {
  /** What has been drawn so far, as a resource for `appendNode`. */
  toNode(): Extract<Resource, { type: 'node' }> {
    return { type: 'node', commands: [...this.commands] };
  }

  /** What has been drawn so far, as a resource for `appendPaintable`. Its size defaults to that of the content. */
  toPaintable(size?: readonly [width: number, height: number]): Extract<Resource, { type: 'paintable' }> {
    return { type: 'paintable', commands: [...this.commands], ...(size && { width: size[0], height: size[1] }) };
  }
}

/** Commands, recorded by a `Snapshot` or written as arrays. */
export type Stream = Snapshot | readonly Command[];
