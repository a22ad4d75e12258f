import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Caret, TextHit } from '../../../protocol/methods/text.js';
import { MAX_TEXT_EXTENT } from '../../../protocol/values/text.js';
import { glib } from '../../bindings/glib.js';
import { PANGO_SCALE, logBits, pango } from '../../bindings/pango.js';
import type { Layout } from './layouts.js';
import { ints, logAttributesOf, toUnits, type Line } from './lines.js';
import { lastAtOrBelow, type Offsets } from './offsets.js';

/** Answers an editor's questions about one layout, in the client's offsets. */
export class Editor {
  private readonly lastCharacter: number;

  constructor(
    private readonly layout: Layout,
    private readonly lines: readonly Line[],
    private readonly offsets: Offsets,
  ) {
    this.lastCharacter = layout.kept === undefined ? offsets.characters : offsets.characterAtByte(layout.kept);
  }

  hit([x, y]: Point): TextHit {
    const units = (pixels: number): number => toUnits(Math.max(-MAX_TEXT_EXTENT, Math.min(MAX_TEXT_EXTENT, pixels)));
    const [index, trailing] = [new Int32Array(1), new Int32Array(1)];
    const { block, rect } = this.lines[lastAtOrBelow(this.lines.length, (at) => this.lines[at].rect[1], y)];
    const within = block.continued ? Math.min(y, rect[1] + rect[3] - 1 / PANGO_SCALE) : y;
    const inside =
      pango.pango_layout_xy_to_index(block.pointer, units(x), units(within - block.top), index, trailing) === 1;
    const character = this.offsets.characterAtByte(block.start + index[0]);
    return {
      offset: this.offsets.fromCharacter(Math.min(this.lastCharacter, character + trailing[0])),
      character: this.offsets.fromCharacter(Math.min(this.lastCharacter, character)),
      line: this.lineAt(block.start + index[0]),
      inside,
    };
  }

  caret(offset: number): Caret {
    const byte = this.byteAt(offset);
    const line = this.lineAt(byte);
    const { pointer, start } = this.lines[line].block;
    const [strong, weak] = [new Int32Array(4), new Int32Array(4)];
    pango.pango_layout_get_cursor_pos(pointer, byte - start, strong, weak);
    const step = (by: 1 | -1): number => {
      let character = this.offsets.characterAtByte(byte) + by;
      while (character > 0 && character < this.lastCharacter && !this.startsGrapheme(character)) character += by;
      return this.offsets.fromCharacter(Math.max(0, Math.min(this.lastCharacter, character)));
    };
    // Pango gives a caret on an empty line the height of some earlier run.
    const [, top, , height] = this.lines[line].rect;
    const caretRect = ([x]: Int32Array): Rect => [x / PANGO_SCALE, top, 0, height];
    return { rect: caretRect(strong), weak: caretRect(weak), line, previous: step(-1), next: step(1) };
  }

  /** The ends may come in either order, as an anchor and a caret do. */
  selection(range: readonly [number, number]): Rect[] {
    const [start, end] = range.map((offset) => this.byteAt(offset)).sort((a, b) => a - b);
    return rectsBetween(this.lines, start, end);
  }

  private startsGrapheme(character: number): boolean {
    const { pointer, start } = this.lines[this.lineAt(this.offsets.byteOfCharacter(character))].block;
    const attributes = logAttributesOf(pointer);
    return (attributes[character - this.offsets.characterAtByte(start)] & logBits.cursorPosition) !== 0;
  }

  private byteAt(offset: number): number {
    return Math.min(this.offsets.toByte(offset), this.layout.kept ?? Infinity);
  }

  private lineAt(byte: number): number {
    return lastAtOrBelow(this.lines.length, (index) => this.lines[index].start, byte);
  }
}

/** The rects that cover a range of bytes. */
function rectsBetween(lines: readonly Line[], start: number, end: number): Rect[] {
  const lineAt = (byte: number): number => lastAtOrBelow(lines.length, (index) => lines[index].start, byte);
  return lines.slice(lineAt(start), lineAt(end) + 1).flatMap((line) => {
    const [from, to] = [Math.max(start, line.start), Math.min(end, line.end)];
    if (from >= to) return [];
    const [edges, count] = [new BigUint64Array(1), new Int32Array(1)];
    pango.pango_layout_line_get_x_ranges(line.pointer, from - line.block.start, to - line.block.start, edges, count);
    const xs = Array.from(ints(edges[0], 2 * count[0]), (units) => units / PANGO_SCALE);
    glib.g_free(edges[0]);
    const rects: [number, number, number, number][] = [];
    for (let index = 0; index < xs.length; index += 2) {
      const last = rects.at(-1);
      if (last !== undefined && last[0] + last[2] === xs[index]) last[2] = xs[index + 1] - last[0];
      else rects.push([xs[index], line.rect[1], xs[index + 1] - xs[index], line.rect[3]]);
    }
    return rects;
  });
}
