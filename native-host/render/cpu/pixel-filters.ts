import { copyBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import { addressOf, scratch } from '../../images/pixel-memory.js';
import { OVERRUN, kernels } from './kernels/index.js';

/** Averages blocks of `stepX` by `stepY` pixels: powers of two, up to 16. Past the edge, the last pixel repeats. */
export function shrink(from: Bitmap, to: Bitmap, stepX: number, stepY: number): void {
  const [given, padded] = [4 * from.width, 4 * to.width * stepX];
  const sums = padded + OVERRUN;
  const memory = scratch.take(0, 3 * sums);
  const inPlace = given === padded ? addressOf(from.data) : undefined;
  for (let y = 0; y < to.height; y++) {
    memory.fill(0, sums, 3 * sums);
    for (let row = y * stepY; row < (y + 1) * stepY; row++) {
      const start = Math.min(row, from.height - 1) * from.stride;
      if (inPlace !== undefined) {
        kernels.accumulate(inPlace + start, sums, padded);
        continue;
      }
      memory.set(from.data.subarray(start, start + given));
      for (let at = given; at < padded; at++) memory[at] = memory[at - 4];
      kernels.accumulate(0, sums, padded);
    }
    kernels.average(sums, 0, to.width, stepX, 256 / (stepX * stepY));
    to.data.set(memory.subarray(0, 4 * to.width), y * to.stride);
  }
}

/** A Gaussian kernel, in whole weights that add up to 256. */
export function gaussianKernel(deviation: number): Uint16Array {
  const radius = deviation < 0.2 ? 0 : Math.ceil(2.8 * deviation);
  const exact = Array.from({ length: radius }, (_, at) => Math.exp(-((radius - at) ** 2) / (2 * deviation ** 2)));
  const total = 1 + 2 * exact.reduce((sum, weight) => sum + weight, 0);
  const kernel = new Uint16Array(2 * radius + 1);
  // Rounding the running sum from the tail inwards keeps the tails that rounding each weight would lose.
  let [tail, given] = [0, 0];
  exact.forEach((weight, at) => {
    tail += (256 * weight) / total;
    kernel[at] = kernel[2 * radius - at] = Math.round(tail) - given;
    given += kernel[at];
  });
  kernel[radius] = 256 - 2 * given;
  return kernel;
}

/** An image is convolved in bands that stay in the processor's cache. */
const BAND_BYTES = 256 * 1024;

/** Convolves a bitmap, with nothing beyond its edges, along both axes into another of its size. */
export function convolve(from: Bitmap, to: Bitmap, across: Uint16Array, down: Uint16Array): void {
  const { width, height } = from;
  const [reachX, reachY] = [across.length >> 1, down.length >> 1];
  const stride = 4 * (width + 2 * reachX);
  const bandRows = Math.min(height, Math.max(4 * reachY + 1, Math.floor(BAND_BYTES / stride)));
  const first = across.byteLength + down.byteLength;
  const second = first + stride * (bandRows + 2 * reachY + 1) + OVERRUN;
  const memory = scratch.take(0, 2 * second);
  new Uint16Array(memory.buffer).set([...across, ...down]);
  const band = (start: number, rows: number): Bitmap => ({ width, height: rows, stride, data: memory.subarray(start) });
  for (let top = 0; top < height; top += bandRows) {
    const rows = Math.min(bandRows, height - top);
    const [start, end] = [Math.max(0, top - reachY), Math.min(height, top + rows + reachY)];
    memory.fill(0, first, second);
    const place = first + (start - top + reachY) * stride + 4 * reachX;
    copyBitmap(windowOn(from, [0, start, width, end - start]), band(place, end - start));
    kernels.convolve(first, second, rows * stride, stride, across.byteLength, down.length);
    kernels.convolve(second, first, rows * stride, 4, 0, across.length);
    copyBitmap(band(first, rows), windowOn(to, [0, top, width, rows]));
  }
}
