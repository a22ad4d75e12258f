// What may be amiss in a text. The paths start at the command's argument or the widget's key, which are both `text`.
import { quote } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import { distinct, type Warning } from '../../../protocol/warnings.js';
import { pango } from '../../bindings/pango.js';
import { familyKey } from '../fonts/faces.js';
import type { FontMap } from '../fonts/font-maps.js';
import { isGenericFamily, metricTwinOf } from '../fonts/font-rules.js';
import { missingIn, namesIn, substitutions } from './font-report.js';
import { linesOf, runsOf, type Block } from './lines.js';

const INVISIBLE = /[\p{White_Space}\p{Default_Ignorable_Code_Point}]/u;
const MOST_NAMED = 5;
/** In pixels. Less than this does not show. */
const LEAST_OVERFLOW = 0.5;

interface LaidOut {
  readonly blocks: readonly Block[];
  readonly content: string;
  /** The text's own list comes first. */
  readonly families: readonly string[];
  readonly logical: Rect;
  readonly hasDamagedGlyphs?: boolean;
}

export function textWarnings(text: ParsedText, layout: LaidOut, map: FontMap): Warning[] {
  const { blocks, content, families, logical } = layout;
  if (content === '') return [];
  const warnings = [...new Set(families)].flatMap((list, index) =>
    familyWarnings(list, map, index === 0 ? 'text.font' : 'text.markup'),
  );
  const unknown = blocks.filter(({ pointer }) => pango.pango_layout_get_unknown_glyphs_count(pointer) > 0);
  const missing = unknown
    .flatMap(linesOf)
    .flatMap(runsOf)
    .flatMap(({ glyphs }) => missingIn(glyphs).map(({ code }) => code));
  const path = text.markup === undefined ? 'text.text' : 'text.markup';
  warnings.push(...glyphWarnings(missing, path), ...formWarnings(layout, map, path));
  if (text.width !== undefined && logical[2] > text.width + LEAST_OVERFLOW) {
    const message = `This text needs a width of ${Math.ceil(logical[2])}, and has ${text.width}.`;
    const remedy = text.wrap === undefined || text.wrap === 'word' ? 'Widen it, or wrap by "word-char".' : 'Widen it.';
    warnings.push({ code: 'content-overflows', message: `${message} ${remedy}`, path: 'text.width' });
  }
  return distinct(warnings);
}

/** For glyphs that a font has, but that cannot be drawn as it has them. */
function formWarnings({ content, families, hasDamagedGlyphs }: LaidOut, map: FontMap, path: string): Warning[] {
  const warnings = map.undrawable.flatMap(({ families: [family], undrawable }): Warning[] => {
    const isNamed = families.flatMap(namesIn).some((name) => familyKey(name) === familyKey(family));
    const wanted = content.match(isNamed ? /./gsu : /\p{Emoji_Presentation}|.(?=\ufe0f)/gsu);
    const character = wanted?.find((each) => undrawable!.has(each.codePointAt(0)!));
    if (character === undefined) return [];
    const cause = `${quote(family)} has ${quote(character)} as OpenType SVG, which cannot be drawn`;
    const message = `${cause}, so its outline or the next font stands in. Upload a COLR or CBDT build of the font.`;
    return [{ code: 'font-substituted', message, path }];
  });
  const message =
    "A glyph's paints in its font's COLR table are damaged, so its outline or a box is drawn. Export the font again.";
  return hasDamagedGlyphs ? [...warnings, { code: 'missing-glyphs', message, path }] : warnings;
}

/** Falling back on another family that the list names is as it was meant. Falling back on a generic one is not. */
export function familyWarnings(list: string, map: FontMap, path: string): Warning[] {
  if (isGenericFamily(list) || map.hasFamily(list)) return [];
  const isThere = (name: string): boolean => !isGenericFamily(name) && map.hasFamily(metricTwinOf(name) ?? name);
  if (namesIn(list).some((name) => isThere(name) || map.hasFamily(name))) return [];
  return substitutions(list, map)
    .slice(0, 1)
    .map(({ requested, used }) => ({
      code: 'font-substituted',
      message: `No font has the family ${quote(requested)}, so ${quote(used)} stands in. Upload or install it.`,
      path,
    }));
}

/** For the code points that no font has. */
export function glyphWarnings(codes: readonly number[], path: string): Warning[] {
  const shown = [...new Set(codes)].filter((code) => !INVISIBLE.test(String.fromCodePoint(code)));
  if (shown.length === 0) return [];
  const names = shown.slice(0, MOST_NAMED).map((code) => {
    const [character, number] = [String.fromCodePoint(code), code.toString(16).toUpperCase().padStart(4, '0')];
    return /\p{C}/u.test(character) ? `U+${number}` : `${quote(character)} (U+${number})`;
  });
  const more = shown.length > MOST_NAMED ? ` and ${shown.length - MOST_NAMED} more` : '';
  const message = `No font has ${names.join(', ')}${more}. A box is drawn in place of each. Upload or install a font that does.`;
  return [{ code: 'missing-glyphs', message, path }];
}
