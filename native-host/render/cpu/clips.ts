import type { Outline, Rect } from '../../../protocol/values/geometry.js';
import { invert, isAxisAligned, mapRect } from '../../geometry/affine.js';
import { isSquare, outlineHas, pullIn, rectOf } from '../../geometry/outlines.js';
import { intersection, roundOut, sameRect } from '../../geometry/rects.js';
import { visibleRect, type Clip, type View } from './view.js';

/** Cairo's paths overflow at 2²³ pixels, and pixman's images at 2¹⁵. */
export function exceedsFixedPoint(rect: Rect): boolean {
  const beyond = (axis: 0 | 1): boolean =>
    rect[axis] < -30_000 || rect[axis] + rect[axis + 2] > 100_000 || rect[axis + 2] > 30_000;
  return beyond(0) || beyond(1);
}

export function clipped(view: View, outline: Outline): View {
  const { ctm, box, clip, dirtyRects, output } = view;
  const extent = mapRect(ctm, rectOf(outline));
  const near = exceedsFixedPoint(extent) ? pullIn(outline, visibleRect(view), 0) : outline;
  const pixels = roundOut(extent);
  const onGrid = isSquare(outline) && isAxisAligned(ctm) && sameRect(extent, pixels);
  const inner = { outline: near, ctm, inverse: invert(ctm), onGrid, outer: clip };
  return { ctm, box: intersection(box, pixels), clip: inner, dirtyRects, output };
}

/** The same view without the clips that hold all of some device pixels. */
export function withoutIdleClips(view: View, pixels: Rect): View {
  const clip = crossing(view.clip, pixels);
  return clip === view.clip
    ? view
    : { ctm: view.ctm, box: view.box, clip, dirtyRects: view.dirtyRects, output: view.output };
}

function crossing(clip: Clip | undefined, pixels: Rect): Clip | undefined {
  if (clip === undefined) return undefined;
  const outer = crossing(clip.outer, pixels);
  const { outline, inverse: m } = clip;
  const has = (x: number, y: number): boolean =>
    outlineHas(outline, m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
  const [left, top] = pixels;
  const [right, bottom] = [left + pixels[2], top + pixels[3]];
  if (has(left, top) && has(right, top) && has(right, bottom) && has(left, bottom)) return outer;
  return outer === clip.outer ? clip : { ...clip, outer };
}
