import { commandTable } from '../../../protocol/commands/table.js';
import { formatTable } from '../../../protocol/values/images.js';
import { streamResources } from '../../support/streams.js';
import { cairoCalls } from './cairo-calls.js';
import * as values from './geometry.js';
import { glyphRun, style, text } from './texts.js';
import { smallTree } from './widgets.js';

const { color, coordinate, factor } = values;
const four = (make) => [make(), make(), make(), make()];

// Compiling a shader takes as long as a hundred other inputs, so these are the only two.
const main = (body) => `uniform float k;\nvoid mainImage(out vec4 c, in vec2 at, in vec2 size, in vec2 uv) { ${body} }`;
const shaders = [
  { source: main('c = vec4(0.0, uv * k, 1.0);') },
  { source: `uniform sampler2D u_texture1;\n${main('c = GskTexture(u_texture1, uv * k);')}` },
];

/** Arguments that their names tell more about than their types. */
const byName = {
  path: values.path,
  transform: values.transform,
  widths: (r) => four(() => r.length(0, 6)),
  texture: () => 'image',
  node: () => 'node',
  paintable: (r) => r.pick(['paintable', 'paintable', 'image']),
  tag: (r) => r.pick('abc'),
  message: (r) => r.pick(['', '%s%n', '"\\\n}']),
  hradius: (r) => r.length(1, 30),
  vradius: (r) => r.length(1, 30),
  depth: (r) => r.number(20, 200),
  spread: (r) => r.number(-6, 6),
  radius: (r) => r.length(0, 12, 4096),
  blurRadius: (r) => (r.chance(0.3) ? 0 : r.length(0, 12, 4096)),
  degrees: (r) => (r.chance(0.3) ? r.pick([45, 89.999, 90, 180]) : r.number(-70, 70)),
  index: (r) => r.int(0, 3),
  nth: (r) => r.pick([0, 0, 0, 1, 2 ** 40]),
  url: (r) => r.pick(['https://example.com/', 'https://example.com/ü?a="b"&c', "mailto:a'\\)"]),
};

const byType = {
  Color: color,
  Rect: values.rect,
  RoundedRect: values.rounded,
  Point: values.point,
  Vector: (r) => [...values.point(r), coordinate(r)],
  Vector4: (r) => four(() => (r.chance(0.5) ? 0 : r.number(-1, 1))),
  Matrix: values.matrix,
  ColorStops: values.stops,
  BorderColors: (r) => (r.chance(0.5) ? four(() => color(r)) : Array(4).fill(color(r))),
  Shadows: (r) => r.list(0, 2, () => [color(r), r.number(-6, 6), r.number(-6, 6), byName.blurRadius(r)]),
  ComponentTransfer: (r) =>
    r.pick([
      { type: 'identity' },
      { type: 'levels', n: 1 + r.length(0, 6) },
      { type: 'linear', m: factor(r), b: r.number(-1, 1) },
      { type: 'gamma', amp: factor(r), exp: r.number(-1, 3), ofs: r.number(-1, 1) },
      { type: r.pick(['discrete', 'table']), values: r.list(1, 5, () => r.number(0, 1)) },
    ]),
  Isolation: (r) => r.list(0, 2, () => r.pick(['none', 'background', 'copy-paste', 'all'])),
  ColorChannels: (r) => [0, 1].map(() => r.pick(['red', 'green', 'blue', 'alpha'])),
  Stroke: values.stroke,
  RegionRole: (r) => ({ role: r.pick(['button', 'group', 'slider']), name: r.pick(['', '<b>']), value: factor(r) }),
  GlyphRun: glyphRun,
  'Text | string': text,
  'Style | string': style,
  'Widget | string': smallTree,
  'Shader | string': (r) => r.pick(shaders),
  Uniforms: (r) => ({ k: r.number(0, 1) }),
  'readonly CairoCall[]': (r) => cairoCalls(r),
};

function argument(r, command, [name, type]) {
  if (type.optional && name !== 'uniforms' && r.chance(0.3)) return null;
  const make = byName[name] ?? byType[type.name];
  if (make) return make(r);
  if (type.schema.enum) return r.pick(type.schema.options);
  if (type.name !== 'number') throw new Error(`The fuzzer cannot make the "${name}" of "${command}". Teach it to.`);
  if (command.startsWith('scale')) return factor(r);
  if (name === 'start' || name === 'end') return name === 'start' ? r.length(0, 0.5) : r.length(0.6, 2);
  if (type.schema.maxValue === 1) return values.fraction(r);
  return type.schema.minValue === 0 ? r.length(4, 48) : coordinate(r);
}

export const command = (r, name) => [name, ...commandTable[name].args.map((row) => argument(r, name, row))];

const ofKind = (...kinds) => Object.keys(commandTable).filter((name) => kinds.includes(commandTable[name].kind));
const [leaves, pushes, moves] = [ofKind('append', 'css'), ofKind('push'), ofKind('transform')];
const plainLeaves = leaves.filter((name) => name !== 'appendNode' && name !== 'appendPaintable');

/** A balanced stream. That of a resource refers to no other stream. */
export function stream(r, depth = 2, choices = leaves) {
  const inner = () => (r.chance(0.05) ? [] : stream(r, depth - 1, choices));
  const part = () => {
    // Many colours in a row are read and drawn as one.
    if (r.chance(0.03)) return r.list(16, 24, () => command(r, 'appendColor'));
    if (depth === 0 || r.chance(0.3)) return [command(r, r.chance(0.15) ? 'appendColor' : r.pick(choices))];
    if (r.chance(0.4)) return [['save'], ...r.list(1, 2, () => command(r, r.pick(moves))), ...inner(), ['restore']];
    const push = command(r, r.pick(pushes));
    if (push[0] === 'pushCopy') return [...inner(), push, ...inner(), command(r, 'appendPaste'), ['pop']];
    if (push[0] !== 'pushGlShader')
      return [push, ...commandTable[push[0]].children.flatMap(() => [...inner(), ['pop']])];
    return [push, ...(push[1] === shaders[1] ? [...inner(), ['glShaderPopTexture']] : []), ['pop']];
  };
  return r.list(1, r.chance(0.7) ? 1 : 2, part).flat();
}

export const nodeResource = (r) => ({ type: 'node', commands: stream(r, 1, plainLeaves) });

function texture(r) {
  if (r.chance(0.7)) return streamResources.noise;
  const [width, height] = r.pick([
    [1, 1],
    [3, 2],
    [1, 300],
    [300, 1],
  ]);
  return { type: 'texture', format: 'rgba', width, height, data: new Uint8Array(width * height * 4).fill(200) };
}

/** The resources that something refers to. */
export function resourcesFor(r, user) {
  const mentions = (value, id) => JSON.stringify(value).includes(`"${id}"`);
  const resources = {};
  if (mentions(user, 'node')) resources.node = nodeResource(r);
  if (mentions(user, 'paintable')) {
    const size = r.some(0.5, { width: () => r.length(4, 48), height: () => r.length(4, 36) });
    resources.paintable = { ...nodeResource(r), type: 'paintable', ...size };
  }
  if (mentions([user, resources], 'image')) resources.image = texture(r);
  return resources;
}

const formats = [...Object.keys(formatTable), 'svg', 'pdf', 'node', ...Array(8).fill('rgba')];

/** The size, scale and format of a picture that is small, if it has a size at all. */
export function page(r) {
  const format = r.pick(formats);
  if (r.chance(0.06)) return { format };
  const scale = r.wild() ? r.extreme(1e30) || 1 : r.pick([1, 1, 1, 1.25, 1.5, 2, 0.5]);
  const [width, height] = scale > 2 || scale < 0.5 ? [48 / scale, 36 / scale] : [48, 36];
  return { width, height, scale, format };
}

export const sceneOf = (r, commands) => ({ ...page(r), commands, resources: resourcesFor(r, commands) });
