import { SnapwireError, at } from '../../../protocol/errors.js';
import { enforce, type Limits } from '../../../protocol/limits.js';
import type { OffsetUnit } from '../../../protocol/methods/session.js';
import type { TextMetrics, TextQuery } from '../../../protocol/methods/text.js';
import { MAX_TEXT_EXTENT, type ParsedText } from '../../../protocol/values/text.js';
import { pango } from '../../bindings/pango.js';
import type { Font } from '../fonts/font.js';
import { Editor } from './editing.js';
import { fontMapFor } from '../fonts/font-maps.js';
import { reportFonts } from './font-report.js';
import { layOut, type Extents, type Layout } from './layouts.js';
import { linesOf } from './lines.js';
import { Offsets } from './offsets.js';
import { simpleLine } from './simple-lines.js';
import { wrapOf } from './breaks.js';
import { indentOf } from './overruns.js';

/** What text needs of a scope. */
export interface TextScope {
  /** The uploaded fonts in effect, oldest first. It stays the same array for as long as they stay the same. */
  readonly fonts: readonly Font[];
  readonly limits: Limits;
  readonly offsets: OffsetUnit;
}

export function enforceLength(text: ParsedText, scope: TextScope): void {
  enforce(scope.limits, 'textLength', (text.text ?? text.markup ?? '').length);
}

export function layoutIn(text: ParsedText, scope: TextScope): Layout {
  enforceLength(text, scope);
  return layOut(text, fontMapFor(scope.fonts));
}

export function extentsIn(text: ParsedText, scope: TextScope): Extents {
  enforceLength(text, scope);
  const map = fontMapFor(scope.fonts);
  return simpleLine(text, map) ?? layOut(text, map);
}

/** The logical size and the first baseline, not rounded. */
export function textSize(text: ParsedText, scope: TextScope): { width: number; height: number; baseline: number } {
  const { logical, baseline } = extentsIn(text, scope);
  return { width: logical[2], height: logical[3], baseline };
}

/** Whether a label with this text takes its width from its widget, as a GtkLabel that wraps or ellipsizes does. */
export function followsWidth(text: ParsedText): boolean {
  return (
    text.wrap !== undefined ||
    text.shrinkTo !== undefined ||
    (text.ellipsize ?? (text.lines === undefined ? 'none' : 'end')) !== 'none'
  );
}

/** The text that a label lays out at a width; -1 is none. A text's own `width` is the most that it takes. */
function labelText(text: ParsedText, width: number): ParsedText {
  if (width < 0 || !followsWidth(text)) return text;
  return { ...text, width: Math.min(width, text.width ?? MAX_TEXT_EXTENT) };
}

export interface LabelWidths {
  readonly minimum: number;
  readonly natural: number;
  /** Its extents when no widget gives it a width. */
  readonly free: Pick<Extents, 'logical' | 'baseline'>;
  readonly warnings: Extents['warnings'];
}

/** A label's widths in whole pixels, as GtkLabel measures them, and the warnings that it has at any of them. */
export function labelWidths(text: ParsedText, scope: TextScope): LabelWidths {
  const { logical, baseline, warnings } = extentsIn(text, scope);
  const free = { logical, baseline };
  if (!followsWidth(text)) return { minimum: Math.ceil(logical[2]), natural: Math.ceil(logical[2]), free, warnings };
  const narrowest = labelText(text, 0);
  const minimum = Math.max(widthNeeded(narrowest, scope), widestHidden(narrowest, scope));
  const natural = text.indent ? widthNeeded(text, scope) : Math.ceil(logical[2]);
  return { minimum, natural: Math.max(minimum, natural), free, warnings };
}

/** At another width, other words are on the lines that show. This is the widest piece of all that cannot be broken. */
function widestHidden(narrowest: ParsedText, scope: TextScope): number {
  const { lines, ellipsize } = narrowest;
  if (lines === undefined || (lines === 1 && ellipsize !== 'none')) return 0;
  try {
    return widthNeeded({ ...narrowest, wrap: wrapOf(narrowest), lines: undefined, ellipsize: undefined }, scope);
  } catch (error) {
    // With a letter on each line, a long text is taller than any may be.
    if (error instanceof SnapwireError && error.code === 'limit-exceeded') return 0;
    throw error;
  }
}

/** In whole pixels. A text's logical box starts at its first letter, and so may leave its indent out. */
function widthNeeded(text: ParsedText, scope: TextScope): number {
  if (!text.indent) return Math.ceil(extentsIn(text, scope).logical[2]);
  const widths = layoutIn(text, scope)
    .blocks.flatMap(linesOf)
    .map((line) => line.rect[2] + indentOf(line, text));
  return Math.ceil(widths.reduce((a, b) => Math.max(a, b)));
}

/** A label's height and baseline at a width, in whole pixels, as GtkLabel measures them. */
export function labelHeight(text: ParsedText, width: number, scope: TextScope): { height: number; baseline: number } {
  return wholeHeight(extentsIn(labelText(text, width), scope));
}

export function wholeHeight({ logical, baseline }: LabelWidths['free']): { height: number; baseline: number } {
  return { height: Math.max(0, Math.ceil(logical[3])), baseline: Math.max(0, Math.floor(baseline)) };
}

type Questions = Pick<TextQuery, 'points' | 'offsets' | 'ranges'>;

export function metricsOf(layout: Layout, questions: Questions, scope: TextScope): TextMetrics {
  const { blocks, logical, ink, baseline, kept } = layout;
  const lines = blocks.flatMap(linesOf);
  const offsets = new Offsets(layout.content, scope.offsets);
  const editor = new Editor(layout, lines, offsets);
  const offsetOf = (byte: number): number => offsets.fromByte(Math.min(byte, kept ?? byte));
  return {
    width: logical[2],
    height: logical[3],
    baseline,
    logical,
    ink,
    lines: lines.map((line) => ({
      start: offsetOf(line.start),
      end: offsetOf(line.end),
      rect: line.rect,
      baseline: line.baseline,
      direction: line.direction,
    })),
    wrapped: blocks.some(({ pointer }) => pango.pango_layout_is_wrapped(pointer)),
    ellipsized: kept !== undefined || blocks.some(({ pointer }) => pango.pango_layout_is_ellipsized(pointer)),
    ...reportFonts(layout.families, lines, fontMapFor(scope.fonts), offsets),
    hits: questions.points?.map((point) => editor.hit(point)),
    carets: questions.offsets?.map((offset, index) => at(['offsets', index], () => editor.caret(offset))),
    selections: questions.ranges?.map((range, index) => at(['ranges', index], () => editor.selection(range))),
  };
}
