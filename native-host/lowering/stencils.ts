import { LRUCache } from 'lru-cache';
import type { Rgba } from '../../protocol/colors.js';
import type { Point, Rect } from '../../protocol/geometry.js';
import { UNTRANSFORMED, isUpright, mapRect, scaleAndMove } from '../geometry/affine.js';
import { area, inflate, isEmpty, roundOut } from '../geometry/rects.js';
import type { Pointer } from '../gtk/bind.js';
import { cairo, imageFormats } from '../gtk/cairo.js';
import { withSurface, type Bitmap } from '../images/bitmap.js';
import { Canvas } from './canvas.js';
import { isFarFlung } from './clips.js';
import { viewOf, type View } from './view.js';

/** A shape in one colour that is slow to rasterise, and that real scenes repeat: a shadow, a round border, a word. */
export interface Stencil {
  /** It stands for the shape wherever that is. */
  readonly key: string;
  readonly color: Rgba;
  /** Where the shape's own origin lies. */
  readonly origin: Point;
  readonly bounds: Rect;
  /** Device pixels by which it may stray from its bounds. */
  readonly stray: number;
  /** Draws it opaque, with its origin at the view's. */
  draw(view: View, canvas: Canvas): void;
}

export const OPAQUE: Rgba = [0, 0, 0, 1];

const LARGEST_MASK = 512 * 512;
const ENTRY_BYTES = 600;

/** A byte of coverage for each pixel. */
const masks = new LRUCache<string, Bitmap>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: ({ data }, key) => data.length + 2 * key.length + ENTRY_BYTES,
});

/** Paints a stencil's colour through its coverage, unless that is not worth keeping. Tells whether it did. */
export function paintStencil(stencil: Stencil, view: View, canvas: Canvas): boolean {
  const { ctm, output } = view;
  if (canvas.isVector || !isUpright(ctm)) return false;
  const extent = roundOut(inflate(mapRect(ctm, stencil.bounds), stencil.stray));
  if (isEmpty(extent) || area(extent) > LARGEST_MASK || isFarFlung(extent)) return false;
  const [width, height] = [extent[2], extent[3]];
  // In the 256ths of a pixel that Cairo counts in.
  const x = Math.round((ctm[0] * stencil.origin[0] + ctm[4] - extent[0]) * 256);
  const y = Math.round((ctm[3] * stencil.origin[1] + ctm[5] - extent[1]) * 256);
  const key = `${ctm[0]} ${ctm[3]} ${x} ${y} ${width} ${height} ${stencil.key}`;
  let mask = masks.get(key);
  if (mask === undefined) {
    const stride = Math.ceil(width / 4) * 4;
    mask = { width, height, stride, data: new Uint8Array(stride * height) };
    const inner = viewOf(output, scaleAndMove(ctm[0], ctm[3], x / 256, y / 256), [0, 0, width, height]);
    const draw = (surface: Pointer): void =>
      Canvas.on(surface, UNTRANSFORMED, false, (layer) => stencil.draw(inner, layer));
    withSurface(mask, draw, imageFormats.a8);
    masks.set(key, mask);
  }
  const { color } = stencil;
  const paintThrough = (surface: Pointer): void =>
    canvas.draw(view, UNTRANSFORMED, (cr) => {
      cairo.cairo_set_source_rgba(cr, color[0], color[1], color[2], color[3]);
      cairo.cairo_mask_surface(cr, surface, extent[0], extent[1]);
    });
  withSurface(mask, paintThrough, imageFormats.a8);
  return true;
}
