// Most texts are one line of Latin in one font. Pango spends most of its time on such a text in itemisation, which finds one
// item. Here it goes straight to HarfBuzz, a word at a time where the font allows, and shaped words are kept.
import { LRUCache } from 'lru-cache';
import { MAX_TEXT_EXTENT, type ParsedText } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { GLYPH_INTS, glyphBits, pango } from '../../bindings/pango.js';
import { scripts } from '../../bindings/fonts.js';
import { UNHINTED, type FontMap } from '../fonts/font-maps.js';
import { hasPaints } from '../glyphs/colr/painted-glyphs.js';
import { fontOf } from '../glyphs/glyph-runs.js';
import { layOut, type Extents } from './layouts.js';
import { linesOf, runsOf } from './lines.js';
import { hasColorGlyphs, shape, wordsStandAlone, type Segment } from '../glyphs/shaping.js';

export interface SimpleLine extends Extents {
  readonly glyphs: readonly Int32Array[];
}

/** Pango keeps these in one item: none has another script or direction, is an emoji, or stays upright in vertical text. */
const SIMPLE = /^[ -~£°·À-ÖØ-öø-ɏ–—‘’“”•…€]+$/;
const LATIN = /[A-Za-zÀ-ɏ]/;
const MAX_LENGTH = 1000;
const PROBE = 'AVA To fit, Hxg 1/7.';

/** Every font's words share this, so that it bounds them all. */
const MAX_KEPT_BYTES = 2 * 2 ** 20;
/** A line with more unknown words is quicker to shape whole. It still adds these few, so common words become known. */
const MOST_NEW_WORDS = 2;
const SEGMENT_BYTES = 400;

/** What is known of one font description. A word that cannot be shaped alone is null. */
interface Shaper {
  readonly font: { font: string } & typeof UNHINTED;
  readonly height: number;
  readonly baseline: number;
  readonly sizes: readonly number[];
  readonly warnings: Extents['warnings'];
  readonly byWord: boolean;
  readonly covered: Set<number>;
  readonly words: Record<'latin' | 'common', Map<string, Segment | null>>;
}

class Shapers extends LRUCache<string, Shaper | false> {
  keptBytes = 0;
}
const shaperCache = (): Shapers => new Shapers({ max: 128 });

export function lineFont(font: string, map: FontMap): Pointer {
  const shaper = map.cache(shaperCache).get(font);
  return fontOf(shaper ? shaper.font : { ...UNHINTED, font }, map);
}

/** A description can ask for more than a font, such as small capitals. So each must first shape a probe as Pango does. */
function calibrate(description: string, map: FontMap): Shaper | false {
  const { blocks, logical, baseline, sizes, warnings } = layOut({ text: PROBE, font: description }, map);
  const runs = runsOf(linesOf(blocks[0])[0]);
  const options = { ...UNHINTED, font: description };
  const font = fontOf(options, map);
  if (map.undrawable.length > 0) return false;
  if (runs.length !== 1 || runs[0].font !== font || hasColorGlyphs(font) || hasPaints(font)) return false;
  if (shape(font, PROBE, scripts.latin, false)?.glyphs.join() !== runs[0].glyphs.map(knownBits).join()) return false;
  const words = { latin: new Map(), common: new Map() };
  return {
    font: options,
    height: logical[3],
    baseline,
    sizes,
    warnings,
    byWord: wordsStandAlone(font),
    covered: new Set(),
    words,
  };
}

/** Pango leaves the unused bits of a glyph's attributes as it found them. */
export function knownBits(value: number, index: number): number {
  return index % GLYPH_INTS === GLYPH_INTS - 1 ? value & (glyphBits.clusterStart | glyphBits.color) : value;
}

function segment(
  text: string,
  script: 'latin' | 'common',
  asWord: boolean,
  shaper: Shaper,
  map: FontMap,
): Segment | null {
  // What starts a line is shaped with no space before it, so it is kept apart.
  const key = asWord ? text : `\n${text}`;
  let shaped = shaper.words[script].get(key);
  if (shaped !== undefined) return shaped;

  const font = fontOf(shaper.font, map);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (shaper.covered.has(code)) continue;
    if (!pango.pango_font_has_char(font, code)) return null;
    shaper.covered.add(code);
  }
  shaped = shape(font, text, scripts[script], asWord) ?? null;

  const shapers = map.cache(shaperCache);
  shapers.keptBytes += SEGMENT_BYTES + (shaped?.glyphs.byteLength ?? 0);
  if (shapers.keptBytes > MAX_KEPT_BYTES) {
    for (const each of shapers.values()) if (each) for (const words of Object.values(each.words)) words.clear();
    shapers.keptBytes = 0;
  }
  shaper.words[script].set(key, shaped);
  return shaped;
}

function segmentsOf(text: string, shaper: Shaper, map: FontMap): Segment[] | undefined {
  const script = LATIN.test(text) ? 'latin' : 'common';
  const segments: Segment[] = [];
  let start = 0;
  let misses = 0;
  while (shaper.byWord && start < text.length) {
    const end = text.indexOf(' ', start) + 1 || text.length;
    const letters = text.slice(start, end);
    const known = start > 0 ? shaper.words[script].get(letters) : undefined;
    if (known === undefined && start > 0 && ++misses > MOST_NEW_WORDS) break;
    const word = known ?? segment(letters, script, start > 0, shaper, map);
    if (word === null) break;
    segments.push(word);
    start = end;
  }
  if (start === text.length) return segments;
  const whole = segment(text, script, false, shaper, map);
  return whole === null ? undefined : [whole];
}

/** These change nothing in a line that fits its width. */
const HARMLESS = new Set(['text', 'font', 'width', 'wrap', 'ellipsize', 'lines', 'type']);

/** The same glyphs and extents as Pango's, or undefined if the text is not simple. */
export function simpleLine(given: ParsedText, map: FontMap): SimpleLine | undefined {
  const { text, font = '' } = given;
  if (text === undefined || text.length > MAX_LENGTH || !SIMPLE.test(text)) return undefined;
  for (const name in given) {
    const isHarmless = HARMLESS.has(name) || (name === 'alignment' && given.width === undefined);
    if (!isHarmless && given[name as keyof ParsedText] !== undefined) return undefined;
  }

  const shapers = map.cache(shaperCache);
  let shaper = shapers.get(font);
  if (shaper === undefined) shapers.set(font, (shaper = calibrate(font, map)));
  const segments = shaper && segmentsOf(text, shaper, map);
  if (!shaper || !segments) return undefined;

  let [x, left, top, right, bottom] = [0, Infinity, Infinity, -Infinity, -Infinity];
  for (const { ink, width } of segments) {
    if (ink[2] !== 0 && ink[3] !== 0) {
      left = Math.min(left, x + ink[0]);
      top = Math.min(top, ink[1]);
      right = Math.max(right, x + ink[0] + ink[2]);
      bottom = Math.max(bottom, ink[1] + ink[3]);
    }
    x += width;
  }
  if (left === Infinity || x >= (given.width ?? MAX_TEXT_EXTENT)) return undefined;
  return {
    glyphs: segments.map(({ glyphs }) => glyphs),
    logical: [0, 0, x, shaper.height],
    ink: [left, shaper.baseline + top, right - left, bottom - top],
    baseline: shaper.baseline,
    sizes: shaper.sizes,
    warnings: shaper.warnings,
  };
}
