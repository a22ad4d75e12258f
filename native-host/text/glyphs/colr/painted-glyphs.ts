// Cairo draws COLRv1 only from 1.18, and GSK makes no node for glyphs without outlines, as most of these are. So each is
// replaced in its run by a marked glyph, which Pango takes for the box of a missing character, and which we draw ourselves.
import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Rect } from '../../../../protocol/values/geometry.js';
import { view, type Pointer } from '../../../bindings/bind.js';
import { cairoDrawing } from '../../../bindings/cairo-drawing.js';
import { cairo } from '../../../bindings/cairo.js';
import { harfbuzz } from '../../../bindings/fonts.js';
import { GLYPH_INTS, GLYPH_UNKNOWN, PANGO_SCALE, pango, pangoCairo } from '../../../bindings/pango.js';
import { mapRect, multiply, scaleAndMove, type Affine } from '../../../geometry/affine.js';
import { NOWHERE, intersection, isEmpty, shift, union } from '../../../geometry/rects.js';
import { alone, glyphString, inkOf } from '../glyph-strings.js';
import { OUTLINE_SIZE, drawnSize, traceGlyph } from '../outlines.js';
import { PaintGraph, type Paint } from './paint-graph.js';
import { drawPaint, paintBounds, type Outlines } from './painter.js';

/** Beyond Unicode, so that it is no missing character. */
const MARK = GLYPH_UNKNOWN | 0x200000;
const INDEX_BITS = 0xffff;
const REPLACEMENT_CHARACTER = 0xfffd;
/** In ems from its origin. */
const FURTHEST_INK = 8;

export const isPainted = (glyph: number): boolean => (glyph & ~INDEX_BITS) === MARK;

export const hasPaintedGlyphs = (glyphs: Int32Array): boolean =>
  glyphs.some((glyph, at) => at % GLYPH_INTS === 0 && isPainted(glyph));

/** A view, which lasts as long as the face. */
function tableOf(face: Pointer, tag: string): Buffer {
  const blob = harfbuzz.hb_face_reference_table(face, Buffer.from(tag).readUInt32BE());
  const length = new Uint32Array(1);
  const data = harfbuzz.hb_blob_get_data(blob, length);
  harfbuzz.hb_blob_destroy(blob);
  return data === null ? Buffer.alloc(0) : Buffer.from(view(data, length[0]).buffer);
}

/** The painted glyphs of a PangoFont, for as long as that is in use. */
class PaintedFont {
  readonly #outlines: Outlines;
  /** From font units to the font's pixels. */
  readonly #toPixels: Affine;

  private constructor(
    font: Pointer,
    private readonly graph: PaintGraph,
    private readonly unitsPerEm: number,
  ) {
    const size = drawnSize(font);
    const glyphCount = harfbuzz.hb_face_get_glyph_count(harfbuzz.hb_font_get_face(pango.pango_font_get_hb_font(font)));
    this.#toPixels = scaleAndMove(size / unitsPerEm, -size / unitsPerEm);
    this.#outlines = (glyph) => {
      // An index that the font lacks would put Cairo's font into an error state.
      if (glyph >= glyphCount) return { verbs: [], points: [] };
      const { verbs, points } = traceGlyph(font, glyph, OUTLINE_SIZE / size, OUTLINE_SIZE / size);
      return { verbs, points: Array.from(points, (value, at) => (value * unitsPerEm) / (at % 2 ? -size : size)) };
    };
  }

  static of(font: Pointer): PaintedFont | undefined {
    const face = harfbuzz.hb_font_get_face(pango.pango_font_get_hb_font(font));
    const colr = tableOf(face, 'COLR');
    if (colr.length < 2 || colr.readUInt16BE() !== 1) return undefined;
    return new PaintedFont(font, new PaintGraph(colr, tableOf(face, 'CPAL')), harfbuzz.hb_face_get_upem(face));
  }

  /** Its paint, and what that is cut to, in font units. */
  read(glyph: number): { paint: Paint; clip: Rect } | 'damaged' | undefined {
    try {
      const paint = this.graph.paintOf(glyph);
      if (paint === undefined) return undefined;
      const reach = FURTHEST_INK * this.unitsPerEm;
      const clip = this.graph.clipOf(glyph) ?? paintBounds(paint, this.#outlines);
      return { paint, clip: intersection(clip, [-reach, -reach, 2 * reach, 2 * reach]) };
    } catch (error) {
      if (error instanceof RangeError) return 'damaged';
      throw error;
    }
  }

  ink(glyph: number): Rect {
    const found = this.read(glyph);
    return typeof found === 'object' && !isEmpty(found.clip) ? mapRect(this.#toPixels, found.clip) : NOWHERE;
  }

  draw(cr: Pointer, glyph: number, color: Rgba): void {
    const found = this.read(glyph);
    if (typeof found !== 'object') return;
    const matrix = new Float64Array(6);
    cairoDrawing.cairo_get_matrix(cr, matrix);
    const toDevice = multiply([...matrix] as unknown as Affine, this.#toPixels);
    cairo.cairo_save(cr);
    cairoDrawing.cairo_identity_matrix(cr);
    cairo.cairo_rectangle(cr, ...mapRect(toDevice, found.clip));
    cairo.cairo_clip(cr);
    drawPaint(cr, found.paint, toDevice, this.#outlines, color);
    cairo.cairo_restore(cr);
  }
}

export const hasPaints = (font: Pointer): boolean => PaintedFont.of(font) !== undefined;

/**
 * Marks the painted glyphs among some PangoGlyphInfos. One whose paint is damaged keeps its outline, or else becomes a box.
 * Tells whether there was such a one.
 */
export function markPaintedGlyphs(font: Pointer, glyphs: Int32Array): { isDamaged: boolean } {
  const painted = PaintedFont.of(font);
  const marks = new Map<number, number>();
  let isDamaged = false;
  for (let at = 0; painted && at < glyphs.length; at += GLYPH_INTS) {
    const glyph = glyphs[at];
    if (glyph > INDEX_BITS) continue;
    if (!marks.has(glyph)) {
      const found = painted.read(glyph);
      const isBlank = found === 'damaged' && isEmpty(inkOf(font, alone(glyph)));
      isDamaged ||= found === 'damaged';
      marks.set(
        glyph,
        typeof found === 'object' ? MARK | glyph : isBlank ? GLYPH_UNKNOWN | REPLACEMENT_CHARACTER : glyph,
      );
    }
    glyphs[at] = marks.get(glyph)!;
  }
  return { isDamaged };
}

/** The ink of any glyph, from its origin. */
export function glyphInk(font: Pointer, glyph: number): Rect {
  return (isPainted(glyph) && PaintedFont.of(font)?.ink(glyph & INDEX_BITS)) || inkOf(font, alone(glyph));
}

/** The ink of the painted glyphs among some PangoGlyphInfos, from the start of their baseline. */
export function paintedInk(font: Pointer, glyphs: Int32Array): Rect {
  const inks = new Map<number, Rect>();
  let all = NOWHERE;
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + 1], at += GLYPH_INTS) {
    const glyph = glyphs[at];
    if (!isPainted(glyph)) continue;
    if (!inks.has(glyph)) inks.set(glyph, glyphInk(font, glyph));
    all = union(all, shift(inks.get(glyph)!, (pen + glyphs[at + 2]) / PANGO_SCALE, glyphs[at + 3] / PANGO_SCALE));
  }
  return all;
}

/** Draws any glyph at the origin of Cairo's user space, which must not be rotated. A missing one's box fills its advance. */
export function showGlyph(cr: Pointer, font: Pointer, glyph: number, color: Rgba, advance = 0): void {
  const painted = isPainted(glyph) && PaintedFont.of(font);
  if (painted) return painted.draw(cr, glyph & INDEX_BITS, color);
  cairo.cairo_set_source_rgba(cr, ...color);
  pangoCairo.pango_cairo_show_glyph_string(cr, font, glyphString([alone(glyph, advance)]));
}
