import type { Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { GLYPH_INTS, PANGO_SCALE, glyphBits, pango } from '../../bindings/pango.js';
import { libc } from '../../bindings/libc.js';
import { clusterLevels, harfbuzz, shapingDirections, shapingFlags } from '../../bindings/fonts.js';
import { inkOf } from './glyph-strings.js';

/** Shaped text, in pixels from the start of its baseline. */
export interface Segment {
  /** PangoGlyphInfos. */
  readonly glyphs: Int32Array;
  readonly width: number;
  readonly ink: Rect;
}

const HARFBUZZ_INTS = 5;
const tag = (name: string): number => Buffer.from(name).readUInt32BE();
const LAYOUT_TABLES = ['GSUB', 'GPOS'].map(tag);
const LATIN_AND_DEFAULT = Uint32Array.of(...['latn', 'DFLT', 'dflt'].map(tag), 0);
const BEFORE_FIRST = 0xffffffff;

let shared: { buffer: Pointer; language: Pointer } | undefined;
let infos = new Int32Array(0);
let positions = new Int32Array(0);
const count = new Uint32Array(1);

/**
 * Shapes left-to-right text of one script and one font, as Pango does with our context. With `afterSpace`, it is shaped
 * after a space, which is then left out. The result is undefined if the space matters, or if Pango would do more.
 */
export function shape(font: Pointer, text: string, script: number, afterSpace: boolean): Segment | undefined {
  const { buffer, language } = (shared ??= {
    buffer: harfbuzz.hb_buffer_create(),
    language: harfbuzz.hb_language_from_string('en', -1),
  });
  harfbuzz.hb_buffer_clear_contents(buffer);
  harfbuzz.hb_buffer_set_direction(buffer, shapingDirections.ltr);
  harfbuzz.hb_buffer_set_script(buffer, script);
  harfbuzz.hb_buffer_set_language(buffer, language);
  harfbuzz.hb_buffer_set_cluster_level(buffer, clusterLevels['monotone-characters']);
  harfbuzz.hb_buffer_add_utf8(buffer, afterSpace ? ` ${text}` : text, -1, 0, -1);
  harfbuzz.hb_shape(pango.pango_font_get_hb_font(font), buffer, null, 0);

  const shaped = harfbuzz.hb_buffer_get_glyph_infos(buffer, count);
  const length = count[0] * HARFBUZZ_INTS;
  if (length === 0) return undefined;
  if (infos.length < length) [infos, positions] = [new Int32Array(2 * length), new Int32Array(2 * length)];
  libc.memcpy(infos, shaped, 4 * length);
  libc.memcpy(positions, harfbuzz.hb_buffer_get_glyph_positions(buffer, null), 4 * length);

  const first = afterSpace ? HARFBUZZ_INTS : 0;
  const apart = length > first && infos[first + 2] === 1 && !(infos[first + 1] & shapingFlags['unsafe-to-break']);
  if (afterSpace && !apart) return undefined;

  const glyphs = new Int32Array(((length - first) / HARFBUZZ_INTS) * GLYPH_INTS);
  let width = 0;
  for (let from = first, to = 0; from < length; from += HARFBUZZ_INTS, to += GLYPH_INTS) {
    if (infos[from] === 0 || positions[from] < 0) return undefined;
    glyphs[to] = infos[from];
    glyphs[to + 1] = positions[from];
    glyphs[to + 2] = positions[from + 2];
    glyphs[to + 3] = -positions[from + 3];
    glyphs[to + 4] = from > 0 && infos[from + 2] === infos[from + 2 - HARFBUZZ_INTS] ? 0 : glyphBits.clusterStart;
    width += positions[from];
  }
  return { glyphs, width: width / PANGO_SCALE, ink: inkOf(font, glyphs) };
}

/** Whether none of a font's rules for Latin names the space, so that none reaches from one word into the next. */
export function wordsStandAlone(font: Pointer): boolean {
  const shaper = pango.pango_font_get_hb_font(font);
  const face = harfbuzz.hb_font_get_face(shaper);
  const space = new Uint32Array(1);
  if (harfbuzz.hb_aat_layout_has_substitution(face) || harfbuzz.hb_aat_layout_has_positioning(face)) return false;
  if (!harfbuzz.hb_font_get_nominal_glyph(shaper, 0x20, space)) return false;
  const named = harfbuzz.hb_set_create();
  for (const table of LAYOUT_TABLES) {
    const lookups = harfbuzz.hb_set_create();
    harfbuzz.hb_ot_layout_collect_lookups(face, table, LATIN_AND_DEFAULT, null, null, lookups);
    for (const lookup = Uint32Array.of(BEFORE_FIRST); harfbuzz.hb_set_next(lookups, lookup);) {
      harfbuzz.hb_ot_layout_lookup_collect_glyphs(face, table, lookup[0], named, named, named, null);
    }
    harfbuzz.hb_set_destroy(lookups);
  }
  const alone = !harfbuzz.hb_set_has(named, space[0]);
  harfbuzz.hb_set_destroy(named);
  return alone;
}

export function hasColorGlyphs(font: Pointer): boolean {
  return hasImageGlyphs(font) || Boolean(harfbuzz.hb_ot_color_has_layers(hbFaceOf(font)));
}

export function hasImageGlyphs(font: Pointer): boolean {
  return Boolean(harfbuzz.hb_ot_color_has_png(hbFaceOf(font)));
}

function hbFaceOf(font: Pointer): Pointer {
  return harfbuzz.hb_font_get_face(pango.pango_font_get_hb_font(font));
}
