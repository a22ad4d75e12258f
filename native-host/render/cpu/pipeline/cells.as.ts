// Coverage, kept sparse. Each edge adds its signed area to the cells that it crosses, so that the sum of a row's cells up
// to a pixel is that pixel's winding number. The cells are integers, and each is worked out from the edge's ends alone.
// So a pixel comes out the same whatever box is being drawn, which is what makes damage exact.
import { greater, lesser, nextInt, toInt } from './operands.as';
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

const WIDEST_UNMARKED = 16;

export let boxLeft: f64 = 0;
export let boxTop: f64 = 0;
export let boxRight: f64 = 0;
export let boxBottom: f64 = 0;

export function readBox(): void {
  left = nextInt();
  top = nextInt();
  width = nextInt();
  height = nextInt();
  stride = ((width + 4) & ~3) << 2;
  markStride = width <= WIDEST_UNMARKED ? 0 : ((width + 256) >> 8) << 3;
  boxLeft = left;
  boxTop = top;
  boxRight = left + width;
  boxBottom = top + height;
}

function add(cell: i32, area: i32): void {
  store<i32>(cell, load<i32>(cell) + area);
}

function markRange(marks: i32, first: i32, last: i32): void {
  for (let group = first >> 2; group <= last >> 2; group++) {
    const at = marks + (group >> 3);
    store<u8>(at, (<i32>load<u8>(at)) | (1 << (group & 7)));
  }
}

/** The part of an edge in one row, where it passes through several columns. */
function addShallow(cells: i32, marks: i32, low: f64, high: f64, cover: i32): void {
  const perColumn = <f64>cover / (high - low);
  let column = floor(low);
  let before = 0;
  let first = 0;
  let cell = cells;
  if (column < boxLeft) column = boxLeft;
  else {
    first = toInt(column) - left;
    column += 1;
    before = toInt((column - low) * (column - low) * 0.5 * perColumn);
    cell += first << 2;
    add(cell, before);
    cell += 4;
  }
  for (const end = lesser(high - 1, boxRight); column < end; column += 1) {
    const upToHere = toInt((column + 0.5 - low) * perColumn);
    add(cell, upToHere - before);
    before = upToHere;
    cell += 4;
  }
  if (column < boxRight) {
    const rest = toInt((high - column) * (high - column) * 0.5 * perColumn);
    add(cell, cover - rest - before);
    cell += 4;
    add(cell, rest);
  }
  if (markStride) markRange(marks, first, (<i32>(cell - cells)) >> 2);
}

/** Adds an edge in device pixels. What lies left of the box goes to its first column, and the rest outside is dropped. */
export function addEdge(fromX: f64, fromY: f64, toX: f64, toY: f64): void {
  let x0 = fromX;
  let y0 = fromY;
  let x1 = toX;
  let y1 = toY;
  // Edges that run upwards count as positive, so the inside of a clockwise figure does.
  let sign = -1;
  if (y0 > y1) {
    x0 = toX;
    y0 = toY;
    x1 = fromX;
    y1 = fromY;
    sign = 1;
  }
  if (!(y0 < y1 && y1 > boxTop && y0 < boxBottom)) return;
  const slope = (x1 - x0) / (y1 - y0);
  let x = x0;
  let y = y0;
  if (y0 < boxTop) {
    y = boxTop;
    x = x0 + (y - y0) * slope;
  }
  let fixed = toInt(y * ONE);
  y = floor(y);
  const row = toInt(y) - top;
  let cells = CELLS + row * stride;
  let marks = CELL_MARKS + row * markStride;
  const end = lesser(y1, boxBottom);
  do {
    y += 1;
    let nextX = x0 + (y - y0) * slope;
    if (y >= y1) {
      y = y1;
      nextX = x1;
    }
    const nextFixed = toInt(y * ONE);
    const cover = (nextFixed - fixed) * sign;
    const low = lesser(x, nextX);
    const high = greater(x, nextX);
    if (high <= boxLeft) {
      add(cells, cover);
      if (markStride) store<u8>(marks, (<i32>load<u8>(marks)) | 1);
    } else if (low < boxRight) {
      const column = floor(low);
      if (high <= column + 1) {
        const index = toInt(column) - left;
        const beyond = toInt(<f64>cover * ((low + high) * 0.5 - column));
        add(cells + (index << 2), cover - beyond);
        add(cells + (index << 2) + 4, beyond);
        if (markStride) {
          // The second cell may start the next group.
          const at = marks + (index >> 5);
          store<u16>(at, (<i32>load<u16>(at)) | ((1 | ((((index & 3) + 1) >> 1) & 2)) << ((index >> 2) & 7)));
        }
      } else inline.always(addShallow(cells, marks, low, high, cover));
    }
    x = nextX;
    fixed = nextFixed;
    cells += stride;
    marks += markStride;
  } while (y < end);
}
