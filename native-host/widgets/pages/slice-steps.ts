import type { Point } from '../../../protocol/values/geometry.js';
import { DEFAULT_COLOR } from '../../commands/css/styles.js';
import { Painter, type Selection } from '../layout/painter.js';
import type { Peer, Step } from '../layout/peer.js';
import type { LayoutScope } from '../layout/scope.js';
import { linesOn, type Slice } from './breaks.js';
import type { Extents, Span, Table } from './extents.js';
import { SpanIndex } from './span-index.js';

/** Wider than any page, and than what a shadow adds to one. */
const FAR = 100_000;

/** Paints the slices of a tree, each with only the widgets and the lines that it shows. */
export class SlicePainter {
  private readonly children = new Map<Peer, SpanIndex<Span & { child: Peer; order: number }>>();

  constructor(
    private readonly root: Peer,
    private readonly extents: Extents,
    private readonly room: number,
    private readonly scope: LayoutScope,
  ) {}

  /** With its top left corner at `origin`. Where the tree starts or ends, its shadows may spill over. */
  steps(slice: Slice, [x, y]: Point, isLast: boolean): Step[] {
    let steps: Step[] = [];
    let below = y;
    const paint = (shown: Span, top: number, selection: Selection): void => {
      const painter = new Painter(this.scope, false, selection);
      painter.widget(this.root, [0, 0], DEFAULT_COLOR, false);
      steps.push(
        ['save'],
        ['translate', [x, below - top]],
        ['pushClip', [-FAR, shown.top, 3 * FAR, shown.bottom - shown.top]],
      );
      steps = steps.concat(painter.commands, [['pop'], ['restore']]);
    };
    for (const table of slice.tables) {
      paint(table.header, table.header.top, headerOf(table));
      below += table.header.bottom - table.header.top;
    }
    const shown = { top: slice.top - (slice.after === -Infinity ? FAR : 0), bottom: slice.bottom + (isLast ? FAR : 0) };
    paint(shown, slice.top, this.select(slice));
    return steps;
  }

  private select(slice: Slice): Selection {
    const { of } = this.extents;
    return {
      children: (peer) => {
        if (of.get(peer)?.isAtom !== false) return peer.children;
        const found = this.indexOf(peer).between(slice.after, slice.bottom);
        return found.sort((a, b) => a.order - b.order).map(({ child }) => child);
      },
      lines: (peer) => {
        const lines = of.get(peer)?.lines ?? [];
        if (lines.length === 0) return 'all';
        const shown = linesOn(slice, lines, this.room);
        if (shown === undefined) return 'none';
        return shown.top === lines[0].top && shown.bottom === lines.at(-1)!.bottom ? 'all' : shown;
      },
    };
  }

  private indexOf(peer: Peer): SpanIndex<Span & { child: Peer; order: number }> {
    let index = this.children.get(peer);
    if (index === undefined) {
      const spans = peer.children.flatMap((child, order) => {
        const extent = this.extents.of.get(child);
        return extent === undefined ? [] : [{ top: extent.top, bottom: extent.bottom, child, order }];
      });
      this.children.set(peer, (index = new SpanIndex(spans)));
    }
    return index;
  }
}

/** A table's header cells, over the backgrounds of the widgets around them. */
function headerOf({ grid, cells }: Table): Selection {
  const path = new Map<Peer, readonly Peer[]>([[grid, cells]]);
  for (let peer = grid; peer.parent !== undefined; peer = peer.parent) path.set(peer.parent, [peer]);
  return { children: (peer) => path.get(peer) ?? peer.children, lines: (peer) => (path.has(peer) ? 'none' : 'all') };
}
