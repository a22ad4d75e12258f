// Cairo enlarges the whole image of an emoji, however little of it is seen, and keeps the result.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import { mapRect, scaleAndMove } from '../../geometry/affine.js';
import { inflate, isEmpty, roundOut } from '../../geometry/rects.js';
import { view, type Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { harfbuzz } from '../../bindings/fonts.js';
import { pango } from '../../bindings/pango.js';
import { createBitmap, withSurface, type Bitmap } from '../../images/bitmap.js';
import { glyphInk, showGlyph } from './colr/painted-glyphs.js';
import { appendRecording } from './recordings.js';

/** A picture of a glyph, and where it lies from the glyph's origin, in its own pixels. */
export interface GlyphImage {
  readonly bitmap: Bitmap;
  readonly left: number;
  readonly top: number;
}

/** At `zoom` times the font's size. Undefined if it has no ink. */
export function imageOfGlyph(font: Pointer, glyph: number, zoom: number, color: Rgba): GlyphImage | undefined {
  const ink = glyphInk(font, glyph);
  if (isEmpty(ink)) return undefined;
  const [left, top, width, height] = roundOut(inflate(mapRect(scaleAndMove(zoom, zoom), ink), 1));
  const bitmap = createBitmap(width, height);
  withSurface(bitmap, (picture) => {
    const cr = cairo.cairo_create(picture);
    cairo.cairo_set_matrix(cr, Float64Array.of(zoom, 0, 0, zoom, -left, -top));
    showGlyph(cr, font, glyph, color);
    cairo.cairo_destroy(cr);
  });
  return { bitmap, left, top };
}

const PNG_SIZE_AT = 16;
/** In pixels, for a glyph that has no image of its own. */
const PAINTED_SIDE = 384;
/** In pixels, whatever a font claims. */
const LARGEST_STRIKE = 1024;

/** The zoom at which a glyph has as many pixels as the font's image of it. */
export function strikeZoom(font: Pointer, glyph: number): number {
  const blob = harfbuzz.hb_ot_color_glyph_reference_png(pango.pango_font_get_hb_font(font), glyph);
  const length = new Uint32Array(1);
  const png = harfbuzz.hb_blob_get_data(blob, length);
  const header = png !== null && length[0] >= PNG_SIZE_AT + 8 ? Buffer.from(view(png, PNG_SIZE_AT + 8)) : undefined;
  harfbuzz.hb_blob_destroy(blob);
  const side = header ? Math.max(header.readUInt32BE(PNG_SIZE_AT), header.readUInt32BE(PNG_SIZE_AT + 4)) : PAINTED_SIDE;
  const [, , width, height] = glyphInk(font, glyph);
  return Math.min(LARGEST_STRIKE, Math.max(1, side)) / Math.max(width, height, 1 / 64);
}

/** Appends a glyph as a picture of it at `zoom` times the font's size, of which only what is seen gets enlarged. */
export function appendImageGlyph(
  snapshot: Pointer,
  font: Pointer,
  glyph: number,
  [x, y]: Point,
  zoom: number,
  color: Rgba,
): void {
  const image = imageOfGlyph(font, glyph, zoom, color);
  if (image === undefined) return;
  const { bitmap, left, top } = image;
  withSurface(bitmap, (picture) => {
    appendRecording(snapshot, [x + left / zoom, y + top / zoom], zoom, [0, 0, bitmap.width, bitmap.height], (cr) => {
      cairo.cairo_set_source_surface(cr, picture, 0, 0);
      cairo.cairo_paint(cr);
    });
  });
}
