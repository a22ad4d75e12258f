import type { Rect } from '../../protocol/values/geometry.js';
import type { Pointer } from '../bindings/bind.js';
import { cairo, imageFormats } from '../bindings/cairo.js';

/** Premultiplied BGRA pixels, which is Cairo's ARGB32. `data` starts at the first pixel, on a multiple of 4. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Bytes from one row to the next. It is more than `width * 4` for a part of a larger bitmap. */
  readonly stride: number;
  readonly data: Uint8Array;
}

/** A transparent bitmap, or one over the given memory. */
export function createBitmap(
  width: number,
  height: number,
  data: Uint8Array = new Uint8Array(width * height * 4),
): Bitmap {
  return { width, height, stride: width * 4, data };
}

/** Part of a bitmap, sharing its memory. */
export function windowOn({ stride, data }: Bitmap, [x, y, width, height]: Rect): Bitmap {
  const start = y * stride + x * 4;
  return { width, height, stride, data: data.subarray(start, start + (height - 1) * stride + width * 4) };
}

/** Each pixel as one number, with alpha in the top byte. A row is `stride / 4` of them. */
export function pixelsOf({ data }: Bitmap): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length >> 2);
}

export function copyBitmap(from: Bitmap, to: Bitmap): void {
  const bytes = from.width * 4;
  if (from.stride === bytes && to.stride === bytes) return to.data.set(from.data.subarray(0, bytes * from.height));
  for (let y = 0; y < from.height; y++) {
    to.data.set(from.data.subarray(y * from.stride, y * from.stride + bytes), y * to.stride);
  }
}

export function clearBitmap({ width, height, stride, data }: Bitmap): void {
  if (stride === width * 4) data.fill(0, 0, stride * height);
  else for (let y = 0; y < height; y++) data.fill(0, y * stride, y * stride + width * 4);
}

const serials = new WeakMap<Bitmap, number>();
let lastSerial = 0;

/** A unique number for this bitmap, for use in cache keys. */
export function serialOf(bitmap: Bitmap): number {
  if (!serials.has(bitmap)) serials.set(bitmap, ++lastSerial);
  return serials.get(bitmap)!;
}

/** Cairo makes no image larger than this along a side. */
export const CAIRO_MAX_SIDE = 32_767;

/** A Cairo surface on a bitmap's memory, until `endLoan`. */
export function lendBitmap({ data, width, height, stride }: Bitmap, format: number = imageFormats.argb32): Pointer {
  return cairo.cairo_image_surface_create_for_data(data, format, width, height, stride);
}

/** A vector surface that has drawn from the bitmap now takes its own copy. */
export function endLoan(bitmap: Bitmap, surface: Pointer): void {
  cairo.cairo_surface_finish(surface);
  cairo.cairo_surface_destroy(surface);
  // Reading the bitmap here keeps the collector from freeing its memory while Cairo is using it.
  void bitmap.data.length;
}

export function withSurface<T>(bitmap: Bitmap, use: (surface: Pointer) => T, format?: number): T {
  const surface = lendBitmap(bitmap, format);
  try {
    return use(surface);
  } finally {
    endLoan(bitmap, surface);
  }
}

/** Paints a Cairo surface over a bitmap, corner to corner. */
export function paintOver(bitmap: Bitmap, source: Pointer): void {
  withSurface(bitmap, (surface) => {
    const cr = cairo.cairo_create(surface);
    cairo.cairo_set_source_surface(cr, source, 0, 0);
    cairo.cairo_paint(cr);
    cairo.cairo_destroy(cr);
  });
}
