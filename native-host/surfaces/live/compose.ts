import { readSync } from 'node:fs';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Layer, SharedPixels } from '../../display/messages.js';
import { contains, inflate, intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import { clearBitmap, copyBitmap, paintOver, windowOn, withSurface, type Bitmap } from '../../images/bitmap.js';
import { resample } from '../../images/resample.js';

/** Rows are read this many bytes at a time, which stay in the cache until they are used. */
const BAND_BYTES = 2 ** 18;
let scratch = new Uint8Array();

function scratchBitmap(width: number, height: number, stride = 4 * width): Bitmap {
  if (scratch.length < height * stride) scratch = new Uint8Array(height * stride);
  return { width, height, stride, data: scratch };
}

/** Reading cannot raise SIGBUS, as touching a mapping can. */
function read({ descriptor, offset, stride }: SharedPixels, [x, y, width, height]: Rect, into: Uint8Array): void {
  readSync(descriptor, into, 0, (height - 1) * stride + 4 * width, offset + y * stride + 4 * x);
}

function blendOver(source: Bitmap, target: Bitmap): void {
  withSurface(source, (surface) => paintOver(target, surface));
}

/** How a layer's pixels lie on the surface's. */
class Placement {
  readonly box: Rect;
  /** The layer's pixels for each of the surface's. */
  readonly ratio: Point;

  readonly pixels: SharedPixels;

  constructor(
    { rect, pixels }: Layer,
    scale: number,
    private readonly isBottom: boolean,
  ) {
    const [wide, tall] = [rect[2] * scale, rect[3] * scale];
    // GTK rounds a buffer's size to whole pixels, which is no reason to resample it.
    const isExact = Math.abs(pixels.width - wide) < 1 && Math.abs(pixels.height - tall) < 1;
    this.ratio = isExact ? [1, 1] : [pixels.width / wide, pixels.height / tall];
    // A last row or column that the window only partly covers is translucent.
    const whole = (length: number, covered: number): number => Math.min(length, Math.floor(covered + 1e-6));
    this.pixels =
      isExact && isBottom
        ? { ...pixels, width: whole(pixels.width, wide), height: whole(pixels.height, tall) }
        : pixels;
    const size: Point = isExact ? [this.pixels.width, this.pixels.height] : [Math.ceil(wide), Math.ceil(tall)];
    this.box = [Math.round(rect[0] * scale), Math.round(rect[1] * scale), ...size];
  }

  /** The bottom layer replaces what is there, and its edge fills any sliver that rounding leaves. */
  draw(target: Bitmap, dirty: Rect): void {
    const { box, pixels, isBottom } = this;
    const [across, down] = this.ratio;
    const part = intersection(dirty, isBottom ? inflate(box, 1) : box);
    if (isBottom && !contains(part, dirty)) clearBitmap(windowOn(target, dirty));
    if (isEmpty(part)) return;
    const rows = Math.max(8, Math.floor(BAND_BYTES / pixels.stride / down));
    for (let top = part[1]; top < part[1] + part[3]; top += rows) {
      const band = intersection(part, [part[0], top, part[2], rows]);
      const local = shift(band, -box[0], -box[1]);
      const to = windowOn(target, band);
      const isAligned = across === 1 && down === 1 && contains(box, band);
      const from =
        isBottom && !isAligned ? to : scratchBitmap(to.width, to.height, isAligned ? pixels.stride : undefined);
      if (isAligned) read(pixels, local, from.data);
      else
        resample({ ...pixels, read: (rect, into) => read(pixels, rect, into) }, this.ratio, [local[0], local[1]], from);
      if (from !== to) (isBottom ? copyBitmap : blendOver)(from, to);
    }
  }
}

/** The device pixels that a change in a logical rect can touch. */
export function damageOnDevice([x, y, width, height]: Rect, scale: number): Rect {
  const exact: Rect = [x * scale, y * scale, width * scale, height * scale];
  return roundOut(Number.isInteger(scale) ? exact : inflate(exact, 2));
}

/** Stacks windows and popups into the dirty rects of a surface's pixels. */
export function compose(layers: readonly Layer[], scale: number, target: Bitmap, dirtyRects: readonly Rect[]): void {
  const placements = layers.map((layer, index) => new Placement(layer, scale, index === 0));
  for (const dirty of dirtyRects) {
    if (placements.length === 0) clearBitmap(windowOn(target, dirty));
    for (const placement of placements) placement.draw(target, dirty);
  }
}
