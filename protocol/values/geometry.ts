import { z } from 'zod';
import { SnapwireError, formatPath } from '../errors.js';
import { expected, parseNumber, parseNumbers, valueType, type ValueType } from './value-type.js';

export type Point = readonly [x: number, y: number];
export type Vector = readonly [x: number, y: number, z: number];
export type Vector4 = readonly [number, number, number, number];
export type Rect = readonly [x: number, y: number, width: number, height: number];
/** A rect followed by 0, 1, 4 (top-left, clockwise) or 8 (width and height of each) radii. */
export type RoundedRect = readonly [x: number, y: number, width: number, height: number, ...radii: number[]];
/** A rounded rect with all 8 radii, which fit it: the layout of GskRoundedRect. */
export type Outline = RoundedRect;
/** 16 numbers in Graphene's order. */
export type Matrix = readonly number[];

const n = z.number();

function ranged(minimum: number, maximum: number, what: string): ValueType<number, number> {
  return valueType('number', maximum === Infinity ? n.min(minimum) : n.min(minimum).max(maximum), (value) => {
    const parsed = parseNumber(value);
    if (parsed < minimum || parsed > maximum) throw expected(what, value);
    return parsed;
  });
}

function tuple<Tuple extends readonly number[]>(name: string, length: number, form: string): ValueType<Tuple, Tuple> {
  const schema = z.array(n).length(length).meta({ id: name, description: form }) as unknown as z.ZodType<Tuple, Tuple>;
  return valueType(name, schema, (value) => parseNumbers(value, length, form) as unknown as Tuple);
}

export const number = valueType('number', n, parseNumber);
export const length = ranged(0, Infinity, 'a number that is not negative');
export const fraction = ranged(0, 1, 'a number from 0 to 1');
export const point = tuple<Point>('Point', 2, 'a point, [x, y]');
export const vector = tuple<Vector>('Vector', 3, 'a vector, [x, y, z]');
export const vector4 = tuple<Vector4>('Vector4', 4, 'four numbers');
export const matrix = tuple<Matrix>('Matrix', 16, "a matrix, 16 numbers in Graphene's order");

const RECT_FORM = 'a rect, [x, y, width, height]';

export const rect: ValueType<Rect, Rect> = {
  ...tuple<Rect>('Rect', 4, RECT_FORM),
  parse: (value) => normalise(parseNumbers(value, 4, RECT_FORM) as unknown as Rect),
};

/** As in Graphene, a negative size extends the other way from the origin. */
function normalise(given: Rect): Rect {
  if (given[2] >= 0 && given[3] >= 0) return given;
  const [x, y, width, height] = given;
  return [Math.min(x, x + width), Math.min(y, y + height), Math.abs(width), Math.abs(height)];
}

const ROUNDED_FORM = 'a rounded rect, [x, y, width, height] followed by 0, 1, 4 or 8 radii';
const ROUNDED_LENGTHS = [4, 5, 8, 12];

export const roundedRect = valueType(
  'RoundedRect',
  z
    .union(ROUNDED_LENGTHS.map((count) => z.array(n).length(count)))
    .meta({ id: 'RoundedRect', description: ROUNDED_FORM }) as unknown as z.ZodType<RoundedRect, RoundedRect>,
  (value): Outline => {
    if (!Array.isArray(value) || !ROUNDED_LENGTHS.includes(value.length)) throw expected(ROUNDED_FORM, value);
    const given = parseNumbers(value, value.length, ROUNDED_FORM);
    const faulty = given.findIndex((radius, index) => index >= 4 && radius < 0);
    if (faulty >= 0) {
      const message = `A radius cannot be negative: ${given[faulty]}.`;
      throw new SnapwireError('invalid-argument', message, formatPath([faulty]));
    }
    const box = normalise([given[0], given[1], given[2], given[3]]);
    const shift = given.length === 12 ? 0 : given.length === 8 ? 1 : 3;
    const r = (index: number): number => (given.length === 4 ? 0 : given[4 + (index >> shift)]);
    const outline: Outline = [box[0], box[1], box[2], box[3], r(0), r(1), r(2), r(3), r(4), r(5), r(6), r(7)];
    return fitCorners(outline);
  },
);

/** Shrinks radii that overlap, all by one factor, as CSS does. GTK would draw a self-intersecting outline. */
export function fitCorners(outline: Outline): Outline {
  const [, , width, height, ax, ay, bx, by, cx, cy, dx, dy] = outline;
  const fit = (side: number, radii: number): number => (radii > side ? side / radii : 1);
  const factor = Math.min(fit(width, ax + bx), fit(width, cx + dx), fit(height, ay + dy), fit(height, by + cy));
  return factor === 1 ? outline : (outline.map((value, i) => (i < 4 ? value : value * factor)) as unknown as Outline);
}
