import type { Rect } from '../../../protocol/values/geometry.js';
import { PANGO_SCALE, pango } from '../../bindings/pango.js';
import { NOWHERE, isEmpty, shift, union } from '../../geometry/rects.js';
import { hasPaintedGlyphs, markPaintedGlyphs, paintedInk } from '../glyphs/colr/painted-glyphs.js';
import { inkOf } from '../glyphs/glyph-strings.js';
import { linesOf, runsOf, type Block } from './lines.js';

/** Marks the COLRv1 glyphs of a finished layout, and gives their ink, of which Pango knows nothing. */
export function markPaintedRuns(blocks: readonly Block[]): { ink: Rect; isPainted: boolean; isDamaged: boolean } {
  const found = { ink: NOWHERE, isPainted: false, isDamaged: false };
  const logical = new Int32Array(4);
  for (const block of blocks) {
    const lines = linesOf(block);
    const iterator = pango.pango_layout_get_iter(block.pointer);
    for (const line of lines) {
      for (const { font, glyphs } of runsOf(line)) {
        pango.pango_layout_iter_get_run_extents(iterator, null, logical);
        const baseline = block.top + pango.pango_layout_iter_get_run_baseline(iterator) / PANGO_SCALE;
        pango.pango_layout_iter_next_run(iterator);
        if (font === null) continue;
        const { isDamaged } = markPaintedGlyphs(font, glyphs);
        found.isDamaged ||= isDamaged;
        found.isPainted ||= hasPaintedGlyphs(glyphs);
        const ink = union(paintedInk(font, glyphs), isDamaged ? inkOf(font, glyphs) : NOWHERE);
        if (!isEmpty(ink)) found.ink = union(found.ink, shift(ink, logical[0] / PANGO_SCALE, baseline));
      }
      // Each line ends with an empty run.
      pango.pango_layout_iter_next_run(iterator);
    }
    pango.pango_layout_iter_free(iterator);
  }
  return found;
}
