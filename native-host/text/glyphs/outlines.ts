import type { Segments } from '../../../protocol/values/paths.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, contents } from '../../bindings/cairo.js';
import { copyPath } from '../../bindings/cairo-paths.js';
import { harfbuzz } from '../../bindings/fonts.js';
import { PANGO_SCALE, pango, pangoCairo } from '../../bindings/pango.js';
import { alone, glyphString } from './glyph-strings.js';

/** The size in pixels at which an unhinted outline is taken: FreeType rounds its points to 64ths of one. */
export const OUTLINE_SIZE = 1024;

/** A context for making paths. On a surface with bounds, Cairo would leave out the glyphs beyond them. */
let tracer: Pointer | undefined;

/** In pixels. A font of bitmaps describes itself by their size, however they are scaled. */
export function drawnSize(font: Pointer): number {
  const scale = new Int32Array(1);
  harfbuzz.hb_font_get_scale(pango.pango_font_get_hb_font(font), null, scale);
  return Math.abs(scale[0]) / PANGO_SCALE;
}

/** A glyph's outline in the font's pixels, hinted for a zoom. */
export function traceGlyph(font: Pointer, index: number, zoomX: number, zoomY: number): Segments {
  // A context keeps the first failure for good.
  if (tracer === undefined || cairo.cairo_status(tracer) !== 0) {
    if (tracer !== undefined) cairo.cairo_destroy(tracer);
    const surface = cairo.cairo_recording_surface_create(contents['color-alpha'], null);
    tracer = cairo.cairo_create(surface);
    cairo.cairo_surface_destroy(surface);
  }
  cairo.cairo_new_path(tracer);
  cairo.cairo_set_matrix(tracer, Float64Array.of(zoomX, 0, 0, zoomY, 0, 0));
  pangoCairo.pango_cairo_glyph_string_path(tracer, font, glyphString([alone(index)]));
  return copyPath(tracer);
}
