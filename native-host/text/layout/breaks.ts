// Where lines may break. A PangoLayout keeps its PangoLogAttrs until its text or its attributes change, and has no setter
// for them. So they are corrected in place, and the lines are then made again.
import type { ParsedText } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { logBits, pango, wrapModes } from '../../bindings/pango.js';
import { logAttributesOf } from './lines.js';

/** Scripts that put no spaces between words. Pango knows only the words of Thai, and only if it was built with libthai. */
const UNSPACED = /(?:(?=[\p{L}\p{M}])[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}])+/gu;
/** Two characters of theirs that are shaped together, though they may be two graphemes. */
const INSIDE_SYLLABLE = /^(?:[\u1039\u17d2].|.\p{M})$/u;
const MAY_BE_UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;
/** All characters that can share a cluster with another, and some that cannot. */
const MAY_JOIN =
  /[\p{M}\p{Cf}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f\u{10000}-\u{10ffff}]/u;

/** Pango finds a line break before it, inside a grapheme, and then cannot tell the width of either side. */
const STRAY_SKIN_TONE = /(?<!\p{Emoji_Modifier_Base})\p{Emoji_Modifier}/u;

/** A text that may end in an ellipsis has to fit, so it breaks a word that is too long for a line. */
export function wrapOf({ wrap = 'word', lines, ellipsize }: ParsedText): keyof typeof wrapModes {
  return wrap === 'word' && lines !== undefined && ellipsize !== 'none' ? 'word-char' : wrap;
}

/** For a layout that has all else, and has just been given its text. `overruled` says whether a span sets breaks. */
export function setBreaks(layout: Pointer, content: string, text: ParsedText, overruled: boolean): void {
  const wrap = wrapOf(text);
  const unspaced = MAY_BE_UNSPACED.test(content);
  const joins = wrap === 'word-char' ? overruled || MAY_JOIN.test(content) : STRAY_SKIN_TONE.test(content);
  if (text.width !== undefined && (unspaced || joins)) {
    pango.pango_layout_set_wrap(layout, wrapModes.word);
    const attributes = logAttributesOf(layout);
    if (unspaced) breakBetweenWords(attributes, content);
    // Pango aborts when it falls back to breaking at characters, and the break that it has counted on is not between two.
    for (let index = 0; joins && index < attributes.length; index++)
      if (!(attributes[index] & logBits.charBreak)) attributes[index] &= ~logBits.lineBreak;
    pango.pango_layout_context_changed(layout);
  }
  pango.pango_layout_set_wrap(layout, wrapModes[wrap]);
}

/** Calls `visit` with each match, and the number of characters before it. */
export function forEachMatch(content: string, pattern: RegExp, visit: (match: string, before: number) => void): void {
  let [unit, character] = [0, 0];
  for (const { 0: match, index } of content.matchAll(pattern)) {
    for (; unit < index; character++) unit += content.codePointAt(unit)! > 0xffff ? 2 : 1;
    visit(match, character);
  }
}

function breakBetweenWords(attributes: Int32Array, content: string): void {
  forEachMatch(content, UNSPACED, (run, before) => {
    const starts = wordStarts(run);
    let at = before;
    for (let unit = 0; unit < run.length; at++) {
      if (unit > 0) {
        attributes[at] &= ~(logBits.lineBreak | logBits.insertsHyphen);
        if (INSIDE_SYLLABLE.test(run.slice(unit - 1, unit + 1))) attributes[at] &= ~logBits.charBreak;
        if (starts.has(unit) && attributes[at] & logBits.charBreak) attributes[at] |= logBits.lineBreak;
      }
      unit += run.codePointAt(unit)! > 0xffff ? 2 : 1;
    }
  });
}

/** Intl.Segmenter takes time quadratic in a string's length. */
const PIECE_LENGTH = 1000;
/** The end of a piece may cut a word, and so mislead the dictionary about those before it. */
const UNSURE_WORDS = 4;
let words: Intl.Segmenter | undefined;

function wordStarts(run: string): Set<number> {
  words ??= new Intl.Segmenter('en', { granularity: 'word' });
  const starts = new Set<number>();
  for (let from = 0; from < run.length;) {
    const found = Array.from(words.segment(run.slice(from, from + PIECE_LENGTH)), ({ index }) => from + index);
    const isSure = from + PIECE_LENGTH >= run.length || found.length <= UNSURE_WORDS;
    const next = isSure ? from + PIECE_LENGTH : found.splice(-UNSURE_WORDS)[0];
    for (const start of found) starts.add(start);
    from = next;
  }
  return starts;
}
