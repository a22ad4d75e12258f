import { readSync } from 'node:fs';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { cairo, extendModes, filters, operators } from '../../bindings/cairo.js';
import type { Layer, SharedPixels } from '../../display/messages.js';
import { area, contains, inflate, intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import { clearBitmap, copyBitmap, windowOn, withSurface, type Bitmap } from '../../images/bitmap.js';

/** Rows are read this many bytes at a time, which stay in the cache until they are used. */
const BAND_BYTES = 2 ** 18;
let scratch = new Uint8Array();

/** Reading cannot raise SIGBUS, as touching a mapping can. The result lasts until the next call. */
function read({ descriptor, offset, stride }: SharedPixels, [x, y, width, height]: Rect): Bitmap {
  const length = (height - 1) * stride + 4 * width;
  if (scratch.length < height * stride) scratch = new Uint8Array(height * stride);
  readSync(descriptor, scratch, 0, length, offset + y * stride + 4 * x);
  return { width, height, stride, data: scratch };
}

/** How a layer's pixels lie on the surface's. */
class Placement {
  readonly box: Rect;
  /** The layer's pixels for each of the surface's. */
  readonly ratio: Point;

  constructor(
    readonly layer: Layer,
    scale: number,
  ) {
    const [{ rect, pixels }, wide, tall] = [layer, layer.rect[2] * scale, layer.rect[3] * scale];
    // GTK rounds a buffer's size to whole pixels, which is no reason to resample it.
    const isExact = Math.abs(pixels.width - wide) < 1 && Math.abs(pixels.height - tall) < 1;
    this.ratio = isExact ? [1, 1] : [pixels.width / wide, pixels.height / tall];
    const size: Point = isExact ? [pixels.width, pixels.height] : [Math.ceil(wide), Math.ceil(tall)];
    this.box = [Math.round(rect[0] * scale), Math.round(rect[1] * scale), ...size];
  }

  /** The bottom layer replaces what is there, and its edge fills any sliver that rounding leaves. */
  draw(target: Bitmap, dirty: Rect, isBottom: boolean): void {
    const { box, layer } = this;
    const [across, down] = this.ratio;
    const part = intersection(dirty, isBottom ? inflate(box, 1) : box);
    if (isBottom && !contains(part, dirty)) clearBitmap(windowOn(target, dirty));
    if (isEmpty(part)) return;
    const rows = Math.max(8, Math.floor(BAND_BYTES / layer.pixels.stride / down));
    for (let top = part[1]; top < part[1] + part[3]; top += rows) {
      const band = intersection(part, [part[0], top, part[2], rows]);
      const local = shift(band, -box[0], -box[1]);
      if (isBottom && across === 1 && down === 1 && contains(box, band)) {
        copyBitmap(read(layer.pixels, local), windowOn(target, band));
      } else {
        this.#blend(windowOn(target, band), local, isBottom);
      }
    }
  }

  #blend(target: Bitmap, [x, y, width, height]: Rect, replaces: boolean): void {
    const { pixels } = this.layer;
    const [across, down] = this.ratio;
    const reach = roundOut(inflate([x * across, y * down, width * across, height * down], 2 * across, 2 * down));
    const source = intersection(reach, [0, 0, pixels.width, pixels.height]);
    if (area(source) === 0) return;
    withSurface(read(pixels, source), (from) =>
      withSurface(target, (to) => {
        const [cr, pattern] = [cairo.cairo_create(to), cairo.cairo_pattern_create_for_surface(from)];
        const matrix = Float64Array.of(across, 0, 0, down, x * across - source[0], y * down - source[1]);
        cairo.cairo_pattern_set_matrix(pattern, matrix);
        cairo.cairo_pattern_set_extend(pattern, extendModes.pad);
        cairo.cairo_pattern_set_filter(pattern, across > 2 ? filters.good : filters.bilinear);
        cairo.cairo_set_operator(cr, replaces ? operators.source : operators.over);
        cairo.cairo_set_source(cr, pattern);
        cairo.cairo_paint(cr);
        cairo.cairo_pattern_destroy(pattern);
        cairo.cairo_destroy(cr);
      }),
    );
  }
}

/** The device pixels that a change in a logical rect can touch. */
export function damageOnDevice([x, y, width, height]: Rect, scale: number): Rect {
  const exact: Rect = [x * scale, y * scale, width * scale, height * scale];
  return roundOut(Number.isInteger(scale) ? exact : inflate(exact, 2));
}

/** Stacks windows and popups into the dirty rects of a surface's pixels. */
export function compose(layers: readonly Layer[], scale: number, target: Bitmap, dirtyRects: readonly Rect[]): void {
  const placements = layers.map((layer) => new Placement(layer, scale));
  for (const dirty of dirtyRects) {
    if (placements.length === 0) clearBitmap(windowOn(target, dirty));
    placements.forEach((placement, index) => placement.draw(target, dirty, index === 0));
  }
}
