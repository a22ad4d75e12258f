import type { Rect } from '../../../protocol/values/geometry.js';
import { GLYPH_INTS, PANGO_SCALE } from '../../bindings/pango.js';
import { runsOf, type Line } from './lines.js';
import { lastAtOrBelow } from './offsets.js';

/**
 * The rects that cover each range of bytes. The ranges are those of spans, so no run crosses their ends. Pango's own answer
 * goes through a whole line for each range.
 */
export function rectsOfSpans(lines: readonly Line[], ranges: readonly { start: number; end: number }[]): Rect[][] {
  const runs = lines
    .flatMap((line, row) => {
      let right = line.rect[0];
      return runsOf(line).map(({ start, glyphs }, column) => {
        const left = right;
        for (let at = 1; at < glyphs.length; at += GLYPH_INTS) right += glyphs[at] / PANGO_SCALE;
        return { start, row, column, left, right };
      });
    })
    .sort((a, b) => a.start - b.start);
  const countBefore = (byte: number): number =>
    runs[0]?.start < byte ? lastAtOrBelow(runs.length, (index) => runs[index].start, byte - 1) + 1 : 0;
  return ranges.map(({ start, end }) => {
    const inside = runs
      .slice(countBefore(start), countBefore(end))
      .sort((a, b) => a.row - b.row || a.column - b.column);
    const rects: [number, number, number, number][] = [];
    inside.forEach(({ row, column, left, right }, index) => {
      const [before, last] = [inside[index - 1], rects[rects.length - 1]];
      if (before?.row === row && before.column === column - 1) last[2] = right - last[0];
      else rects.push([left, lines[row].rect[1], right - left, lines[row].rect[3]]);
    });
    return rects;
  });
}
