import { bind, struct } from '../gtk/bind.js';
import { CAIRO } from '../gtk/cairo.js';

export const cairoExtras = bind(CAIRO, {
  cairo_append_path: ['void', 'pointer', 'pointer'],
  cairo_arc: ['void', 'pointer', 'double', 'double', 'double', 'double', 'double'],
  cairo_set_tolerance: ['void', 'pointer', 'double'],
  cairo_transform: ['void', 'pointer', 'pointer'],
  cairo_in_fill: ['int', 'pointer', 'double', 'double'],
  cairo_in_stroke: ['int', 'pointer', 'double', 'double'],
  cairo_new_sub_path: ['void', 'pointer'],
  cairo_recording_surface_create: ['pointer', 'int', 'pointer'],
});

export const pathStruct = struct('cairo_path_t', { status: 'int', data: 'pointer', num_data: 'int' });

/** A Float64Array of four stands for it. */
struct('cairo_rectangle_t', { x: 'double', y: 'double', width: 'double', height: 'double' });
