// Cairo enlarges the whole image of an emoji, however little of it is seen, and keeps the result.
import type { Point } from '../../protocol/geometry.js';
import { inflate, isEmpty, roundOut } from '../geometry/rects.js';
import type { Pointer } from '../gtk/bind.js';
import { cairo } from '../gtk/cairo.js';
import { gsk } from '../gtk/gsk.js';
import { pango, pangoCairo, textNodes } from '../gtk/pango.js';
import { snapshots } from '../gtk/snapshot.js';
import { createBitmap, withSurface } from '../images/bitmap.js';
import { harfbuzz } from './bindings.js';
import { glyphString, inkOf } from './glyph-strings.js';

export function hasImageGlyphs(font: Pointer): boolean {
  return Boolean(harfbuzz.hb_ot_color_has_png(harfbuzz.hb_font_get_face(pango.pango_font_get_hb_font(font))));
}

/** Appends a glyph as a picture of it at `zoom` times the font's size, of which only what is seen gets enlarged. */
export function appendImageGlyph(snapshot: Pointer, font: Pointer, glyph: number, [x, y]: Point, zoom: number): void {
  const glyphs = Int32Array.of(glyph, 0, 0, 0, 0);
  const ink = inkOf(font, glyphs);
  if (isEmpty(ink)) return;
  const [left, top, width, height] = roundOut(inflate([ink[0] * zoom, ink[1] * zoom, ink[2] * zoom, ink[3] * zoom], 1));
  const node = textNodes.gsk_cairo_node_new(Float32Array.of(0, 0, width, height));
  withSurface(createBitmap(width, height), (picture) => {
    const cr = cairo.cairo_create(picture);
    cairo.cairo_set_matrix(cr, Float64Array.of(zoom, 0, 0, zoom, -left, -top));
    pangoCairo.pango_cairo_show_glyph_string(cr, font, glyphString([glyphs]));
    cairo.cairo_destroy(cr);
    const recorder = textNodes.gsk_cairo_node_get_draw_context(node);
    cairo.cairo_set_source_surface(recorder, picture, 0, 0);
    cairo.cairo_paint(recorder);
    cairo.cairo_destroy(recorder);
  });
  snapshots.gtk_snapshot_save(snapshot);
  snapshots.gtk_snapshot_translate(snapshot, Float32Array.of(x + left / zoom, y + top / zoom));
  snapshots.gtk_snapshot_scale(snapshot, 1 / zoom, 1 / zoom);
  snapshots.gtk_snapshot_append_node(snapshot, node);
  snapshots.gtk_snapshot_restore(snapshot);
  gsk.gsk_render_node_unref(node);
}
