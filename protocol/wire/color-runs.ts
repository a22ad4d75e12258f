// Filling a rect takes less time than making and checking the arrays of its command. So `appendColor` commands that follow
// one another are read from MessagePack straight into one list of numbers. Anything doubtful is left to `parseStream`.
import { FLOAT_MAX } from '../values/check.js';
import { parseCssColor, type Rgba } from '../values/colors.js';
import type { Rect } from '../values/geometry.js';
import { readInto, type Cursor } from './messagepack-reader.js';

type AppendColor = readonly ['appendColor', Rgba, Rect];

/** A longer run would be too large for V8's young generation. */
const LONGEST = 512;

/** Valid `appendColor` commands: for each, the four numbers of its colour and the four of its rect. */
export class ColorRun {
  readonly count: number;

  constructor(
    readonly values: readonly number[],
    /** Of the rects that are not empty. */
    readonly bounds: Rect,
  ) {
    this.count = values.length >> 3;
  }

  command(index: number): AppendColor {
    const [all, at] = [this.values, 8 * index];
    return [
      'appendColor',
      [all[at], all[at + 1], all[at + 2], all[at + 3]],
      [all[at + 4], all[at + 5], all[at + 6], all[at + 7]],
    ];
  }

  commands(): AppendColor[] {
    const commands: AppendColor[] = [];
    for (let index = 0; index < this.count; index++) commands.push(this.command(index));
    return commands;
  }
}

const START = new DataView(new TextEncoder().encode('??appendColor').buffer);
START.setUint16(0, 0x93ab);
const [FIRST, SECOND, THIRD, LAST] = [0, 4, 8, 9].map((at) => START.getInt32(at, true));
/** With the longest string, and 64-bit floats. Nearer the end than this, each byte would have to be checked for. */
const MOST_BYTES = 13 + 37 + 37;

/** It holds fractions from the start, so that V8 keeps it, and its slices, as unboxed doubles. */
const values = Array.from({ length: 8 * LONGEST }, () => 0.5);

/** Reads up to `most` commands, and moves the cursor past them. */
export function readColorRun(cursor: Cursor, most: number): ColorRun | undefined {
  const { view } = cursor;
  const limit = cursor.end - MOST_BYTES;
  let [at, length] = [cursor.position, 0];
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const longest = 8 * Math.min(most, LONGEST); length < longest && at <= limit; length += 8) {
    if (view.getInt32(at, true) !== FIRST || view.getInt32(at + 4, true) !== SECOND) break;
    if (view.getInt32(at + 8, true) !== THIRD || view.getInt32(at + 9, true) !== LAST) break;
    const rect = view.getUint8(at + 13) === 0x94 ? readFour(view, at + 13, length) : readCss(view, at + 13, length);
    const end = rect < 0 ? -1 : readFour(view, rect, length + 4);
    if (end < 0) break;
    let valid = true;
    for (let channel = length; channel < length + 4; channel++) valid &&= values[channel] >= 0 && values[channel] <= 1;
    const x = values[length + 4];
    const y = values[length + 5];
    const width = values[length + 6];
    const height = values[length + 7];
    if (!(valid && width >= 0 && height >= 0 && Math.abs(x) + Math.abs(y) + width + height <= FLOAT_MAX)) break;
    if (width > 0 && height > 0) {
      if (x < left) left = x;
      if (y < top) top = y;
      if (x + width > right) right = x + width;
      if (y + height > bottom) bottom = y + height;
    }
    at = end;
  }
  if (length === 0) return undefined;
  cursor.position = at;
  const bounds: Rect = right > left && bottom > top ? [left, top, right - left, bottom - top] : [0, 0, 0, 0];
  return new ColorRun(values.slice(0, length), bounds);
}

/** Reads an array of four numbers into `values`, and tells where it ends, or gives -1. */
function readFour(view: DataView, start: number, into: number): number {
  return view.getUint8(start) === 0x94 ? readInto(view, start + 1, start + 37, values, into, 4) : -1;
}

const HEX_DIGITS = Int16Array.from({ length: 256 }, (_, code) =>
  /[\da-f]/i.test(String.fromCharCode(code)) ? parseInt(String.fromCharCode(code), 16) : -256,
);

/** The same for a short string that is a CSS colour. */
function readCss(view: DataView, start: number, into: number): number {
  const length = view.getUint8(start) - 0xa0;
  if (length < 0 || length >= 32) return -1;
  const end = start + 1 + length;
  if (view.getUint8(start + 1) === 0x23 && (length === 7 || length === 9)) {
    // A wrong digit makes the channel negative.
    values[into + 3] = 1;
    for (let at = start + 2, index = into; at < end; at += 2) {
      values[index++] = (16 * HEX_DIGITS[view.getUint8(at)] + HEX_DIGITS[view.getUint8(at + 1)]) / 255;
    }
    return end;
  }
  const codes: number[] = [];
  for (let at = start + 1; at < end; at++) codes.push(view.getUint8(at));
  const color = codes.every((code) => code < 0x80) ? parseCssColor(String.fromCharCode(...codes)) : undefined;
  if (color === undefined) return -1;
  for (let channel = 0; channel < 4; channel++) values[into + channel] = color[channel];
  return end;
}
