import koffi from 'koffi';
import type { Rect } from '../../../protocol/values/geometry.js';
import { view, type Pointer } from '../../bindings/bind.js';
import { listItems } from '../../bindings/glib.js';
import {
  ANALYSIS_IS_ELLIPSIS,
  GLYPH_INTS,
  PANGO_SCALE,
  directions,
  pango,
  pangoStructs,
} from '../../bindings/pango.js';

/** A PangoLayout of some whole paragraphs of a text. Most texts are one block. */
export interface Block {
  readonly pointer: Pointer;
  /** The byte of the text at which it starts. */
  readonly start: number;
  /** If so, it ends with a line end, and the empty line that Pango puts after that is not the text's. */
  readonly continued: boolean;
  top: number;
}

/** A line, placed in the whole text. Its pointer lasts until its block changes; `start` and `end` count bytes. */
export interface Line {
  readonly block: Block;
  readonly ink: Rect;
  readonly pointer: Pointer;
  readonly start: number;
  readonly end: number;
  readonly rect: Rect;
  readonly baseline: number;
  readonly direction: 'ltr' | 'rtl';
  readonly startsParagraph: boolean;
}

/** Glyphs of one font. The arrays are views of the layout's own memory. */
export interface Run {
  readonly font: Pointer | null;
  readonly start: number;
  readonly length: number;
  /** Whether its text runs from right to left. */
  readonly backward: boolean;
  readonly isEllipsis: boolean;
  readonly glyphs: Int32Array;
  /** For each glyph, the byte of its cluster, from `start`. */
  readonly clusters: Int32Array;
}

export const toUnits = (pixels: number): number => Math.round(pixels * PANGO_SCALE);

/** A PangoRectangle in pixels, moved down by `top`. */
export function toRect(units: Int32Array, top = 0): Rect {
  return [units[0] / PANGO_SCALE, top + units[1] / PANGO_SCALE, units[2] / PANGO_SCALE, units[3] / PANGO_SCALE];
}

/** A PangoAttribute's `start_index` and `end_index`. */
export function rangeOf(attribute: Pointer): [start: number, end: number] {
  const at = pangoStructs.attributeStartAt;
  return [koffi.decode(attribute, at, 'uint') as number, koffi.decode(attribute, at + 4, 'uint') as number];
}

export function setRange(attribute: Pointer, start: number, end: number): void {
  koffi.encode(attribute, pangoStructs.attributeStartAt, 'uint', start);
  koffi.encode(attribute, pangoStructs.attributeStartAt + 4, 'uint', end);
}

export function ints(pointer: Pointer, count: number): Int32Array {
  return count === 0 ? new Int32Array() : new Int32Array(view(pointer, count * 4).buffer);
}

/** A view of a layout's PangoLogAttrs: one before each character, and one at the end. */
export function logAttributesOf(layout: Pointer): Int32Array {
  const count = new Int32Array(1);
  return ints(pango.pango_layout_get_log_attrs_readonly(layout, count), count[0]);
}

interface LineFields {
  start_index: number;
  length: number;
  runs: Pointer | null;
}

export function linesOf(block: Block): Line[] {
  const lines: Line[] = [];
  const [ink, logical] = [new Int32Array(4), new Int32Array(4)];
  const iterator = pango.pango_layout_get_iter(block.pointer);
  do {
    const pointer = pango.pango_layout_iter_get_line_readonly(iterator);
    const { start_index: start, length } = koffi.decode(pointer, pangoStructs.line) as LineFields;
    pango.pango_layout_iter_get_line_extents(iterator, ink, logical);
    lines.push({
      pointer,
      block,
      start: block.start + start,
      end: block.start + start + length,
      ink: toRect(ink, block.top),
      rect: toRect(logical, block.top),
      baseline: block.top + pango.pango_layout_iter_get_baseline(iterator) / PANGO_SCALE,
      direction: pango.pango_layout_line_get_resolved_direction(pointer) === directions.rtl ? 'rtl' : 'ltr',
      startsParagraph: pango.pango_layout_line_is_paragraph_start(pointer) === 1,
    });
  } while (pango.pango_layout_iter_next_line(iterator));
  pango.pango_layout_iter_free(iterator);
  return block.continued ? lines.slice(0, -1) : lines;
}

interface ItemFields {
  offset: number;
  length: number;
  analysis: { font: Pointer | null; level: number; flags: number };
}

/** From left to right. */
export function runsOf(line: Line): Run[] {
  return listItems((koffi.decode(line.pointer, pangoStructs.line) as LineFields).runs).map((pointer) => {
    const run = koffi.decode(pointer, pangoStructs.run) as { item: Pointer; glyphs: Pointer };
    const item = koffi.decode(run.item, pangoStructs.item) as ItemFields;
    const string = koffi.decode(run.glyphs, pangoStructs.glyphString) as {
      num_glyphs: number;
      glyphs: Pointer;
      log_clusters: Pointer;
    };
    return {
      font: item.analysis.font,
      start: line.block.start + item.offset,
      length: item.length,
      backward: item.analysis.level % 2 === 1,
      isEllipsis: (item.analysis.flags & ANALYSIS_IS_ELLIPSIS) !== 0,
      glyphs: ints(string.glyphs, string.num_glyphs * GLYPH_INTS),
      clusters: ints(string.log_clusters, string.num_glyphs),
    };
  });
}
