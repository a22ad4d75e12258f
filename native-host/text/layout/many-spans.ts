// Pango goes through a layout's attributes from the first, for each run that it colours and for each letter that it
// ellipsizes. So with many spans it is given only those that it needs to make the lines.
import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { glib, listItems } from '../../bindings/glib.js';
import { attributeTypes, pango, pangoStructs } from '../../bindings/pango.js';
import { linesOf, rangeOf, setRange, type Block, type Line } from './lines.js';
import { typeOf } from './markup.js';
import { lastAtOrBelow } from './offsets.js';

/** From this many attributes on, the above takes longer than our own way. */
export const MANY_SPANS = 200;

// prettier-ignore
const PAINTS = new Set(([
  'foreground', 'background', 'foreground-alpha', 'background-alpha', 'underline', 'underline-color', 'overline',
  'overline-color', 'strikethrough', 'strikethrough-color',
] as const).map((name): number => attributeTypes[name]));

/** Whether an attribute has no say in shaping or in breaking lines. */
export const onlyPaints = (attribute: Pointer): boolean => PAINTS.has(typeOf(attribute));

interface RunList {
  runs: Pointer | null;
}

/**
 * Splits the runs of finished lines at their paints, as Pango would have. The paints are in the order of their starts, and
 * stay the caller's. Those that reach the byte `kept` go on over the ellipsis that is there.
 */
export function paintRuns(blocks: readonly Block[], attributes: readonly Pointer[], kept = Infinity): void {
  const paints = attributes.flatMap((pointer) => {
    const [start, end] = rangeOf(pointer);
    return start >= kept ? [] : [{ pointer, start, end: end >= kept ? 2 ** 31 - 1 : end }];
  });
  let open: typeof paints = [];
  let next = 0;
  for (const block of blocks) {
    const text = Buffer.from(`${pango.pango_layout_get_text(block.pointer)}\0`);
    // Asking for lines that may be changed also drops their cached extents.
    for (const line of listItems(pango.pango_layout_get_lines(block.pointer))) {
      const old = (koffi.decode(line, pangoStructs.line) as RunList).runs;
      const runs = listItems(old).map((pointer) => {
        const { item } = koffi.decode(pointer, pangoStructs.run) as { item: Pointer };
        const [offset, length] = [koffi.decode(item, 'int') as number, koffi.decode(item, 4, 'int') as number];
        return { start: block.start + offset, end: block.start + offset + length, pieces: [pointer] };
      });
      for (const run of runs.toSorted((a, b) => a.start - b.start)) {
        while (next < paints.length && paints[next].start < run.end) open.push(paints[next++]);
        open = open.filter(({ end }) => end > run.start);
        if (open.length === 0) continue;
        const list = pango.pango_attr_list_new();
        for (const { pointer, start, end } of open) {
          const copy = pango.pango_attribute_copy(pointer);
          setRange(copy, Math.max(0, start - block.start), end - block.start);
          pango.pango_attr_list_insert(list, copy);
        }
        const pieces = pango.pango_glyph_item_apply_attrs(run.pieces[0], text, list);
        run.pieces = listItems(pieces);
        glib.g_slist_free(pieces);
        pango.pango_attr_list_unref(list);
      }
      const painted = runs
        .flatMap(({ pieces }) => pieces)
        .reduceRight<Pointer | null>((rest, run) => glib.g_slist_prepend(rest, run), null);
      koffi.encode(line, koffi.offsetof(pangoStructs.line, 'runs'), 'void *', painted);
      glib.g_slist_free(old);
    }
  }
}

/**
 * Frees the attributes that an ellipsis is sure to hide, and gives the others. `wrapped` is the same text in full, wrapped to
 * its width, of which each paragraph can show `shown` lines.
 */
export function withoutHidden(attributes: readonly Pointer[], wrapped: readonly Block[], shown: number): Pointer[] {
  const paragraphs: Line[][] = [];
  for (const line of wrapped.flatMap(linesOf)) {
    if (line.startsParagraph) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push(line);
  }
  // A line more at each end allows for breaks that fall otherwise.
  const hidden = paragraphs.flatMap((lines) =>
    lines.length > shown + 3 ? [[lines[shown].end, lines[lines.length - 3].start]] : [],
  );
  return attributes.filter((attribute) => {
    const [start, end] = rangeOf(attribute);
    const [from, to] = hidden[lastAtOrBelow(hidden.length, (index) => hidden[index][0], start)] ?? [];
    const isHidden = start >= from && end <= to;
    if (isHidden) pango.pango_attribute_destroy(attribute);
    return !isHidden;
  });
}
