// Coverage, kept sparse. Each edge adds its signed area to the cells that it crosses, so that the sum of a row's cells up
// to a pixel is that pixel's winding number. The cells are integers, and each is worked out from the edge's ends alone.
// So a pixel comes out the same whatever box is being drawn, which is what makes damage exact.
import { clamp, greater, lesser, toInt } from './operands.as';
import { CELLS, CELL_MARKS } from './program';

/** A pixel that is covered once. */
export const ONE = 65536;

export let left = 0;
export let top = 0;
export let width = 0;
export let height = 0;
/** Rows are as wide as the shape, so that a small one stays in the cache. */
export let stride: i32 = 0;
/** A bit marks each group of four cells that has been touched. A narrow shape has none: all its groups are visited. */
export let markStride: i32 = 0;

const WIDEST_UNMARKED = 21;

export let boxLeft: f64 = 0;
export let boxTop: f64 = 0;
export let boxRight: f64 = 0;
export let boxBottom: f64 = 0;

/** A row ends with space for the cells that a vector writes past it. */
export function beginCells(x: i32, y: i32, across: i32, down: i32): void {
  left = x;
  top = y;
  width = across;
  height = down;
  stride = ((across + 6) & ~3) << 2;
  markStride = across <= WIDEST_UNMARKED ? 0 : ((across + 262) >> 8) << 3;
  boxLeft = x;
  boxTop = y;
  boxRight = x + across;
  boxBottom = y + down;
}

// V8 builds a vector constant again at each use, which takes longer than loading it.
const ONES = <i32>memory.data<f32>([1, 1, 1, 1], 16);
const HALVES = <i32>memory.data<f32>([0.5, 0.5, 0.5, 0.5], 16);
const LANES = <i32>memory.data<f32>([0, 1, 2, 3], 16);
/** Adding this leaves the rounded integer in the low bits. */
const MAGIC = <i32>memory.data<f32>([12582912, 12582912, 12582912, 12582912], 16);
const SPILL = <i32>memory.data(16, 16);

function add(cell: i32, area: i32): void {
  store<i32>(cell, load<i32>(cell) + area);
}

/** Marks the groups of two cells that are less than a group apart. */
function mark(marks: i32, first: i32, last: i32): void {
  const bits = (1 | (((last >> 2) - (first >> 2)) << 1)) << ((first >> 2) & 7);
  store<u16>(marks + (first >> 5), (<i32>load<u16>(marks + (first >> 5))) | bits);
}

/**
 * The area to the right of an edge in four pixels of a row, which lie `offset` to the right of the edge's left end. There are
 * no branches for the columns that it crosses: the processor could not predict them.
 */
function areasFrom(offset: f32, span: f32, cover: f32): v128 {
  const one = v128.load(ONES);
  const zero = f32x4.splat(0);
  const perColumn = f32x4.splat(1 / (span + 1e-20));
  const starts = f32x4.add(f32x4.splat(offset), v128.load(LANES));
  // The shares of the edge that lie left of each pixel, and left of its right side, and the mean place of the rest in it.
  const before = f32x4.pmin(f32x4.pmax(f32x4.mul(starts, perColumn), zero), one);
  const upTo = f32x4.pmin(f32x4.mul(f32x4.add(starts, one), perColumn), one);
  const ends = f32x4.sub(f32x4.pmin(f32x4.sub(f32x4.splat(span), starts), one), f32x4.pmin(starts, zero));
  const shares = f32x4.sub(upTo, f32x4.mul(f32x4.sub(upTo, before), f32x4.mul(ends, v128.load(HALVES))));
  const magic = v128.load(MAGIC);
  return i32x4.sub(f32x4.add(f32x4.mul(shares, f32x4.splat(cover)), magic), magic);
}

/** The part of an edge in one row, from `low` to `high`, where it starts left of the box. */
function addFromOutside(cells: i32, marks: i32, low: f64, high: f64, cover: i32): void {
  if (markStride) mark(marks, 0, 0);
  if (high <= boxLeft) return add(cells, cover);
  // It takes the columns in the same fours as it would if the box held them all.
  const first = low < -1e12 ? boxLeft : floor(low) + floor((boxLeft - floor(low)) / 4) * 4;
  let before = 0;
  for (let column = first; column < boxRight; column += 4) {
    v128.store(SPILL, areasFrom(<f32>(column - low), <f32>(high - low), <f32>cover));
    for (let lane = 0; lane < 4; lane++) {
      const index = clamp(toInt(column) + lane - left, 0, width);
      add(cells + (index << 2), load<i32>(SPILL + (lane << 2)) - before);
      before = load<i32>(SPILL + (lane << 2));
      if (markStride) mark(marks, index, index);
    }
    if (column + 3 >= high) return;
  }
}

function addVertical(x: f64, y0: f64, y1: f64, sign: i32): void {
  if (!(x < boxRight)) return;
  const column = floor(greater(x, boxLeft));
  const share = greater(x, boxLeft) - column;
  const index = toInt(column) - left;
  const end = lesser(y1, boxBottom);
  let y = greater(y0, boxTop);
  let fixed = toInt(y * ONE);
  y = floor(y);
  let cell = CELLS + (toInt(y) - top) * stride + (index << 2);
  let marks = CELL_MARKS + (toInt(y) - top) * markStride;
  do {
    y = lesser(y + 1, end);
    const cover = (toInt(y * ONE) - fixed) * sign;
    const beyond = toInt(<f64>cover * share);
    add(cell, cover - beyond);
    add(cell + 4, beyond);
    if (markStride) inline.always(mark(marks, index, index + <i32>(beyond != 0)));
    fixed = toInt(y * ONE);
    cell += stride;
    marks += markStride;
  } while (y < end);
}

/** Adds an edge in device pixels. What lies left of the box goes to its first column, and the rest outside is dropped. */
export function addEdge(fromX: f64, fromY: f64, toX: f64, toY: f64): void {
  const y0 = lesser(fromY, toY);
  const y1 = greater(fromY, toY);
  if (!(y0 < y1 && y1 > boxTop && y0 < boxBottom)) return;
  // Edges that run upwards count as positive, so the inside of a clockwise figure does.
  const sign = ((<i32>(fromY > toY)) << 1) - 1;
  if (fromX == toX) return addVertical(fromX, y0, y1, sign);
  const upwards = f64x2.gt(f64x2.splat(fromY), f64x2.splat(toY));
  const x0 = f64x2.extract_lane(v128.bitselect(f64x2.splat(toX), f64x2.splat(fromX), upwards), 0);
  const slope = (toX - fromX) / (toY - fromY);
  const end = lesser(y1, boxBottom);
  let y = greater(y0, boxTop);
  let x = x0 + (y - y0) * slope;
  let fixed = toInt(y * ONE);
  y = floor(y);
  let cells = CELLS + (toInt(y) - top) * stride;
  let marks = CELL_MARKS + (toInt(y) - top) * markStride;
  do {
    y = lesser(y + 1, end);
    const nextX = x0 + (y - y0) * slope;
    const nextFixed = toInt(y * ONE);
    const cover = (nextFixed - fixed) * sign;
    const low = lesser(x, nextX);
    const high = greater(x, nextX);
    if (low < boxLeft) addFromOutside(cells, marks, low, high, cover);
    else if (low < boxRight) {
      let column = floor(low);
      let index = toInt(column) - left;
      const last = toInt(ceil(lesser(high, boxRight + 4))) - left;
      let before = i32x4.splat(0);
      do {
        const areas = inline.always(areasFrom(<f32>(column - low), <f32>(high - low), <f32>cover));
        const at = cells + (index << 2);
        v128.store(at, i32x4.add(v128.load(at), i32x4.sub(areas, i32x4.shuffle(before, areas, 3, 4, 5, 6))));
        if (markStride) inline.always(mark(marks, index, min(index + 3, last)));
        before = areas;
        column += 4;
        index += 4;
      } while (index <= min(last, width - 1));
    }
    x = nextX;
    fixed = nextFixed;
    cells += stride;
    marks += markStride;
  } while (y < end);
}
