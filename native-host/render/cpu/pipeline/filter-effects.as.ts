// The primitives of SVG's filters that GTK has nodes for.
import { alphaOf, premultiply, straighten } from './effects.as';
import { clamp, greater, lesser, next, nextAddress, nextInt, position, seek, toInt } from './operands.as';
import { channelsOf, pixelOf } from './pixels.as';
import { clip, clipStride, target, targetStride } from './spans.as';

function lookUp(table: i32, level: f32): f32 {
  return <f32>load<f64>(table + (clamp(toInt(level * 255), 0, 255) << 3));
}

/** The operands end with a table of 256 values for each of red, green, blue and alpha. */
export function readAndTransfer(): void {
  const layer = nextAddress();
  const end = layer + (nextInt() << 2);
  const tables = position();
  seek(tables + 4 * 2048);
  let given = ~load<i32>(layer);
  let result = 0;
  for (let at = layer; at < end; at += 4) {
    if (load<i32>(at) != given) {
      given = load<i32>(at);
      const color = straighten(given);
      const blue = lookUp(tables + 4096, f32x4.extract_lane(color, 0));
      const green = lookUp(tables + 2048, f32x4.extract_lane(color, 1));
      const red = lookUp(tables, f32x4.extract_lane(color, 2));
      result = premultiply(f32x4(blue, green, red, lookUp(tables + 6144, f32x4.extract_lane(color, 3))));
    }
    store<i32>(at, result);
  }
}

function nextSplat(): v128 {
  return f32x4.splat(<f32>next());
}

/** k₁ · a · b + k₂ · a + k₃ · b + k₄, on premultiplied channels. */
export function readAndCombine(): void {
  const layer = nextAddress();
  const bytes = nextInt() << 2;
  const other = nextAddress();
  const full = f32x4.splat(255);
  const both = f32x4.div(nextSplat(), full);
  const first = nextSplat();
  const second = nextSplat();
  const constant = f32x4.mul(nextSplat(), full);
  for (let at = 0; at < bytes; at += 4) {
    const a = channelsOf(load<i32>(layer + at));
    const b = channelsOf(load<i32>(other + at));
    const sum = f32x4.add(
      f32x4.mul(a, f32x4.add(f32x4.mul(both, b), first)),
      f32x4.add(f32x4.mul(second, b), constant),
    );
    const bounded = f32x4.pmin(full, f32x4.pmax(f32x4.splat(0), sum));
    store<i32>(layer + at, inline.always(pixelOf(f32x4.pmin(bounded, alphaOf(bounded)))));
  }
}

/**
 * Composites a layer onto the target, where a mask and the clip are set. Porter and Duff's factor for each of the two is a
 * constant, plus a multiple of the other's alpha.
 */
export function readAndComposite(): void {
  let source = nextAddress();
  let mask = nextAddress();
  const left = nextInt();
  const top = nextInt();
  const right = left + nextInt();
  const bottom = top + nextInt();
  const sourceBase = nextSplat();
  const sourceGain = f32x4.div(nextSplat(), f32x4.splat(255));
  const backdropBase = nextSplat();
  const backdropGain = f32x4.div(nextSplat(), f32x4.splat(255));
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++, source += 4, mask += 4) {
      let level = load<i32>(mask) >>> 24;
      if (clipStride) level = min(level, <i32>load<u8>(clip + y * clipStride + x));
      if (level == 0) continue;
      const at = target + y * targetStride + (x << 2);
      const above = channelsOf(load<i32>(source));
      const below = channelsOf(load<i32>(at));
      const kept = f32x4.mul(below, f32x4.add(backdropBase, f32x4.mul(backdropGain, alphaOf(above))));
      const result = f32x4.add(kept, f32x4.mul(above, f32x4.add(sourceBase, f32x4.mul(sourceGain, alphaOf(below)))));
      const change = f32x4.mul(f32x4.sub(result, below), f32x4.splat(<f32>level / 255));
      store<i32>(at, inline.always(pixelOf(f32x4.add(below, change))));
    }
  }
}

// The content that is displaced. It is clear beyond its box.
let content = 0;
let contentLeft: f64 = 0;
let contentTop: f64 = 0;
let contentWidth: f64 = 0;
let contentHeight: f64 = 0;

function contentAt(x: f64, y: f64): v128 {
  const column = x - contentLeft;
  const row = y - contentTop;
  if (!(column >= 0 && row >= 0 && column < contentWidth && row < contentHeight)) return f32x4.splat(0);
  return channelsOf(load<i32>(content + (toInt(row * contentWidth + column) << 2)));
}

function between(from: v128, to: v128, progress: f64): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), f32x4.splat(<f32>progress)));
}

const CHANNELS = <i32>memory.data(16, 16);

/** Its operands are a channel's index in a pixel, the scale, the offset and the maximum. */
function displacementBy(operands: i32): f64 {
  const value = <f64>load<f32>(CHANNELS + (toInt(load<f64>(operands)) << 2));
  const most = load<f64>(operands, 24);
  return lesser(most, greater(-most, load<f64>(operands, 8) * (value - load<f64>(operands, 16))));
}

/** Replaces each pixel of a displacement map with the content's pixel that it points to. */
export function readAndDisplace(): void {
  let map = nextAddress();
  const left = nextInt();
  const top = nextInt();
  const right = left + nextInt();
  const bottom = top + nextInt();
  content = nextAddress();
  contentLeft = next();
  contentTop = next();
  contentWidth = next();
  contentHeight = next();
  const xx = next();
  const yx = next();
  const xy = next();
  const yy = next();
  const axes = position();
  seek(axes + 64);
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++, map += 4) {
      v128.store(CHANNELS, straighten(load<i32>(map)));
      const dx = displacementBy(axes);
      const dy = displacementBy(axes + 32);
      const u = x + xx * dx + xy * dy;
      const v = y + yx * dx + yy * dy;
      const upper = between(contentAt(floor(u), floor(v)), contentAt(floor(u) + 1, floor(v)), u - floor(u));
      const lower = between(contentAt(floor(u), floor(v) + 1), contentAt(floor(u) + 1, floor(v) + 1), u - floor(u));
      store<i32>(map, pixelOf(between(upper, lower, v - floor(v))));
    }
  }
}
