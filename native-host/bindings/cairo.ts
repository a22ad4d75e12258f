import { bind, enumeration, struct } from './bind.js';

export const CAIRO = 'libcairo.so.2';

export const cairo = bind(CAIRO, {
  cairo_create: ['pointer', 'pointer'],
  cairo_destroy: ['void', 'pointer'],
  cairo_status: ['int', 'pointer'],
  cairo_status_to_string: ['string', 'int'],
  cairo_save: ['void', 'pointer'],
  cairo_restore: ['void', 'pointer'],
  cairo_set_matrix: ['void', 'pointer', 'pointer'],
  cairo_new_path: ['void', 'pointer'],
  cairo_move_to: ['void', 'pointer', 'double', 'double'],
  cairo_line_to: ['void', 'pointer', 'double', 'double'],
  cairo_curve_to: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double', 'double'],
  cairo_close_path: ['void', 'pointer'],
  cairo_rectangle: ['void', 'pointer', 'double', 'double', 'double', 'double'],
  cairo_clip: ['void', 'pointer'],
  cairo_fill: ['void', 'pointer'],
  cairo_stroke: ['void', 'pointer'],
  cairo_paint: ['void', 'pointer'],
  cairo_paint_with_alpha: ['void', 'pointer', 'double'],
  cairo_mask: ['void', 'pointer', 'pointer'],
  cairo_mask_surface: ['void', 'pointer', 'pointer', 'double', 'double'],
  cairo_push_group: ['void', 'pointer'],
  cairo_pop_group: ['pointer', 'pointer'],
  cairo_pop_group_to_source: ['void', 'pointer'],
  cairo_set_operator: ['void', 'pointer', 'int'],
  cairo_set_fill_rule: ['void', 'pointer', 'int'],
  cairo_set_line_width: ['void', 'pointer', 'double'],
  cairo_set_line_cap: ['void', 'pointer', 'int'],
  cairo_set_line_join: ['void', 'pointer', 'int'],
  cairo_set_miter_limit: ['void', 'pointer', 'double'],
  cairo_set_dash: ['void', 'pointer', 'pointer', 'int', 'double'],
  cairo_set_source: ['void', 'pointer', 'pointer'],
  cairo_set_source_rgba: ['void', 'pointer', 'double', 'double', 'double', 'double'],
  cairo_set_source_surface: ['void', 'pointer', 'pointer', 'double', 'double'],
  cairo_pattern_create_for_surface: ['pointer', 'pointer'],
  cairo_pattern_set_matrix: ['void', 'pointer', 'pointer'],
  cairo_pattern_set_extend: ['void', 'pointer', 'int'],
  cairo_pattern_set_filter: ['void', 'pointer', 'int'],
  cairo_pattern_destroy: ['void', 'pointer'],
  cairo_image_surface_create_for_data: ['pointer', 'pointer', 'int', 'int', 'int', 'int'],
  cairo_surface_finish: ['void', 'pointer'],
  cairo_surface_destroy: ['void', 'pointer'],
  cairo_surface_status: ['int', 'pointer'],
  cairo_append_path: ['void', 'pointer', 'pointer'],
  cairo_arc: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double'],
  cairo_set_tolerance: ['void', 'pointer', 'double'],
  cairo_transform: ['void', 'pointer', 'pointer'],
  cairo_in_fill: ['int', 'pointer', 'double', 'double'],
  cairo_in_stroke: ['int', 'pointer', 'double', 'double'],
  cairo_new_sub_path: ['void', 'pointer'],
  cairo_recording_surface_create: ['pointer', 'int', 'pointer'],
});

/** A Float64Array of six stands for it. */
struct('cairo_matrix_t', { xx: 'double', yx: 'double', xy: 'double', yy: 'double', x0: 'double', y0: 'double' });

export const imageFormats = enumeration('cairo_format_t', { argb32: 0, rgb24: 1, a8: 2 });
export const fillRules = enumeration('cairo_fill_rule_t', { winding: 0, 'even-odd': 1 });
export const lineCaps = enumeration('cairo_line_cap_t', { butt: 0, round: 1, square: 2 });
export const lineJoins = enumeration('cairo_line_join_t', { miter: 0, round: 1, bevel: 2 });
export const extendModes = enumeration('cairo_extend_t', { none: 0, repeat: 1, reflect: 2, pad: 3 });
export const filters = enumeration('cairo_filter_t', { fast: 0, good: 1, best: 2, nearest: 3, bilinear: 4 });

// prettier-ignore
export const operators = enumeration('cairo_operator_t', {
  clear: 0, source: 1, over: 2, in: 3, out: 4, atop: 5, dest: 6, 'dest-over': 7, 'dest-in': 8, 'dest-out': 9,
  'dest-atop': 10, xor: 11, add: 12, saturate: 13, multiply: 14, screen: 15, overlay: 16, darken: 17, lighten: 18,
  'color-dodge': 19, 'color-burn': 20, 'hard-light': 21, 'soft-light': 22, difference: 23, exclusion: 24,
  'hsl-hue': 25, 'hsl-saturation': 26, 'hsl-color': 27, 'hsl-luminosity': 28,
});

export const contents = enumeration('cairo_content_t', { 'color-alpha': 0x3000 });
// prettier-ignore
export const antialiasModes = enumeration('cairo_antialias_t', {
  default: 0, none: 1, gray: 2, subpixel: 3, fast: 4, good: 5, best: 6,
});

export const pathStruct = struct('cairo_path_t', { status: 'int', data: 'pointer', num_data: 'int' });

/** A Float64Array of four stands for it. */
struct('cairo_rectangle_t', { x: 'double', y: 'double', width: 'double', height: 'double' });
