import { parseArguments, type Argument, type Inputs, type Outputs } from './calls.js';
import { z } from 'zod';
import { check, float, id, readonly } from '../values/check.js';
import { color, type Color, type Rgba } from '../values/colors.js';
import { SnapwireError, at, quote } from '../errors.js';
import { fraction, length, number, rect, type Point, type Rect } from '../values/geometry.js';
import { fillRule, path } from '../values/paths.js';
import { suggest } from '../suggestions.js';
import { checkedType, enumType, expected, optional, parseEach, valueType } from '../values/value-type.js';

// prettier-ignore
const cairoEnums = {
  operator: [
    'clear', 'source', 'over', 'in', 'out', 'atop', 'dest', 'dest-over', 'dest-in', 'dest-out', 'dest-atop', 'xor', 'add',
    'saturate', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light',
    'soft-light', 'difference', 'exclusion', 'hsl-hue', 'hsl-saturation', 'hsl-color', 'hsl-luminosity',
  ],
  antialias: ['default', 'none', 'gray', 'subpixel', 'fast', 'good', 'best'],
  lineCap: ['butt', 'round', 'square'],
  lineJoin: ['miter', 'round', 'bevel'],
  extend: ['none', 'repeat', 'reflect', 'pad'],
  filter: ['fast', 'good', 'best', 'nearest', 'bilinear'],
} as const;

/** The fields of `cairo_matrix_t`. */
export type CairoMatrix = readonly [xx: number, yx: number, xy: number, yy: number, x0: number, y0: number];
export type Circle = readonly [x: number, y: number, radius: number];

/** What Cairo paints or masks with. As in Cairo, `matrix` maps user space to the pattern's own. */
export type CairoPattern<C = Color, Call = CairoCall> = {
  extend?: (typeof cairoEnums.extend)[number];
  filter?: (typeof cairoEnums.filter)[number];
  matrix?: CairoMatrix;
} & (
  | { type: 'solid'; color: C }
  | { type: 'linear'; start: Point; end: Point; stops: readonly (readonly [offset: number, color: C])[] }
  | { type: 'radial'; start: Circle; end: Circle; stops: readonly (readonly [offset: number, color: C])[] }
  | { type: 'mesh'; patches: readonly { points: readonly Point[]; colors: readonly C[] }[] }
  | { type: 'texture'; texture: string }
  | { type: 'recording'; rect: Rect; calls: readonly Call[] }
);
export type ParsedCairoPattern = CairoPattern<Rgba, ParsedCairoCall>;

const point = z.tuple([float, float]);
const circle = z.tuple([float, float, float.min(0)]);
const matrixSchema = z.tuple([float, float, float, float, float, float]).apply(readonly);
const stops = z.array(z.tuple([z.number().min(0).max(1), color.schema]));
const patch = z.strictObject({
  points: z
    .array(point)
    .refine(({ length }) => [3, 4, 12, 16].includes(length), 'A patch has 3, 4, 12 or 16 points')
    .describe('3 or 4 corners; or 12 points around four cubic sides, and optionally the 4 inner control points'),
  colors: z.array(color.schema).min(3).max(4).describe('One for each corner'),
});

const patternOf = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({
    type: z.literal(type),
    ...shape,
    extend: z.enum(cairoEnums.extend).optional(),
    filter: z.enum(cairoEnums.filter).optional(),
    matrix: matrixSchema.optional().describe("From user space to the pattern's own"),
  });

const patternSchema = z
  .discriminatedUnion('type', [
    patternOf('solid', { color: color.schema }),
    patternOf('linear', { start: point, end: point, stops }),
    patternOf('radial', { start: circle, end: circle, stops }),
    patternOf('mesh', { patches: z.array(patch) }),
    patternOf('texture', { texture: id }),
    patternOf('recording', { rect: rect.schema, calls: z.array(z.unknown()).describe('Cairo calls') }),
  ])
  .meta({ id: 'CairoPattern' });

/** Cairo replays a recording by recursion, through a surface for each level. */
const RECORDING_DEPTH = 16;
let recordingDepth = 0;

function parsePattern(value: unknown): ParsedCairoPattern {
  const given = check(patternSchema, value);
  switch (given.type) {
    case 'solid':
      return { ...given, color: at(['color'], () => color.parse(given.color)) };
    case 'linear':
    case 'radial':
      return {
        ...given,
        stops: given.stops.map(([offset, stop], i) => [offset, at(['stops', i, 1], () => color.parse(stop))] as const),
      };
    case 'mesh': {
      const patches = given.patches.map(({ points, colors }, i) =>
        at(['patches', i, 'colors'], () => {
          if (colors.length !== Math.min(points.length, 4)) throw expected('one colour for each corner', colors);
          return { points, colors: parseEach(colors, 'colours', color.parse) };
        }),
      );
      return { ...given, patches };
    }
    case 'texture':
      return given;
    case 'recording':
      try {
        if (++recordingDepth > RECORDING_DEPTH) {
          throw new SnapwireError('limit-exceeded', `Recording patterns nest at most ${RECORDING_DEPTH} deep.`);
        }
        const calls = at(['calls'], () => parseCalls(given.calls));
        return { ...given, rect: at(['rect'], () => rect.parse(given.rect)), calls };
      } finally {
        recordingDepth--;
      }
  }
}

type NumberArgument = readonly [name: string, type: typeof number];

// A pattern can hold calls, so its types are left open here, and closed in `CairoCall` and `ParsedCairoCall`.
const pattern = valueType('CairoPattern', patternSchema as z.ZodType<unknown, object>, parsePattern as () => object);
const matrix = checkedType('CairoMatrix', matrixSchema);
const dashes = checkedType('readonly number[]', z.array(float.min(0)).apply(readonly));

const numbers = <const Names extends readonly string[]>(...names: Names) =>
  names.map((name) => [name, number] as const) as { [Index in keyof Names]: NumberArgument };
const arc = [...numbers('xc', 'yc'), ['radius', length], ...numbers('angle1', 'angle2')] as const;
// prettier-ignore
const rgb = [['red', fraction], ['green', fraction], ['blue', fraction]] as const;

/** Every call that `appendCairo` takes, with its arguments. `moveTo` is `cairo_move_to`; angles are in radians. */
// prettier-ignore
export const cairoCallTable = {
  newPath: [],
  newSubPath: [],
  moveTo: numbers('x', 'y'),
  lineTo: numbers('x', 'y'),
  curveTo: numbers('x1', 'y1', 'x2', 'y2', 'x3', 'y3'),
  relMoveTo: numbers('dx', 'dy'),
  relLineTo: numbers('dx', 'dy'),
  relCurveTo: numbers('dx1', 'dy1', 'dx2', 'dy2', 'dx3', 'dy3'),
  arc,
  arcNegative: arc,
  rectangle: numbers('x', 'y', 'width', 'height'),
  appendPath: [['path', path]],
  closePath: [],

  setSourceRgb: rgb,
  setSourceRgba: [...rgb, ['alpha', fraction]],
  setSourceSurface: [['texture', checkedType('string', id)], ...numbers('x', 'y')],
  setSource: [['pattern', pattern]],
  setOperator: [['operator', enumType('CairoOperator', cairoEnums.operator)]],
  setAntialias: [['antialias', enumType('CairoAntialias', cairoEnums.antialias)]],
  setTolerance: [['tolerance', length]],
  setFillRule: [['fillRule', fillRule]],
  setLineWidth: [['width', length]],
  setLineCap: [['lineCap', enumType('LineCap', cairoEnums.lineCap)]],
  setLineJoin: [['lineJoin', enumType('LineJoin', cairoEnums.lineJoin)]],
  setMiterLimit: [['limit', length]],
  setDash: [['dashes', dashes], ['offset', optional(number)]],

  fill: [],
  fillPreserve: [],
  stroke: [],
  strokePreserve: [],
  paint: [],
  paintWithAlpha: [['alpha', fraction]],
  mask: [['pattern', pattern]],
  maskSurface: [['texture', checkedType('string', id)], ...numbers('x', 'y')],
  clip: [],
  clipPreserve: [],
  resetClip: [],

  save: [],
  restore: [],
  pushGroup: [],
  popGroupToSource: [],

  translate: numbers('tx', 'ty'),
  scale: numbers('sx', 'sy'),
  rotate: numbers('angle'),
  transform: [['matrix', matrix]],
  setMatrix: [['matrix', matrix]],
  identityMatrix: [],
} as const satisfies Record<string, readonly Argument[]>;

export type CairoCallName = keyof typeof cairoCallTable;
type PlainName = Exclude<CairoCallName, 'setSource' | 'mask'>;

/** One call as it travels: its name, then its arguments. */
export type CairoCall =
  | { [Name in PlainName]: readonly [Name, ...Inputs<(typeof cairoCallTable)[Name]>] }[PlainName]
  | readonly ['setSource' | 'mask', CairoPattern<Color, CairoCall>];
export type ParsedCairoCall =
  | { [Name in PlainName]: readonly [Name, ...Outputs<(typeof cairoCallTable)[Name]>] }[PlainName]
  | readonly ['setSource' | 'mask', CairoPattern<Rgba, ParsedCairoCall>];

const rows = new Map(Object.entries<readonly Argument[]>(cairoCallTable));

function parseCall(call: unknown): ParsedCairoCall {
  if (!Array.isArray(call) || typeof call[0] !== 'string') {
    throw expected('a Cairo call, an array that starts with its name', call);
  }
  const name = call[0];
  const args = rows.get(name);
  if (args === undefined) {
    const nearest = suggest(name.replace(/^cairo_/, ''), [...rows.keys()]);
    throw new SnapwireError('unknown-command', `There is no Cairo call ${quote(name)}.${nearest}`);
  }
  return parseArguments(name, args, call) as unknown as ParsedCairoCall;
}

function parseCalls(value: unknown): readonly ParsedCairoCall[] {
  return parseEach(value, 'Cairo calls, such as [["moveTo", 0, 0], ["lineTo", 9, 9], ["stroke"]]', parseCall);
}

const callSchemas = [...rows].map(([name, args]) => {
  const items = args.map(([title, type]) => (type.optional ? type.schema.nullish() : type.schema).meta({ title }));
  return z.tuple([z.literal(name), ...items]);
});

export const cairoCalls = valueType<readonly CairoCall[], readonly ParsedCairoCall[]>(
  'readonly CairoCall[]',
  z.array(z.union(callSchemas).meta({ id: 'CairoCall' })) as unknown as z.ZodType<unknown, readonly CairoCall[]>,
  parseCalls,
);
