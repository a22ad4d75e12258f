import type { Rect } from '../../../protocol/values/geometry.js';
import { area, union } from '../../geometry/rects.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';

const TILE_WIDTH = 32;
const TILE_HEIGHT = 16;
/** A rect of its own costs about as much to encode and send as this many unchanged pixels in another. */
const RECT_COST = 4096;
const MOST_RECTS = 32;
/** Spans of this many tiles are compared natively, which is many times as fast as a pixel at a time. */
const SPAN_TILES = 8;

/**
 * Rects that cover every pixel in which two bitmaps of one size differ, within a rect. Unlike a region's, they may overlap:
 * the union of a new strip and a scrollbar that touches it would be everything.
 */
export function findDifference(before: Bitmap, after: Bitmap, within: Rect): Rect[] {
  const [old, now, pitch] = [pixelsOf(before), pixelsOf(after), after.stride / 4];
  const [right, bottom] = [within[0] + within[2], within[1] + within[3]];
  const [oldBytes, nowBytes] = [before, after].map(({ data }) =>
    Buffer.from(data.buffer, data.byteOffset, data.length),
  );
  const differs = (y: number, from: number, to: number): boolean => {
    const [start, end] = [4 * (y * pitch + from), 4 * (y * pitch + to)];
    return oldBytes.compare(nowBytes, start, end, start, end) !== 0;
  };
  const rects: Rect[] = [];
  for (let top = within[1]; top < bottom; top += TILE_HEIGHT) {
    const endY = Math.min(top + TILE_HEIGHT, bottom);
    const changedRows: number[] = [];
    for (let y = top; y < endY; y++) if (differs(y, within[0], right)) changedRows.push(y);
    let run: Rect | undefined;
    let rows = changedRows;
    for (let left = within[0], tile = 0; left < right && changedRows.length > 0; left += TILE_WIDTH, tile++) {
      if (tile % SPAN_TILES === 0) {
        rows = changedRows.filter((y) => differs(y, left, Math.min(left + SPAN_TILES * TILE_WIDTH, right)));
      }
      const endX = Math.min(left + TILE_WIDTH, right);
      let minX = endX;
      let maxX = -1;
      let minY = endY;
      let maxY = -1;
      for (const y of rows) {
        for (let x = left | 0, at = (y * pitch + left) | 0; x < endX; x++, at++) {
          if (old[at] === now[at]) continue;
          if (x < minX) minX = x;
          if (x > maxX) maxX = x;
          if (y < minY) minY = y;
          maxY = y;
        }
      }
      if (maxY < 0) continue;
      const changed: Rect = [minX, minY, maxX - minX + 1, maxY - minY + 1];
      if (run && waste(run, changed) < RECT_COST) {
        run = union(run, changed);
      } else {
        if (run) merge(rects, run);
        run = changed;
      }
    }
    if (run) merge(rects, run);
  }
  return rects.reduce((sum, rect) => sum + area(rect), 0) < area(within) ? rects : [within];
}

const waste = (one: Rect, other: Rect): number => area(union(one, other)) - area(one) - area(other);

/** Adds a rect, joined to its cheapest partner if that pays or there are too many. */
function merge(rects: Rect[], rect: Rect): void {
  const costs = rects.map((known) => waste(known, rect));
  const least = Math.min(...costs);
  if (least >= RECT_COST && rects.length < MOST_RECTS) rects.push(rect);
  else merge(rects, union(rect, rects.splice(costs.indexOf(least), 1)[0]));
}
