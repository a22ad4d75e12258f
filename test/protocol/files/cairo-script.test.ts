import '../../support/display.js';
import koffi from 'koffi';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { testServer } from '../../support/server.js';

// The files here come from the installed GTK and Cairo, and the expected pixels from Cairo drawing the same calls.
const gtk = koffi.load('libgtk-4.so.1');
/** Calls a C function. Numbers are doubles, and bigints are integers and pointers, which share their registers. */
function c(name, ...args) {
  const typeOf = (arg) => ({ number: 'double', bigint: 'uint64', string: 'str' })[typeof arg] ?? 'void *';
  return BigInt(gtk.func(name, 'uint64', args.map(typeOf))(...args));
}
const cairo = (name, ...args) => c(`cairo_${name}`, ...args);
c('gtk_init');

const [X, Y, WIDTH, HEIGHT] = [10, 20, 100, 80];
const server = await testServer(t);

function writtenByGtk(draw) {
  const node = c('gsk_cairo_node_new', Float32Array.of(X, Y, WIDTH, HEIGHT));
  const cr = c('gsk_cairo_node_get_draw_context', node);
  draw(cr);
  cairo('destroy', cr);
  return gtk.func('g_bytes_get_data', 'str', ['uint64', 'void *'])(c('gsk_render_node_serialize', node), null);
}

function drawnByCairo(draw, scale) {
  const [width, height] = [WIDTH * scale, HEIGHT * scale].map(BigInt);
  const surface = cairo('image_surface_create', 0n, width, height);
  cairo('surface_set_device_scale', surface, scale, scale);
  const cr = cairo('create', surface);
  cairo('translate', cr, -X, -Y);
  draw(cr);
  cairo('destroy', cr);
  const pixels = Buffer.alloc(Number(width * height * 4n));
  c('memcpy', pixels, cairo('image_surface_get_data', surface), width * height * 4n);
  return pixels;
}

const withStops = (pattern) => {
  cairo('pattern_add_color_stop_rgba', pattern, 0, 1, 0, 0, 1);
  cairo('pattern_add_color_stop_rgba', pattern, 1, 0, 1, 0, 0.5);
  return pattern;
};

const drawings = {
  'fills, dashes and a stretched pen'(cr) {
    cairo('set_source_rgba', cr, 0, 0.5, 1, 0.5);
    cairo('arc', cr, 60, 60, 20, 0, 3);
    cairo('close_path', cr);
    cairo('fill_preserve', cr);
    cairo('set_source_rgb', cr, 0.2, 0.2, 0.2);
    cairo('set_dash', cr, Float64Array.of(8, 4), 2n, 1);
    cairo('set_line_cap', cr, 1n);
    cairo('stroke', cr);
    cairo('translate', cr, 30, 30);
    cairo('scale', cr, 4, 1);
    cairo('move_to', cr, 0, 0);
    cairo('line_to', cr, 10, 20);
    cairo('stroke', cr);
  },
  'gradients, clips, masks and operators'(cr) {
    cairo('set_source', cr, withStops(cairo('pattern_create_linear', 10, 0, 100, 0)));
    cairo('rectangle', cr, 15, 25, 80, 30);
    cairo('clip', cr);
    cairo('paint', cr);
    cairo('reset_clip', cr);
    cairo('set_source_rgb', cr, 0, 0, 1);
    cairo('set_operator', cr, 11n);
    cairo('mask', cr, withStops(cairo('pattern_create_radial', 80, 40, 0, 80, 40, 20)));
  },
  'a group'(cr) {
    cairo('push_group', cr);
    cairo('set_source_rgb', cr, 1, 1, 0);
    cairo('arc', cr, 50, 50, 25, 0, 7);
    cairo('fill', cr);
    cairo('pop_group_to_source', cr);
    cairo('paint_with_alpha', cr, 0.5);
  },
  'images in three formats'(cr) {
    for (const format of [0n, 1n, 2n]) {
      const image = cairo('image_surface_create', format, 21n, 20n);
      const inner = cairo('create', image);
      cairo('set_source', inner, withStops(cairo('pattern_create_linear', 0, 0, 20, 20)));
      cairo('paint', inner);
      cairo('set_source_surface', cr, image, 15 + 30 * Number(format), 40);
      cairo('pattern_set_filter', cairo('get_source', cr), 3n);
      cairo('paint', cr);
    }
  },
  'a mesh'(cr) {
    const mesh = cairo('pattern_create_mesh');
    cairo('mesh_pattern_begin_patch', mesh);
    for (const corner of [
      [10, 20],
      [110, 20],
      [110, 100],
      [10, 100],
    ])
      cairo('mesh_pattern_line_to', mesh, ...corner);
    for (const corner of [0, 1, 2, 3])
      cairo('mesh_pattern_set_corner_color_rgb', mesh, BigInt(corner), corner / 3, 0, 1);
    cairo('mesh_pattern_end_patch', mesh);
    cairo('set_source', cr, mesh);
    cairo('paint', cr);
  },
};

async function compare(t, text, draw, scale) {
  const { data } = await server.call('render', { ...parseNodeFile(text), scale, format: 'bgra-premultiplied' });
  const expected = drawnByCairo(draw, scale);
  const painted = expected.filter((level) => level > 0).length;
  const differing = expected.filter((level, index) => !(Math.abs(level - data[index]) <= 16)).length;
  t.ok(painted > 100 && differing <= painted / 100, `${differing} of ${painted} channels differ`);
}

for (const [name, draw] of Object.entries(drawings)) {
  t.test(`a script with ${name} is drawn sharp at three times its size`, async (t) => {
    await compare(t, writtenByGtk(draw).replace(/pixels: url\([^)]*\);/, ''), draw, 3);
  });
}

t.test("a script with text gives way to the node's pixels", async (t) => {
  const draw = (cr) => {
    cairo('set_font_size', cr, 40);
    cairo('move_to', cr, 20, 70);
    cairo('show_text', cr, 'Hi');
  };
  await compare(t, writtenByGtk(draw), draw, 1);
});

t.test('a script that loops, names a file or grows without bound is refused', async (t) => {
  const start = '<< /width 9 /height 9 >> surface context';
  const doubling = Array.from(
    { length: 40 },
    () => '//COLOR_ALPHA [0 0 9 9] record s pattern mask s pattern mask /s exch def',
  );
  const cases = [
    [`${start} { paint } loop`, /character at offset/],
    [`${start} (out.png) write-to-png`, /has text/],
    [`${start} 1 2 3 frobnicate`, /the operator "frobnicate"/],
    [`${start} m`, /without its number/],
    [`${start} -1 set-line-width`, /a call that is refused/],
    ['<< /width 30000 /height 30000 /format //A8 /source <|zz~> >> image', /more calls or pixels/],
    [`${start} dup /s exch def ${doubling.join(' ')}`, /more calls or pixels/],
  ];
  for (const [script, message] of cases) {
    t.throws(() => parseNodeFile(`cairo { script: url("data:;base64,${btoa(script)}"); }`), {
      code: 'syntax-error',
      message,
    });
  }
});
