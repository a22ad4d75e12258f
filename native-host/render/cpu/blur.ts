import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { deviceBounds } from '../../scene/bounds.js';
import type { Item, Parsed } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  invert,
  isAxisAligned,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  type Affine,
} from '../../geometry/affine.js';
import { area, inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { CAIRO_MAX_SIDE, type Bitmap } from '../../images/bitmap.js';
import { withBitmap } from './bitmap-pool.js';
import type { Canvas } from './canvas.js';
import { withGroup } from './compositing.js';
import { neededPart } from './direct.js';
import { planeView, withPattern, withPixels } from './layers.js';
import { paint } from './painter.js';
import { convolve, gaussianKernel, shrink } from './pixel-filters.js';
import { paintScaled } from './scaling.js';
import { viewOf, withCtm, type Output, type View } from './view.js';

// GSK's Cairo blur is twice too wide on 4.8, loses what lies outside the clip, ignores the scale, and is slow. This one
// averages the content down until the deviation is 2 to 4 pixels, convolves that, and scales it back up.

/** The standard deviation along the device's axes, unless the transform leans the blur across them. */
function deviations(radius: number, [xx, yx, xy, yy]: Affine): Point | undefined {
  const [x, y] = [Math.hypot(xx, xy), Math.hypot(yx, yy)];
  return Math.abs(xx * yx + xy * yy) > 1e-4 * x * y ? undefined : [(x * radius) / 2, (y * radius) / 2];
}

function reduction(deviation: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(deviation / 2)));
}

function reach(deviation: number): number {
  return deviation === 0 ? 0 : Math.ceil(2.8 * deviation + 3 * reduction(deviation));
}

/** How many device pixels away a change in the content can show, if that is known. */
export function blurReach(radius: number, ctm: Affine): Point | undefined {
  const [x, y] = deviations(radius, ctm) ?? [];
  if (x === undefined || y === undefined) return undefined;
  // Content that is drawn at a lower resolution strays further.
  return [reach(x) + 3 * reduction(x), reach(y) + 3 * reduction(y)];
}

/** Takes a bitmap that has nothing beyond its edges, and the map from device coordinates to its own. */
type UseBlurred = (bitmap: Bitmap, toPixels: Affine) => void;

/** Lends the blurred content of a box. */
function withBlurred(radius: number, content: Item, view: View, box: Rect, use: UseBlurred): void {
  const upright = deviations(radius, view.ctm);
  if (upright !== undefined) return blurUpright(upright, content, view, box, UNTRANSFORMED, use);
  const plane = planeView(view.output, mapRect(invert(view.ctm), box), scalesOf(view.ctm));
  const toPlane = multiply(plane.ctm, invert(view.ctm));
  blurUpright([(plane.ctm[0] * radius) / 2, (plane.ctm[3] * radius) / 2], content, plane, plane.box, toPlane, use);
}

function blurUpright(
  [deviationX, deviationY]: Point,
  content: Item,
  { output, ctm, dirtyRects }: View,
  box: Rect,
  toDevice: Affine,
  use: UseBlurred,
): void {
  const [stepX, stepY] = [reduction(deviationX), reduction(deviationY)];
  const [reachX, reachY] = [reach(deviationX), reach(deviationY)];
  const spread = inflate(deviceBounds(content, ctm), reachX, reachY);
  const layer = roundOut(intersection(inflate(box, reachX, reachY), spread), stepX, stepY);
  if (isEmpty(layer)) return;
  const [coarseX, coarseY] = coarsening(output, layer, stepX, stepY);
  const coarsen = scaleAndMove(1 / coarseX, 1 / coarseY);
  const near = dirtyRects?.map((rect) => roundOut(mapRect(coarsen, inflate(rect, reachX, reachY))));
  const inner = viewOf(output, multiply(coarsen, ctm), mapRect(coarsen, layer), near);
  // Averaging and scaling back up blur a little by themselves.
  const kernel = (deviation: number, step: number): Uint16Array =>
    gaussianKernel(step === 1 ? deviation : Math.sqrt((deviation / step) ** 2 - 0.25));
  const blur = (small: Bitmap): void =>
    withBitmap(output, small.width, small.height, (blurred) => {
      convolve(small, blurred, kernel(deviationX, stepX), kernel(deviationY, stepY));
      const toPixels = scaleAndMove(1 / stepX, 1 / stepY, -layer[0] / stepX, -layer[1] / stepY);
      use(blurred, multiply(toPixels, toDevice));
    });
  withPixels(content, inner, (sharp) => {
    if (stepX === coarseX && stepY === coarseY) return blur(sharp);
    withBitmap(output, layer[2] / stepX, layer[3] / stepY, (small) => {
      shrink(sharp, small, stepX / coarseX, stepY / coarseY);
      blur(small);
    });
  });
}

/** Content is drawn at full resolution where that can be afforded, as thin neighbours would not add up at a lower one. */
function coarsening(output: Output, layer: Rect, stepX: number, stepY: number): Point {
  let [x, y] = [Math.max(1, stepX / 16), Math.max(1, stepY / 16)];
  const tooLarge = (): boolean =>
    area(layer) / (x * y) > output.layerPixels || Math.max(layer[2] / x, layer[3] / y) > CAIRO_MAX_SIDE;
  while (tooLarge() && (x < stepX || y < stepY)) [x, y] = [Math.min(stepX, 2 * x), Math.min(stepY, 2 * y)];
  return [x, y];
}

function within(view: View, box: Rect, canvas: Canvas, draw: (cr: Pointer) => void): void {
  canvas.draw(view, UNTRANSFORMED, (cr) => {
    cairo.cairo_rectangle(cr, ...box);
    cairo.cairo_clip(cr);
    draw(cr);
  });
}

export function paintBlur(radius: number, content: Item, view: View, box: Rect, canvas: Canvas): void {
  if (radius === 0) return paint(content, view, canvas);
  withBlurred(radius, content, view, box, (bitmap, toPixels) => {
    const pixels = isAxisAligned(toPixels) ? canvas.pixelsFor(view.clip) : undefined;
    if (pixels !== undefined) return paintScaled(bitmap, toPixels, 'none', neededPart(view, box), { pixels });
    withPattern(bitmap, toPixels, { extend: 'none' }, (pattern) =>
      within(view, box, canvas, (cr) => {
        cairo.cairo_set_source(cr, pattern);
        cairo.cairo_paint(cr);
      }),
    );
  });
}

export function paintShadows(
  shadows: Parsed<'pushShadow'>[1],
  content: Item,
  view: View,
  box: Rect,
  canvas: Canvas,
): void {
  for (const [color, dx, dy, radius] of shadows) {
    if (color[3] === 0) continue;
    const moved = withCtm(view, multiply(view.ctm, scaleAndMove(1, 1, dx, dy)));
    const cast = (shape: Pointer): void =>
      within(view, box, canvas, (cr) => {
        cairo.cairo_set_source_rgba(cr, ...color);
        cairo.cairo_mask(cr, shape);
      });
    const castBlurred: UseBlurred = (bitmap, toPixels) => withPattern(bitmap, toPixels, { extend: 'none' }, cast);
    const sharp = intersection(box, deviceBounds(content, moved.ctm));
    if (radius > 0) withBlurred(radius, content, moved, box, castBlurred);
    else if (!isEmpty(sharp)) withGroup(content, moved, sharp, canvas, cast);
  }
  paint(content, view, canvas);
}
