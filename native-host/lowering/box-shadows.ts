import { LRUCache } from 'lru-cache';
import type { Outline, Rect } from '../../protocol/geometry.js';
import { blurExtent } from '../display-tree/bounds.js';
import { Item, type BoxShadowOperation } from '../display-tree/items.js';
import { UNTRANSFORMED, isUpright, mapRect, multiply, scaleAndMove, scalesOf } from '../geometry/affine.js';
import { grow, hasWideCorner, isSquare, pullIn, rectOf } from '../geometry/outlines.js';
import { area, inflate, intersection, isEmpty, roundOut, shift } from '../geometry/rects.js';
import { cairo, imageFormats } from '../gtk/cairo.js';
import { withSurface, type Bitmap } from '../images/bitmap.js';
import { appendBoxShadow } from '../rendering/leaves.js';
import { Canvas } from './canvas.js';
import { isFarFlung } from './clips.js';
import { paint } from './painter.js';
import { isVast } from './vast-boxes.js';
import { viewOf, visibleRect, withCtm, type View } from './view.js';

/** GSK blurs at full resolution, so past this many device pixels it takes much time and memory. */
const WIDEST_BLUR = 128;
/** In device pixels: two of the steps in which Cairo holds a coordinate. */
const TILT = 1 / 128;
const LARGEST_MASK = 512 * 512;

/** The coverage of recent shadows, a byte for each pixel. Real scenes repeat a few of them many times. */
const masks = new LRUCache<string, Bitmap>({ maxSize: 8 * 2 ** 20, sizeCalculation: ({ data }) => data.length });

export function paintBoxShadow(shadow: BoxShadowOperation, bounds: Rect, view: View, canvas: Canvas): void {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  const { ctm, output } = view;
  const wide = radius > 0 && (radius * Math.max(...scalesOf(ctm)) > WIDEST_BLUR || hasWideCorner(outline));
  if (wide || isVast(shadow, ctm)) {
    return paint(asLayers(shadow), { ...view, box: intersection(view.box, roundOut(mapRect(ctm, bounds))) }, canvas);
  }
  const extent = roundOut(mapRect(ctm, bounds));
  if (isEmpty(extent)) return;
  if (radius === 0 || !isUpright(ctm) || area(extent) > LARGEST_MASK || isFarFlung(extent)) {
    return drawInDeviceUnits(shadow, extent, view, canvas);
  }
  // With its corner at the origin, the same shadow is the same key wherever it is.
  const atOrigin: Outline = [0, 0, ...(outline.slice(2) as [number, number, ...number[]])];
  const [x, y] = [ctm[0] * outline[0] + ctm[4] - extent[0], ctm[3] * outline[1] + ctm[5] - extent[1]];
  const placed = scaleAndMove(ctm[0], ctm[3], Math.round(x * 256) / 256, Math.round(y * 256) / 256);
  const key = [kind, atOrigin, dx, dy, spread, radius, placed, extent[2], extent[3]].join();
  let mask = masks.get(key);
  if (mask === undefined) {
    const [width, height, stride] = [extent[2], extent[3], Math.ceil(extent[2] / 4) * 4];
    masks.set(key, (mask = { width, height, stride, data: new Uint8Array(stride * height) }));
    const inner = viewOf(output, placed, shift(extent, -extent[0], -extent[1]));
    const black: BoxShadowOperation = [kind, atOrigin, [0, 0, 0, 1], dx, dy, spread, radius];
    const draw = (layer: Canvas): void => drawInDeviceUnits(black, inner.box, inner, layer);
    withSurface(mask, (surface) => Canvas.on(surface, UNTRANSFORMED, false, draw), imageFormats.a8);
  }
  withSurface(
    mask,
    (surface) =>
      canvas.draw(view, UNTRANSFORMED, (cr) => {
        cairo.cairo_set_source_rgba(cr, ...color);
        cairo.cairo_mask_surface(cr, surface, extent[0], extent[1]);
      }),
    imageFormats.a8,
  );
}

/** Restates the shadow in units of about a device pixel, as GSK would otherwise blur first and scale afterwards. */
function drawInDeviceUnits(shadow: BoxShadowOperation, extent: Rect, view: View, canvas: Canvas): void {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  const margin = 2 * (blurExtent(radius) + Math.abs(spread) + Math.abs(dx) + Math.abs(dy));
  const near = isFarFlung(extent) ? pullIn(outline, visibleRect(view), margin) : outline;
  const unit = radius === 0 ? 1 : Math.max(...scalesOf(view.ctm));
  const scaled = near.map((value) => value * unit) as unknown as Outline;
  const snapshot = canvas.snapshotFor(withCtm(view, multiply(view.ctm, scaleAndMove(1 / unit, 1 / unit))));
  // GSK clips a square box out of its shadow, and Cairo 1.18 overruns its stack when it masks under a clip of several
  // rects off the pixel grid. A top left corner with a width and no height tilts one side, so the clip is a polygon.
  const offGrid = radius > 0 && isSquare(near) && !mapRect(view.ctm, rectOf(near)).every(Number.isInteger);
  const safe = offGrid ? (scaled.with(4, TILT).with(5, 0) as unknown as Outline) : scaled;
  appendBoxShadow(snapshot, [kind, safe, color, dx * unit, dy * unit, spread * unit, radius * unit]);
}

/** The same shadow as a blurred shape. GSK draws one a corner at a time, which fails where a corner passes the middle. */
function asLayers([kind, outline, color, dx, dy, spread, radius]: BoxShadowOperation): Item {
  const fill = (shape: Outline, rgba = color): Item =>
    new Item(['pushRoundedClip', shape], [new Item(['appendColor', rgba, inflate(rectOf(shape), 1)])]);
  const outside = (shape: Outline, content: Item): Item =>
    new Item(['pushMask', 'inverted-alpha'], [fill(shape, [0, 0, 0, 1]), content]);
  const blurred = (content: Item): Item => new Item(['pushBlur', radius], [content]);
  if (kind === 'appendOutsetShadow') return outside(outline, blurred(fill(grow(outline, spread, dx, dy))));
  const surround = new Item(['appendColor', color, inflate(rectOf(outline), 2 * radius)]);
  return new Item(['pushRoundedClip', outline], [blurred(outside(grow(outline, -spread, dx, dy), surround))]);
}
