// Cairo enlarges the whole image of an emoji, however little of it is seen, and keeps the result.
import type { Point } from '../../../protocol/values/geometry.js';
import { mapRect, scaleAndMove } from '../../geometry/affine.js';
import { inflate, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { pangoCairo } from '../../bindings/pango.js';
import { createBitmap, withSurface } from '../../images/bitmap.js';
import { glyphString, inkOf } from './glyph-strings.js';
import { appendRecording } from './recordings.js';

/** Appends a glyph as a picture of it at `zoom` times the font's size, of which only what is seen gets enlarged. */
export function appendImageGlyph(snapshot: Pointer, font: Pointer, glyph: number, [x, y]: Point, zoom: number): void {
  const glyphs = Int32Array.of(glyph, 0, 0, 0, 0);
  const ink = inkOf(font, glyphs);
  if (isEmpty(ink)) return;
  const [left, top, width, height] = roundOut(inflate(mapRect(scaleAndMove(zoom, zoom), ink), 1));
  withSurface(createBitmap(width, height), (picture) => {
    const cr = cairo.cairo_create(picture);
    cairo.cairo_set_matrix(cr, Float64Array.of(zoom, 0, 0, zoom, -left, -top));
    pangoCairo.pango_cairo_show_glyph_string(cr, font, glyphString([glyphs]));
    cairo.cairo_destroy(cr);
    appendRecording(snapshot, [x + left / zoom, y + top / zoom], zoom, [0, 0, width, height], (recorder) => {
      cairo.cairo_set_source_surface(recorder, picture, 0, 0);
      cairo.cairo_paint(recorder);
    });
  });
}
