import { bind, callbackType, enumeration } from './bind.js';
import { CAIRO } from './cairo.js';

export const documents = bind(CAIRO, {
  cairo_svg_surface_create_for_stream: ['pointer', 'pointer', 'pointer', 'double', 'double'],
  cairo_svg_surface_set_document_unit: ['void', 'pointer', 'int'],
  cairo_pdf_surface_create_for_stream: ['pointer', 'pointer', 'pointer', 'double', 'double'],
  cairo_surface_set_fallback_resolution: ['void', 'pointer', 'double', 'double'],
});
export const svgUnits = enumeration('cairo_svg_unit_t', { px: 3 });

export const writeCallback = callbackType('cairo_write_func_t', ['int', 'pointer?', 'pointer', 'uint']);
