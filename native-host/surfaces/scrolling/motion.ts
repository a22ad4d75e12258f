import type { Copy } from '../../../protocol/methods/surfaces.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';

/** An anchor is a run of this many pixels that has changed, and that has edges to be recognised by. */
const ANCHOR_LENGTH = 24;
/** Anchors are taken from a grid of this many cells along each side, one from each. */
const GRID = 8;
/** Motion along one axis is found at any distance, and diagonal motion up to this many pixels on each. */
const DIAGONAL_REACH = 64;
const LEAST_VOTES = 3;
/** Most scrolls are this short, and are looked for first. Rows that look alike could deceive that, so most anchors must agree. */
const NEAR_REACH = 160;
const NEAR_MAJORITY = 0.6;
/** As wide as a line of the processor's cache, since reading memory is what this costs. */
const STRIP_WIDTH = 16;
/** A copy's extent is judged from about this many rows, and strips of columns; an anchor is looked for in this many rows. */
const SAMPLES = { rows: 48, strips: 12, anchorRows: 12 };
/** A copy has to put about this many edge pixels right. */
const LEAST_GAIN = 64;

/** Odd, so that it seldom keeps step with the rows of a table. */
const stepFor = (length: number, samples: number): number => Math.max(3, Math.floor(length / samples) | 1);

type Vector = readonly [dx: number, dy: number];

/** Two pictures of one size, with rows `pitch` pixels apart. */
interface Pair {
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly pitch: number;
}

/** The copy within a rect that brings `before` closest to `after`. It is an estimate: the caller mends what it leaves wrong. */
export function findCopy(before: Bitmap, after: Bitmap, within: Rect): Copy | undefined {
  if (within[2] < ANCHOR_LENGTH || within[3] < GRID) return undefined;
  const pair = { before: pixelsOf(before), after: pixelsOf(after), pitch: after.stride / 4 };
  const anchors = findAnchors(pair, within);
  for (const reach of ['near', 'far', 'diagonal'] as const) {
    const vector = vote(pair, within, anchors, reach);
    const rect = vector && extentOf(pair, within, vector);
    if (rect) return { rect, from: [rect[0] - vector[0], rect[1] - vector[1]] };
  }
  return undefined;
}

function findAnchors(pair: Pair, [left, top, width, height]: Rect): number[] {
  const anchors: number[] = [];
  const cut = (length: number, index: number): number => Math.floor((length * index) / GRID);
  const span = width - ANCHOR_LENGTH + 1;
  for (let row = 0; row < GRID; row++) {
    for (let column = 0; column < GRID; column++) {
      const [x, y] = [cut(span, column), cut(height, row)];
      const anchor = anchorIn(pair, [left + x, top + y, cut(span, column + 1) - x, cut(height, row + 1) - y]);
      if (anchor !== undefined) anchors.push(anchor);
    }
  }
  return anchors;
}

/** The index of the first anchor that starts in a cell. */
function anchorIn({ before, after, pitch }: Pair, [left, top, width, height]: Rect): number | undefined {
  for (let y = top; y < top + height; y += stepFor(height, SAMPLES.anchorRows)) {
    for (let at = y * pitch + left, end = at + width; at < end; at++) {
      if (after[at] === after[at + 1] || (after[at] === before[at] && after[at + 1] === before[at + 1])) continue;
      return at;
    }
  }
  return undefined;
}

/** The vector by which the most anchors have moved, and of equals the shortest. */
function vote(
  { before, after, pitch }: Pair,
  [left, top, width, height]: Rect,
  anchors: readonly number[],
  reach: 'near' | 'far' | 'diagonal',
): Vector | undefined {
  const tallies = new Map<number, { vector: Vector; votes: number }>();
  const [right, bottom] = [left + width - ANCHOR_LENGTH, top + height - 1];
  for (const anchor of anchors) {
    const [x, y] = [anchor % pitch, Math.floor(anchor / pitch)];
    const [first, second] = [after[anchor], after[anchor + 1]];
    const search = (reachX: number, reachY: number): void => {
      const [fromLeft, fromRight] = [Math.max(left, x - reachX), Math.min(right, x + reachX)];
      for (let fromY = Math.max(top, y - reachY), last = Math.min(bottom, y + reachY); fromY <= last; fromY++) {
        for (let fromX = fromLeft, at = fromY * pitch + fromX; fromX <= fromRight; fromX++, at++) {
          if (before[at] !== first || before[at + 1] !== second) continue;
          let length = 2;
          while (length < ANCHOR_LENGTH && before[at + length] === after[anchor + length]) length++;
          if (length < ANCHOR_LENGTH) continue;
          const key = (y - fromY) * 2 * pitch + x - fromX;
          const tally = tallies.get(key);
          if (tally) tally.votes++;
          else tallies.set(key, { vector: [x - fromX, y - fromY], votes: 1 });
        }
      }
    };
    if (reach === 'diagonal') {
      search(DIAGONAL_REACH, DIAGONAL_REACH);
    } else {
      search(0, reach === 'near' ? NEAR_REACH : height);
      search(reach === 'near' ? NEAR_REACH : width, 0);
    }
  }
  const least = Math.max(LEAST_VOTES, reach === 'near' ? NEAR_MAJORITY * anchors.length : 0);
  let [best, most]: [Vector | undefined, number] = [undefined, least - 1];
  for (const { vector, votes } of tallies.values()) {
    if (votes > most || (best && votes === most && Math.hypot(...vector) < Math.hypot(...best))) {
      [best, most] = [vector, votes];
    }
  }
  return best;
}

/** Where moving by a vector puts more edges right than wrong. That leaves out a header or a sidebar that stood still. */
function extentOf(pair: Pair, within: Rect, [dx, dy]: Vector): Rect | undefined {
  const reachable = intersection(within, [within[0] + dx, within[1] + dy, within[2], within[3]]);
  if (isEmpty(reachable)) return undefined;
  const [left, top, width, height] = reachable;
  const { pitch } = pair;
  const shift = dy * pitch + dx;
  const rowStep = stepFor(height, SAMPLES.rows);
  const columnGains = new Int32Array(width);
  for (let y = 0; y < height; y += rowStep) addGains(pair, (top + y) * pitch + left, width, shift, columnGains, 0, 1);
  const columns = bestRun(columnGains);

  if (columns.sum * rowStep < LEAST_GAIN) return undefined;

  const strips = bestStrips(columnGains, columns.start, columns.end);
  const rowGains = new Int32Array(height);
  for (let y = 0; y < height; y++) {
    const row = (top + y) * pitch + left;
    for (const strip of strips) addGains(pair, row + strip[0], strip[1] - strip[0], shift, rowGains, y, 0);
  }
  const rows = bestRun(rowGains);
  if (rows.sum <= 0) return undefined;
  return [left + columns.start, top + rows.start, columns.end - columns.start, rows.end - rows.start];
}

/**
 * Adds what a shift gains at each of a run of pixels to `gains`, from an index that moves on by `step` for each.
 * Flat colour costs next to nothing to send. If it counted, a highlight that stays under the pointer would split the copy.
 */
function addGains(
  pair: Pair,
  start: number,
  count: number,
  shift: number,
  gains: Int32Array,
  index: number,
  step: number,
): void {
  const { before, after } = pair;
  let last = after[Math.max(0, start - 1)];
  for (let at = start | 0, end = (start + count) | 0, into = index | 0; at < end; at++, into += step) {
    const pixel = after[at];
    if (pixel === last) continue;
    last = pixel;
    gains[into] += (pixel === before[at - shift] ? 1 : 0) - (pixel === before[at] ? 1 : 0);
  }
}

/** From each of some equal parts of a range, the strip with the most gain. */
function bestStrips(gains: Int32Array, start: number, end: number): [from: number, to: number][] {
  const part = Math.max(STRIP_WIDTH, Math.ceil((end - start) / SAMPLES.strips));
  const strips: [number, number][] = [];
  for (let first = start; first < end; first += part) {
    let [best, most] = [first, 0];
    for (let from = first; from < Math.min(end, first + part); from += STRIP_WIDTH) {
      let gain = 0;
      for (let x = from; x < Math.min(end, from + STRIP_WIDTH); x++) gain += gains[x];
      if (gain > most) [best, most] = [from, gain];
    }
    strips.push([best, Math.min(end, best + STRIP_WIDTH)]);
  }
  return strips;
}

/** The run with the greatest sum (Kadane's algorithm), with the zeros at both of its ends. */
function bestRun(gains: Int32Array): { start: number; end: number; sum: number } {
  let best = { start: 0, end: 0, sum: 0 };
  for (let index = 0, start = 0, sum = 0; index < gains.length; index++) {
    sum += gains[index];
    if (sum < 0) [start, sum] = [index + 1, 0];
    else if (sum >= best.sum) best = { start, end: index + 1, sum };
  }
  return best;
}
