import { bind, callbackType, enumeration } from './bind.js';
import { CAIRO } from './cairo.js';

export const documents = bind(CAIRO, {
  cairo_svg_surface_create_for_stream: ['pointer', 'pointer', 'pointer', 'double', 'double'],
  cairo_svg_surface_set_document_unit: ['void', 'pointer', 'int'],
  cairo_pdf_surface_create_for_stream: ['pointer', 'pointer', 'pointer', 'double', 'double'],
  cairo_surface_set_fallback_resolution: ['void', 'pointer', 'double', 'double'],
  cairo_pdf_surface_set_size: ['void', 'pointer', 'double', 'double'],
  cairo_pdf_surface_set_metadata: ['void', 'pointer', 'int', 'string'],
  cairo_surface_set_mime_data: ['int', 'pointer', 'string', 'pointer', 'ulong', 'pointer', 'pointer'],
  cairo_tag_begin: ['void', 'pointer', 'string', 'string'],
  cairo_tag_end: ['void', 'pointer', 'string'],
  cairo_recording_surface_ink_extents: ['void', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
  cairo_show_page: ['void', 'pointer'],
  cairo_transform: ['void', 'pointer', 'pointer'],
  cairo_set_scaled_font: ['void', 'pointer', 'pointer'],
  cairo_show_text_glyphs: ['void', 'pointer', 'string', 'int', 'pointer', 'int', 'pointer', 'int', 'int'],
});
export const pdfMetadata = enumeration('cairo_pdf_metadata_t', { title: 0, author: 1, subject: 2, 'create-date': 5 });
export const svgUnits = enumeration('cairo_svg_unit_t', { px: 3 });

export const writeCallback = callbackType('cairo_write_func_t', ['int', 'pointer?', 'pointer', 'uint']);
