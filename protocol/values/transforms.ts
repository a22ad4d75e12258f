import { z } from 'zod';
import { FLOAT_MAX } from './check.js';
import { SnapwireError, quote } from '../errors.js';
import type { Matrix } from './geometry.js';
import { IDENTITY, affine, compose, perspective, rotation, scaling, skew, translation } from './matrices.js';
import { suggest } from '../suggestions.js';
import { expected, valueType } from './value-type.js';

/** The functions of a GSK transform string: how many numbers each takes, and its matrix. */
const functions: Record<string, [counts: number[], build: (...values: number[]) => Matrix]> = {
  matrix: [[6], affine],
  matrix3d: [[16], (...values) => values],
  perspective: [[1], perspective],
  rotate: [[1], (angle) => rotation(angle)],
  rotate3d: [[4], (x, y, z, angle) => rotation(angle, x, y, z)],
  rotateX: [[1], (angle) => rotation(angle, 1, 0, 0)],
  rotateY: [[1], (angle) => rotation(angle, 0, 1, 0)],
  rotateZ: [[1], (angle) => rotation(angle)],
  scale: [[1, 2], (x, y = x) => scaling(x, y)],
  scale3d: [[3], scaling],
  scaleX: [[1], (x) => scaling(x, 1)],
  scaleY: [[1], (y) => scaling(1, y)],
  scaleZ: [[1], (z) => scaling(1, 1, z)],
  skew: [[2], skew],
  skewX: [[1], (angle) => skew(angle, 0)],
  skewY: [[1], (angle) => skew(0, angle)],
  // Unlike CSS, GSK repeats a lone number.
  translate: [[1, 2], (x, y = x) => translation(x, y)],
  translate3d: [[3], translation],
  translateX: [[1], (x) => translation(x, 0)],
  translateY: [[1], (y) => translation(0, y)],
  translateZ: [[1], (z) => translation(0, 0, z)],
};
const names = Object.keys(functions);
const byLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The matrix of a GSK transform string, such as `translate(4, 2) rotate(30)`. */
export function parseTransform(text: string): Matrix {
  const source = text.trim();
  let matrix = IDENTITY;
  if (source.toLowerCase() === 'none') return matrix;
  const call = /(\w+)\(([^()]*)\)\s*/y;
  do {
    const start = call.lastIndex;
    const [, written, list] = call.exec(source) ?? [];
    if (written === undefined) {
      throw refusal(`Expected a function such as "translate(4, 2)", but got ${quote(source.slice(start))}.`);
    }
    const name = byLowerCase.get(written.toLowerCase());
    if (name === undefined) throw refusal(`There is no transform ${quote(written)}.${suggest(written, names)}`);
    const [counts, build] = functions[name];
    const values = list.split(',', 17).map((value) => value.trim());
    if (!counts.includes(values.length) || !values.every((value) => NUMBER.test(value))) {
      throw refusal(`${name}() takes ${counts.join(' or ')} numbers with no units, but got ${quote(list)}.`);
    }
    matrix = compose(matrix, build(...values.map(Number)));
  } while (call.lastIndex < source.length);
  return requireFinite(matrix);
}

/** Refuses a matrix that has overflowed GTK's 32-bit floats. */
export function requireFinite(matrix: Matrix): Matrix {
  for (let index = 0; index < 16; index++) {
    if (!(Math.abs(matrix[index]) <= FLOAT_MAX))
      throw refusal('The transform overflows a 32-bit float. Scale by less.');
  }
  return matrix;
}

function refusal(message: string): SnapwireError {
  return new SnapwireError('invalid-transform', message);
}

export const transform = valueType('string', z.string().describe('A GSK transform string'), (value): Matrix => {
  if (typeof value !== 'string') throw expected('a transform string, such as "translate(4, 2) rotate(30)"', value);
  return parseTransform(value);
});
