// A box filter, one axis after the other. A pixel's weights are bytes' fractions that add up to 256.

/** A row from `taps` rows that start at `from`, with a 16-bit weight for each. It works through whole vectors. */
export function mixRows(from: i32, stride: i32, bytes: i32, weights: i32, taps: i32, to: i32): void {
  for (let at = 0; at < bytes; at += 16) {
    let low = i16x8.splat(128);
    let high = low;
    for (let tap = 0; tap < taps; tap++) {
      const pixels = v128.load(from + tap * stride + at);
      const weight = v128.load16_splat(weights + (tap << 1));
      low = i16x8.add(low, i16x8.mul(i16x8.extend_low_i8x16_u(pixels), weight));
      high = i16x8.add(high, i16x8.mul(i16x8.extend_high_i8x16_u(pixels), weight));
    }
    v128.store(to + at, i8x16.narrow_i16x8_u(i16x8.shr_u(low, 8), i16x8.shr_u(high, 8)));
  }
}

/** Each of `count` pixels has an entry in `table`: its first source pixel, and then its weights, of which there are an even number. */
export function mixColumns(from: i32, table: i32, taps: i32, count: i32, to: i32): void {
  for (let into = to, entry = table; into < to + (count << 2); into += 4, entry += (taps + 1) << 1) {
    const first = from + ((<i32>load<u16>(entry)) << 2);
    let sums = i32x4.splat(128);
    for (let tap = 0; tap < taps; tap += 2) {
      const pair = v128.load8x8_u(first + (tap << 2));
      const channels = i16x8.shuffle(pair, pair, 0, 4, 1, 5, 2, 6, 3, 7);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(channels, v128.load32_splat(entry + (tap << 1), 2)));
    }
    v128.store32_lane(into, i8x16.shuffle(sums, sums, 1, 5, 9, 13, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
  }
}
