// An image under any transform. Texel coordinates are 32.32 fixed point, so stepping along a row is exact.
import { clamp, next, nextAddress, nextInt } from './operands.as';
import { MAX_WIDTH, OVERRUN } from './program';

// The texels at hand, which may be only a window on the image. Past them the edge is repeated, or the whole.
let texels: i32 = 0;
let stride = 0;
let originX = 0;
let originY = 0;
let width = 0;
let height = 0;
let repeats = false;
/** It keeps the fraction of a coordinate for the bilinear filter, and drops it for the nearest. */
let fractionMask = 0;

// From a device pixel to the texel at or before it.
let ux: i64 = 0;
let vx: i64 = 0;
let uy: i64 = 0;
let vy: i64 = 0;
let u0: i64 = 0;
let v0: i64 = 0;
// A nine-patch: past each split, so many texels are the same as the one at the split, and are not stored.
let splitU: i64 = 0;
let gapU: i64 = 0;
let splitV: i64 = 0;
let gapV: i64 = 0;
/** Whether the nine-patch lies on the device's pixels. Then four texels from a split on must be the same. */
let copiesRows = false;

// Without rotation, a texel row is filtered across once, and serves every device row that lies by it.
const ROW_BYTES = 8 * MAX_WIDTH + OVERRUN;
const COLUMNS = <i32>memory.data(ROW_BYTES, 16);
const WEIGHTS = <i32>memory.data(ROW_BYTES, 16);
const FILTERED = <i32>memory.data(2 * ROW_BYTES, 16);
let separable = false;
let firstColumn = 0;
let columnCount = 0;
let upperRow = -1;
let lowerRow = -1;
let upper: i32 = FILTERED;
let lower: i32 = FILTERED + ROW_BYTES;

const PROJECTION = <i32>memory.data(9 * 8, 8);

function toFixed(value: f64): i64 {
  return <i64>nearest(value * 4294967296.0);
}

function readTexels(): void {
  texels = nextAddress();
  stride = nextInt();
  originX = nextInt();
  originY = nextInt();
  width = nextInt();
  height = nextInt();
  gapU = gapV = 0;
  copiesRows = false;
  repeats = false;
  fractionMask = 0x7fff;
}

export function readImage(): void {
  readTexels();
  repeats = nextInt() != 0;
  const bilinear = nextInt() != 0;
  if (!bilinear) fractionMask = 0;
  const xx = next();
  const yx = next();
  const xy = next();
  const yy = next();
  ux = toFixed(xx);
  vx = toFixed(yx);
  uy = toFixed(xy);
  vy = toFixed(yy);
  // The last term keeps a position that is a whole texel from falling just short of it.
  u0 = toFixed(next() + (xx + xy) / 2 - (bilinear ? 0.5 : 0)) + 0x8000;
  v0 = toFixed(next() + (yx + yy) / 2 - (bilinear ? 0.5 : 0)) + 0x8000;
}

export function readStretch(): void {
  splitU = toFixed(next());
  gapU = toFixed(next());
  splitV = toFixed(next());
  gapV = toFixed(next());
  copiesRows = nextInt() != 0;
}

export function readPerspective(): void {
  readTexels();
  for (let index = 0; index < 9; index++) store<f64>(PROJECTION + (index << 3), next());
}

function collapse(place: i64, split: i64, gap: i64): i64 {
  return place <= split ? place : max(split, place - gap);
}

function texelAt(place: i64, offset: i32, origin: i32, size: i32): i32 {
  const index = <i32>(place >> 32) + offset - origin;
  if (!repeats) return clamp(index, 0, size - 1);
  const rest = index % size;
  return rest < 0 ? rest + size : rest;
}

function weightAt(place: i64): i16 {
  return <i16>((<i32>(place >> 17)) & fractionMask);
}

/** Mixes bytes, and gives the result with seven more bits. */
function mixBytes(from: v128, to: v128, weights: v128): v128 {
  const start = i16x8.shl(i16x8.extend_low_i8x16_u(from), 7);
  return i16x8.add(start, i16x8.q15mulr_sat_s(i16x8.sub(i16x8.shl(i16x8.extend_low_i8x16_u(to), 7), start), weights));
}

function mixRows(from: v128, to: v128, weights: v128): v128 {
  const mixed = i16x8.add(from, i16x8.q15mulr_sat_s(i16x8.sub(to, from), weights));
  return i16x8.avgr_u(i16x8.shr_u(mixed, 6), i16x8.splat(0));
}

/** The channels of the image at a point, in the low four 16-bit lanes. */
function sample(u: i64, v: i64): v128 {
  const left = inline.always(texelAt(u, 0, originX, width)) << 2;
  const right = inline.always(texelAt(u, 1, originX, width)) << 2;
  const above = texels + inline.always(texelAt(v, 0, originY, height)) * stride;
  const below = texels + inline.always(texelAt(v, 1, originY, height)) * stride;
  const lefts = v128.load32_lane(below + left, v128.load32_zero(above + left), 1);
  const rights = v128.load32_lane(below + right, v128.load32_zero(above + right), 1);
  const rows = inline.always(mixBytes(lefts, rights, i16x8.splat(weightAt(u))));
  return inline.always(mixRows(rows, i64x2.shuffle(rows, rows, 1, 1), i16x8.splat(weightAt(v))));
}

/** Readies the image for rows that lie within some columns. */
export function prepareImage(left: i32, count: i32, mayShareRows: bool): void {
  separable = mayShareRows && !copiesRows && vx == 0 && uy == 0;
  if (!separable) return;
  firstColumn = left;
  columnCount = count;
  upperRow = lowerRow = -1;
  for (let index = 0; index <= count; index++) {
    const u = collapse(u0 + ux * (left + index), splitU, gapU);
    store<i32>(COLUMNS + (index << 3), inline.always(texelAt(u, 0, originX, width)) << 2);
    store<i32>(COLUMNS + (index << 3), inline.always(texelAt(u, 1, originX, width)) << 2, 4);
    v128.store64_lane(WEIGHTS + (index << 3), i16x8.splat(weightAt(u)), 0);
  }
}

function filterRow(row: i32, into: i32): void {
  const start = texels + row * stride;
  for (let at: i32 = 0, end = columnCount << 3; at < end; at += 16) {
    const lefts = v128.load32_lane(
      start + load<i32>(at, COLUMNS + 8),
      v128.load32_zero(start + load<i32>(at, COLUMNS)),
      1,
    );
    const rights = v128.load32_lane(
      start + load<i32>(at, COLUMNS + 12),
      v128.load32_zero(start + load<i32>(at, COLUMNS + 4)),
      1,
    );
    v128.store(into + at, inline.always(mixBytes(lefts, rights, v128.load(at, WEIGHTS))));
  }
}

function shadeSeparably(y: i32, x: i32, count: i32, into: i32): void {
  const v = collapse(v0 + vy * y, splitV, gapV);
  const weight = weightAt(v);
  const above = texelAt(v, 0, originY, height);
  const below = texelAt(v, 1, originY, height);
  if (above == lowerRow && above != upperRow) {
    const spare = upper;
    upper = lower;
    lower = spare;
    upperRow = lowerRow;
    lowerRow = -1;
  }
  if (above != upperRow) filterRow((upperRow = above), upper);
  if (below != lowerRow && weight != 0) filterRow((lowerRow = below), lower);
  const weights = i16x8.splat(weight);
  let from = upper + ((x - firstColumn) << 3);
  let to = lower + ((x - firstColumn) << 3);
  for (let at = into, end = into + (count << 2); at < end; at += 16) {
    const first = inline.always(mixRows(v128.load(from), v128.load(to), weights));
    const second = inline.always(mixRows(v128.load(from, 16), v128.load(to, 16), weights));
    v128.store(at, i8x16.narrow_i16x8_u(first, second));
    from += 32;
    to += 32;
  }
}

function copyRow(y: i32, x: i32, count: i32, into: i32): void {
  const row = texels + texelAt(collapse(v0 + vy * y, splitV, gapV), 0, originY, height) * stride - (originX << 2);
  const split = <i32>(splitU >> 32);
  const gap = <i32>(gapU >> 32);
  for (let at = into, column = x; column < x + count; at += 16, column += 4) {
    v128.store(at, v128.load(row + (min(column, max(split, column - gap)) << 2)));
  }
}

export function shadeImage(y: i32, x: i32, count: i32, into: i32): void {
  if (copiesRows) return copyRow(y, x, count, into);
  if (separable) return shadeSeparably(y, x, count, into);
  let u = u0 + ux * x + uy * y;
  let v = v0 + vx * x + vy * y;
  for (let at = into, end = into + (count << 2); at < end; at += 4) {
    const channels = inline.always(sample(collapse(u, splitU, gapU), collapse(v, splitV, gapV)));
    v128.store32_lane(at, i8x16.narrow_i16x8_u(channels, channels), 0);
    u += ux;
    v += vx;
  }
}

function element(index: i32): f64 {
  return load<f64>(PROJECTION + (index << 3));
}

function projected(row: i32, x: f64, y: f64): f64 {
  return element(3 * row) * x + element(3 * row + 1) * y + element(3 * row + 2);
}

/** How many samples to take along an axis of a pixel that covers so many texels, squared. */
function samplesFor(squared: f64): i32 {
  return squared > 9 ? 4 : squared > 2.25 ? 2 : 1;
}

/** Under perspective the image is clear beyond its edges, and a pixel that covers several texels has several samples. */
export function shadePerspective(row: i32, column: i32, count: i32, into: i32): void {
  const y = row + 0.5;
  for (let index = 0; index < count; index++) {
    const x = column + index + 0.5;
    const w = projected(2, x, y);
    const u = projected(0, x, y) / w;
    const v = projected(1, x, y) / w;
    const uAcross = (element(0) - u * element(6)) / w;
    const vAcross = (element(3) - v * element(6)) / w;
    const uDown = (element(1) - u * element(7)) / w;
    const vDown = (element(4) - v * element(7)) / w;
    const across = samplesFor(uAcross * uAcross + vAcross * vAcross);
    const down = samplesFor(uDown * uDown + vDown * vDown);
    let sum = i16x8.splat(<i16>((across * down) >> 1));
    for (let part = 0; part < across * down; part++) {
      const partX = x - 0.5 + ((part & (across - 1)) + 0.5) / across;
      const partY = y - 0.5 + ((part >> ctz(across)) + 0.5) / down;
      const partW = projected(2, partX, partY);
      const partU = projected(0, partX, partY) / partW - 0.5;
      const partV = projected(1, partX, partY) / partW - 0.5;
      if (partW > 0 && partU >= 0 && partV >= 0 && partU < width - 1 && partV < height - 1) {
        sum = i16x8.add(sum, sample(toFixed(partU), toFixed(partV)));
      }
    }
    sum = i16x8.shr_u(sum, ctz(across * down));
    v128.store32_lane(into + (index << 2), i8x16.narrow_i16x8_u(sum, sum), 0);
  }
}
