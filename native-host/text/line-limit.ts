import type { ParsedText } from '../../protocol/text.js';
import type { Pointer } from '../gtk/bind.js';
import { ellipsizeModes, pango } from '../gtk/pango.js';
import { linesOf, toUnits, type Line } from './lines.js';

/**
 * Holds a wrapped layout to `lines` lines. Pango's own limit is for each paragraph, and drops the paragraphs after the
 * last with no ellipsis. Returns how many bytes of the text are kept, if it is cut.
 */
export function limitLines(layout: Pointer, content: string, text: ParsedText, most: number): number | undefined {
  const { ellipsize = 'end', width } = text;
  const lines = linesOf(layout);
  const ellipsizes = ellipsize !== 'none' && width !== undefined;
  const shown = lines.slice(0, most);
  let kept: number | undefined;

  if (lines.length > most) {
    const bytes = Buffer.from(content);
    // Pango shortens the last line itself, from the rest of its paragraph.
    let last = most - 1;
    while (ellipsizes && last + 1 < lines.length && !lines[last + 1].startsParagraph) last++;
    if (last + 1 < lines.length) {
      const start = bytes.toString('utf8', 0, lines[last].end).replace(/\u2028$/, '');
      kept = Buffer.byteLength(start);
      pango.pango_layout_set_text(layout, ellipsize === 'none' ? start : `${start}…`, -1);
    }
  }
  if (ellipsizes) {
    pango.pango_layout_set_ellipsize(layout, ellipsizeModes[ellipsize]);
    pango.pango_layout_set_height(layout, lines.length < most ? -most : heightFor(shown, text));
  }
  return kept;
}

/** The value of PangoLayout's height that ends it at the last of these lines. */
function heightFor(shown: readonly Line[], { spacing = 0 }: ParsedText): number {
  const paragraphs: number[] = [];
  for (const line of shown) {
    if (line.startsParagraph) paragraphs.push(0);
    paragraphs[paragraphs.length - 1]++;
  }
  const last = paragraphs[paragraphs.length - 1];
  if (paragraphs.every((count) => count <= last)) return -last;
  // With a height in pixels, a line is the last once two more like the one before it would not fit.
  const above = shown.slice(0, -1).map((line) => toUnits(line.rect[3]));
  return above.reduce((sum, height) => sum + height + toUnits(spacing), 0) + 2 * above[above.length - 1] - 1;
}
