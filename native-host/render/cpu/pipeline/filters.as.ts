// Filters that look at a pixel's neighbours: the two halves of a blur.
import { next, nextAddress, nextInt } from './operands.as';
import { leadingBytes } from './pixels.as';

const MOST_TAPS = 256;
const TAPS = <i32>memory.data(16 * MOST_TAPS, 16);

/** The sums of a block's channels, in the low four lanes. Its sides are multiples of four. */
function sumInFours(start: i32, stride: i32, across: i32, down: i32): v128 {
  let sums = i16x8.splat(0);
  let line = start;
  do {
    let at = line;
    do {
      const upper = i16x8.add(inline.always(pairs(at)), inline.always(pairs(at + stride)));
      const lower = i16x8.add(inline.always(pairs(at + 2 * stride)), inline.always(pairs(at + 3 * stride)));
      sums = i16x8.add(sums, i16x8.add(upper, lower));
      at += 16;
    } while (at < line + (across << 2));
    line += stride << 2;
  } while (line < start + down * stride);
  return i16x8.add(sums, i64x2.shuffle(sums, sums, 1, 1));
}

function pairs(at: i32): v128 {
  return i16x8.add(v128.load8x8_u(at), v128.load8x8_u(at, 8));
}

/** Averages blocks of pixels whose sides are powers of two, up to 16. Past the edge, the last pixel repeats. */
export function readAndShrink(): void {
  const from = nextAddress();
  const fromStride = nextInt();
  const fromWidth = nextInt();
  const fromHeight = nextInt();
  const to = nextAddress();
  const toStride = nextInt();
  const stepX = nextInt();
  const stepY = nextInt();
  const shift = ctz(stepX * stepY);
  const half = i16x8.splat(<i16>((stepX * stepY) >> 1));
  for (let top = 0, row = to; top < fromHeight; top += stepY, row += toStride) {
    const whole = top + stepY <= fromHeight && stepX > 1 ? fromWidth - stepX : -1;
    for (let left = 0, at = row; left < fromWidth; left += stepX, at += 4) {
      let sums = i16x8.splat(0);
      if (left <= whole && min(stepX, stepY) >= 4) {
        sums = inline.always(sumInFours(from + top * fromStride + (left << 2), fromStride, stepX, stepY));
      } else if (left <= whole) {
        let line = from + top * fromStride + (left << 2);
        for (let y = 0; y < stepY; y++, line += fromStride) {
          for (let x = 0; x < stepX; x += 2) sums = i16x8.add(sums, v128.load8x8_u(line + (x << 2)));
        }
        sums = i16x8.add(sums, i64x2.shuffle(sums, sums, 1, 1));
      } else {
        for (let y = top; y < top + stepY; y++) {
          const line = from + min(y, fromHeight - 1) * fromStride;
          for (let x = left; x < left + stepX; x++) {
            sums = i16x8.add(sums, v128.load8x8_u(line + (min(x, fromWidth - 1) << 2)));
          }
        }
      }
      sums = i16x8.shr_u(i16x8.add(sums, half), shift);
      v128.store32_lane(at, i8x16.narrow_i16x8_u(sums, sums), 0);
    }
  }
}

/**
 * Convolves bytes with a symmetric kernel whose taps are `step` bytes apart, so it serves rows and columns, of pixels and
 * of masks. The source must reach past the target by the kernel's radius.
 */
export function readAndConvolve(): void {
  const from = nextAddress();
  const fromStride = nextInt();
  const to = nextAddress();
  const toStride = nextInt();
  const bytes = nextInt();
  const rows = nextInt();
  const step = nextInt();
  const radius = nextInt();
  // The weights, from the middle outwards, in 256ths.
  for (let tap = 0; tap <= radius; tap++) v128.store(TAPS + (tap << 4), i16x8.splat(<i16>next()));
  const half = i16x8.splat(128);
  const end = TAPS + (radius << 4);
  for (let row = 0; row < rows; row++) {
    for (let x = 0; x < bytes; x += 16) {
      let before = from + row * fromStride + x;
      let after = before;
      let low = i16x8.add(half, i16x8.mul(v128.load8x8_u(before), v128.load(TAPS)));
      let high = i16x8.add(half, i16x8.mul(v128.load8x8_u(before, 8), v128.load(TAPS)));
      for (let tap = TAPS + 16; tap <= end; tap += 16) {
        before -= step;
        after += step;
        const weight = v128.load(tap);
        low = i16x8.add(low, i16x8.mul(i16x8.add(v128.load8x8_u(before), v128.load8x8_u(after)), weight));
        high = i16x8.add(high, i16x8.mul(i16x8.add(v128.load8x8_u(before, 8), v128.load8x8_u(after, 8)), weight));
      }
      const result = i8x16.narrow_i16x8_u(i16x8.shr_u(low, 8), i16x8.shr_u(high, 8));
      const at = to + row * toStride + x;
      v128.store(at, v128.bitselect(result, v128.load(at), leadingBytes(bytes - x)));
    }
  }
}
