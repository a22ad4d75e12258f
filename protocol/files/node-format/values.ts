import { TokenType } from '@csstools/css-tokenizer';
import { readData } from '../../values/data-url.js';
import { quote } from '../../errors.js';
import {
  fitCorners,
  rect as rectType,
  type Matrix,
  type Outline,
  type Point,
  type Rect,
  type Vector4,
} from '../../values/geometry.js';
import { parseTransform } from '../../values/transforms.js';
import type { Reader } from './reader.js';

export const DEFAULT_BOUNDS: Rect = [0, 0, 50, 50];

export function readNumber(reader: Reader): number {
  return reader.number();
}

export function readLength(reader: Reader): number {
  return reader.number('a number that is not negative', (value) => value >= 0);
}

export function readPositive(reader: Reader): number {
  return reader.number('a number above 0', (value) => Math.fround(value) > 0);
}

export function readInteger(reader: Reader): number {
  return reader.number('a whole number', Number.isInteger);
}

export function readString(reader: Reader): string {
  return reader.string();
}

export function oneOf<const Name extends string>(what: string, ...names: Name[]): (reader: Reader) => Name {
  return (reader) => reader.choice(what, names);
}

export function readBoolean(reader: Reader): boolean {
  return reader.choice('true or false', ['true', 'false']) === 'true';
}

export function readPoint(reader: Reader): Point {
  return [reader.number(), reader.number()];
}

export function readVector4(reader: Reader): Vector4 {
  return [...readPoint(reader), ...readPoint(reader)];
}

export function readRect(reader: Reader): Rect {
  const start = reader.offset;
  const normal = rectType.parse(readVector4(reader));
  // A negative size moves the corner, which can overflow.
  return reader.blaming(start, () => rectType.parse(normal));
}

/** One to four values, which fill four sides or corners as in CSS. */
export function readFour<T>(reader: Reader, read: (reader: Reader) => T): [T, T, T, T] {
  const given = [read(reader)];
  while (given.length < 4 && !reader.atValueEnd() && !reader.has(TokenType.Delim)) given.push(read(reader));
  const [first, second = first, third = first, fourth = second] = given;
  return [first, second, third, fourth];
}

/** A width or a radius, for which GTK takes a negative number and draws none. */
export function readClampedLength(reader: Reader): number {
  return Math.max(0, reader.number());
}

export function readRoundedRect(reader: Reader): Outline {
  const rect = readRect(reader);
  if (!reader.skip(TokenType.Delim, '/')) return rect;
  const widths = readFour(reader, readClampedLength);
  const heights = reader.skip(TokenType.Delim, '/') ? readFour(reader, readClampedLength) : widths;
  const radii = widths.flatMap((width, corner) => [width, heights[corner]]);
  return radii.some((radius) => radius > 0) ? fitCorners([...rect, ...radii]) : rect;
}

export function readTransform(reader: Reader): { text: string; matrix: Matrix } {
  const start = reader.offset;
  const calls: string[] = [];
  if (!reader.skip(TokenType.Ident, 'none')) {
    do {
      const callStart = reader.offset;
      const name = reader.take(TokenType.Function, 'a transform such as "translate(4, 2)"');
      const call = `${name}(${reader.list(() => reader.number()).join(', ')})`;
      reader.take(TokenType.CloseParen, '"," or ")"');
      reader.blaming(callStart, () => parseTransform(call));
      calls.push(call);
    } while (reader.has(TokenType.Function));
  }
  const text = calls.join(' ') || 'none';
  return { text, matrix: reader.blaming(start, () => parseTransform(text)) };
}

export function readBytes(reader: Reader): Uint8Array {
  const start = reader.offset;
  const url = reader.url();
  if (/^data:/i.test(url)) return reader.blaming(start, () => readData(url));
  throw reader.error(`${quote(url)} is not a data: URL, and no other is ever opened. Embed the file.`, start);
}
