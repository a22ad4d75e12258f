import type { Item } from '../scene/items.js';
import type { ParsedStep } from '../../protocol/commands/streams.js';

/** The commands of a node, a paintable or a surface, and the tree that they last made. */
export class Stream {
  tree: Item | undefined;
  /** The ids whose resources have changed since the tree was made. A rollback restores the set itself too. */
  stale = new Set<string>();
  /** Every id that it has referred to. */
  readonly ids = new Set<string>();
  /** Those of them that are not merely late-bound nodes: when one changes, the commands are recorded again. */
  readonly baked = new Set<string>();

  constructor(
    readonly commands: readonly ParsedStep[],
    /** Its id, if it is a resource. */
    readonly id?: string,
  ) {}
}
