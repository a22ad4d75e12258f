// Conversions between pixel formats. Each works through whole vectors, so it reads and writes up to 16 bytes past its range.

/** One channel of four pixels, divided by alpha and rounded. Adding 2²³ leaves the whole number in the low bits. */
function divide(pixels: v128, shift: i32, alphas: v128): v128 {
  const channel = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)));
  const straight = f32x4.pmin(f32x4.splat(255), f32x4.div(f32x4.mul(channel, f32x4.splat(255)), alphas));
  const rounded = f32x4.floor(f32x4.add(straight, f32x4.splat(0.5)));
  return v128.and(f32x4.add(rounded, f32x4.splat(8388608)), i32x4.splat(255));
}

/** Premultiplied BGRA to straight RGBA. */
export function unpremultiply(from: i32, to: i32, count: i32): void {
  for (let at = 0; at < count << 2; at += 16) {
    const pixels = v128.load(from + at);
    const alphas = i32x4.shr_u(pixels, 24);
    let straight = i8x16.shuffle(pixels, pixels, 2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
    // Pixels that are opaque or clear need no division.
    if (v128.any_true(v128.and(i32x4.add(alphas, i32x4.splat(1)), i32x4.splat(254)))) {
      const divisors = f32x4.convert_i32x4_s(alphas);
      const low = v128.or(
        inline.always(divide(pixels, 16, divisors)),
        i32x4.shl(inline.always(divide(pixels, 8, divisors)), 8),
      );
      straight = v128.or(
        low,
        v128.or(i32x4.shl(inline.always(divide(pixels, 0, divisors)), 16), i32x4.shl(alphas, 24)),
      );
    }
    v128.store(to + at, v128.andnot(straight, i32x4.eq(alphas, i32x4.splat(0))));
  }
}

/** A product of two bytes, divided by 255 as GTK rounds it, in the high byte. */
function rounded(products: v128): v128 {
  const biased = i16x8.add(products, i16x8.splat(127));
  return i16x8.add(i16x8.add(biased, i16x8.shr_u(biased, 8)), i16x8.splat(1));
}

/** Straight RGBA to premultiplied BGRA. */
export function premultiply(from: i32, to: i32, count: i32): void {
  for (let at = 0; at < count << 2; at += 16) {
    const pixels = v128.load(from + at);
    const alphas = i8x16.shuffle(pixels, pixels, 3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
    const factors = v128.or(alphas, i32x4.splat(0xff000000));
    const low = rounded(i16x8.extmul_low_i8x16_u(pixels, factors));
    const high = rounded(i16x8.extmul_high_i8x16_u(pixels, factors));
    v128.store(to + at, i8x16.shuffle(low, high, 5, 3, 1, 7, 13, 11, 9, 15, 21, 19, 17, 23, 29, 27, 25, 31));
  }
}

/** BGRA to RGB. Tells whether every pixel that it read was opaque. */
export function dropAlpha(from: i32, to: i32, count: i32): bool {
  let all = i32x4.splat(-1);
  for (let at = from, into = to; at < from + (count << 2); at += 16, into += 12) {
    const pixels = v128.load(at);
    all = v128.and(all, pixels);
    v128.store(into, i8x16.shuffle(pixels, pixels, 2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0));
  }
  return !v128.any_true(i32x4.shr_u(v128.not(all), 24));
}

/** PNG's Up filter, with the byte that names it before each row. The row above the first lies just before `from`. */
export function filterUp(from: i32, to: i32, rowBytes: i32, rows: i32): void {
  for (let row = from, into = to; row < from + rows * rowBytes; row += rowBytes, into += rowBytes + 1) {
    store<u8>(into, 2);
    for (let x = 0; x < rowBytes; x += 16) {
      v128.store(into + x, i8x16.sub(v128.load(row + x), v128.load(row - rowBytes + x)), 1);
    }
  }
}
