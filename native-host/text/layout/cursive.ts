// Letters that join must not be spaced apart, by letter spacing or by justification. Pango spaces all alike.
import type { Pointer } from '../../bindings/bind.js';
import { attributeTypes, logBits, pango } from '../../bindings/pango.js';
import { forEachMatch } from './breaks.js';
import { linesOf, logAttributesOf, rangeOf, setRange, runsOf, type Block } from './lines.js';
import { typeOf } from './markup.js';

const SCRIPTS = ['Arabic', 'Syriac', 'Mongolian', 'Nko', 'Mandaic', 'Phags_Pa', 'Hanifi_Rohingya', 'Adlam'];
const LETTER = `(?=\\p{L})[${SCRIPTS.map((script) => `\\p{scx=${script}}`).join('')}]`;
const JOINED = new RegExp(`\\u200d?(?:${LETTER}[\\p{M}\\u200c\\u200d\\u180e]*)+`, 'gu');
const MAY_BE_CURSIVE = /[\u0600-\u08ff\u1800-\u18af\ua840-\ua87f\ufb50-\ufefc\u{10d00}-\u{10d3f}\u{1e900}-\u{1e95f}]/u;

/**
 * Cuts the joined words out of each letter spacing. A spacing of 0 over them would still turn their ligatures off.
 * It takes over `attributes`, which are in the order of their starts, as its result is.
 */
export function sparingJoinedWords(attributes: Pointer[], content: string): Pointer[] {
  if (!MAY_BE_CURSIVE.test(content)) return attributes;
  const spacings = new Set(attributes.filter((each) => typeOf(each) === attributeTypes['letter-spacing']));
  if (spacings.size === 0) return attributes;
  // Where a word starts and ends, and so on in turn.
  const edges: number[] = [];
  let [unit, byte] = [0, 0];
  for (const { 0: word, index } of content.matchAll(JOINED)) {
    const start = byte + Buffer.byteLength(content.slice(unit, index));
    [unit, byte] = [index + word.length, start + Buffer.byteLength(word)];
    edges.push(start, byte);
  }

  const result = attributes.filter((each) => !spacings.has(each));
  const spans = [...spacings].map((pointer) => ({
    pointer,
    start: rangeOf(pointer)[0],
    end: rangeOf(pointer)[1],
  }));
  const cuts = [...new Set([...edges, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const open: typeof spans = [];
  let [next, passed] = [0, 0];
  cuts.forEach((cut, index) => {
    while (spans[next]?.start <= cut) open.push(spans[next++]);
    while (open.length > 0 && open[open.length - 1].end <= cut) open.pop();
    while (edges[passed] <= cut) passed++;
    if (open.length === 0 || passed % 2 === 1) return;
    const piece = pango.pango_attribute_copy(open[open.length - 1].pointer);
    setRange(piece, cut, cuts[index + 1]);
    result.push(piece);
  });
  for (const spacing of spacings) pango.pango_attribute_destroy(spacing);
  return result
    .map((pointer) => ({ pointer, start: rangeOf(pointer)[0] }))
    .sort((a, b) => a.start - b.start)
    .map(({ pointer }) => pointer);
}

/** Letters of the scripts that bear no gaps, and any character that has a mark. */
const INSEPARABLE =
  /\P{M}\p{M}+|[^\P{L}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hangul}]/gu;

/**
 * Pango justifies a line with no spaces by widening it around each place of the caret, which parts joined letters and moves
 * marks off their bases. So those places are hidden while it makes the lines, except where it needs them to ellipsize.
 */
export function justifyWholeWords(block: Block): void {
  const layout = block.pointer;
  const bytes = Buffer.from(pango.pango_layout_get_text(layout));
  if (bytes.toString().search(INSEPARABLE) < 0) return;
  const attributes = logAttributesOf(layout);
  const original = attributes.slice();
  let [byte, character] = [0, 0];
  for (const line of linesOf(block)) {
    const [start, end] = [line.start - block.start, line.end - block.start];
    character += [...bytes.toString('utf8', byte, start)].length;
    byte = start;
    if (runsOf(line).some(({ isEllipsis }) => isEllipsis)) continue;
    forEachMatch(bytes.toString('utf8', start, end), INSEPARABLE, (match, before) => {
      for (let at = [...match].length; at-- > 0;) attributes[character + before + at] &= ~logBits.cursorPosition;
    });
  }
  pango.pango_layout_context_changed(layout);
  pango.pango_layout_get_line_count(layout);
  attributes.set(original);
}
