import { LRUCache } from 'lru-cache';
import svgpath from 'svgpath';
import { z } from 'zod';
import { FLOAT_MAX, float } from './check.js';
import { SnapwireError } from '../errors.js';
import { CLOSE, CURVE, LINE, MOVE, readPlainPath, type Segments } from './plain-paths.js';
import { checkedType, enumType, expected, valueType } from './value-type.js';

export { CLOSE, CURVE, LINE, MOVE };

/** A path in absolute moves, lines and cubic curves. Verbs are numbered as Cairo numbers them. */
export interface ParsedPath extends Segments {
  readonly source: string;
}

const parsedPaths = new LRUCache<string, ParsedPath>({
  maxSize: 1 << 20,
  sizeCalculation: ({ source }) => source.length + 64,
});

/** Reads any path data, or says what is wrong with it. */
export function readAnyPath(source: string): Segments {
  const parsed = svgpath(source);
  const { err } = parsed as unknown as { err: string };
  if (err) throw new SnapwireError('invalid-path', `This is not SVG path data: ${err.replace('SvgPath: ', '')}.`);
  const verbs: number[] = [];
  const points: number[] = [];
  const add = (verb: number, ...coordinates: number[]): void => {
    verbs.push(verb);
    points.push(...coordinates);
  };
  parsed
    .abs()
    .unshort()
    .unarc()
    .iterate((segment, _index, x, y) => {
      const [letter, a, b, c, d, e, f] = segment as unknown as [string, ...number[]];
      if (letter === 'M') add(MOVE, a, b);
      else if (letter === 'L') add(LINE, a, b);
      else if (letter === 'H') add(LINE, a, y);
      else if (letter === 'V') add(LINE, x, a);
      else if (letter === 'C') add(CURVE, a, b, c, d, e, f);
      else if (letter === 'Q') add(CURVE, (x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
      else if (letter === 'Z' || letter === 'z') add(CLOSE);
      else throw new SnapwireError('invalid-path', `"${letter}" is not a command of SVG path data.`);
    });
  return { verbs, points };
}

function parsePath(source: string): ParsedPath {
  const { verbs, points } = readPlainPath(source) ?? readAnyPath(source);
  if (!points.every((coordinate) => Math.abs(coordinate) <= FLOAT_MAX)) {
    throw new SnapwireError('invalid-path', 'This path has a coordinate that does not fit a 32-bit float.');
  }
  return { source, verbs, points };
}

export const path = valueType('string', z.string().describe('SVG path data'), (value): ParsedPath => {
  if (typeof value !== 'string') throw expected('SVG path data, such as "M 0 0 L 10 10"', value);
  let parsed = parsedPaths.get(value);
  if (parsed === undefined) parsedPaths.set(value, (parsed = parsePath(value)));
  return parsed;
});

export const fillRule = enumType('FillRule', ['winding', 'even-odd']);

const strokeSchema = z
  .strictObject({
    lineWidth: float.min(0),
    lineCap: z.enum(['butt', 'round', 'square']).default('butt'),
    lineJoin: z.enum(['miter', 'round', 'bevel']).default('miter'),
    miterLimit: float.min(0).default(4).describe('A miter of about a million pixels is bevelled whatever this is.'),
    dash: z.array(float.min(0)).default([]),
    dashOffset: float.default(0),
  })
  .meta({ id: 'Stroke' });

export type Stroke = z.input<typeof strokeSchema>;
export type ParsedStroke = z.output<typeof strokeSchema>;
export const stroke = checkedType('Stroke', strokeSchema);
