// GTK called in this process, as a C program would call it, with none of the host's code in between.
import './display.js';
import koffi from 'koffi';
import { porterDuffOperators } from '../../protocol/values/filters.js';
import { assertPicture, pixel } from './pictures.js';

const library = koffi.load('libgtk-4.so.1');
const functions = new Map();

/** Calls a function by its C name. A number is a float unless it is wrapped, and an array is a struct of floats. */
function call(result, name, ...values) {
  const typeOf = (value) =>
    value?.type ?? (typeof value === 'number' ? 'float' : typeof value === 'string' ? 'str' : 'void *');
  if (!functions.has(name)) functions.set(name, library.func(name, result, values.map(typeOf)));
  return functions.get(name)(
    ...values.map((value) => (Array.isArray(value) ? Float32Array.from(value.flat(3)) : (value?.value ?? value))),
  );
}
const [int, size, double] = ['int', 'size_t', 'double'].map((type) => (value) => ({ type, value }));

call('int', 'gtk_init_check');

const rounded = ([x, y, width, height, radius]) => [x, y, width, height, ...Array(8).fill(radius)];
const withCount = (...values) => [...values, size(values.at(-1).length)];
const roundedFirst = (outline, ...rest) => [rounded(outline), ...rest];
// prettier-ignore
const blendModes = [
  'default', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn',
  'hard-light', 'soft-light', 'difference', 'exclusion', 'color', 'hue', 'saturation', 'luminosity',
];
const path = (data) => call('void *', 'gsk_path_parse', data);

function stroke({ lineWidth, lineCap, lineJoin, miterLimit }) {
  const made = call('void *', 'gsk_stroke_new', lineWidth);
  call('void', 'gsk_stroke_set_line_cap', made, int(['butt', 'round', 'square'].indexOf(lineCap)));
  call('void', 'gsk_stroke_set_line_join', made, int(['miter', 'round', 'bevel'].indexOf(lineJoin)));
  call('void', 'gsk_stroke_set_miter_limit', made, miterLimit);
  return made;
}

export const gtkMinor = call('uint', 'gtk_get_minor_version');

const conversions = {
  appendBorder: roundedFirst,
  appendInsetShadow: roundedFirst,
  appendOutsetShadow: roundedFirst,
  pushRoundedClip: roundedFirst,
  pushOpacity: (value) => [double(value)],
  pushCrossFade: (value) => [double(value)],
  pushBlend: (mode) => [int(blendModes.indexOf(mode))],
  pushShadow: withCount,
  pushComposite: (operator) => [int(porterDuffOperators.indexOf(operator))],
  pushIsolation: (features) => [int(Number(features.includes('background')) + 2 * features.includes('copy-paste'))],
  appendPaste: (rect, nth) => [rect, size(nth)],
  pushComponentTransfer: (...transfers) =>
    transfers.map(({ type, values, ...numbers }) =>
      call(
        'void *',
        `gsk_component_transfer_new_${type}`,
        ...(values ? [int(values.length), values] : Object.values(numbers)),
      ),
    ),
  pushBlur: (radius) => [double(radius)],
  pushMask: (mode) => [int(['alpha', 'inverted-alpha', 'luminance', 'inverted-luminance'].indexOf(mode))],
  pushFill: (data, rule) => [path(data), int(['winding', 'even-odd'].indexOf(rule))],
  appendFill: (data, rule, color) => [...conversions.pushFill(data, rule), color],
  pushStroke: (data, style) => [path(data), stroke(style)],
  appendStroke: (data, style, color) => [path(data), stroke(style), color],
};

function draw(node, [x, y, across, down], zoom = 1) {
  const [width, height] = [Math.ceil(across) * zoom, Math.ceil(down) * zoom];
  const data = Buffer.alloc(width * height * 4);
  if (node === null) return { width, height, data };
  const surface = call(
    'void *',
    'cairo_image_surface_create_for_data',
    data,
    ...[0, width, height, width * 4].map(int),
  );
  const cr = call('void *', 'cairo_create', surface);
  call('void', 'cairo_scale', cr, double(zoom), double(zoom));
  call('void', 'cairo_translate', cr, double(-x), double(-y));
  call('void', 'gsk_render_node_draw', node, cr);
  call('void', 'cairo_destroy', cr);
  call('void', 'cairo_surface_destroy', surface);
  call('void', 'gsk_render_node_unref', node);
  return { width, height, data };
}

/** Makes a stream's calls on a GtkSnapshot, one for one. */
function nodeOf(commands) {
  const snapshot = call('void *', 'gtk_snapshot_new');
  for (const [name, ...args] of commands) {
    const convert = conversions[name] ?? (name.endsWith('Gradient') ? withCount : (...same) => same);
    if (name === 'appendRepeatingRadialGradient') {
      // GTK 4.22's snapshot drops the repeat.
      const node = call('void *', 'gsk_repeating_radial_gradient_node_new', ...convert(...args));
      call('void', 'gtk_snapshot_append_node', snapshot, node);
      call('void', 'gsk_render_node_unref', node);
      continue;
    }
    call(
      'void',
      `gtk_snapshot_${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`,
      snapshot,
      ...convert(...args),
    );
  }
  return call('void *', 'gtk_snapshot_free_to_node', snapshot);
}

export function drawDirectly({ width, height, commands }, zoom = 1) {
  return draw(nodeOf(commands), [0, 0, width, height], zoom);
}

const ZOOM = 16;
/** Cairo flattens curves to a tenth of a pixel and samples 15 rows in each, so its coverage is this far from the true area. */
const CAIRO_EDGE_ERROR = 32;

/**
 * Asserts that every pixel is as GTK draws it, at this size or averaged down from a larger one. Only a pixel that an edge
 * passes through, as that larger picture shows, may also be off by the error of Cairo's antialiasing.
 */
export async function assertAsGtkDraws(t, picture, scene, name, tolerance, isExempt = () => false) {
  const expected = drawDirectly(scene);
  const distance = (a, b) => Math.max(...a.map((level, channel) => Math.abs(level - b[channel])));
  let large;
  const isEdgeError = (x, y, found) => {
    large ??= drawDirectly(scene, ZOOM);
    const block = Array.from({ length: ZOOM * ZOOM }, (_, at) =>
      pixel(large, ZOOM * x + (at % ZOOM), ZOOM * y + Math.floor(at / ZOOM)),
    );
    const jumps = (at, by) => distance(block[at], block[at - by]) > tolerance;
    const mean = found.map((_, channel) => block.reduce((sum, each) => sum + each[channel], 0) / block.length);
    const hasEdge = block.some((_, at) => (at % ZOOM > 0 && jumps(at, 1)) || (at >= ZOOM && jumps(at, ZOOM)));
    if (!hasEdge) return distance(found, mean) <= tolerance;
    // A gradient has the colour of the pixel's middle, on whichever side of a hard stop that falls.
    const middles = [0, 1, ZOOM, ZOOM + 1].map((at) => block[(ZOOM / 2 - 1) * (ZOOM + 1) + at]);
    return [mean, pixel(expected, x, y), ...middles].some((color) => distance(found, color) <= CAIRO_EDGE_ERROR);
  };
  const wrong = [];
  for (let at = 0; at < picture.data.length; at++) {
    if (Math.abs(picture.data[at] - expected.data[at]) <= tolerance) continue;
    const [x, y] = [(at >> 2) % picture.width, Math.floor((at >> 2) / picture.width)];
    const found = pixel(picture, x, y);
    if (!isExempt(x, y) && !isEdgeError(x, y, found))
      wrong.push(`${x}, ${y} is ${found}, not ${pixel(expected, x, y)}`);
    at |= 3;
  }
  if (wrong.length === 0) return t.pass(name);
  await assertPicture(t, picture, expected, name, { tolerance, share: 0 });
  t.fail(`${wrong.length} pixels: ${wrong[0]} in ${JSON.stringify(scene.commands)}`);
}

/** The bounds that GSK gives a stream's node. */
export function boundsInGsk(commands) {
  const [node, bounds] = [nodeOf(commands), new Float32Array(4)];
  if (node === null) return [...bounds];
  call('void', 'gsk_render_node_get_bounds', node, bounds);
  call('void', 'gsk_render_node_unref', node);
  return [...bounds];
}

/** What GTK's own parser and Cairo renderer make of a `.node` file that the test trusts, and how many errors it saw. */
export function drawNodeFile(bytes) {
  let errors = 0;
  const onError = koffi.register(
    () => errors++,
    koffi.pointer(koffi.proto('void', ['void *', 'void *', 'void *', 'void *'])),
  );
  const node = call(
    'void *',
    'gsk_render_node_deserialize',
    call('void *', 'g_bytes_new', bytes, size(bytes.length)),
    onError,
    null,
  );
  koffi.unregister(onError);
  const bounds = new Float32Array(4);
  call('void', 'gsk_render_node_get_bounds', node, bounds);
  return { ...draw(node, [...bounds]), errors };
}
