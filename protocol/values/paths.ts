import svgpath from 'svgpath';
import { z } from 'zod';
import { FLOAT_MAX, check, float } from './check.js';
import { SnapwireError } from '../errors.js';
import { CLOSE, CURVE, LINE, MOVE, ParsedPath, readPlainPath, type Segments } from './plain-paths.js';
import { enumType, expected, valueType } from './value-type.js';

export { CLOSE, CURVE, LINE, MOVE, type Segments };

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

const utf8 = new TextEncoder();

function parsePath(source: string): ParsedPath {
  const bytes = utf8.encode(source);
  const plain = readPlainPath(bytes, 0, bytes.length);
  if (plain !== undefined) return plain;
  const { verbs, points } = readAnyPath(source);
  if (!points.every((coordinate) => Math.abs(coordinate) <= FLOAT_MAX)) {
    throw new SnapwireError('invalid-path', 'This path has a coordinate that does not fit a 32-bit float.');
  }
  return new ParsedPath(verbs, points);
}

export const path = valueType('string', z.string().describe('SVG path data'), (value): Segments => {
  if (value instanceof ParsedPath) return value;
  if (typeof value !== 'string') throw expected('SVG path data, such as "M 0 0 L 10 10"', value);
  return parsePath(value);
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

const SOLID: number[] = [];
const isLength = (value: unknown): value is number => typeof value === 'number' && value >= 0 && value <= FLOAT_MAX;
const strokeKeys = new Set(Object.keys(strokeSchema.shape));

/** A valid stroke with its defaults, or undefined. Zod takes longer over one than drawing a short line does. */
function plainStroke(value: unknown): ParsedStroke | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  for (const key in value) if (!strokeKeys.has(key)) return undefined;
  const given = value as Record<string, unknown>;
  const { lineWidth, lineCap = 'butt', lineJoin = 'miter', miterLimit = 4, dash = SOLID, dashOffset = 0 } = given;
  if (lineCap !== 'butt' && lineCap !== 'round' && lineCap !== 'square') return undefined;
  if (lineJoin !== 'miter' && lineJoin !== 'round' && lineJoin !== 'bevel') return undefined;
  if (!isLength(lineWidth) || !isLength(miterLimit) || !Array.isArray(dash) || !dash.every(isLength)) return undefined;
  if (typeof dashOffset !== 'number' || !isLength(Math.abs(dashOffset))) return undefined;
  return { lineWidth, lineCap, lineJoin, miterLimit, dash, dashOffset };
}

export const stroke = valueType('Stroke', strokeSchema, (value) => plainStroke(value) ?? check(strokeSchema, value));
