import type { TextMetrics } from '../../../protocol/methods/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { GLYPH_INTS, GLYPH_UNKNOWN, pango } from '../../bindings/pango.js';
import { describeFont } from '../fonts/descriptions.js';
import type { FontMap } from '../fonts/font-maps.js';
import { isGenericFamily } from '../fonts/font-rules.js';
import { runsOf, type Line } from './lines.js';
import type { Offsets } from './offsets.js';

type FontReport = Pick<TextMetrics, 'fonts' | 'substitutedFonts' | 'missingGlyphs'>;

const LAST_CODE_POINT = 0x10ffff;

function familyOf(font: Pointer): string {
  const description = pango.pango_font_describe(font);
  const family = pango.pango_font_description_get_family(description) ?? '';
  pango.pango_font_description_free(description);
  return family;
}

/** Tells which fonts draw a layout, which were requested but are missing, and which characters none of them has. */
export function reportFonts(
  families: readonly string[],
  lines: readonly Line[],
  map: FontMap,
  offsets: Offsets,
): FontReport {
  const fonts = new Set<Pointer>();
  const missing = new Map<number, number>();
  for (const line of lines) {
    for (const { font, start, glyphs, clusters } of runsOf(line)) {
      if (font !== null) fonts.add(font);
      for (const { code, index } of missingIn(glyphs))
        missing.set(code, Math.min(start + clusters[index], missing.get(code) ?? Infinity));
    }
  }
  return {
    fonts: [...new Set([...fonts].map(familyOf))],
    substitutedFonts: [...new Set(families)].flatMap((list) => substitutions(list, map)),
    missingGlyphs: [...missing]
      .map(([code, byte]) => ({ character: String.fromCodePoint(code), offset: offsets.fromByte(byte) }))
      .sort((a, b) => a.offset - b.offset),
  };
}

/** The glyphs that stand for a character which no font has, with its code point. */
export function missingIn(glyphs: Int32Array): { code: number; index: number }[] {
  const missing = [];
  for (let at = 0; at < glyphs.length; at += GLYPH_INTS) {
    const code = glyphs[at] ^ GLYPH_UNKNOWN;
    if (code >= 0 && code <= LAST_CODE_POINT) missing.push({ code, index: at / GLYPH_INTS });
  }
  return missing;
}

export const namesIn = (list: string): string[] => list.split(',').map((name) => name.trim());

/** The families of a list that come before the first one that exists. */
export function substitutions(list: string, map: FontMap): FontReport['substitutedFonts'] {
  const names = namesIn(list);
  const found = names.findIndex((name) => isGenericFamily(name) || map.hasFamily(name));
  const absent = (found < 0 ? names : names.slice(0, found)).filter((name) => name !== '');
  if (absent.length === 0) return [];
  const font = pango.pango_context_load_font(map.context(), describeFont(`${list}, 16px`).pointer);
  const used = font === null ? '' : familyOf(font);
  if (font !== null) gobject.g_object_unref(font);
  return absent.map((requested) => ({ requested, used }));
}
