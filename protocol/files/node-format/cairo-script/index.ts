import { cairoCalls, type CairoCall } from '../../../commands/cairo-calls.js';
import { SnapwireError } from '../../../errors.js';
import type { Resource } from '../../scenes.js';
import { textureOf } from './images.js';
import { Machine, expect, type Allowance, type Surface, type Value } from './machine.js';
import { Unsupported, scan } from './scanner.js';

type Operator = (machine: Machine) => unknown;
interface Patch {
  points: number[][];
  colors: number[][];
}

const calling =
  (name: string, count = 0): Operator =>
  (m) =>
    m.call(name, m.numbers(count));

/** `//LINE_CAP_ROUND` is "round", and `//DEST_OUT` is "dest-out". */
function nick(m: Machine): string {
  const constant = m.pop('string').replace(/^(LINE_CAP|LINE_JOIN|ANTIALIAS|EXTEND|FILTER)_/, '');
  return constant.toLowerCase().replaceAll('_', '-');
}

const choosing =
  (name: string): Operator =>
  (m) =>
    m.call(name, [nick(m)]);

function addPattern(m: Machine, fields: Record<string, unknown>, weight = 1): void {
  m.stack.push({ kind: 'pattern', fields, weight });
}

const solid =
  (count: number, toColor: (values: number[]) => number[]): Operator =>
  (m) =>
    addPattern(m, { type: 'solid', color: toColor(m.numbers(count)) });

const gradient =
  (type: string, count: number): Operator =>
  (m) => {
    const [end, start] = [m.numbers(count), m.numbers(count)];
    addPattern(m, { type, start, end, stops: [] });
  };

const setting =
  (field: string): Operator =>
  (m) => {
    const value = nick(m);
    m.top('pattern').fields[field] = value;
  };

/** A used pattern is copied, so that no later operator changes it. */
const paintingWith =
  (name: string): Operator =>
  (m) => {
    const { fields, weight } = m.pop('pattern');
    const { stops = [], patches = [] } = fields as Record<string, unknown[] | undefined>;
    m.spend('calls', stops.length + patches.length);
    m.call(
      name,
      [fields.type === 'recording' ? { ...fields } : structuredClone(fields)],
      weight + stops.length + patches.length,
    );
  };

function listOf<T>(m: Machine, field: 'stops' | 'patches'): T[] {
  const list = m.top('pattern').fields[field];
  if (!Array.isArray(list)) throw new Unsupported(`${field} for a pattern that has none`);
  return list as T[];
}

function lastPatch(m: Machine): Patch {
  const patch = listOf<Patch>(m, 'patches').at(-1);
  if (patch === undefined) throw new Unsupported('a point outside a patch');
  return patch;
}

function setCorner(m: Machine, list: keyof Patch, first: number, count: number): void {
  const [corner, ...values] = m.numbers(count + 1);
  if (![0, 1, 2, 3].includes(corner)) throw new Unsupported(`the corner ${corner}`);
  lastPatch(m)[list][first + corner] = values;
}

/** The same operators trace a context's path and a mesh's patch, whose last point repeats its first. */
const tracing =
  (name: string, count: number): Operator =>
  (m) => {
    const values = m.numbers(count);
    if (m.openPattern() === undefined) return m.call(name, values);
    const { points } = lastPatch(m);
    for (let index = 0; index < count && points.length < 12; index += 2) points.push(values.slice(index, index + 2));
  };

function addSurface(m: Machine, content: Value | undefined, [x, y, width, height]: number[]): void {
  if (content === 'COLOR' || height === undefined) throw new Unsupported('an opaque or unbounded surface');
  const surface: Surface = { kind: 'surface', rect: [x, y, width, height], calls: [], weight: 1 };
  m.target ??= surface;
  m.stack.push(surface);
}

function sizeIn(entries: Map<Value, Value>): number[] {
  return ['width', 'height'].map((key) => expect('number', entries.get(key)));
}

/** What Cairo's script surface writes, apart from text. None of these loops, or reaches outside the script. */
const operators: Record<string, Operator> = {
  '[': (m) => m.stack.push({ kind: 'mark' }),
  '<<': (m) => m.stack.push({ kind: 'mark' }),
  ']': (m) => m.stack.push({ kind: 'array', items: m.toMark() }),
  '>>'(m) {
    const pairs = m.toMark().flatMap((key, index, all) => (index % 2 ? [] : [[key, all[index + 1]] as const]));
    m.stack.push({ kind: 'dictionary', entries: new Map(pairs) });
  },
  pop: (m) => m.any(),
  dup: (m) => m.stack.push(...new Array<Value>(2).fill(m.any())),
  exch: (m) => m.stack.push(m.any(), m.any()),
  def(m) {
    const value = m.any();
    m.names.set(m.pop('string'), value);
  },
  undef: (m) => m.names.delete(m.pop('string')),

  surface(m) {
    const { entries } = m.pop('dictionary');
    addSurface(m, entries.get('content'), [0, 0, ...sizeIn(entries)]);
  },
  record(m) {
    const rect = m.numberArray();
    addSurface(m, m.pop('string'), rect);
  },
  context: (m) => m.top('surface'),
  image(m) {
    const { entries } = m.pop('dictionary');
    const [width, height] = sizeIn(entries);
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) throw new Unsupported('an empty image');
    m.spend('imageBytes', width * height * 4);
    const [format, source] = [expect('string', entries.get('format')), expect('data', entries.get('source'))];
    m.stack.push({ kind: 'image', texture: m.define(textureOf(width, height, format, source)) });
  },

  pattern(m) {
    const source = m.any();
    if (typeof source === 'object' && source.kind === 'image') {
      return addPattern(m, { type: 'texture', texture: source.texture });
    }
    const { rect, calls, weight } = expect('surface', source);
    m.spend('calls', calls.length);
    addPattern(m, { type: 'recording', rect, calls: [...calls] }, weight);
  },
  rgb: solid(3, (rgb) => [...rgb, 1]),
  rgba: solid(4, (rgba) => rgba),
  g: solid(1, ([gray]) => [gray, gray, gray, 1]),
  a: solid(1, ([alpha]) => [0, 0, 0, alpha]),
  linear: gradient('linear', 2),
  radial: gradient('radial', 3),
  'add-color-stop'(m) {
    const [offset, ...color] = m.numbers(5);
    listOf(m, 'stops').push([offset, color]);
  },
  mesh: (m) => addPattern(m, { type: 'mesh', patches: [] }),
  'begin-patch': (m) => listOf<Patch>(m, 'patches').push({ points: [], colors: [] }),
  'set-control-point': (m) => setCorner(m, 'points', 12, 2),
  'set-corner-color': (m) => setCorner(m, 'colors', 0, 4),
  'end-patch': lastPatch,
  'set-extend': setting('extend'),
  'set-filter': setting('filter'),

  identity: (m) => m.stack.push({ kind: 'array', items: [1, 0, 0, 1, 0, 0] }),
  'set-matrix'(m) {
    const matrix = m.numberArray();
    const pattern = m.openPattern();
    if (pattern === undefined) m.call('setMatrix', [matrix]);
    else pattern.fields.matrix = matrix;
  },
  scale: calling('scale', 2),
  translate: calling('translate', 2),

  n: calling('newPath'),
  m: tracing('moveTo', 2),
  l: calling('lineTo', 2),
  c: tracing('curveTo', 6),
  h: calling('closePath'),
  rectangle: calling('rectangle', 4),

  'set-source': paintingWith('setSource'),
  'set-operator': choosing('setOperator'),
  'set-antialias': choosing('setAntialias'),
  'set-fill-rule': choosing('setFillRule'),
  'set-line-cap': choosing('setLineCap'),
  'set-line-join': choosing('setLineJoin'),
  'set-line-width': calling('setLineWidth', 1),
  'set-miter-limit': calling('setMiterLimit', 1),
  'set-tolerance': calling('setTolerance', 1),
  'set-dash'(m) {
    const offset = m.pop('number');
    const dashes = m.numberArray();
    m.call('setDash', [dashes, offset], 1 + dashes.length);
  },

  fill: calling('fill'),
  'fill+': calling('fillPreserve'),
  stroke: calling('stroke'),
  'stroke+': calling('strokePreserve'),
  clip: calling('clip'),
  'clip+': calling('clipPreserve'),
  'reset-clip': calling('resetClip'),
  paint: calling('paint'),
  mask: paintingWith('mask'),
};

/** The calls that a script makes on its surface, whose origin is the node's corner. Throws Unsupported. */
export function interpretScript(
  script: Uint8Array,
  allowance: Allowance,
  define: (texture: Resource) => string,
): CairoCall[] {
  const machine = new Machine(allowance, define);
  for (const token of scan(script)) {
    if (typeof token !== 'object' || token.kind === 'data') machine.stack.push(token);
    else if (Object.hasOwn(operators, token.name)) operators[token.name](machine);
    else if (machine.names.has(token.name)) machine.stack.push(machine.names.get(token.name)!);
    else throw new Unsupported(`the operator "${token.name.slice(0, 60)}"`);
  }
  if (machine.target === undefined) throw new Unsupported('no surface');
  const { calls } = machine.target;
  try {
    cairoCalls.parse(calls);
  } catch (error) {
    throw error instanceof SnapwireError ? new Unsupported(`a call that is refused (${error.message})`) : error;
  }
  return calls as unknown as CairoCall[];
}
