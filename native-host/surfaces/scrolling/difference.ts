import type { Rect } from '../../../protocol/values/geometry.js';
import { area, union } from '../../geometry/rects.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';

const TILE_WIDTH = 32;
const TILE_HEIGHT = 16;
/** A rect of its own costs about as much to encode and send as this many unchanged pixels in another. */
const RECT_COST = 4096;
const MOST_RECTS = 32;

/**
 * Rects that cover every pixel in which two bitmaps of one size differ, within a rect. Unlike a region's, they may overlap:
 * the union of a new strip and a scrollbar that touches it would be everything.
 */
export function findDifference(before: Bitmap, after: Bitmap, within: Rect): Rect[] {
  const [old, now, pitch] = [pixelsOf(before), pixelsOf(after), after.stride / 4];
  const [right, bottom] = [within[0] + within[2], within[1] + within[3]];
  const rects: Rect[] = [];
  for (let top = within[1]; top < bottom; top += TILE_HEIGHT) {
    const endY = Math.min(top + TILE_HEIGHT, bottom);
    let run: Rect | undefined;
    for (let left = within[0]; left < right; left += TILE_WIDTH) {
      const endX = Math.min(left + TILE_WIDTH, right);
      let minX = endX;
      let maxX = -1;
      let minY = endY;
      let maxY = -1;
      for (let y = top; y < endY; y++) {
        for (let x = left, at = y * pitch + left; x < endX; x++, at++) {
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
