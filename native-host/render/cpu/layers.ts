import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Item } from '../../scene/items.js';
import { UNTRANSFORMED, invert, mapRect, multiply, scaleAndMove, type Affine } from '../../geometry/affine.js';
import { area, inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, extendModes, filters, operators } from '../../bindings/cairo.js';
import { CAIRO_MAX_SIDE, clearBitmap, withSurface, type Bitmap } from '../../images/bitmap.js';
import { addressOf, scratch } from '../../images/pixel-memory.js';
import { withBitmap } from './bitmap-pool.js';
import { Canvas } from './canvas.js';
import { neededPart, paintImage } from './direct.js';
import { paint } from './painter.js';
import { viewOf, type Output, type View } from './view.js';

/** Draws an item on a bitmap that stands for the view's box. */
export function paintOn(bitmap: Bitmap, item: Item, view: View): void {
  Canvas.onBitmap(bitmap, view.box, (canvas) => paint(item, view, canvas));
}

/** Lends the pixels of an item in the view's box. */
export function withPixels<T>(item: Item, view: View, use: (bitmap: Bitmap) => T): T {
  return withBitmap(view.output, view.box[2], view.box[3], (bitmap) => {
    clearBitmap(bitmap);
    paintOn(bitmap, item, view);
    return use(bitmap);
  });
}

/** The longest side of a layer, well inside what Cairo can make and pixman can scale. */
const LAYER_SIDE = 24_000;

/** Lowers a resolution until a rect drawn at it makes a layer of a size that can be afforded. */
export function affordable(output: Output, rect: Rect, [x, y]: Point): Point {
  const [fitX, fitY] = [Math.min(x, LAYER_SIDE / rect[2]), Math.min(y, LAYER_SIDE / rect[3])];
  const factor = Math.min(1, Math.sqrt(output.layerPixels / (area(rect) * fitX * fitY)));
  return [fitX * factor, fitY * factor];
}

/** The view of a layer that holds a rect of an item's own plane, with a margin for filtering. */
export function planeView(output: Output, rect: Rect, resolution: Point): View {
  const [x, y] = affordable(output, rect, resolution);
  const [left, top, width, height] = roundOut(inflate([rect[0] * x, rect[1] * y, rect[2] * x, rect[3] * y], 1));
  return viewOf(output, scaleAndMove(x, y, -left, -top), [0, 0, width, height]);
}

export interface Sampling {
  readonly filter?: 'nearest' | 'bilinear';
  readonly extend?: 'none' | 'pad' | 'repeat';
}

const patternMatrix = new Float64Array(6);

/** Lends a surface as a pattern. `toPixels` maps the coordinates in which it is used to its own. */
export function withSurfacePattern(
  surface: Pointer,
  toPixels: Affine,
  { filter = 'bilinear', extend = 'pad' }: Sampling,
  use: (pattern: Pointer) => void,
): void {
  const pattern = cairo.cairo_pattern_create_for_surface(surface);
  patternMatrix.set(toPixels);
  cairo.cairo_pattern_set_matrix(pattern, patternMatrix);
  cairo.cairo_pattern_set_filter(pattern, filters[filter]);
  cairo.cairo_pattern_set_extend(pattern, extendModes[extend]);
  try {
    use(pattern);
  } finally {
    cairo.cairo_pattern_destroy(pattern);
  }
}

export function withPattern(
  bitmap: Bitmap,
  toPixels: Affine,
  sampling: Sampling,
  use: (pattern: Pointer) => void,
): void {
  withSurface(bitmap, (surface) => withSurfacePattern(surface, toPixels, sampling, use));
}

/** Lends a layer of device pixels as a pattern in device coordinates. */
export function withLayerPattern(bitmap: Bitmap, box: Rect, use: (pattern: Pointer) => void): void {
  withPattern(bitmap, scaleAndMove(1, 1, -box[0], -box[1]), { extend: 'none' }, use);
}

/** Paints a box with a layer of its device pixels. */
export function paintLayer(bitmap: Bitmap, view: View, box: Rect, canvas: Canvas, alpha = 1): void {
  const address = addressOf(bitmap.data);
  const pixels = address === undefined ? undefined : canvas.pixelsFor(view.clip);
  if (address === undefined || pixels === undefined) {
    return withLayerPattern(bitmap, box, (pattern) => paintPattern(pattern, view, canvas, 'over', alpha));
  }
  // Every row has the same coverage.
  scratch.take(0, box[2]).fill((alpha * 65_535 + 0.5) >> 8);
  paintImage(pixels, neededPart(view, box), { address, stride: bitmap.stride, box }, { address: 0, stride: 0, box });
}

export type Operator = keyof typeof operators;

/** Paints with a pattern that is in device coordinates. */
export function paintPattern(pattern: Pointer, view: View, canvas: Canvas, operator: Operator, alpha: number): void {
  canvas.draw(view, UNTRANSFORMED, (cr) => {
    cairo.cairo_set_source(cr, pattern);
    cairo.cairo_set_operator(cr, operators[operator]);
    cairo.cairo_paint_with_alpha(cr, alpha);
  });
}

/** Fills a rect with a pattern. Both are in the coordinates of `ctm`. */
export function fillWith(canvas: Canvas, view: View, ctm: Affine, rect: Rect, pattern: Pointer): void {
  if (isEmpty(rect)) return;
  canvas.draw(view, ctm, (cr) => {
    cairo.cairo_set_source(cr, pattern);
    cairo.cairo_rectangle(cr, ...rect);
    if (!canvas.isVector) return cairo.cairo_fill(cr);
    // In SVG, Cairo writes an image that fills a shape as one that repeats.
    cairo.cairo_clip(cr);
    cairo.cairo_paint(cr);
  });
}

/** In texels. So much padding costs nothing, however small the image. */
const FREE_PADDING = 256 * 256;

/**
 * For PDF, Cairo copies a padded image into one that covers the whole units of the page around it. That has no bound for an
 * image that is skewed, very fine, or long and turned.
 */
function isCheapToPad(bitmap: Bitmap, toPixels: Affine, rect: Rect, { ctm, box }: View): boolean {
  const around = inflate(intersection(box, mapRect(ctm, rect)), 2);
  const [, , width, height] = inflate(mapRect(multiply(toPixels, invert(ctm)), around), 1);
  return Math.max(width, height) < CAIRO_MAX_SIDE && width * height <= 4 * bitmap.width * bitmap.height + FREE_PADDING;
}

/** Fills a rect with an image that covers it, and is padded so that its edges do not fade. */
export function fillWithImage(
  canvas: Canvas,
  view: View,
  rect: Rect,
  bitmap: Bitmap,
  toPixels: Affine,
  filter?: Sampling['filter'],
): void {
  // A document's reader keeps the edges sharp either way. Only what Cairo itself turns into pixels there needs the padding.
  const extend = !canvas.isVector || isCheapToPad(bitmap, toPixels, rect, view) ? 'pad' : 'none';
  withPattern(bitmap, toPixels, { filter, extend }, (pattern) => fillWith(canvas, view, view.ctm, rect, pattern));
}

/** Draws an item as pixels, where Cairo's vector form of it would be wrong. */
export function paintAsImage(item: Item, view: View, box: Rect, canvas: Canvas): void {
  withPixels(item, viewOf(view.output, view.ctm, box), (bitmap) =>
    withLayerPattern(bitmap, box, (pattern) => fillWith(canvas, view, UNTRANSFORMED, box, pattern)),
  );
}
