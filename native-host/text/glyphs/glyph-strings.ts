import koffi from 'koffi';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { gsk } from '../../bindings/gsk.js';
import { GLYPH_INTS, PANGO_SCALE, pango, pangoStructs, textNodes } from '../../bindings/pango.js';
import { snapshots } from '../../bindings/snapshot.js';
import { ints, toRect } from '../layout/lines.js';

let scratch: { string: Pointer; glyphs: Int32Array; count: Int32Array } | undefined;

/** Joins arrays of PangoGlyphInfos in the one PangoGlyphString that we keep, which holds them until the next call. */
export function glyphString(parts: readonly Int32Array[]): Pointer {
  let length = 0;
  for (const part of parts) length += part.length;
  if (scratch === undefined || length > scratch.glyphs.length) {
    const string = scratch?.string ?? pango.pango_glyph_string_new();
    const room = Math.max(1024, length / GLYPH_INTS);
    pango.pango_glyph_string_set_size(string, room);
    const fields = koffi.decode(string, pangoStructs.glyphString) as { glyphs: Pointer; log_clusters: Pointer };
    ints(fields.log_clusters, room).fill(0);
    scratch = { string, glyphs: ints(fields.glyphs, room * GLYPH_INTS), count: ints(string, 1) };
  }
  let at = 0;
  for (const part of parts) {
    scratch.glyphs.set(part, at);
    at += part.length;
  }
  scratch.count[0] = length / GLYPH_INTS;
  return scratch.string;
}

/** The PangoGlyphInfo of one glyph. */
export const alone = (glyph: number, advance = 0): Int32Array => Int32Array.of(glyph, advance, 0, 0, 0);

/** In pixels. */
export type Position = readonly [glyph: number, x: number, y: number, advance: number];

/** Where each of some PangoGlyphInfos lies, from the start of their baseline. */
export function positionsOf(glyphs: Int32Array, [x, y]: Point): Position[] {
  const positions: Position[] = [];
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + 1], at += GLYPH_INTS) {
    const [across, down, advance] = [pen + glyphs[at + 2], glyphs[at + 3], glyphs[at + 1]];
    positions.push([glyphs[at], x + across / PANGO_SCALE, y + down / PANGO_SCALE, advance / PANGO_SCALE]);
  }
  return positions;
}

const ink = new Int32Array(4);

/** From the start of the baseline. */
export function inkOf(font: Pointer, glyphs: Int32Array): Rect {
  pango.pango_glyph_string_extents(glyphString([glyphs]), font, ink, null);
  return toRect(ink);
}

const rgba = new Float32Array(4);
const point = new Float32Array(2);

/** A GdkRGBA, which holds the colour until the next call. */
export function gdkColor(color: Rgba): Float32Array {
  rgba.set(color);
  return rgba;
}

export function appendGlyphs(
  snapshot: Pointer,
  font: Pointer,
  glyphs: readonly Int32Array[],
  color: Rgba,
  origin: Point,
): void {
  point.set(origin);
  const node = textNodes.gsk_text_node_new(font, glyphString(glyphs), gdkColor(color), point);
  if (node === null) return;
  snapshots.gtk_snapshot_append_node(snapshot, node);
  gsk.gsk_render_node_unref(node);
}
