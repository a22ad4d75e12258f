// Arithmetic on four premultiplied pixels. Their channels are split into even and odd bytes, each in a 16-bit lane.

// V8 builds a vector constant again at each use, which takes longer than loading it.
const LOW_BYTES = <i32>memory.data<u16>([255, 255, 255, 255, 255, 255, 255, 255], 16);
const HALVES = <i32>memory.data<u16>([128, 128, 128, 128, 128, 128, 128, 128], 16);

/** A level from 0 to 255 in each 32-bit lane, as the factor that `scale` takes. */
export function factorsOf(levels: v128): v128 {
  return v128.or(levels, i32x4.shl(levels, 16));
}

export function evenBytes(pixels: v128): v128 {
  return v128.and(pixels, v128.load(LOW_BYTES));
}

export function oddBytes(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** A product, ready to be rounded by `divide`. */
export function times(channels: v128, factors: v128): v128 {
  return i16x8.add(i16x8.mul(channels, factors), v128.load(HALVES));
}

/** Divides by 255, and leaves the result in the high byte. */
function divide(products: v128): v128 {
  return i16x8.add(products, i16x8.shr_u(products, 8));
}

function join(evenProducts: v128, oddProducts: v128): v128 {
  return v128.or(i16x8.shr_u(divide(evenProducts), 8), v128.andnot(divide(oddProducts), v128.load(LOW_BYTES)));
}

export function scale(pixels: v128, factors: v128): v128 {
  return inline.always(join(times(evenBytes(pixels), factors), times(oddBytes(pixels), factors)));
}

export function over(source: v128, backdrop: v128): v128 {
  return i8x16.add_sat_u(source, inline.always(scale(backdrop, factorsOf(i32x4.shr_u(v128.not(source), 24)))));
}

/** What shows through a colour at some coverage. `alphas` is the colour's, as a factor. */
export function transparencyOf(alphas: v128, coverage: v128): v128 {
  return v128.xor(i16x8.shr_u(divide(times(alphas, coverage)), 8), v128.load(LOW_BYTES));
}

/** Blends a colour, whose bytes have been through `times` with its coverage, and rounds once. */
export function colorOver(even: v128, odd: v128, transparency: v128, backdrop: v128): v128 {
  const evenSum = i16x8.add(even, i16x8.mul(evenBytes(backdrop), transparency));
  return inline.always(join(evenSum, i16x8.add(odd, i16x8.mul(oddBytes(backdrop), transparency))));
}

/** The same, for a colour that is split into its even bytes, its odd bytes and its alpha. */
export function coverWith(even: v128, odd: v128, alphas: v128, levels: v128, backdrop: v128): v128 {
  const coverage = factorsOf(levels);
  const transparency = inline.always(transparencyOf(alphas, coverage));
  return inline.always(colorOver(times(even, coverage), times(odd, coverage), transparency, backdrop));
}

/** Four bytes, one to a lane. */
export function levelsOf(bytes: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(bytes)));
}

/** The low byte of each lane, clamped. */
export function bytesOf(levels: v128): i32 {
  const narrow = i16x8.narrow_i32x4_s(levels, levels);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(narrow, narrow), 0);
}

/** One pixel's blue, green, red and alpha, from 0 to 255. */
export function channelsOf(pixel: i32): v128 {
  return f32x4.convert_i32x4_s(levelsOf(pixel));
}

export function pixelOf(channels: v128): i32 {
  // Adding this leaves the rounded integer in the low bits.
  const magic = f32x4.splat(12582912);
  return inline.always(bytesOf(i32x4.sub(f32x4.add(channels, magic), magic)));
}

const LEADING = <i32>(
  memory.data<u8>([
    255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0,
  ])
);

/** A vector whose first bytes are set: all 16, if `count` is more. */
export function leadingBytes(count: i32): v128 {
  return v128.load(LEADING + 16 - min(count, 16));
}
