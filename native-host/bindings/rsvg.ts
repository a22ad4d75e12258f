import { bind, struct } from './bind.js';

export const rsvg = bind('librsvg-2.so.2', {
  rsvg_handle_new_from_data: ['pointer?', 'pointer', 'size_t', 'pointer'],
  rsvg_handle_set_dpi: ['void', 'pointer', 'double'],
  rsvg_handle_render_document: ['gboolean', 'pointer', 'pointer', 'pointer', 'pointer'],
});

/** A Float64Array of four stands for it. */
struct('RsvgRectangle', { x: 'double', y: 'double', width: 'double', height: 'double' });
