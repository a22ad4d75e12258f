import type { Room } from '../../../protocol/methods/layout.js';
import { isNews, warningsAt, type Warning } from '../../../protocol/warnings.js';
import { stepsTo, type WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Peer } from './peer.js';
import type { Point } from '../../../protocol/values/geometry.js';

/** The warnings of one tree. It looks only at the widgets that have any, so a large tree without them costs nothing. */
export class TreeWarnings {
  private readonly suspects = new Set<Peer>();
  private ofRoot: Warning[] = [];
  /** The sides that the tree last chose for itself, with 0 for one that it was given. */
  naturalSize: Point = [0, 0];

  /** For a peer that has been updated, or whose content has overflowed. */
  note(peer: Peer): void {
    if (peer.appearance.warnings.length > 0 || peer.wrapper?.overflows) this.suspects.add(peer);
    else this.suspects.delete(peer);
  }

  forget(peer: Peer): void {
    this.suspects.delete(peer);
  }

  /** Compares the size that the tree was given with the one that it took. */
  noteSize({ width = -1, height = -1 }: Room, taken: readonly number[]): void {
    const given = [width, height];
    this.naturalSize = [width < 0 ? taken[0] : 0, height < 0 ? taken[1] : 0];
    const excess = given.map((length, axis) => (length < 0 ? 0 : taken[axis] - length));
    this.ofRoot = overflowWarnings('This tree', given, excess).map((warning) => ({ ...warning, path: 'root' }));
  }

  /** As of the last allocation. The paths start at `root`. */
  list(): Warning[] {
    const warnings = [...this.ofRoot];
    for (const peer of this.suspects) {
      for (const warning of [...peer.appearance.warnings, ...overflowOf(peer)]) {
        if (!isNews(warning, warnings) || !isShown(peer)) continue;
        const [node, path] = warning.path === 'text.font' ? fontSource(peer.node, warning) : [peer.node, warning.path];
        warnings.push(...warningsAt(['root', ...stepsTo(node)], [{ ...warning, path }]));
      }
    }
    return warnings;
  }
}

function isShown(peer: Peer): boolean {
  const { parent } = peer.node;
  return peer.isShown && (parent === undefined || isShown(peer.tree.peerOf(parent)));
}

/** A widget that hides its overflow expects some, as one that scrolls does. */
function overflowOf({ node: { properties }, wrapper }: Peer): Warning[] {
  if (!wrapper?.overflows || properties.overflow === 'hidden') return [];
  return overflowWarnings("This widget's content", wrapper.given, wrapper.overflow);
}

function overflowWarnings(subject: string, given: readonly number[], excess: readonly number[]): Warning[] {
  return ['width', 'height'].flatMap((side, axis): Warning[] => {
    if (excess[axis] <= 0) return [];
    const remedy = axis === 0 ? 'let its text wrap or ellipsize' : 'limit its text with "lines" or "shrinkTo"';
    const message = `${subject} needs a ${side} of ${given[axis] + excess[axis]}, and has ${given[axis]}. Give it more, or ${remedy}.`;
    return [{ code: 'content-overflows', message, path: side }];
  });
}

/** The nearest place that names the family of a warning, which a text may have inherited. */
function fontSource(start: WidgetNode, { message }: Warning): [WidgetNode, string] {
  const family = /"((?:[^"\\]|\\.)*?)…?"/.exec(message)?.[1] ?? '';
  for (let node: WidgetNode | undefined = start; node !== undefined; node = node.parent) {
    if (node.properties.type !== undefined) continue;
    const { text, style, font } = node.properties;
    const places = {
      'text.font': typeof text === 'object' ? text.font : undefined,
      'style.css': typeof style === 'object' ? style.css : undefined,
      font,
    };
    for (const [path, value] of Object.entries(places)) if (value?.includes(family)) return [node, path];
  }
  return [start, 'text.font'];
}
