import type { Rgba } from '../../protocol/colors.js';
import type { Point, Rect } from '../../protocol/geometry.js';
import { isUpright, type Affine } from '../geometry/affine.js';
import type { Pointer } from '../gtk/bind.js';
import { cairo } from '../gtk/cairo.js';
import { GLYPH_EMPTY, GLYPH_INTS, GLYPH_UNKNOWN, PANGO_SCALE, pangoCairo, textNodes } from '../gtk/pango.js';
import { snapshots } from '../gtk/snapshot.js';
import { cairoFonts } from './bindings.js';
import { glyphString } from './glyph-strings.js';
import { hasColorGlyphs } from './shaping.js';

export interface PlacedGlyphs {
  readonly font: Pointer;
  readonly size: number;
  readonly glyphs: Int32Array;
  readonly origin: Point;
  readonly bounds: Rect;
}

/** From 1.17.4, Cairo places glyphs at quarters of a pixel, as GSK's GPU renderers do. Before, at whole pixels. */
const FIRST_SUBPIXEL_CAIRO = 11704;
const STEPS = 4;

/** Each glyph's index, and where it is in device pixels. */
function* positions(
  { glyphs, origin }: PlacedGlyphs,
  toDevice: Affine,
): Generator<[glyph: number, x: number, y: number]> {
  for (let index = 0, pen = 0; index < glyphs.length; pen += glyphs[index + 1], index += GLYPH_INTS) {
    const [x, y] = [origin[0] + (pen + glyphs[index + 2]) / PANGO_SCALE, origin[1] + glyphs[index + 3] / PANGO_SCALE];
    const snap = (value: number): number => Math.round(value * STEPS) / STEPS;
    yield [glyphs[index], snap(x * toDevice[0] + toDevice[4]), snap(y * toDevice[3] + toDevice[5])];
  }
}

/** Whether this Cairo would move some of the glyphs to a whole pixel, and they have outlines to draw instead. */
export function needsOutlines(placed: PlacedGlyphs, toDevice: Affine): boolean {
  if (cairoFonts.cairo_version() >= FIRST_SUBPIXEL_CAIRO || !isUpright(toDevice)) return false;
  let between = false;
  for (const [glyph, x, y] of positions(placed, toDevice)) {
    if (glyph & GLYPH_UNKNOWN) return false;
    between ||= glyph !== GLYPH_EMPTY && !(Number.isInteger(x) && Number.isInteger(y));
  }
  return between && !hasColorGlyphs(placed.font);
}

/** Fills the glyphs' outlines, each where a later Cairo puts its bitmap. */
export function appendOutlines(snapshot: Pointer, placed: PlacedGlyphs, color: Rgba, toDevice: Affine): void {
  const [scaleX, , , scaleY, dx, dy] = toDevice;
  // The node is in device pixels, so that the outlines are hinted for their real size and lose no precision.
  const [left, right] = [0, 1]
    .map((side) => (placed.bounds[0] + side * placed.bounds[2]) * scaleX)
    .sort((a, b) => a - b);
  const [top, bottom] = [0, 1]
    .map((side) => (placed.bounds[1] + side * placed.bounds[3]) * scaleY)
    .sort((a, b) => a - b);
  snapshots.gtk_snapshot_save(snapshot);
  snapshots.gtk_snapshot_scale(snapshot, 1 / scaleX, 1 / scaleY);
  const cr = textNodes.gtk_snapshot_append_cairo(
    snapshot,
    Float32Array.of(left - 2, top - 2, right - left + 4, bottom - top + 4),
  );
  cairo.cairo_set_source_rgba(cr, ...color);
  for (const [glyph, x, y] of positions(placed, toDevice)) {
    cairo.cairo_set_matrix(cr, Float64Array.of(scaleX, 0, 0, scaleY, x - dx, y - dy));
    pangoCairo.pango_cairo_glyph_string_path(cr, placed.font, glyphString([Int32Array.of(glyph, 0, 0, 0, 0)]));
    cairo.cairo_fill(cr);
  }
  cairo.cairo_destroy(cr);
  snapshots.gtk_snapshot_restore(snapshot);
}
