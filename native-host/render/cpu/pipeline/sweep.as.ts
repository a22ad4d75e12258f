// Turns cells into coverage. It visits only the groups of cells that an edge has touched, and clears them as it goes.
// Between two of those, coverage is constant.
import { ONE, height, left, markStride, stride, top, width } from './cells.as';
import { bytesOf, coverWith, evenBytes, leadingBytes, oddBytes } from './pixels.as';
import { CELLS, CELL_MARKS, MAX_WIDTH, OVERRUN, Rule } from './program';
import { beginSpans, color, fillRun, isPlainSolid, paintSpan, target, targetStride } from './spans.as';

const ONES = <i32>memory.data<i32>([ONE, ONE, ONE, ONE], 16);
const LEVELS = <i32>memory.data(MAX_WIDTH + OVERRUN, 16);
/** A shorter gap in a row costs less to paint through than to start another span after. */
const SHORTEST_GAP = 16;

/** The winding numbers of a group's four pixels, given that of the pixel before it in every lane. */
function takeGroup(cell: i32, before: v128): v128 {
  const zero = i32x4.splat(0);
  let sums = v128.load(cell);
  v128.store(cell, zero);
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 3, 4, 5, 6));
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 2, 3, 4, 5));
  return i32x4.add(sums, before);
}

/** From winding numbers to levels of 0 to 255. */
function levelsFor(windings: v128, rule: i32, one: v128): v128 {
  let covered = i32x4.abs(windings);
  if (rule == Rule.EvenOdd) covered = i32x4.abs(i32x4.shr_s(i32x4.shl(windings, 15), 15));
  else if (rule == Rule.Positive) covered = i32x4.max_s(windings, i32x4.splat(0));
  covered = i32x4.min_u(covered, one);
  return i32x4.shr_u(i32x4.add(i32x4.sub(covered, i32x4.shr_u(covered, 8)), i32x4.shr_u(one, 9)), 8);
}

/** The bits of up to 64 groups, which it clears. */
function takeMarks(marks: i32, stride: i32, groups: i32): u64 {
  if (stride == 0) return (1 << groups) - 1;
  const bits = load<u64>(marks);
  store<u64>(marks, 0);
  return bits;
}

function sweepSolid(rule: i32): void {
  const even = evenBytes(i32x4.splat(color));
  const odd = oddBytes(i32x4.splat(color));
  const alphas = i16x8.splat(<i16>(color >>> 24));
  const one = v128.load(ONES);
  const across = width;
  const cellStride = stride;
  const wordBytes = markStride;
  let row = target + top * targetStride + (left << 2);
  let marks: i32 = CELL_MARKS;
  for (let cells: i32 = CELLS, end = cells + height * cellStride; cells < end; cells += cellStride) {
    let winding = i32x4.splat(0);
    let level = 0;
    let x = 0;
    let word: i32 = 0;
    do {
      for (let bits = takeMarks(marks + word, wordBytes, cellStride >> 4); bits; bits &= bits - 1) {
        const start = ((<i32>word) << 5) + ((<i32>ctz(bits)) << 2);
        if (start > x && level != 0) inline.always(fillRun(row + (x << 2), min(start, across) - x, level));
        const windings = inline.always(takeGroup(cells + (start << 2), winding));
        winding = i32x4.shuffle(windings, windings, 3, 3, 3, 3);
        x = start + 4;
        let levels = inline.always(levelsFor(windings, rule, one));
        level = i32x4.extract_lane(levels, 3);
        if (x > across) {
          if (start >= across) continue;
          levels = v128.and(levels, leadingBytes((across - start) << 2));
        }
        const at = row + (start << 2);
        v128.store(at, inline.always(coverWith(even, odd, alphas, levels, v128.load(at))));
      }
      word += 8;
    } while (word < wordBytes);
    if (x < across && level != 0) inline.always(fillRun(row + (x << 2), across - x, level));
    row += targetStride;
    marks += wordBytes;
  }
}

function fillLevels(from: i32, to: i32, level: i32): void {
  const levels = i8x16.splat(<i8>level);
  for (let x = from; x < to; x += 16) v128.store(LEVELS + x, levels);
}

function sweepRow(row: i32, rule: i32): void {
  const one = v128.load(ONES);
  const cells = CELLS + row * stride;
  let winding = i32x4.splat(0);
  let level = 0;
  let spanStart = 0;
  let x = 0;
  let word: i32 = 0;
  do {
    for (let bits = takeMarks(CELL_MARKS + row * markStride + word, markStride, stride >> 4); bits; bits &= bits - 1) {
      const start = ((<i32>word) << 5) + ((<i32>ctz(bits)) << 2);
      if (level == 0 && (x == spanStart || start - x >= SHORTEST_GAP)) {
        if (x > spanStart) paintSpan(top + row, left + spanStart, x - spanStart, LEVELS + spanStart);
        spanStart = start;
      } else inline.always(fillLevels(x, start, level));
      const windings = inline.always(takeGroup(cells + (start << 2), winding));
      winding = i32x4.shuffle(windings, windings, 3, 3, 3, 3);
      const levels = inline.always(bytesOf(inline.always(levelsFor(windings, rule, one))));
      store<i32>(LEVELS + start, levels);
      level = levels >>> 24;
      x = start + 4;
    }
    word += 8;
  } while (word < markStride);
  if (level != 0) inline.always(fillLevels(x, width, level));
  const end = level != 0 ? width : min(x, width);
  if (end > spanStart) paintSpan(top + row, left + spanStart, end - spanStart, LEVELS + spanStart);
}

export function sweep(rule: i32): void {
  if (isPlainSolid()) return sweepSolid(rule);
  beginSpans(left, width);
  for (let row = 0; row < height; row++) sweepRow(row, rule);
}
