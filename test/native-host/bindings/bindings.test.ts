import '../../support/gtk-prefix.js';
import koffi from 'koffi';
import t from 'tap';
import { compare } from './comparison.js';
import { gatherDeclarations, prototypeOf, structOf } from './declared.js';
import { readGir } from './gir.js';
import { readHeaders } from './headers.js';

const declared = await gatherDeclarations();
const { gtk } = await import('../../../native-host/bindings/gsk.js');
const minor = gtk.gtk_get_minor_version();
const gir = readGir();
const notInGir = {
  ...declared,
  functions: declared.functions.filter(({ name }) => !gir.function(name)),
  callbacks: declared.callbacks.filter(({ name }) => !gir.callback(name)),
  structs: declared.structs.filter(({ name }) => !gir.struct(name)),
  enums: declared.enums.filter(({ name }) => !gir.enum(name)),
};
const { faults, unknown } = compare(declared, [gir, readHeaders(notInGir, t.testdir())]);

/** What only a later GTK describes, by its first minor version. The run on that GTK checks these. */
const SINCE = {
  10: /^(gsk_(mask|texture_scale)_node_new|GskMaskMode)$/,
  12: /^(gdk_surface_get_scale|gtk_box_layout_set_baseline_child|gtk_center_layout_set_shrink_center_last|adw_clamp_layout_set_unit)$/,
  14: /^(gsk_(vulkan|ngl)_renderer_new|gsk_fill_node_new|gsk_(path|stroke)_\w+|Gsk(FillRule|LineCap|LineJoin))$/,
  13: /^adw_(toolbar_view_\w+|navigation_view_\w+|expander_row_add_suffix|breakpoint_\w+|(alert_)?dialog_\w+)$/,
  17: /^adw_wrap_box_\w+$/,
  16: /^gdk_color_state_get_srgb$/,
  20: /^gsk_component_transfer_\w+$/,
  22: /^(gsk_(composite|copy|paste|isolation)_node_new|GskPorterDuff|GskIsolation)$/,
};

t.test('every function, callback, struct and enum matches its GIR file or its C header', async (t) => {
  t.ok(declared.functions.length > 300, 'the bindings were found');
  t.same(faults, []);
});

t.test('no binding goes unchecked', async (t) => {
  t.equal(declared.unseen, 0, 'each direct koffi binding is made when its module loads');
  const tooNew = (name) => Object.entries(SINCE).some(([since, names]) => minor < Number(since) && names.test(name));
  t.same(
    unknown.filter((name) => !tooNew(name)),
    [],
  );
});

t.test('each described function is in the library that it is bound from', async (t) => {
  const absent = declared.functions.filter(({ library, name }) => {
    try {
      return !unknown.includes(name) && !koffi.load(library).symbol(name);
    } catch {
      return true;
    }
  });
  t.same(
    absent.map(({ library, name }) => `${name} in ${library}`),
    [],
  );
});

t.test('the check finds each kind of wrong declaration', async (t) => {
  const bound = (name, ...signature) => ({ name, library: '', ...prototypeOf(signature) });
  const layout = (name, fields) => ({ ...structOf(koffi.struct(fields)), name });
  const wrong = {
    functions: [
      bound('gtk_snapshot_push_blur', 'void', 'pointer', 'float'),
      bound('gtk_snapshot_scale', 'void', 'pointer', 'float'),
      bound('gsk_render_node_ref', 'int', 'pointer'),
      bound('pango_font_description_to_string', 'string', 'pointer'),
      bound('cairo_move_to', 'void', 'pointer', 'double', 'float'),
      bound('munmap', 'int', 'pointer', 'uint'),
      bound('gtk_snapshot_append_colour', 'void'),
    ],
    callbacks: [bound('GtkWindow::close-request', 'gboolean', 'pointer')],
    structs: [layout('GdkRGBA', { red: 'double' }), layout('cairo_matrix_t', { xx: 'double', xy: 'double' })],
    enums: [
      { name: 'GskBlendMode', values: { screen: 1, sheen: 2 } },
      { name: 'cairo_line_cap_t', values: { round: 2 } },
      { name: 'GL_', values: { TRIANGLES: 5 } },
    ],
  };
  t.same(compare(wrong, [gir, readHeaders(wrong, t.testdir())]), {
    faults: [
      'gtk_snapshot_push_blur: argument 2 is float64, not float32',
      'gtk_snapshot_scale: it takes 3 arguments, not 2',
      'gsk_render_node_ref: its result is pointer, not int32',
      'pango_font_description_to_string: its result is ours to free, and a string is never freed',
      'cairo_move_to: argument 3 is float64, not float32',
      'munmap: argument 2 is uint64, not uint32',
      'GtkWindow::close-request: it takes 2 arguments, not 1',
      'GdkRGBA: red is float32, not float64',
      'cairo_matrix_t: xy is at byte 16, not 8',
      'GskBlendMode: screen is 2, not 1',
      'cairo_line_cap_t: round is 1, not 2',
      'GL_: TRIANGLES is 4, not 5',
    ],
    unknown: ['gtk_snapshot_append_colour', 'GskBlendMode.sheen'],
  });
});
