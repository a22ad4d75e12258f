// Pango counts in 32 bits without looking for overflow, and parts of it take time quadratic in an item's length.
import { SnapwireError } from '../../../protocol/errors.js';
import { MAX_TEXT_EXTENT, positionOf, type ParsedText } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { GLYPH_INTS, PANGO_SCALE, pango } from '../../bindings/pango.js';
import { setRange, runsOf, type Line } from './lines.js';

const LONGEST_ITEM = 2000;
const WIDEST_GLYPH_EMS = 16;
const DEFAULT_TAB_EMS = 8;
const MAX_TABS_IN_A_LINE = 2000;

export function tooLarge(how: 'wider' | 'taller', remedy: string): SnapwireError {
  const most = MAX_TEXT_EXTENT.toLocaleString('en-US');
  return new SnapwireError(
    'limit-exceeded',
    `This text is ${how} than ${most} pixels. ${remedy}, or use a smaller font.`,
  );
}

let graphemes: Intl.Segmenter | undefined;

/** Where the grapheme that holds a character starts. */
export function graphemeStart(text: string, index: number): number {
  const from = Math.max(0, index - 100);
  graphemes ??= new Intl.Segmenter('en');
  return from + (graphemes.segment(text.slice(from, index + 2)).containing(index - from)?.index ?? index - from);
}

/**
 * Attributes that change nothing, and only make Pango split a long paragraph into items: after a space, if there is one
 * near. They come last first, which is the order that a PangoAttrList takes quickly. The caller owns them.
 */
export function itemSplits(content: string): Pointer[] {
  const attributes: Pointer[] = [];
  for (let [start, byte] = [0, 0]; content.length - start > LONGEST_ITEM;) {
    const piece = content.slice(start, start + LONGEST_ITEM);
    const gap = Math.max(piece.lastIndexOf(' '), piece.lastIndexOf('\n')) + 1;
    const end = gap > LONGEST_ITEM / 2 ? start + gap : graphemeStart(content, start + LONGEST_ITEM);
    const bytes = Buffer.byteLength(content.slice(start, end));
    const attribute = pango.pango_attr_fallback_new(1);
    setRange(attribute, byte, byte + bytes);
    attributes.push(attribute);
    [start, byte] = [end, byte + bytes];
  }
  return attributes.reverse();
}

/** Pango looks for each tab's stop from the first, and never finds one that is past its 32-bit range. */
export function checkTabs(content: string, { tabs, width, ellipsize = 'none', lines }: ParsedText, size: number): void {
  if (!content.includes('\t')) return;
  const stops = tabs?.map(positionOf) ?? [DEFAULT_TAB_EMS * size];
  const gap = Math.max(...stops.map((stop, index) => stop - (stops[index - 1] ?? 0)));
  const wraps = width !== undefined && ellipsize === 'none' && lines === undefined;
  for (const [stretch] of content.matchAll(wraps ? /\t[\t ]*/g : /\t[^\n\r\u2029]*/g)) {
    const count = stretch.split('\t').length - 1;
    if (count * gap > MAX_TEXT_EXTENT) throw tooLarge('wider', 'Use fewer tabs');
    if (count > MAX_TABS_IN_A_LINE) {
      throw new SnapwireError(
        'limit-exceeded',
        `A line has at most ${MAX_TABS_IN_A_LINE} tabs, and one here has ${count}.`,
      );
    }
  }
}

/** Whether a text is long enough to be worth `checkExtent`. */
export function mayOverflow(content: string, text: ParsedText, size: number): boolean {
  const { lineHeight = 1, lineSpacing = 1, letterSpacing = 0, spacing = 0 } = text;
  const each = size * WIDEST_GLYPH_EMS * Math.max(1, lineHeight) * Math.max(1, lineSpacing);
  return (
    text.tabs !== undefined || content.length * (each + Math.abs(letterSpacing) + Math.abs(spacing)) > MAX_TEXT_EXTENT
  );
}

/** Adds a layout's parts up again, in numbers that do not wrap around. */
export function checkExtent(lines: readonly Line[]): void {
  for (const line of lines) {
    let width = 0;
    for (const { glyphs } of runsOf(line)) {
      for (let index = 1; index < glyphs.length; index += GLYPH_INTS) width += Math.abs(glyphs[index]) / PANGO_SCALE;
    }
    if (width > MAX_TEXT_EXTENT) throw tooLarge('wider', 'Give it a `width` to wrap to');
    if (Math.abs(line.rect[1]) + Math.abs(line.rect[3]) > MAX_TEXT_EXTENT) throw tooLarge('taller', 'Split it');
  }
}
