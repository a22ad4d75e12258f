import { bind, enumeration } from '../gtk/bind.js';
import { CAIRO } from '../gtk/cairo.js';

// prettier-ignore
export const cairoDrawing = bind(CAIRO, {
  cairo_new_sub_path: ['void', 'pointer'],
  cairo_rel_move_to: ['void', 'pointer', 'double', 'double'],
  cairo_rel_line_to: ['void', 'pointer', 'double', 'double'],
  cairo_rel_curve_to: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double', 'double'],
  cairo_arc: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double'],
  cairo_arc_negative: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double'],
  cairo_set_antialias: ['void', 'pointer', 'int'],
  cairo_set_tolerance: ['void', 'pointer', 'double'],
  cairo_fill_preserve: ['void', 'pointer'],
  cairo_stroke_preserve: ['void', 'pointer'],
  cairo_clip_preserve: ['void', 'pointer'],
  cairo_reset_clip: ['void', 'pointer'],
  cairo_translate: ['void', 'pointer', 'double', 'double'],
  cairo_scale: ['void', 'pointer', 'double', 'double'],
  cairo_rotate: ['void', 'pointer', 'double'],
  cairo_transform: ['void', 'pointer', 'pointer'],
  cairo_get_matrix: ['void', 'pointer', 'pointer'],
  cairo_get_group_target: ['pointer', 'pointer'],
  cairo_matrix_invert: ['int', 'pointer'],
  cairo_matrix_multiply: ['void', 'pointer', 'pointer', 'pointer'],
  cairo_surface_create_similar: ['pointer', 'pointer', 'int', 'int', 'int'],
  cairo_recording_surface_create: ['pointer', 'int', 'pointer'],
  cairo_pattern_create_rgba: ['pointer', 'double', 'double', 'double', 'double'],
  cairo_pattern_create_linear: ['pointer', 'double', 'double', 'double', 'double'],
  cairo_pattern_create_radial: ['pointer', 'double', 'double', 'double', 'double', 'double', 'double'],
  cairo_pattern_add_color_stop_rgba: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double'],
  cairo_pattern_create_mesh: ['pointer'],
  cairo_mesh_pattern_begin_patch: ['void', 'pointer'],
  cairo_mesh_pattern_end_patch: ['void', 'pointer'],
  cairo_mesh_pattern_move_to: ['void', 'pointer', 'double', 'double'],
  cairo_mesh_pattern_line_to: ['void', 'pointer', 'double', 'double'],
  cairo_mesh_pattern_curve_to: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double', 'double'],
  cairo_mesh_pattern_set_control_point: ['void', 'pointer', 'uint', 'double', 'double'],
  cairo_mesh_pattern_set_corner_color_rgba: ['void', 'pointer', 'uint', 'double', 'double', 'double', 'double'],
});

export const contents = enumeration('cairo_content_t', { 'color-alpha': 0x3000 });

// prettier-ignore
export const antialiasModes = enumeration('cairo_antialias_t', {
  default: 0, none: 1, gray: 2, subpixel: 3, fast: 4, good: 5, best: 6,
});
