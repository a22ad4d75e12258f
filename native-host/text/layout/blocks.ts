// For each paragraph, Pango counts the characters before it. So a text of many goes into several PangoLayouts.
import type { Rect } from '../../../protocol/values/geometry.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import { fromEdges } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { PANGO_SCALE, pango } from '../../bindings/pango.js';
import type { FontMap } from '../fonts/font-maps.js';
import { linesOf, rangeOf, setRange, toUnits, type Block, type Line } from './lines.js';
import { checkExtent } from './long-texts.js';
import { lastAtOrBelow } from './offsets.js';
import { fillLayout } from './properties.js';

const BLOCK_LENGTH = 4000;
const LINE_END = /\r\n|[\n\r\u2029]/g;
const LINE_END_BEFORE_LETTER = /(?:\r\n|[\n\r\u2029])(?=[^\p{L}\n\r\u2029]*\p{L})/gu;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Where each block starts and ends, in UTF-16 code units. */
function split(content: string, text: ParsedText, length: number): [number, number][] {
  if (content.length <= length || text.singleParagraphMode) return [[0, content.length]];
  if (text.lines !== undefined) {
    // One paragraph more than can show is enough to tell that the text goes on.
    let count = 0;
    for (const { 0: end, index } of content.matchAll(LINE_END))
      if (++count > text.lines) return [[0, index + end.length]];
    return [[0, content.length]];
  }
  // A paragraph without letters takes its direction from the one before it.
  const ends = text.direction === undefined && RIGHT_TO_LEFT.test(content) ? LINE_END_BEFORE_LETTER : LINE_END;
  const parts: [number, number][] = [];
  let start = 0;
  for (const { 0: end, index } of content.matchAll(ends)) {
    if (index - start < length || index + end.length === content.length) continue;
    parts.push([start, index + end.length]);
    start = index + end.length;
  }
  return [...parts, [start, content.length]];
}

/** It takes over `attributes`, and the caller owns the blocks. */
export function makeBlocks(
  content: string,
  text: ParsedText,
  map: FontMap,
  attributes: readonly Pointer[],
  length = BLOCK_LENGTH,
): Block[] {
  const parts = split(content, text, length);
  let [unit, byte] = [0, 0];
  const byteAt = (next: number): number => {
    [byte, unit] = [byte + Buffer.byteLength(content.slice(unit, next)), next];
    return byte;
  };
  const context = map.context(text.direction);
  const blocks = parts.map(([start], index) => ({
    pointer: pango.pango_layout_new(context),
    start: byteAt(start),
    continued: index + 1 < parts.length,
    top: 0,
  }));
  const spans = blocks.length === 1 ? [attributes] : shareOut(attributes, blocks);
  blocks.forEach(({ pointer }, index) => fillLayout(pointer, content.slice(...parts[index]), text, spans[index]));
  return blocks;
}

function shareOut(attributes: readonly Pointer[], blocks: readonly Block[]): Pointer[][] {
  const shares = blocks.map((): Pointer[] => []);
  const blockAt = (byte: number): number => lastAtOrBelow(blocks.length, (index) => blocks[index].start, byte);
  for (const attribute of attributes) {
    const [start, end] = rangeOf(attribute);
    for (let index = blockAt(start); index <= blockAt(end); index++) {
      const copy = pango.pango_attribute_copy(attribute);
      setRange(copy, Math.max(0, start - blocks[index].start), end - blocks[index].start);
      shares[index].push(copy);
    }
    pango.pango_attribute_destroy(attribute);
  }
  return shares;
}

/** Puts each block under the one before it, where a single layout would have its lines. */
export function stackBlocks(blocks: readonly Block[], text: ParsedText): void {
  const { spacing = 0, lineSpacing, indent = 0 } = text;
  let [above, widest, aligned]: [Line | undefined, number, boolean] = [undefined, 0, false];
  for (const block of blocks) {
    const lines = linesOf(block);
    if (above !== undefined && lineSpacing === undefined) {
      block.top = above.rect[1] + above.rect[3] + toUnits(spacing) / PANGO_SCALE - lines[0].rect[1];
    } else if (above !== undefined && lineSpacing !== undefined) {
      const height = new Int32Array(1);
      pango.pango_layout_line_get_height(lines[0].pointer, height);
      const step = Math.trunc(Math.fround(Math.fround(lineSpacing) * height[0])) / PANGO_SCALE;
      block.top = above.baseline + step - lines[0].baseline;
    }
    for (const { rect, direction } of lines) {
      widest = Math.max(widest, rect[2]);
      aligned ||= direction === 'rtl' || (text.alignment ?? 'left') !== 'left';
    }
    above = linesOf(block).at(-1);
  }
  if (text.width !== undefined || !aligned) return;
  // Without a width, lines align to the widest, which may be in another block.
  checkExtent(blocks.flatMap(linesOf));
  for (const { pointer } of blocks) pango.pango_layout_set_width(pointer, toUnits(widest + Math.abs(indent)) + 1);
}

export function boxAround(lines: readonly Line[]): Rect {
  let [left, right] = [Infinity, -Infinity];
  for (const { rect } of lines) [left, right] = [Math.min(left, rect[0]), Math.max(right, rect[0] + rect[2])];
  const last = lines[lines.length - 1].rect;
  return fromEdges(left, lines[0].rect[1], right, last[1] + last[3]);
}
