import { LRUCache } from 'lru-cache';
import { SnapwireError, formatPath, quote } from '../../../protocol/errors.js';
import { MAX_TEXT_EXTENT, type ParsedGlyphRun } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { GLYPH_EMPTY, GLYPH_UNKNOWN, PANGO_SCALE, glyphBits, pango } from '../../bindings/pango.js';
import { harfbuzz } from '../../bindings/fonts.js';
import { describeFont } from '../fonts/descriptions.js';
import type { FontMap, FontOptions } from '../fonts/font-maps.js';
import { toUnits } from '../layout/lines.js';
import { tooLarge } from '../layout/long-texts.js';
import { resolveFont } from '../fonts/css-fonts.js';

const fontCache = (): LRUCache<string, Pointer> =>
  new LRUCache({ max: 128, dispose: (font) => gobject.g_object_unref(font) });

/** The PangoFont of a run, which the cache owns. */
export function fontOf(run: FontOptions & { font: string }, map: FontMap): Pointer {
  const cache = map.cache(fontCache);
  const key = `${run.hintStyle} ${run.antialias} ${run.hintMetrics} ${run.font}`;
  let font = cache.get(key) ?? null;
  if (font !== null) return font;
  font = pango.pango_context_load_font(map.context('ltr', run), describeFont(resolveFont(run.font, map).font).pointer);
  if (font === null) throw new SnapwireError('invalid-font', `No font is installed for ${quote(run.font)}.`, 'font');
  map.noteLoaded(key);
  cache.set(key, font);
  return font;
}

/** The run's PangoGlyphInfos. */
export function glyphsOf(run: ParsedGlyphRun, font: Pointer): Int32Array {
  const shaper = pango.pango_font_get_hb_font(font);
  const face = harfbuzz.hb_font_get_face(shaper);
  const glyphCount = harfbuzz.hb_face_get_glyph_count(face);
  // The GPU renderers paint a glyph wrongly if its flag is wrong, so where the font can tell, the font decides.
  const [bitmaps, layered] = [harfbuzz.hb_ot_color_has_png(face), harfbuzz.hb_ot_color_has_layers(face)];
  const colorBit = (glyph: number, given: boolean): number => {
    const inColor = layered ? harfbuzz.hb_ot_color_glyph_get_layers(face, glyph, 0, null, null) > 0 : bitmaps || given;
    return inColor ? glyphBits.color : 0;
  };
  const [found, logical] = [new Uint32Array(1), new Int32Array(4)];
  const advanceOf = (glyph: number): number => {
    pango.pango_font_get_glyph_extents(font, glyph, null, logical);
    return logical[2];
  };

  const infos: number[] = [];
  let [reach, skipped] = [0, 0];
  const add = (glyph: number, advance: number, x: number, y: number, bits: number): void => {
    reach += advance;
    if (Math.abs(reach) > MAX_TEXT_EXTENT * PANGO_SCALE) throw tooLarge('wider', 'Split it');
    // A GSK text node would leave out an empty glyph together with its advance.
    if (glyph === GLYPH_EMPTY) skipped += advance;
    else infos.push(glyph, advance, skipped + x, y, bits);
  };
  run.glyphs.forEach((entry, index) => {
    if (typeof entry === 'string') {
      for (const character of entry.toWellFormed()) {
        const code = character.codePointAt(0) ?? 0;
        const glyph = harfbuzz.hb_font_get_nominal_glyph(shaper, code, found) ? found[0] : GLYPH_UNKNOWN | code;
        add(glyph, advanceOf(glyph), 0, 0, glyphBits.clusterStart | colorBit(glyph, false));
      }
      return;
    }
    const [given, advance, x = 0, y = 0, flags = []] = entry;
    // An index that the font lacks would put Cairo's font into an error state, and all its later text with it.
    const glyph = given < glyphCount || given & GLYPH_UNKNOWN ? given : GLYPH_EMPTY;
    if (glyph !== given && given > 0xffff) {
      const message = `No font has a glyph ${given}: indices end at 65535.`;
      throw new SnapwireError('invalid-argument', message, formatPath(['glyphs', index, 0]));
    }
    const bits =
      (flags.includes('same-cluster') ? 0 : glyphBits.clusterStart) | colorBit(glyph, flags.includes('color'));
    add(glyph, advance == null ? advanceOf(glyph) : toUnits(advance), toUnits(x), toUnits(y), bits);
  });
  return Int32Array.from(infos);
}
