// What a laid-out tree holds at each height, as far as page breaks care.
import type { Point } from '../../../protocol/values/geometry.js';
import { layoutChildOf } from '../../../protocol/widgets/rules.js';
import { projectRect } from '../../geometry/projection.js';
import { linesOf } from '../../text/layout/lines.js';
import { followsWidth, layoutIn } from '../../text/layout/measure.js';
import { boxOf } from '../layout/allocations.js';
import { placeText } from '../layout/painter.js';
import type { Peer } from '../layout/peer.js';
import type { LayoutScope } from '../layout/scope.js';

/** Heights from the top of the tree. */
export interface Span {
  readonly top: number;
  readonly bottom: number;
}

/** What a widget and its descendants draw on. */
export interface Extent extends Span {
  /** Of its own text. */
  readonly lines: readonly Span[];
  /** Whether it is drawn whole wherever any of it shows. */
  readonly isAtom: boolean;
  /** Its first and its last piece of content. */
  readonly first: Span;
  readonly last: Span;
}

/** A grid with rows that repeat. */
export interface Table {
  readonly grid: Peer;
  readonly cells: readonly Peer[];
  readonly header: Span;
  readonly bottom: number;
}

const least = (spans: readonly Span[]): number => spans.reduce((top, span) => Math.min(top, span.top), Infinity);
const most = (spans: readonly Span[]): number => spans.reduce((end, span) => Math.max(end, span.bottom), -Infinity);

export class Extents {
  /** A widget that draws nothing has none. */
  readonly of = new Map<Peer, Extent>();
  /** What should not be broken if it fits on a page. */
  readonly keeps: Span[] = [];
  readonly lines: Span[] = [];
  readonly forcedBreaks: number[] = [];
  readonly tables: Table[] = [];

  constructor(
    root: Peer,
    private readonly scope: LayoutScope,
  ) {
    this.visit(root, [0, 0]);
  }

  private visit(peer: Peer, origin: Point): Extent | undefined {
    if (!peer.settings.visible) return undefined;
    const { type, layout, breakBefore, keepTogether, link } = peer.node.properties;
    const { style, text, pictureSize } = peer.appearance;
    const box = boxOf(peer);
    const [x, y] = [origin[0] + box.x, origin[1] + box.y];
    const [, shift, , height] = box.transform
      ? projectRect(box.transform, [0, 0, box.width, box.height])
      : [0, box.y, 0, box.height];
    const own = { top: origin[1] + shift, bottom: origin[1] + shift + height };
    if (breakBefore) this.forcedBreaks.push(own.top);

    const isAtom = type !== undefined || box.transform !== undefined;
    const children = isAtom ? [] : peer.children.flatMap((child) => this.visit(child, [x, y]) ?? []);
    const lines = text && !isAtom ? peer.blame(peer.node, () => this.linesOf(peer, [x, y], box)) : [];
    const hasBox = style !== undefined || link !== undefined;
    const isSolid = isAtom || pictureSize !== undefined || (hasBox && lines.length + children.length === 0);
    const ends = [
      ...(isSolid ? [own] : []),
      ...lines.slice(0, 1),
      ...lines.slice(-1),
      ...children.flatMap(({ first, last }) => [first, last]),
    ];
    if (ends.length === 0) return undefined;
    const first = ends.reduce((a, b) => (b.top < a.top ? b : a));
    const last = ends.reduce((a, b) => (b.bottom > a.bottom ? b : a));
    const all = [first, last, ...children, ...(hasBox ? [own] : [])];
    const extent = { top: least(all), bottom: most(all), lines, isAtom, first, last };
    this.of.set(peer, extent);

    const isRow = (layout?.type === 'box' || layout?.type === 'center') && layout.orientation === 'horizontal';
    if (isSolid || keepTogether || isRow) this.keeps.push(extent);
    // A box's edges stay with the content beside them.
    if (hasBox) this.keeps.push({ top: own.top, bottom: first.bottom }, { top: last.top, bottom: own.bottom });
    if (layout?.type === 'grid' && !isAtom) this.addRows(peer, layout.headerRows, own);
    return extent;
  }

  private linesOf(peer: Peer, [x, y]: Point, box: ReturnType<typeof boxOf>): Span[] {
    const { text, top } = placeText(peer, [x, y, box.width, box.height], box.baseline, this.scope);
    const isOneLine =
      !followsWidth(text) && text.width === undefined && !/[\n\r\u2028\u2029]|&#/.test(text.text ?? text.markup ?? '');
    const rects = isOneLine
      ? [peer.appearance.textWidths!.free.logical]
      : layoutIn(text, this.scope)
          .blocks.flatMap(linesOf)
          .map(({ rect }) => rect);
    const lines = rects.map(([, from, , height]) => ({ top: top + from, bottom: top + from + height }));
    for (const line of lines) this.lines.push(line);
    // Neither the first line nor the last is left alone on a page.
    if (lines.length > 1) {
      this.keeps.push(
        { top: lines[0].top, bottom: lines[1].bottom },
        { top: lines.at(-2)!.top, bottom: lines.at(-1)!.bottom },
      );
    }
    return lines;
  }

  private addRows(grid: Peer, headerRows: number, own: Span): void {
    const rows = new Map<number, Peer[]>();
    for (const cell of grid.children.filter((child) => this.of.has(child))) {
      const { row } = layoutChildOf(cell.node, 'grid');
      if (!rows.has(row)) rows.set(row, []);
      rows.get(row)!.push(cell);
    }
    const numbers = [...rows.keys()].sort((a, b) => a - b);
    const spans = numbers.map((row): Span => {
      const cells = rows.get(row)!.map((cell) => this.of.get(cell)!);
      return { top: least(cells), bottom: most(cells) };
    });
    for (const span of spans) this.keeps.push(span);
    const firstOfBody = numbers.findIndex((row) => row >= numbers[0] + headerRows);
    if (firstOfBody <= 0) return;
    const header = { top: Math.min(own.top, spans[0].top), bottom: spans[firstOfBody].top };
    const cells = numbers.slice(0, firstOfBody).flatMap((row) => rows.get(row)!);
    const firstLine = Math.min(...rows.get(numbers[firstOfBody])!.map((cell) => this.of.get(cell)!.first.bottom));
    this.keeps.push({ top: header.top, bottom: spans[firstOfBody].bottom }, { top: header.top, bottom: firstLine });
    this.tables.push({ grid, cells, header, bottom: most(spans) });
  }
}
