// GSK's paths and strokes, from GTK 4.14.
import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const paths = bind(GTK, {
  gsk_path_builder_new: ['pointer'],
  gsk_path_builder_move_to: ['void', 'pointer', 'float', 'float'],
  gsk_path_builder_line_to: ['void', 'pointer', 'float', 'float'],
  gsk_path_builder_cubic_to: ['void', 'pointer', 'float', 'float', 'float', 'float', 'float', 'float'],
  gsk_path_builder_close: ['void', 'pointer'],
  gsk_path_builder_free_to_path: ['pointer', 'pointer'],
  gsk_path_unref: ['void', 'pointer'],
  gsk_stroke_new: ['pointer', 'float'],
  gsk_stroke_set_line_cap: ['void', 'pointer', 'int'],
  gsk_stroke_set_line_join: ['void', 'pointer', 'int'],
  gsk_stroke_set_miter_limit: ['void', 'pointer', 'float'],
  gsk_stroke_set_dash: ['void', 'pointer', 'pointer', 'size_t'],
  gsk_stroke_set_dash_offset: ['void', 'pointer', 'float'],
  gsk_stroke_free: ['void', 'pointer'],
});

export const fillRules = enumeration('GskFillRule', { winding: 0, 'even-odd': 1 });
export const lineCaps = enumeration('GskLineCap', { butt: 0, round: 1, square: 2 });
export const lineJoins = enumeration('GskLineJoin', { miter: 0, round: 1, bevel: 2 });
