// Charts and maps send thousands of new points in each frame. This reads path data from a message's bytes to numbers, with no
// string or array for a segment. It leaves every fault, and rare spellings such as Unicode spaces, to svgpath.
import { FLOAT_MAX } from './check.js';
import type { Rect } from './geometry.js';

export const MOVE = 0;
export const LINE = 1;
export const CURVE = 2;
export const CLOSE = 3;

/** A path in absolute moves, lines and cubic curves. Verbs are numbered as Cairo numbers them. */
export interface Segments {
  readonly verbs: readonly number[];
  /** x and y of one point for a move or a line, of three for a curve, and of none for a close. */
  readonly points: readonly number[];
  /** Worked out on demand, by `pathBounds`. */
  bounds?: Rect | undefined;
  /** Whether it was written as GSK writes a rect, `M x y h w v h h -w z`, whose stroke GSK gives exact bounds. */
  readonly isRect?: boolean;
}

/** Valid path data. No client's value can be one, so it can stand in a stream in place of its string. */
export class ParsedPath implements Segments {
  bounds: Rect | undefined = undefined;

  constructor(
    readonly verbs: readonly number[],
    readonly points: readonly number[],
    readonly isRect = false,
  ) {}
}

// prettier-ignore
const enum Char {
  Space = 0x20, Plus = 0x2b, Comma = 0x2c, Minus = 0x2d, Dot = 0x2e, Zero = 0x30,
  A = 0x41, C = 0x43, E = 0x45, H = 0x48, L = 0x4c, M = 0x4d, Q = 0x51, S = 0x53, T = 0x54, V = 0x56, Z = 0x5a,
}
const LOWER_CASE = 0x20;

const OPERANDS = new Int8Array(128).fill(-1);
[...'MLHVCSQTAZ'].forEach((letter, index) => (OPERANDS[letter.charCodeAt(0)] = [2, 2, 1, 1, 6, 4, 4, 2, 7, 0][index]));
/** Up to this many digits make an exact integer, and dividing it by an exact power rounds as `Number` does. */
const MOST_DIGITS = 15;
const POWERS = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** The low five bits of the letters M, h, v, h and z, each with the bit for lower case. */
const RECT_LETTERS = [...'Mhvhz'].reduce((all, letter) => (all << 6) | (letter.charCodeAt(0) & 63), 0);

const operands = new Float64Array(7);
// They are reused, and hold fractions from the start, so that V8 keeps them, and their slices, unboxed.
const verbs: number[] = [];
const points: number[] = [0.5];
let verbCount = 0;
let pointCount = 0;
const LONGEST_KEPT = 2 ** 16;

function addCurve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
  verbs[verbCount++] = CURVE;
  points[pointCount++] = x1;
  points[pointCount++] = y1;
  points[pointCount++] = x2;
  points[pointCount++] = y2;
  points[pointCount++] = x;
  points[pointCount++] = y;
}

function addPoint(verb: number, x: number, y: number): void {
  verbs[verbCount++] = verb;
  points[pointCount++] = x;
  points[pointCount++] = y;
}

export function readPlainPath(bytes: Uint8Array, start: number, end: number): ParsedPath | undefined {
  verbCount = pointCount = 0;
  let x = 0;
  let y = 0;
  let startX = 0;
  let startY = 0;
  let controlX = 0;
  let controlY = 0;
  /** The letter that applies to numbers with none before them. */
  let letter = 0;
  let previous = 0;
  let letters = 0;
  for (let at = skipSpaces(bytes, start, end); at < end;) {
    if (bytes[at] >= Char.A) {
      letter = bytes[at];
      letters = (letters << 6) | (letter & 63);
      at = skipSpaces(bytes, at + 1, end);
    } else if (bytes[at] === Char.Comma) at = skipSpaces(bytes, at + 1, end);
    const kind = letter & ~LOWER_CASE;
    const count = letter < 128 ? OPERANDS[kind] : -1;
    if (count < 0 || (verbCount === 0 && kind !== Char.M)) return undefined;
    for (let index = 0; index < count; index++) {
      if (index > 0 && at < end && bytes[at] === Char.Comma) at = skipSpaces(bytes, at + 1, end);
      at =
        kind === Char.A && (index === 3 || index === 4)
          ? readFlag(bytes, at, end, index)
          : readNumber(bytes, at, end, index);
      if (at < 0) return undefined;
    }
    const dx = kind === letter ? 0 : x;
    const dy = kind === letter ? 0 : y;
    const toX = kind === Char.Z ? startX : kind === Char.V ? x : operands[count === 1 ? 0 : count - 2] + dx;
    const toY = kind === Char.Z ? startY : kind === Char.H ? y : operands[count - 1] + dy;
    if (kind === Char.C || kind === Char.S) {
      const reflects = previous === Char.C || previous === Char.S;
      const firstX = kind === Char.C ? operands[0] + dx : reflects ? x - (controlX - x) : x;
      const firstY = kind === Char.C ? operands[1] + dy : reflects ? y - (controlY - y) : y;
      controlX = operands[count - 4] + dx;
      controlY = operands[count - 3] + dy;
      addCurve(firstX, firstY, controlX, controlY, toX, toY);
    } else if (kind === Char.Q || kind === Char.T) {
      const reflects = previous === Char.Q || previous === Char.T;
      controlX = kind === Char.Q ? operands[0] + dx : reflects ? x - (controlX - x) : x;
      controlY = kind === Char.Q ? operands[1] + dy : reflects ? y - (controlY - y) : y;
      addCurve(
        (x + 2 * controlX) / 3,
        (y + 2 * controlY) / 3,
        (toX + 2 * controlX) / 3,
        (toY + 2 * controlY) / 3,
        toX,
        toY,
      );
    } else if (kind === Char.A) addArc(x, y, toX, toY);
    else if (kind === Char.Z) {
      verbs[verbCount++] = CLOSE;
      letter = 0;
    } else addPoint(kind === Char.M ? MOVE : LINE, toX, toY);
    if (kind === Char.M) {
      startX = toX;
      startY = toY;
      letter += Char.L - Char.M;
    }
    x = toX;
    y = toY;
    previous = kind;
  }
  return takePath(letters === RECT_LETTERS);
}

function takePath(hasRectLetters: boolean): ParsedPath | undefined {
  for (let index = 0; index < pointCount; index++) if (!(Math.abs(points[index]) <= FLOAT_MAX)) return undefined;
  const isRect =
    hasRectLetters &&
    verbCount === 5 &&
    points[2] >= points[0] &&
    points[5] >= points[3] &&
    Math.abs(points[6] - points[0]) < 1e-9;
  const path = new ParsedPath(verbs.slice(0, verbCount), points.slice(0, pointCount), isRect);
  if (points.length > LONGEST_KEPT) points.length = verbs.length = 1;
  return path;
}

/** Adds the arc in `operands` as curves of up to a quarter turn each, by SVG's notes on implementing arcs. */
function addArc(fromX: number, fromY: number, toX: number, toY: number): void {
  let radiusX = Math.abs(operands[0]);
  let radiusY = Math.abs(operands[1]);
  if (radiusX === 0 || radiusY === 0 || (fromX === toX && fromY === toY)) return addPoint(LINE, toX, toY);
  const tilt = (operands[2] * Math.PI) / 180;
  const cos = tilt === 0 ? 1 : Math.cos(tilt);
  const sin = tilt === 0 ? 0 : Math.sin(tilt);
  // Half of the chord, from its middle to the arc's start, where the ellipse is the unit circle.
  let halfX = (cos * (fromX - toX) + sin * (fromY - toY)) / (2 * radiusX);
  let halfY = (cos * (fromY - toY) - sin * (fromX - toX)) / (2 * radiusY);
  let half = Math.sqrt(halfX * halfX + halfY * halfY);
  // Rounding must not move the centre of a half turn, as the square root below would magnify that.
  if (half > 1 - 1e-14) {
    radiusX *= half;
    radiusY *= half;
    halfX /= half;
    halfY /= half;
    half = 1;
  }
  const isLarge = operands[3] === 1;
  const direction = operands[4] === 1 ? 1 : -1;
  const away = ((isLarge ? -direction : direction) * Math.sqrt(1 - half * half)) / half;
  const centerX = (fromX + toX) / 2 + cos * radiusX * away * halfY + sin * radiusY * away * halfX;
  const centerY = (fromY + toY) / 2 + sin * radiusX * away * halfY - cos * radiusY * away * halfX;
  const angle = isLarge ? 2 * (Math.PI - Math.asin(half)) : 2 * Math.asin(half);
  const count = Math.max(1, Math.ceil(angle / (Math.PI / 2) - 1e-6));
  const tangent = Math.tan((direction * angle) / (4 * count));
  const handle = (4 / 3) * tangent;
  // The step's cosine and sine, from the tangent of its quarter.
  const halfSin = (2 * tangent) / (1 + tangent * tangent);
  const stepSin = (2 * halfSin * (1 - tangent * tangent)) / (1 + tangent * tangent);
  const stepCos = 1 - 2 * halfSin * halfSin;
  const xu = cos * radiusX;
  const xv = -sin * radiusY;
  const yu = sin * radiusX;
  const yv = cos * radiusY;
  let u = halfX - away * halfY;
  let v = halfY + away * halfX;
  let x = fromX;
  let y = fromY;
  for (let step = 1; step <= count; step++) {
    const nextU = u * stepCos - v * stepSin;
    const nextV = u * stepSin + v * stepCos;
    const nextX = step === count ? toX : centerX + xu * nextU + xv * nextV;
    const nextY = step === count ? toY : centerY + yu * nextU + yv * nextV;
    addCurve(
      x + handle * (xv * u - xu * v),
      y + handle * (yv * u - yu * v),
      nextX - handle * (xv * nextU - xu * nextV),
      nextY - handle * (yv * nextU - yu * nextV),
      nextX,
      nextY,
    );
    u = nextU;
    v = nextV;
    x = nextX;
    y = nextY;
  }
}

function skipSpaces(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && (bytes[at] === Char.Space || (bytes[at] >= 9 && bytes[at] <= 13))) at++;
  return at;
}

function readFlag(bytes: Uint8Array, at: number, end: number, into: number): number {
  if (at >= end || (bytes[at] | 1) !== Char.Zero + 1) return -1;
  operands[into] = bytes[at] - Char.Zero;
  return skipSpaces(bytes, at + 1, end);
}

/** Reads a number into `operands`, and tells where the next thing starts, or gives -1. */
function readNumber(bytes: Uint8Array, from: number, end: number, into: number): number {
  if (from >= end) return -1;
  const sign = bytes[from];
  const start = sign === Char.Minus || sign === Char.Plus ? from + 1 : from;
  let at = start;
  let whole = 0;
  let dot = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - Char.Zero;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === Char.Dot - Char.Zero && dot < 0) dot = at;
    else break;
  }
  const digits = at - start - (dot < 0 ? 0 : 1);
  if (digits === 0 || (bytes[start] === Char.Zero && (dot < 0 ? at : dot) - start > 1)) return -1;
  let size = digits <= MOST_DIGITS ? whole / POWERS[dot < 0 ? 0 : at - dot - 1] : NaN;
  if (at < end && (bytes[at] & ~LOWER_CASE) === Char.E) {
    if (dot === at - 1) return -1;
    at += at + 1 < end && (bytes[at + 1] === Char.Minus || bytes[at + 1] === Char.Plus) ? 2 : 1;
    while (at < end && bytes[at] >= Char.Zero && bytes[at] <= Char.Zero + 9) at++;
    size = NaN;
  }
  if (Number.isNaN(size)) size = exactNumber(bytes, start, at);
  operands[into] = sign === Char.Minus ? 0 - size : size;
  return Number.isNaN(size) ? -1 : skipSpaces(bytes, at, end);
}

/** For a number with an exponent, or with more digits than a double holds. */
function exactNumber(bytes: Uint8Array, start: number, end: number): number {
  return end - start > 400
    ? NaN
    : Number(String.fromCharCode.apply(null, bytes.subarray(start, end) as unknown as number[]));
}
