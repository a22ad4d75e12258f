// Arithmetic on four premultiplied pixels. Their channels are split into even and odd bytes, each in a 16-bit lane.

/** A level from 0 to 255 in each 32-bit lane, as the factor that `scale` takes. */
export function factorsOf(levels: v128): v128 {
  const both = v128.or(levels, i32x4.shl(levels, 16));
  return i16x8.shr_u(v128.or(both, i16x8.shl(both, 8)), 1);
}

export function evenBytes(pixels: v128): v128 {
  return i16x8.shr_u(i16x8.shl(pixels, 8), 8);
}

export function scale(pixels: v128, factors: v128): v128 {
  const even = i16x8.q15mulr_sat_s(evenBytes(pixels), factors);
  return v128.or(even, i16x8.shl(i16x8.q15mulr_sat_s(i16x8.shr_u(pixels, 8), factors), 8));
}

/** What shows through each pixel, as a factor. */
export function transparencyOf(pixels: v128): v128 {
  return inline.always(factorsOf(i32x4.shr_u(v128.not(pixels), 24)));
}

export function over(source: v128, backdrop: v128): v128 {
  return i8x16.add_sat_u(source, inline.always(scale(backdrop, inline.always(transparencyOf(source)))));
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
