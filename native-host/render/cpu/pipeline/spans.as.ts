// Coverage × clip × paint, blended onto the target. Nothing here knows what shape the coverage came from.
import { shadeGradient } from './gradient.as';
import { prepareImage, shadeImage, shadePerspective } from './image.as';
import { nextAddress, nextInt } from './operands.as';
import { factorsOf, leadingBytes, levelsOf, over, scale, transparencyOf } from './pixels.as';
import { MAX_WIDTH, OVERRUN, Op } from './program';
import { shadeSides } from './sides.as';

// A plane is given by the address that its pixel at 0, 0 would have, and its stride.
export let target: i32 = 0;
export let targetStride = 0;
/** Whether the target is a coverage mask, with a byte for each pixel. */
let toMask = false;
let clip: i32 = 0;
/** 0 if there is no clip. */
let clipStride = 0;

/** The opcode that set the paint. */
let paint = 0;
export let color = 0;
let layer: i32 = 0;
let layerStride = 0;
let layerAlpha = 0;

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
  sweepsSolids = nextInt() != 0;
  sharesImageRows = nextInt() != 0;
}

export function usePaint(opcode: i32): void {
  paint = opcode;
}

export function readColor(): void {
  color = nextInt();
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

/** Blends one pixel, which is already scaled by its coverage, over a run. */
export function fillRun(start: i32, count: i32, pixels: v128): void {
  const whole = start + ((count & ~3) << 2);
  const factors = inline.always(transparencyOf(pixels));
  let at = start;
  if (v128.any_true(factors)) {
    for (; at < whole; at += 16) v128.store(at, i8x16.add_sat_u(pixels, inline.always(scale(v128.load(at), factors))));
  } else {
    for (; at + 48 < whole; at += 64) {
      v128.store(at, pixels);
      v128.store(at, pixels, 16);
      v128.store(at, pixels, 32);
      v128.store(at, pixels, 48);
    }
    for (; at < whole; at += 16) v128.store(at, pixels);
  }
  if (count & 3) v128.store(at, inline.always(over(v128.and(pixels, leadingBytes((count & 3) << 2)), v128.load(at))));
}

function blendSpan(start: i32, count: i32, coverage: i32, source: i32, solid: bool): void {
  const solids = i32x4.splat(color);
  for (let index = 0; index < count; index += 4) {
    let levels = load<i32>(coverage + index);
    if (count - index < 4) levels &= (1 << ((count - index) << 3)) - 1;
    if (levels == 0) continue;
    const at = start + (index << 2);
    let pixels = solid ? solids : v128.load(source + (index << 2));
    if (levels != -1) pixels = inline.always(scale(pixels, inline.always(factorsOf(levelsOf(levels)))));
    else if (!v128.any_true(i32x4.shr_u(v128.not(pixels), 24))) {
      v128.store(at, pixels);
      continue;
    }
    v128.store(at, inline.always(over(pixels, v128.load(at))));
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
  } else if (paint == Op.Color) inline.always(blendSpan(row + (x << 2), count, coverage, 0, true));
  else inline.always(blendSpan(row + (x << 2), count, coverage, shade(y, x, count), false));
}

/** Paints whole pixels. */
export function readAndPaintBox(): void {
  const left = nextInt();
  const top = nextInt();
  const width = nextInt();
  const bottom = top + nextInt();
  if (isPlainSolid()) {
    const pixels = i32x4.splat(color);
    const stride = targetStride;
    let row = target + top * stride + (left << 2);
    for (let y = top; y < bottom; y++, row += stride) inline.always(fillRun(row, width, pixels));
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
  for (let y = top; y < bottom; y++) {
    // The ends of a row are mostly empty in a rotated line of text.
    const row = mask + y * stride;
    let start = left;
    let end = left + width;
    while (end - start > 16 && !v128.any_true(v128.load(row + start))) start += 16;
    while (end - start > 16 && !v128.any_true(v128.load(row + end - 16))) end -= 16;
    paintSpan(y, start, end - start, row + start);
  }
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
