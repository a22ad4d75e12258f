import { copyBitmap, createBitmap, windowOn, type Bitmap } from './bitmap.js';
import { loadKernels } from './webassembly.js';

/** The exports of channels.as.ts. Arguments are offsets in its memory, and counts of pixels. */
interface Kernels {
  premultiply(from: number, to: number, count: number): void;
  unpremultiply(from: number, to: number, count: number): void;
  dropAlpha(from: number, to: number, count: number): 0 | 1;
  filterUp(from: number, to: number, rowBytes: number, rows: number): void;
}

const [kernels, memoryOf] = loadKernels<Kernels>(new URL('channels.wasm', import.meta.url));

/** Images pass through the kernels in bands that stay in the processor's cache. */
const BAND_BYTES = 128 * 1024;
const OVERRUN = 64;

const bandRows = ({ width }: Bitmap): number => Math.max(1, Math.floor(BAND_BYTES / (width * 4)));
const bandBytes = (bitmap: Bitmap): number => bandRows(bitmap) * bitmap.width * 4 + OVERRUN;

/** Copies the band that starts at row `top` to the start of memory, and returns its height. */
function loadBand(bitmap: Bitmap, top: number, memory: Uint8Array): number {
  const rows = Math.min(bandRows(bitmap), bitmap.height - top);
  copyBitmap(windowOn(bitmap, [0, top, bitmap.width, rows]), createBitmap(bitmap.width, rows, memory));
  return rows;
}

function convert(kernel: Kernels['premultiply'], from: Bitmap, to: Uint8Array): void {
  const memory = memoryOf(bandBytes(from));
  const rowBytes = from.width * 4;
  for (let top = 0, rows; top < from.height; top += rows) {
    rows = loadBand(from, top, memory);
    kernel(0, 0, rows * from.width);
    to.set(memory.subarray(0, rows * rowBytes), top * rowBytes);
  }
}

/** Writes a bitmap as straight RGBA with no padding, and returns `to`. */
export function unpremultiply(bitmap: Bitmap, to: Uint8Array): Uint8Array {
  convert(kernels.unpremultiply, bitmap, to);
  return to;
}

/** Turns straight RGBA into a bitmap, in place. */
export function premultiply(width: number, height: number, rgba: Uint8Array): Bitmap {
  const bitmap = createBitmap(width, height, rgba);
  convert(kernels.premultiply, bitmap, rgba);
  return bitmap;
}

/**
 * Hands `write` a PNG's filtered rows, a band at a time, in memory that the next band reuses.
 * With three channels, it stops and returns false on meeting a pixel that is not opaque.
 */
export function filterRows(bitmap: Bitmap, channels: 3 | 4, write: (band: Uint8Array, last: boolean) => void): boolean {
  const { width, height } = bitmap;
  const rowBytes = width * channels;
  const above = bandBytes(bitmap);
  const converted = above + rowBytes;
  const filtered = converted + bandBytes(bitmap);
  const memory = memoryOf(filtered + bandBytes(bitmap) + bandRows(bitmap));
  memory.fill(0, above, converted);
  for (let top = 0, rows; top < height; top += rows) {
    rows = loadBand(bitmap, top, memory);
    // What the kernel reads past the band must count as opaque.
    memory.fill(255, rows * width * 4, rows * width * 4 + 16);
    if (channels === 4) kernels.unpremultiply(0, converted, rows * width);
    else if (!kernels.dropAlpha(0, converted, rows * width)) return false;
    kernels.filterUp(converted, filtered, rowBytes, rows);
    write(memory.subarray(filtered, filtered + rows * (rowBytes + 1)), top + rows === height);
    memory.copyWithin(above, converted + (rows - 1) * rowBytes, converted + rows * rowBytes);
  }
  return true;
}
