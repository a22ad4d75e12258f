import { pixelsOf, type Bitmap } from '../images/bitmap.js';

// Two channels at a time, in the halves of one integer. All of it is integer arithmetic, so that a pixel's value does
// not depend on where in a bitmap it lies.

const LOW = 0x00ff00ff;
const HALF = 0x00800080;

/** Averages blocks of `stepX` by `stepY` pixels: powers of two, up to 16. Past the edge, the last pixel repeats. */
export function shrink(from: Bitmap, to: Bitmap, stepX: number, stepY: number): void {
  const [source, target] = [pixelsOf(from), pixelsOf(to)];
  const [stride, lastX, lastY] = [from.stride >> 2, from.width - 1, from.height - 1];
  const weight = (256 / (stepX * stepY)) | 0;
  const whole = Math.min(to.width, Math.floor(from.width / stepX));
  const [evens, odds] = [new Int32Array(to.width), new Int32Array(to.width)];
  for (let y = 0, out = 0; y < to.height; y++) {
    for (let row = y * stepY; row < (y + 1) * stepY; row++) {
      const start = Math.min(row, lastY) * stride;
      addRow(source, start, stepX, whole, evens, odds);
      for (let column = whole * stepX; column < to.width * stepX; column++) {
        const pixel = source[start + Math.min(column, lastX)];
        evens[whole] += pixel & LOW;
        odds[whole] += (pixel >> 8) & LOW;
      }
    }
    for (let x = 0; x < to.width; x++) {
      target[out++] =
        (((Math.imul(evens[x], weight) + HALF) >> 8) & LOW) | ((Math.imul(odds[x], weight) + HALF) & ~LOW);
      evens[x] = odds[x] = 0;
    }
  }
}

function addRow(
  source: Int32Array,
  start: number,
  step: number,
  count: number,
  evens: Int32Array,
  odds: Int32Array,
): void {
  for (let x = 0, at = start | 0; x < count; x++) {
    let even = evens[x];
    let odd = odds[x];
    if (step === 1) {
      even += source[at] & LOW;
      odd += (source[at++] >> 8) & LOW;
    } else {
      for (const end = (at + step) | 0; at < end; at += 2) {
        const first = source[at];
        const second = source[at + 1];
        even = (even + (first & LOW) + (second & LOW)) | 0;
        odd = (odd + ((first >> 8) & LOW) + ((second >> 8) & LOW)) | 0;
      }
    }
    evens[x] = even;
    odds[x] = odd;
  }
}

/** Half of a Gaussian kernel, from its centre, in whole weights that add up to 256 over both halves. */
export function gaussianKernel(deviation: number): Int32Array {
  const radius = deviation < 0.2 ? 0 : Math.ceil(2.8 * deviation);
  const exact = Array.from({ length: radius + 1 }, (_, at) =>
    at === 0 ? 1 : Math.exp(-(at * at) / (2 * deviation ** 2)),
  );
  const total = 2 * exact.reduce((sum, weight) => sum + weight) - 1;
  const kernel = new Int32Array(radius + 1);
  // Rounding the running sum from the tail inwards keeps the tails that rounding each weight would lose.
  let [tail, given] = [0, 0];
  for (let at = radius; at > 0; at--) {
    tail += (256 * exact[at]) / total;
    kernel[at] = Math.round(tail) - given;
    given += kernel[at];
  }
  kernel[0] = 256 - 2 * given;
  return kernel;
}

/** Convolves each row, with nothing beyond its ends, and writes it as a column. Twice makes a blur. */
export function convolveAndTranspose(from: Bitmap, to: Bitmap, kernel: Int32Array): void {
  const [source, target] = [pixelsOf(from), pixelsOf(to)];
  const { width, height } = from;
  const radius = kernel.length - 1;
  const [evens, odds] = [new Int32Array(width + 2 * radius), new Int32Array(width + 2 * radius)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      evens[radius + x] = source[y * width + x] & LOW;
      odds[radius + x] = (source[y * width + x] >> 8) & LOW;
    }
    for (let x = radius; x < width + radius; x++) {
      let even = (Math.imul(evens[x], kernel[0]) + HALF) | 0;
      let odd = (Math.imul(odds[x], kernel[0]) + HALF) | 0;
      for (let at = 1; at <= radius; at++) {
        even = (even + Math.imul(evens[x - at] + evens[x + at], kernel[at])) | 0;
        odd = (odd + Math.imul(odds[x - at] + odds[x + at], kernel[at])) | 0;
      }
      target[(x - radius) * height + y] = ((even >> 8) & LOW) | (odd & ~LOW);
    }
  }
}
