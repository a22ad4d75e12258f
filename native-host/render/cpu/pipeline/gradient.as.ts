// A gradient is a table of pixels, so its time does not depend on how many stops it has.
import { clamp, greater, lesser, next, nextInt, toInt } from './operands.as';
import { pixelOf } from './pixels.as';
import { GradientKind, MAX_GRADIENT_ENTRIES } from './program';

/** Entry 0 is for all before the table's range, and the last for all after it. */
const TABLE = <i32>memory.data(4 * (MAX_GRADIENT_ENTRIES + 2), 16);

/** A pixel's middle often lies just on a hard stop. This puts all such past it, where rounding would scatter them. */
const NUDGE = 1e-7;

let kind = 0;
let repeats = false;
// From a device pixel to u and v, from which the kind gives t. The offset among the stops is t · gain + bias.
let ux: f64 = 0;
let vx: f64 = 0;
let uy: f64 = 0;
let vy: f64 = 0;
let u0: f64 = 0;
let v0: f64 = 0;
let gain: f64 = 0;
let bias: f64 = 0;
/** The table spans offsets from 0 to 1. */
let entries = 0;

let filled = 0;
let lastPlace: f64 = 0;
let lastColor = f32x4(0, 0, 0, 0);

export function readGradient(): void {
  kind = nextInt();
  ux = next();
  vx = next();
  uy = next();
  vy = next();
  u0 = next() + (kind == GradientKind.Linear ? NUDGE : 0);
  v0 = next();
  gain = next();
  bias = next() + NUDGE;
  repeats = nextInt() != 0;
  entries = nextInt();
  filled = 0;
  lastPlace = -Infinity;
}

/** Fills the entries up to a stop. The last stop must be at infinity. */
export function readStop(): void {
  const place = next() * entries + 0.5;
  const blue = <f32>next();
  const green = <f32>next();
  const red = <f32>next();
  const color = f32x4(blue, green, red, <f32>next());
  const end = toInt(lesser(greater(ceil(place), 0), entries + 2));
  const span = place - lastPlace;
  const from = span < Infinity ? lastColor : color;
  const change = f32x4.sub(color, from);
  const step = span < Infinity ? 1 / span : 0;
  const start = span < Infinity ? lastPlace : 0;
  let entry = filled;
  for (; entry < end; entry++) {
    const progress = f32x4.splat(<f32>((entry - start) * step));
    store<i32>(TABLE + (entry << 2), inline.always(pixelOf(f32x4.add(from, f32x4.mul(change, progress)))));
  }
  filled = entry;
  lastPlace = place;
  lastColor = color;
}

function term(sum: v128, square: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, square), f64x2.splat(coefficient));
}

/** The angle clockwise from the top, in turns. The polynomial is 4.4.49 of Abramowitz and Stegun. */
function turnsOf(u: v128, v: v128): v128 {
  const across = f64x2.abs(u);
  const along = f64x2.abs(v);
  const ratio = f64x2.div(f64x2.pmin(across, along), f64x2.pmax(f64x2.pmax(across, along), f64x2.splat(1e-300)));
  const square = f64x2.mul(ratio, ratio);
  let sum = term(f64x2.splat(-0.004054058), square, 0.0218612288);
  sum = term(term(term(sum, square, -0.0559098861), square, 0.0964200441), square, -0.1390853351);
  sum = term(term(term(sum, square, 0.1994653599), square, -0.3332985605), square, 0.9999993329);
  let turns = f64x2.mul(f64x2.mul(sum, ratio), f64x2.splat(0.5 / Math.PI));
  turns = v128.bitselect(f64x2.sub(f64x2.splat(0.25), turns), turns, f64x2.gt(across, along));
  turns = v128.bitselect(f64x2.sub(f64x2.splat(0.5), turns), turns, f64x2.gt(v, f64x2.splat(0)));
  return v128.bitselect(f64x2.neg(turns), turns, f64x2.lt(u, f64x2.splat(0)));
}

function shadeAs(shape: i32, y: i32, x: i32, count: i32, into: i32): void {
  const stepU = f64x2.splat(ux);
  const stepV = f64x2.splat(vx);
  const rowU = f64x2.splat(uy * (y + 0.5) + u0);
  const rowV = f64x2.splat(vy * (y + 0.5) + v0);
  const gains = f64x2.splat(gain);
  const biases = f64x2.splat(bias);
  const size = f64x2.splat(entries);
  const before = f64x2.splat(-1);
  const magic = f64x2.splat(6755399441055745.0);
  const two = f64x2.splat(2);
  const wraps = repeats;
  let xs = f64x2(x + 0.5, x + 1.5);
  for (let at = into, end = into + (count << 2); at < end; at += 8) {
    let t = f64x2.add(f64x2.mul(xs, stepU), rowU);
    if (shape != GradientKind.Linear) {
      const v = f64x2.add(f64x2.mul(xs, stepV), rowV);
      t =
        shape == GradientKind.Conic
          ? inline.always(turnsOf(t, v))
          : f64x2.sqrt(f64x2.add(f64x2.mul(t, t), f64x2.mul(v, v)));
      t = f64x2.add(f64x2.mul(t, gains), biases);
    }
    if (wraps) t = f64x2.sub(t, f64x2.floor(t));
    // In this order, NaN gives the first entry.
    const entry = f64x2.add(f64x2.pmin(size, f64x2.pmax(before, f64x2.floor(f64x2.mul(t, size)))), magic);
    store<i32>(at, load<i32>(i32x4.extract_lane(entry, 0) << 2, TABLE));
    store<i32>(at, load<i32>(i32x4.extract_lane(entry, 2) << 2, TABLE), 4);
    xs = f64x2.add(xs, two);
  }
}

function entryAt(place: i64, mask: i32): i32 {
  return load<i32>(((<i32>(place >> 32)) & mask) << 2, TABLE + 4);
}

/** A linear gradient steps through the table in 32.32 fixed point, which is exact, and quicker than vectors are. */
function shadeInSteps(start: f64, x: i32, count: i32, into: i32): void {
  const step = <i64>nearest(ux * entries * 4294967296.0);
  let place = <i64>(start * 4294967296.0) + step * x;
  const end = into + (count << 2);
  const last = place + step * (count + 3);
  if (repeats || <u64>(place | last) < (<u64>entries) << 32) {
    // The number of entries is a power of two.
    const mask = entries - 1;
    for (let at = into; at < end; at += 16, place += step << 2) {
      store<i32>(at, entryAt(place, mask));
      store<i32>(at, entryAt(place + step, mask), 4);
      store<i32>(at, entryAt(place + 2 * step, mask), 8);
      store<i32>(at, entryAt(place + 3 * step, mask), 12);
    }
    return;
  }
  const size = entries;
  for (let at = into; at < end; at += 4, place += step) {
    store<i32>(at, load<i32>((clamp(<i32>(place >> 32), -1, size) + 1) << 2, TABLE));
  }
}

/** Writes the pixels of part of a row. A linear gradient's u is its offset. */
export function shadeGradient(y: i32, x: i32, count: i32, into: i32): void {
  if (kind == GradientKind.Radial) return inline.always(shadeAs(GradientKind.Radial, y, x, count, into));
  if (kind == GradientKind.Conic) return inline.always(shadeAs(GradientKind.Conic, y, x, count, into));
  const start = (ux * 0.5 + uy * (y + 0.5) + u0) * entries;
  if (abs(start) < 1e9 && abs(ux) * entries < 1024) shadeInSteps(start, x, count, into);
  else inline.always(shadeAs(GradientKind.Linear, y, x, count, into));
}
