// The range of coordinates and scales in which Cairo, GSK and the readers of documents draw correctly.
import type { Rect } from '../../protocol/values/geometry.js';
import { mapRect, stretchOf, type Affine } from '../geometry/affine.js';
import { contains, inflate, intersection } from '../geometry/rects.js';
import { visibleRect, type View } from './view.js';

/** In device pixels. Pixman's coordinates overflow at 2¹⁵, and Cairo's intersections of long edges soon after. */
const FIXED_POINT_RANGE = 30_000;

/** Whether a rect, in an item's coordinates, extends too far out of the view to be drawn whole. */
export function exceedsFixedPoint(rect: Rect, { ctm, box }: View): boolean {
  return !contains(inflate(box, FIXED_POINT_RANGE / 2), mapRect(ctm, rect));
}

/** A rect, cut to the view if it exceeds that range. */
export function cropToView(rect: Rect, view: View): Rect {
  if (!exceedsFixedPoint(rect, view)) return rect;
  return intersection(rect, visibleRect({ ...view, box: inflate(view.box, 2) }));
}

/** Whether glyphs can take a transform: pixman cannot shrink further, and larger outlines overflow Cairo's coordinates. */
export function isTextScaleSafe(ctm: Affine): boolean {
  const [most, least] = stretchOf(ctm);
  return least >= 1 / 16_384 && most <= 4096;
}
