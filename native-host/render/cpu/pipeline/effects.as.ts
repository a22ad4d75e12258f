// Effects that change each pixel of a layer by itself, or by the same pixel of another. Layers have no gaps between their
// rows and are padded, so these take a number of pixels, and may spoil three more.
import { next, nextAddress, nextInt } from './operands.as';
import { channelsOf, factorsOf, levelsOf, pixelOf, scale } from './pixels.as';
import { MaskKind } from './program';

export function readAndClear(): void {
  const start = nextAddress();
  const stride = nextInt();
  const bytes = nextInt();
  const rows = nextInt();
  if (stride == bytes) memory.fill(start, 0, bytes * rows);
  else for (let row = 0; row < rows; row++) memory.fill(start + row * stride, 0, bytes);
}

/** Makes a layer of one colour, with the alpha of a mask or of a layer, which may be the same one. */
export function readAndTint(): void {
  const layer = nextAddress();
  const count = nextInt();
  const source = nextAddress();
  const isMask = nextInt() != 0;
  const pixels = i32x4.splat(nextInt());
  for (let index = 0; index < count; index += 4) {
    const levels = isMask ? levelsOf(load<i32>(source + index)) : i32x4.shr_u(v128.load(source + (index << 2)), 24);
    v128.store(layer + (index << 2), inline.always(scale(pixels, inline.always(factorsOf(levels)))));
  }
}

/** A column of the matrix, as blue, green, red and alpha. */
function nextColumn(): v128 {
  const red = <f32>next();
  const green = <f32>next();
  const blue = <f32>next();
  return f32x4(blue, green, red, <f32>next());
}

export function alphaOf(channels: v128): v128 {
  return f32x4.shuffle(channels, channels, 3, 3, 3, 3);
}

/** A pixel's channels from 0 to 1, not premultiplied. */
export function straighten(pixel: i32): v128 {
  const channels = channelsOf(pixel);
  return f32x4.div(channels, f32x4.replace_lane(f32x4.pmax(alphaOf(channels), f32x4.splat(1)), 3, 255));
}

/** The reverse, for channels that may lie outside their range. */
export function premultiply(straight: v128): i32 {
  const channels = f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), straight));
  return pixelOf(f32x4.mul(f32x4.replace_lane(channels, 3, 1), f32x4.mul(alphaOf(channels), f32x4.splat(255))));
}

export function readAndApplyColorMatrix(): void {
  const layer = nextAddress();
  const end = layer + (nextInt() << 2);
  const byRed = nextColumn();
  const byGreen = nextColumn();
  const byBlue = nextColumn();
  const byAlpha = nextColumn();
  const offset = nextColumn();
  let given = ~load<i32>(layer);
  let result = 0;
  for (let at = layer; at < end; at += 4) {
    // Most layers are runs of equal pixels.
    if (load<i32>(at) != given) {
      given = load<i32>(at);
      const color = inline.always(straighten(given));
      let sum = f32x4.add(offset, f32x4.mul(byAlpha, alphaOf(color)));
      sum = f32x4.add(sum, f32x4.mul(byRed, f32x4.shuffle(color, color, 2, 2, 2, 2)));
      sum = f32x4.add(sum, f32x4.mul(byGreen, f32x4.shuffle(color, color, 1, 1, 1, 1)));
      result = inline.always(premultiply(f32x4.add(sum, f32x4.mul(byBlue, f32x4.shuffle(color, color, 0, 0, 0, 0)))));
    }
    store<i32>(at, result);
  }
}

function maskLevels(pixels: v128, kind: i32): v128 {
  if (kind == MaskKind.Alpha) return i32x4.shr_u(pixels, 24);
  if (kind == MaskKind.InvertedAlpha) return i32x4.shr_u(v128.not(pixels), 24);
  // Rec. 709's weights, in 32,768ths.
  const blueAndRed = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.shl(pixels, 8), 8), i32x4.splat(2366 | (6966 << 16)));
  const green = i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), i32x4.splat(23436));
  const luminance = i32x4.shr_u(i32x4.add(i32x4.add(blueAndRed, green), i32x4.splat(16384)), 15);
  return kind == MaskKind.Luminance ? luminance : i16x8.sub_sat_u(i32x4.shr_u(pixels, 24), luminance);
}

export function readAndApplyMask(): void {
  const layer = nextAddress();
  const bytes = nextInt() << 2;
  const mask = nextAddress();
  const kind = nextInt();
  for (let at = 0; at < bytes; at += 16) {
    const factors = inline.always(factorsOf(inline.always(maskLevels(v128.load(mask + at), kind))));
    v128.store(layer + at, inline.always(scale(v128.load(layer + at), factors)));
  }
}

/** Adds two layers, each scaled by a level. */
export function readAndMix(): void {
  const layer = nextAddress();
  const bytes = nextInt() << 2;
  const other = nextAddress();
  const own = factorsOf(i32x4.splat(nextInt()));
  const others = factorsOf(i32x4.splat(nextInt()));
  for (let at = 0; at < bytes; at += 16) {
    const kept = inline.always(scale(v128.load(layer + at), own));
    v128.store(layer + at, i8x16.add_sat_u(kept, inline.always(scale(v128.load(other + at), others))));
  }
}
