import type { Rect } from '../../protocol/values/geometry.js';
import { area, contains, intersection, isEmpty, overlaps, union } from '../geometry/rects.js';

const MOST_RECTS = 32;
/** A rect of its own costs about as much to encode and send as this many more pixels in another. */
const RECT_COST = 1024;

/** A few rects that do not overlap, and that cover everything added within some limits. */
export class Region {
  readonly rects: Rect[] = [];

  constructor(private readonly limits: Rect) {}

  get isFull(): boolean {
    return this.rects.length === 1 && contains(this.rects[0], this.limits);
  }

  add(added: Rect): void {
    let rect = intersection(this.limits, added);
    if (isEmpty(rect) || this.rects.some((known) => contains(known, rect))) return;
    for (let index = this.partnerOf(rect); index >= 0; index = this.partnerOf(rect)) {
      rect = union(rect, this.rects.splice(index, 1)[0]);
    }
    this.rects.push(rect);
  }

  /** The rect to merge a new one with: one that it overlaps, or else the cheapest, if that pays or there are too many. */
  private partnerOf(rect: Rect): number {
    let partner = -1;
    let least = this.rects.length < MOST_RECTS ? RECT_COST : Infinity;
    for (const [index, known] of this.rects.entries()) {
      if (overlaps(known, rect)) return index;
      const waste = area(union(known, rect)) - area(known) - area(rect);
      if (waste < least) [partner, least] = [index, waste];
    }
    return partner;
  }
}
