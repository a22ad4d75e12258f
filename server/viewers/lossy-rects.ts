import type { ViewerFrame } from '../../protocol/internal/viewer-link.js';
import type { Rect } from '../../protocol/values/geometry.js';

/** Past this many, one rect around them all stands for them. */
const MOST_RECTS = 24;

type Edges = readonly [left: number, top: number, right: number, bottom: number];

const edgesOf = ([x, y, width, height]: Rect): Edges => [x, y, x + width, y + height];
const hasArea = ([left, top, right, bottom]: Edges): boolean => left < right && top < bottom;
const combine = (all: readonly Edges[], near: typeof Math.min, far: typeof Math.min): Edges => {
  const side = (index: number): number[] => all.map((edges) => edges[index]);
  return [near(...side(0)), near(...side(1)), far(...side(2)), far(...side(3))];
};
const overlap = (one: Edges, other: Edges): Edges => combine([one, other], Math.max, Math.min);

function subtract(from: Edges, hole: Edges): Edges[] {
  const shared = overlap(from, hole);
  if (!hasArea(shared)) return [from];
  const [left, top, right, bottom] = shared;
  const around: Edges[] = [
    [from[0], from[1], from[2], top],
    [from[0], bottom, from[2], from[3]],
    [from[0], top, left, bottom],
    [right, top, from[2], bottom],
  ];
  return around.filter(hasArea);
}

/** Where a page's picture is not exact: what came as a JPEG, wherever copies have taken it since. */
export class LossyRects {
  #all: Edges[] = [];

  get rects(): Rect[] {
    return this.#all.map(([left, top, right, bottom]) => [left, top, right - left, bottom - top]);
  }

  follow({ width, height, copies = [], damage }: ViewerFrame): void {
    this.#all = this.#all.map((edges) => overlap(edges, [0, 0, width, height])).filter(hasArea);
    for (const { rect, from } of copies) {
      const [dx, dy] = [rect[0] - from[0], rect[1] - from[1]];
      const moved = this.#all.map(([left, top, right, bottom]): Edges => [
        left + dx,
        top + dy,
        right + dx,
        bottom + dy,
      ]);
      this.#replace(edgesOf(rect), moved.map((edges) => overlap(edges, edgesOf(rect))).filter(hasArea));
    }
    for (const { rect, lossy } of damage) this.#replace(edgesOf(rect), lossy ? [edgesOf(rect)] : []);
  }

  #replace(within: Edges, lossy: readonly Edges[]): void {
    const all = [...this.#all.flatMap((edges) => subtract(edges, within)), ...lossy];
    this.#all = all.length > MOST_RECTS ? [combine(all, Math.min, Math.max)] : all;
  }
}
