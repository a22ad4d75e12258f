// GTK called in this process, as a C program would call it, with none of the host's code in between.
import './display.js';
import koffi from 'koffi';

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
  pushBlur: (radius) => [double(radius)],
  pushMask: (mode) => [int(['alpha', 'inverted-alpha', 'luminance', 'inverted-luminance'].indexOf(mode))],
  pushFill: (data, rule) => [path(data), int(['winding', 'even-odd'].indexOf(rule))],
  appendFill: (data, rule, color) => [...conversions.pushFill(data, rule), color],
  pushStroke: (data, style) => [path(data), stroke(style)],
  appendStroke: (data, style, color) => [path(data), stroke(style), color],
};

function draw(node, [x, y, across, down]) {
  const [width, height] = [Math.ceil(across), Math.ceil(down)];
  const data = Buffer.alloc(width * height * 4);
  if (node === null) return { width, height, data };
  const surface = call(
    'void *',
    'cairo_image_surface_create_for_data',
    data,
    ...[0, width, height, width * 4].map(int),
  );
  const cr = call('void *', 'cairo_create', surface);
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
    call(
      'void',
      `gtk_snapshot_${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`,
      snapshot,
      ...convert(...args),
    );
  }
  return call('void *', 'gtk_snapshot_free_to_node', snapshot);
}

export function drawDirectly({ width, height, commands }) {
  return draw(nodeOf(commands), [0, 0, width, height]);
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
