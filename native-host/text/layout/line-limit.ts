import type { ParsedText } from '../../../protocol/values/text.js';
import { ellipsizeModes, pango } from '../../bindings/pango.js';
import { linesOf, type Block, type Line } from './lines.js';
import { graphemeStart } from './long-texts.js';
import { setBreaks } from './breaks.js';
import type { Pointer } from '../../bindings/bind.js';
import { breakEarlier } from './overruns.js';

const ELLIPSIS_BYTES = Buffer.byteLength('…');

/**
 * Limits a wrapped layout to `most` lines. Pango's own limit is for each paragraph, so it serves only where no paragraph
 * shows more lines than the last. Returns how many bytes of the text are kept, if it is cut.
 */
export function limitLines(block: Block, content: string, text: ParsedText, most: number): number | undefined {
  const layout = block.pointer;
  const { ellipsize = 'end', width } = text;
  const ellipsizes = ellipsize !== 'none' && width !== undefined;
  const ellipsizeAt = (lines: number): void => {
    pango.pango_layout_set_ellipsize(layout, ellipsizeModes[ellipsize]);
    pango.pango_layout_set_height(layout, -lines);
  };
  const lines = linesOf(block);
  const bytes = Buffer.from(content);
  const upTo = (line: number): string => bytes.toString('utf8', 0, lines[line].end).replace(/\u2028$/, '');
  const cut = (kept: string): number => {
    const shown = ellipsize === 'none' ? kept : `${kept}…`;
    // Pango would write the breaks of a span that lies beyond the text, past the end of its array.
    const spans = pango.pango_layout_get_attributes(layout) as Pointer | null;
    if (spans !== null) {
      // The spans that reach the cut go on over the ellipsis, so that none ends inside its bytes.
      const end = Buffer.byteLength(kept);
      pango.pango_attr_list_update(spans, end, Buffer.byteLength(content) + ELLIPSIS_BYTES, 0);
      pango.pango_attr_list_update(spans, end, 0, Buffer.byteLength(shown) - end);
    }
    pango.pango_layout_set_text(layout, shown, -1);
    setBreaks(layout, shown, text, text.markup !== undefined);
    breakEarlier(block, text);
    return Buffer.byteLength(kept);
  };

  const paragraphs: number[] = [];
  for (const line of lines.slice(0, most)) paragraphs.push(line.startsParagraph ? 1 : (paragraphs.pop() ?? 0) + 1);
  const inLast = paragraphs[paragraphs.length - 1];
  if (ellipsizes && lines.length >= most && paragraphs.every((count) => count <= inLast)) {
    ellipsizeAt(inLast);
    // Pango would run the line that it ellipsizes on past a U+2028.
    const isForced = ({ start, startsParagraph }: Line): boolean =>
      startsParagraph || bytes.toString('utf8', start - 3, start) === '\u2028';
    const next = lines.findIndex((line, index) => index >= most && isForced(line));
    return next < 0 ? undefined : cut(upTo(next - 1));
  }
  if (lines.length <= most) return undefined;
  if (!ellipsizes) return cut(upTo(most - 1));

  const least = bytes.toString('utf8', 0, lines[most - 1].start).length;
  let kept = upTo(most - 1);
  kept = kept.slice(0, Math.max(least, kept.trimEnd().length));
  for (let step = 1; ; step++) {
    const length = cut(kept);
    if (kept.length <= least || pango.pango_layout_get_line_count(layout) <= most) return length;
    kept = kept.slice(0, Math.max(least, graphemeStart(kept, Math.max(0, kept.length - step))));
  }
}
