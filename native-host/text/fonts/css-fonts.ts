// Fonts as CSS writes them, `bold 20px/1.4 "Open Sans", serif`, or partly so, `Inter 600 20px`, in Pango's terms.
import { LRUCache } from 'lru-cache';
import { SnapwireError } from '../../../protocol/errors.js';
import { pango } from '../../bindings/pango.js';
import { DEFAULT_FONT_SIZE, checkFontSize } from './descriptions.js';
import type { FontMap } from './font-maps.js';
import { isGenericFamily } from './font-rules.js';

export interface ResolvedFont {
  /** A Pango description. */
  readonly font: string;
  /** The height of a line, in font sizes. */
  readonly leading?: number;
}

const PIXELS_IN = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, rem: DEFAULT_FONT_SIZE };
// prettier-ignore
const SIZE_KEYWORDS = new Map(Object.entries({
  'xx-small': 9, 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32, 'xxx-large': 48,
}));
const LENGTH = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(px|pt|pc|in|cm|mm|r?em|%)?$/i;
const TOKEN = /"[^"]*"|'[^']*'|[,/]|@\S*|[^\s,/]+/g;
const MAX_LEADING = 100;

const fontCache = (): LRUCache<string, ResolvedFont> => new LRUCache({ max: 512 });

/** `inherited` is the size in pixels that `em` and `%` refer to. A font that is in neither syntax stays as it is. */
export function resolveFont(font: string, map: FontMap, inherited = DEFAULT_FONT_SIZE): ResolvedFont {
  const cache = map.cache(fontCache);
  const key = inherited === DEFAULT_FONT_SIZE ? font : `${font}\0${inherited}`;
  let resolved = cache.get(key);
  if (resolved !== undefined) return resolved;
  const exists = (family: string): boolean => isGenericFamily(family) || map.hasFamily(family);
  const families = pangoFamilies(font);
  // Pango takes all that it does not understand for a family, so only the first of a list shows that it understood.
  const isPangos = families === null || (exists(families.split(',')[0]) && !/["'/]|\d(px|pt|r?em|%)/i.test(families));
  resolved = (isPangos || exists(families) ? undefined : readCssFont(font, exists, inherited)) ?? { font };
  cache.set(key, resolved);
  return resolved;
}

function pangoFamilies(font: string): string | null {
  const description = pango.pango_font_description_from_string(font);
  const families = pango.pango_font_description_get_family(description);
  pango.pango_font_description_free(description);
  return families;
}

/** Pango's word for a weight, a slant, a width or a variant. */
function styleWord(token: string): string | undefined {
  if (/^(?:[1-9]\d\d|1000)$/.test(token)) return `weight=${token}`;
  if (/^(?:bolder|lighter)$/i.test(token)) return token.slice(0, -2);
  // The angle of an `oblique`.
  if (/^-?[\d.]+deg$/i.test(token)) return '';
  // Pango would take the last of these for a size, were it a number.
  return token !== ',' && pangoFamilies(`${token} 1`) === null ? token : undefined;
}
const isStyle = (token: string): boolean => styleWord(token) !== undefined;

/** In pixels. A plain number is a multiple of `plain`. */
function pixelsOf(token: string, em: number, plain?: number): number | undefined {
  const [, number, unit = ''] = LENGTH.exec(token.toLowerCase()) ?? [];
  const factor = { ...PIXELS_IN, em, '%': em / 100, '': plain }[unit];
  return number === undefined || factor === undefined ? undefined : Number(number) * factor;
}

function readCssFont(font: string, exists: (family: string) => boolean, em: number): ResolvedFont | undefined {
  const all = font.match(TOKEN) ?? [];
  const axes = all.filter((token) => token[0] === '@');
  const tokens = all.filter((token) => token[0] !== '@');
  const { index, size } = findSize(tokens, em);
  let [before, after] = [tokens.slice(0, index), tokens.slice(index + 1)];
  let leading: number | undefined;
  if (size !== undefined && after[0] === '/') {
    const height = pixelsOf(after[1] ?? '', size, size);
    if (height === undefined && after[1]?.toLowerCase() !== 'normal') return undefined;
    [leading, after] = [height === undefined ? undefined : height / size, after.slice(2)];
  }
  const familyIsLast = before.every(isStyle) && (!after.every(isStyle) || exists(after.join(' ')));
  if (familyIsLast) [before, after] = [after, before];
  if (!after.every(isStyle)) return undefined;

  const names = splitAtCommas(before);
  const styles = [...after, ...takeStyles(names, exists, familyIsLast)];
  const families = names.map(unquoted);
  if (size !== undefined) checkFontSize(size, 'font');
  if (leading !== undefined && !(leading >= 0 && leading <= MAX_LEADING))
    throw new SnapwireError(
      'invalid-argument',
      `A font's line height is from 0 to ${MAX_LEADING} times its size.`,
      'font',
    );
  const list = families.filter((family) => family !== '').join();
  const parts = [list && `${list},`, ...styles.map(styleWord), size && `${Number(size.toFixed(4))}px`, ...axes];
  return { font: parts.filter(Boolean).join(' '), leading };
}

/** A length with its unit; or else a keyword after only styles, as in CSS; or else a last number, which is in points. */
function findSize(tokens: readonly string[], em: number): { index: number; size?: number } {
  const length = tokens.findIndex((token) => pixelsOf(token, em) !== undefined);
  if (length >= 0) return { index: length, size: pixelsOf(tokens[length], em) };
  const last = tokens.length - 1;
  const points = pixelsOf(tokens[last] ?? '', em, PIXELS_IN.pt);
  const keyword = tokens.findIndex((token) => SIZE_KEYWORDS.has(token) || !isStyle(token));
  if (points === undefined && keyword < last && SIZE_KEYWORDS.has(tokens[keyword]))
    return { index: keyword, size: SIZE_KEYWORDS.get(tokens[keyword]) };
  return points === undefined ? { index: tokens.length } : { index: last, size: points };
}

function splitAtCommas(tokens: readonly string[]): string[][] {
  const names: string[][] = [[]];
  for (const token of tokens) {
    if (token === ',') names.push([]);
    else names[names.length - 1].push(token);
  }
  // Pango itself may put a comma between the families and the rest.
  return names.filter((words, index) => words.length > 0 || index === 0);
}

/** Of the style words at each end of a list of families. More would be no font, and would take long to try. */
const MOST_STYLES = 6;

/** Takes the styles off the two ends of a list of families, but leaves a family such as "Roboto Condensed" whole. */
function takeStyles(names: string[][], exists: (family: string) => boolean, familyIsLast: boolean): string[] {
  const isFamily = (words: readonly string[]): boolean => exists(unquoted(words));
  /** How many words could go from the start, from none upwards. */
  const counts = (words: readonly string[]): number[] => {
    const most = [...words.slice(0, MOST_STYLES), ','].findIndex((word) => !isStyle(word));
    return Array.from({ length: most + 1 }, (_, count) => count);
  };
  const [first, last] = [names[0], names[names.length - 1]];
  const trailing = counts(last.toReversed());
  const withoutLast = (words: readonly string[], count: number): string[] => words.slice(0, words.length - count);
  const startsFamily = (count: number): boolean =>
    (first === last ? trailing : [0]).some((off) => isFamily(withoutLast(first, off).slice(count)));
  const styles = first.splice(0, counts(first).find(startsFamily) ?? 0);
  const off = trailing.find((count) => isFamily(withoutLast(last, count))) ?? (familyIsLast ? 0 : trailing.length - 1);
  return [...styles, ...last.splice(last.length - off)];
}

function unquoted(words: readonly string[]): string {
  return words.map((word) => word.replace(/^(["'])(.*)\1$/s, '$2')).join(' ');
}
