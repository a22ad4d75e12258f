// The paint of a border whose sides differ in colour. A point belongs to the side that it lies least deep in, measured in
// that side's width, so two colours meet along the line from the outer corner through the inner one.
import { next, nextInt } from './operands.as';
import { channelsOf, pixelOf } from './pixels.as';

/** For each side that has a width: its depth as a · x + b · y + c, and its pixel. */
const SIDES = <i32>memory.data(4 * 32, 8);
let end = SIDES;

export function readSides(): void {
  end = SIDES + 32 * nextInt();
  for (let side = SIDES; side < end; side += 32) {
    for (let term = 0; term < 24; term += 8) store<f64>(side + term, next());
    store<i32>(side, nextInt(), 24);
  }
}

function depthIn(side: i32, x: f64, y: f64): f64 {
  return load<f64>(side) * x + load<f64>(side, 8) * y + load<f64>(side, 16);
}

function sideAt(x: f64, y: f64): i32 {
  let nearest = SIDES;
  let least = Infinity;
  for (let side = SIDES; side < end; side += 32) {
    const depth = depthIn(side, x, y);
    if (depth < least) {
      least = depth;
      nearest = side;
    }
  }
  return nearest;
}

export function shadeSides(y: i32, left: i32, count: i32, into: i32): void {
  let above = sideAt(left, y);
  let below = sideAt(left, y + 1);
  for (let x = left, at = into; x < left + count; x++, at += 4) {
    const wasPlain = above == below;
    const side = above;
    above = sideAt(x + 1, y);
    below = sideAt(x + 1, y + 1);
    if (wasPlain && above == side && below == side) {
      store<i32>(at, load<i32>(side, 24));
      continue;
    }
    // A lattice of 16 samples, no two of which share a row or a column.
    let sum = f32x4.splat(0);
    for (let sample = 0; sample < 16; sample++) {
      const found = sideAt(x + (sample + 0.5) / 16, y + (((sample * 7) & 15) + 0.75) / 16);
      sum = f32x4.add(sum, channelsOf(load<i32>(found, 24)));
    }
    store<i32>(at, pixelOf(f32x4.mul(sum, f32x4.splat(1.0 / 16))));
  }
}
