// Charts send thousands of new points in each frame, and svgpath takes a good part of the time that drawing them does.
// This reads the commands that need no more than adding up, and leaves arcs, shorthands and every fault to svgpath.

export const MOVE = 0;
export const LINE = 1;
export const CURVE = 2;
export const CLOSE = 3;

export interface Segments {
  readonly verbs: readonly number[];
  /** x and y of one point for a move or a line, of three for a curve, and of none for a close. */
  readonly points: readonly number[];
}

const code = (letter: string): number => letter.charCodeAt(0);
const [M, L, H, V, C, Q, Z, COMMA, MINUS, DOT, ZERO] = [...'MLHVCQZ,-.0'].map(code);
const LOWER_CASE = 0x20;
const OPERANDS = new Map([M, L, H, V, C, Q, Z].map((letter, index) => [letter, [2, 2, 1, 1, 6, 4, 0][index]]));
/** Up to this many digits make an exact integer, and dividing it by an exact power rounds as `Number` does. */
const MOST_DIGITS = 15;
const POWERS = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const operands = new Float64Array(6);

export function readPlainPath(source: string): Segments | undefined {
  const verbs: number[] = [];
  const points: number[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  /** The letter that applies to numbers with none before them. */
  let letter = 0;
  for (let at = skipSpaces(source, 0); at < source.length;) {
    if (source.charCodeAt(at) >= C) {
      letter = source.charCodeAt(at);
      at = skipSpaces(source, at + 1);
    }
    const kind = letter & ~LOWER_CASE;
    const count = OPERANDS.get(kind);
    if (count === undefined || (verbs.length === 0 && kind !== M)) return undefined;
    for (let index = 0; index < count; index++) {
      if (index > 0 && source.charCodeAt(at) === COMMA) at = skipSpaces(source, at + 1);
      at = readNumber(source, at, index);
      if (at < 0) return undefined;
      if (kind !== letter) operands[index] += kind === V || index % 2 === 1 ? y : x;
    }
    if (kind === Z) {
      verbs.push(CLOSE);
      [x, y, letter] = [startX, startY, 0];
      continue;
    }
    if (kind === C) points.push(operands[0], operands[1], operands[2], operands[3]);
    if (kind === Q) {
      const [twiceX, twiceY] = [2 * operands[0], 2 * operands[1]];
      points.push((x + twiceX) / 3, (y + twiceY) / 3, (operands[2] + twiceX) / 3, (operands[3] + twiceY) / 3);
    }
    if (kind !== V) x = operands[Math.max(0, count - 2)];
    if (kind !== H) y = operands[count - 1];
    points.push(x, y);
    verbs.push(kind === M ? MOVE : count > 2 ? CURVE : LINE);
    if (kind === M) [startX, startY, letter] = [x, y, letter - M + L];
  }
  return { verbs, points };
}

function skipSpaces(source: string, from: number): number {
  let at = from;
  while (at < source.length && (source.charCodeAt(at) === 0x20 || source.charCodeAt(at) === 0x0a)) at++;
  return at;
}

/** Reads a decimal into `operands`, and tells where the next thing starts, or gives -1. */
function readNumber(source: string, from: number, into: number): number {
  const start = from < source.length && source.charCodeAt(from) === MINUS ? from + 1 : from;
  let [at, whole, digits, dot] = [start, 0, 0, -1];
  for (; at < source.length; at++) {
    const digit = source.charCodeAt(at) - ZERO;
    if (digit === DOT - ZERO && dot < 0) dot = digits;
    else if (digit < 0 || digit > 9) break;
    else {
      whole = 10 * whole + digit;
      digits++;
    }
  }
  const beforeDot = dot < 0 ? digits : dot;
  if (digits === 0 || (beforeDot > 1 && source.charCodeAt(start) === ZERO)) return -1;
  const size = digits <= MOST_DIGITS ? whole / POWERS[digits - beforeDot] : Number(source.slice(start, at));
  operands[into] = start > from ? 0 - size : size;
  return skipSpaces(source, at);
}
