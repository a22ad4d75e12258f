// Coverage × clip × paint, blended onto the target. Nothing here knows what shape the coverage came from.
import { shadeGradient } from './gradient.as';
import { prepareImage, shadeImage, shadePerspective } from './image.as';
import { next, nextAddress, nextInt, toInt } from './operands.as';
import {
  colorOver,
  coverWith,
  evenBytes,
  factorsOf,
  leadingBytes,
  oddBytes,
  over,
  scale,
  times,
  transparencyOf,
} from './pixels.as';
import { MAX_WIDTH, OVERRUN, Op } from './program';
import { shadeSides } from './sides.as';

// A plane is given by the address that its pixel at 0, 0 would have, and its stride.
export let target: i32 = 0;
export let targetStride = 0;
/** Whether the target is a coverage mask, with a byte for each pixel. */
let toMask = false;
export let clip: i32 = 0;
/** 0 if there is no clip. */
export let clipStride = 0;

/** The opcode that set the paint. */
let paint = 0;
export let color = 0;
let layer: i32 = 0;
let layerStride = 0;
let layerAlpha = 0;

export let fillsPixelRects = true;
let sweepsSolids = true;
let sharesImageRows = true;

const CLIPPED = <i32>memory.data(MAX_WIDTH + OVERRUN, 16);
const SHADED = <i32>memory.data(4 * MAX_WIDTH + OVERRUN, 16);
const FULL = <i32>memory.data(MAX_WIDTH + OVERRUN, 16);
memory.fill(FULL, 255, MAX_WIDTH + OVERRUN);

export function readTarget(): void {
  target = nextAddress();
  targetStride = nextInt();
  toMask = nextInt() != 0;
  clip = nextAddress();
  clipStride = nextInt();
}

export function readShortCuts(): void {
  fillsPixelRects = nextInt() != 0;
  sweepsSolids = nextInt() != 0;
  sharesImageRows = nextInt() != 0;
}

export function usePaint(opcode: i32): void {
  paint = opcode;
}

export function readColor(): void {
  color = nextInt();
}

/** A colour's red, green, blue and alpha. It rounds as `pixelOf` in the encoder does. */
export function readRgba(): void {
  const red = next();
  const green = next();
  const blue = next();
  const alpha = next() * 65535;
  paint = Op.Color;
  color = (levelOf(alpha) << 24) | (levelOf(red * alpha) << 16) | (levelOf(green * alpha) << 8) | levelOf(blue * alpha);
}

function levelOf(channel: f64): i32 {
  return toInt(floor(channel + 0.5)) >> 8;
}

export function readLayer(): void {
  layer = nextAddress();
  layerStride = nextInt();
  layerAlpha = nextInt();
}

/** Whether coverage can go straight into blending a colour, with no row of bytes in between. */
export function isPlainSolid(): bool {
  return sweepsSolids && paint == Op.Color && clipStride == 0 && !toMask;
}

/** Says in which columns the next spans lie. */
export function beginSpans(left: i32, width: i32): void {
  if (paint == Op.Image && !toMask) prepareImage(left, width, sharesImageRows);
}

/** Blends the colour over a run, at one level of coverage. */
export function fillRun(start: i32, count: i32, level: i32): void {
  const pixels = i32x4.splat(color);
  const whole = start + ((count & ~3) << 2);
  let at = start;
  if ((level & (color >>> 24)) == 255) {
    for (; at + 48 < whole; at += 64) {
      v128.store(at, pixels);
      v128.store(at, pixels, 16);
      v128.store(at, pixels, 32);
      v128.store(at, pixels, 48);
    }
    for (; at < whole; at += 16) v128.store(at, pixels);
    if (count & 3) v128.store(at, v128.bitselect(pixels, v128.load(at), leadingBytes((count & 3) << 2)));
    return;
  }
  const coverage = i16x8.splat(<i16>level);
  const even = times(evenBytes(pixels), coverage);
  const odd = times(oddBytes(pixels), coverage);
  const transparency = inline.always(transparencyOf(i16x8.splat(<i16>(color >>> 24)), coverage));
  for (; at < whole; at += 16) v128.store(at, inline.always(colorOver(even, odd, transparency, v128.load(at))));
  if (count & 3) {
    const backdrop = v128.load(at);
    const blended = inline.always(colorOver(even, odd, transparency, backdrop));
    v128.store(at, v128.bitselect(blended, backdrop, leadingBytes((count & 3) << 2)));
  }
}

// These two decide for 16 pixels at a time, as the processor could not predict a branch for every four.

function blendColor(start: i32, count: i32, coverage: i32): void {
  const even = evenBytes(i32x4.splat(color));
  const odd = oddBytes(i32x4.splat(color));
  const alphas = i16x8.splat(<i16>(color >>> 24));
  for (let index = 0; index < count; index += 16) {
    const levels = v128.and(v128.load(coverage + index), leadingBytes(count - index));
    if (!v128.any_true(levels)) continue;
    const at = start + (index << 2);
    const low = i16x8.extend_low_i8x16_u(levels);
    const high = i16x8.extend_high_i8x16_u(levels);
    v128.store(at, inline.always(coverWith(even, odd, alphas, i32x4.extend_low_i16x8_u(low), v128.load(at))));
    v128.store(at, inline.always(coverWith(even, odd, alphas, i32x4.extend_high_i16x8_u(low), v128.load(at, 16))), 16);
    v128.store(at, inline.always(coverWith(even, odd, alphas, i32x4.extend_low_i16x8_u(high), v128.load(at, 32))), 32);
    v128.store(at, inline.always(coverWith(even, odd, alphas, i32x4.extend_high_i16x8_u(high), v128.load(at, 48))), 48);
  }
}

function blendGroup(at: i32, pixels: v128, levels: v128): void {
  v128.store(at, inline.always(over(inline.always(scale(pixels, factorsOf(levels))), v128.load(at))));
}

function blendPixels(start: i32, count: i32, coverage: i32, source: i32): void {
  for (let index = 0; index < count; index += 16) {
    const levels = v128.and(v128.load(coverage + index), leadingBytes(count - index));
    const at = start + (index << 2);
    const first = v128.load(source + (index << 2));
    const second = v128.load(source + (index << 2), 16);
    const third = v128.load(source + (index << 2), 32);
    const fourth = v128.load(source + (index << 2), 48);
    if (v128.any_true(v128.not(levels))) {
      if (!v128.any_true(levels)) continue;
      const low = i16x8.extend_low_i8x16_u(levels);
      const high = i16x8.extend_high_i8x16_u(levels);
      inline.always(blendGroup(at, first, i32x4.extend_low_i16x8_u(low)));
      if (count - index <= 4) return;
      inline.always(blendGroup(at + 16, second, i32x4.extend_high_i16x8_u(low)));
      if (count - index <= 8) return;
      inline.always(blendGroup(at + 32, third, i32x4.extend_low_i16x8_u(high)));
      inline.always(blendGroup(at + 48, fourth, i32x4.extend_high_i16x8_u(high)));
    } else if (!v128.any_true(i32x4.shr_u(v128.not(v128.and(v128.and(first, second), v128.and(third, fourth))), 24))) {
      v128.store(at, first);
      v128.store(at, second, 16);
      v128.store(at, third, 32);
      v128.store(at, fourth, 48);
    } else if (v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)))) {
      v128.store(at, inline.always(over(first, v128.load(at))));
      v128.store(at, inline.always(over(second, v128.load(at, 16))), 16);
      v128.store(at, inline.always(over(third, v128.load(at, 32))), 32);
      v128.store(at, inline.always(over(fourth, v128.load(at, 48))), 48);
    }
  }
}

/** The address of the paint's pixels for a span. */
function shade(y: i32, x: i32, count: i32): i32 {
  if (paint == Op.Gradient) shadeGradient(y, x, count, SHADED);
  else if (paint == Op.Image) shadeImage(y, x, count, SHADED);
  else if (paint == Op.Perspective) shadePerspective(y, x, count, SHADED);
  else if (paint == Op.Sides) shadeSides(y, x, count, SHADED);
  else {
    const pixels = layer + y * layerStride + (x << 2);
    if (layerAlpha == 255) return pixels;
    const factors = factorsOf(i32x4.splat(layerAlpha));
    for (let at = 0; at < count << 2; at += 16) {
      v128.store(SHADED + at, inline.always(scale(v128.load(pixels + at), factors)));
    }
  }
  return SHADED;
}

/** Paints part of a row, with a byte of coverage for each pixel. */
export function paintSpan(y: i32, x: i32, count: i32, given: i32): void {
  let coverage = given;
  if (clipStride) {
    // The lesser of the two, and not their product, so that an edge that a shape shares with its clip fades once.
    const mask = clip + y * clipStride + x;
    for (let at = 0; at < count; at += 16) {
      v128.store(CLIPPED + at, i8x16.min_u(v128.load(given + at), v128.load(mask + at)));
    }
    coverage = CLIPPED;
  }
  const row = target + y * targetStride;
  if (toMask) {
    for (let at = 0; at < count; at += 16) {
      const levels = v128.and(v128.load(coverage + at), leadingBytes(count - at));
      v128.store(row + x + at, i8x16.add_sat_u(v128.load(row + x + at), levels));
    }
  } else if (paint == Op.Color) blendColor(row + (x << 2), count, coverage);
  else blendPixels(row + (x << 2), count, coverage, shade(y, x, count));
}

/** Paints whole pixels. */
export function paintBox(left: i32, top: i32, width: i32, height: i32): void {
  const bottom = top + height;
  if (isPlainSolid()) {
    const stride = targetStride;
    let row = target + top * stride + (left << 2);
    for (let y = top; y < bottom; y++, row += stride) inline.always(fillRun(row, width, 255));
    return;
  }
  for (let x = left; x < left + width; x += MAX_WIDTH) {
    const count = min(MAX_WIDTH, left + width - x);
    beginSpans(x, count);
    for (let y = top; y < bottom; y++) paintSpan(y, x, count, FULL);
  }
}

/** Paints through a coverage mask. */
export function readAndPaintMask(): void {
  const mask = nextAddress();
  const stride = nextInt();
  const left = nextInt();
  const top = nextInt();
  const width = nextInt();
  const bottom = top + nextInt();
  beginSpans(left, width);
  for (let y = top; y < bottom; y++) paintSpan(y, left, width, mask + y * stride + left);
}

/** Adds rows of a glyph's cached coverage to the target, which is a mask. */
export function readAndAddGlyph(): void {
  let from = nextAddress();
  const stride = nextInt();
  const left = nextInt();
  const top = nextInt();
  const width = nextInt();
  const height = nextInt();
  const step = targetStride;
  for (let x = 0; x < width; x += 16, from += 16) {
    const inside = leadingBytes(width - x);
    let at = target + top * step + left + x;
    for (let row = from, end = from + height * stride; row < end; row += stride, at += step) {
      v128.store(at, i8x16.add_sat_u(v128.load(at), v128.and(v128.load(row), inside)));
    }
  }
}
