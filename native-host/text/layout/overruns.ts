// Lines that Pango leaves wider than their width though they need not be.
import type { ParsedText } from '../../../protocol/values/text.js';
import { GLYPH_EMPTY, GLYPH_INTS, logBits, pango } from '../../bindings/pango.js';
import { linesOf, logAttributesOf, runsOf, toUnits, type Block, type Line, type Run } from './lines.js';
import { wrapOf } from './breaks.js';

const [ADVANCE, X_OFFSET] = [1, 2];
/** How often other breaks are tried. Each moves the lines after it, and after the last a hyphen is left out. */
const MOST_TRIES = 4;

export function indentOf({ startsParagraph }: Line, { indent = 0, alignment }: ParsedText): number {
  return alignment === 'center' ? 0 : Math.max(0, startsParagraph ? indent : -indent);
}

/** In Pango's units. */
function excessOf(line: Line, text: ParsedText): number {
  return toUnits(line.rect[2] + indentOf(line, text) - text.width!);
}

const logical = new Int32Array(4);

/** Whether it is worth looking at a block's lines. */
function overruns({ pointer }: Block, { width, indent = 0 }: ParsedText): boolean {
  if (width === undefined) return false;
  pango.pango_layout_get_extents(pointer, null, logical);
  return logical[2] + toUnits(Math.abs(indent)) > toUnits(width);
}

/**
 * Makes lines that are too long break earlier. At the end of a run, such as where a span ends, Pango takes no account of a
 * hyphen, and does not stop a word that it is breaking at characters.
 */
export function breakEarlier(block: Block, text: ParsedText): void {
  const layout = block.pointer;
  if (text.width === 0 || !overruns(block, text)) return;
  // Justifying would hide which lines are too long without it.
  if (text.justify) pango.pango_layout_set_justify(layout, 0);
  tryOtherBreaks(block, text);
  if (text.justify) pango.pango_layout_set_justify(layout, 1);
}

function tryOtherBreaks(block: Block, text: ParsedText): void {
  const [layout, wrap] = [block.pointer, wrapOf(text)];
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    const wide = linesOf(block).filter((line) => excessOf(line, text) > 0);
    if (wide.length === 0) return;
    const [bytes, attributes] = [Buffer.from(pango.pango_layout_get_text(layout)), logAttributesOf(layout)];
    let [byte, end, changed] = [0, 0, false];
    for (const line of wide) {
      const start = end + [...bytes.toString('utf8', byte, line.start - block.start)].length;
      byte = line.end - block.start;
      end = start + [...bytes.toString('utf8', line.start - block.start, byte)].length;
      const mayBreakAt = (bit: number): boolean => attributes.subarray(start + 1, end).some((bits) => bits & bit);
      if (wrap === 'word-char' && !mayBreakAt(logBits.lineBreak) && mayBreakAt(logBits.charBreak)) {
        for (let at = start + 1; at < attributes.length && !(attributes[at] & logBits.lineBreak); at++)
          if (attributes[at] & logBits.charBreak) attributes[at] |= logBits.lineBreak;
      } else if (
        attributes[end] & logBits.insertsHyphen &&
        mayBreakAt(wrap === 'char' ? logBits.charBreak : logBits.lineBreak)
      ) {
        attributes[end] &= ~(tries < MOST_TRIES ? logBits.lineBreak | logBits.charBreak : logBits.insertsHyphen);
      } else continue;
      changed = true;
    }
    if (!changed) return;
    pango.pango_layout_context_changed(layout);
  }
}

/**
 * Narrows the glyphs of finished lines. Spaces at the end hang, as in browsers. A justified line that ends in a hyphen has
 * been stretched too far, and one that has an ellipsis may have been measured before its letters were shaped again.
 */
export function tightenLines(block: Block, text: ParsedText): void {
  if (!overruns(block, text)) return;
  const content = pango.pango_layout_get_text(block.pointer);
  const isEllipsized = pango.pango_layout_is_ellipsized(block.pointer) === 1;
  if (!text.justify && !isEllipsized && !/\s(?:\s|$)/.test(content)) return;
  const wide = linesOf(block).filter((line) => excessOf(line, text) > 0);
  const bytes = Buffer.from(content);
  let changed = false;
  for (const line of wide) {
    const own = bytes.toString('utf8', line.start - block.start, line.end - block.start);
    const spaces = own.slice(own.trimEnd().length);
    // Pango has dealt with the one space at which it wrapped.
    const hangs = spaces.length > (bytes[line.end - block.start] > 0x20 ? 1 : 0);
    if (!hangs && !text.justify && !isEllipsized) continue;
    const runs = runsOf(line);
    const from = line.end - Buffer.byteLength(spaces);
    const isSpace = (run: Run, index: number): boolean => !run.isEllipsis && run.start + run.clusters[index] >= from;
    let excess = excessOf(line, text);
    excess -= narrow(runs, excess, true, (run, index) => (isSpace(run, index) ? advanceOf(run, index) : 0));
    if (text.justify) excess -= narrow(runs, excess, false, stretchOf);
    if (runs.some((run) => run.isEllipsis)) narrow(runs, excess, false, (run, index) => advanceOf(run, index) / 10);
    changed = true;
  }
  // Asking for lines that may be changed drops their cached extents.
  if (changed) pango.pango_layout_get_lines(block.pointer);
}

const advanceOf = ({ glyphs }: Run, index: number): number => glyphs[index * GLYPH_INTS + ADVANCE];

function stretchOf(run: Run, index: number): number {
  if (run.font === null) return 0;
  pango.pango_font_get_glyph_extents(run.font, run.glyphs[index * GLYPH_INTS], null, logical);
  return advanceOf(run, index) - logical[2];
}

/** Takes `excess` off the glyphs in proportion to their slack. If that is too little, it takes all or nothing. Gives what it took. */
function narrow(
  runs: readonly Run[],
  excess: number,
  partly: boolean,
  slackOf: (run: Run, index: number) => number,
): number {
  if (excess <= 0) return 0;
  const slacks = runs.map((run) => Array.from(run.clusters, (_, index) => Math.max(0, slackOf(run, index))));
  const total = slacks.flat().reduce((sum, slack) => sum + slack, 0);
  if (total === 0 || (total < excess && !partly)) return 0;
  let [passed, taken] = [0, 0];
  runs.forEach(({ glyphs }, at) =>
    slacks[at].forEach((slack, index) => {
      if (slack === 0) return;
      const share = Math.round(((passed += slack) / total) * Math.min(total, excess)) - taken;
      taken += share;
      glyphs[index * GLYPH_INTS + ADVANCE] -= share;
      // Pango has centred a letter in what it added.
      const offset = index * GLYPH_INTS + X_OFFSET;
      if (glyphs[offset] > 0) glyphs[offset] -= Math.min(glyphs[offset], share >> 1);
    }),
  );
  return taken;
}

/** An ellipsis at the start or in the middle may hide a letter and leave its marks, which then stick out before the text. */
export function hideOrphanedMarks(block: Block, { ellipsize }: ParsedText): void {
  if ((ellipsize !== 'start' && ellipsize !== 'middle') || !pango.pango_layout_is_ellipsized(block.pointer)) return;
  const bytes = Buffer.from(pango.pango_layout_get_text(block.pointer));
  for (const runs of linesOf(block).map(runsOf)) {
    const ellipsis = runs.find(({ isEllipsis }) => isEllipsis);
    const next = ellipsis && runs.find(({ start }) => start === ellipsis.start + ellipsis.length);
    if (next === undefined) continue;
    const from = next.start - block.start;
    const marks = Buffer.byteLength(/^\p{M}*/u.exec(bytes.toString('utf8', from, from + next.length))![0]);
    next.clusters.forEach((cluster, index) => {
      if (cluster < marks) next.glyphs.set([GLYPH_EMPTY, 0], index * GLYPH_INTS);
    });
  }
  pango.pango_layout_get_lines(block.pointer);
}
