import type { Rgba } from '../../protocol/values/colors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import type { ParsedText } from '../../protocol/values/text.js';
import type { Drawing, GlyphLine } from '../scene/items.js';
import type { Affine } from '../geometry/affine.js';
import type { Pointer } from '../bindings/bind.js';
import { fontMapFor, fontsKey } from '../text/fonts/font-maps.js';
import { appendGlyphs, inkOf } from '../text/glyphs/glyph-strings.js';
import type { TextScope } from '../text/layout/measure.js';
import { atAnyScale } from '../text/glyphs/outlines.js';
import { lineFont, type SimpleLine } from '../text/layout/simple-lines.js';

/** A simple line in a colour. Frames hold hundreds, so it works out nothing until it is asked. */
export class LineDrawing implements Drawing, GlyphLine {
  readonly bounds: Rect;
  readonly face: object;
  readonly size: number;
  readonly runs: readonly Int32Array[];
  readonly baseline: number;

  constructor(
    private readonly text: ParsedText,
    line: SimpleLine,
    readonly color: Rgba,
    private readonly fonts: TextScope['fonts'],
  ) {
    this.bounds = line.ink;
    this.face = line.face;
    this.size = line.sizes[0];
    this.runs = line.glyphs;
    this.baseline = line.baseline;
  }

  get key(): string {
    return `line ${fontsKey(this.fonts)} ${this.color.join()} ${this.text.font ?? ''}\0${this.text.text}`;
  }

  get line(): GlyphLine {
    return this;
  }

  append(snapshot: Pointer, toDevice: Affine | undefined): void {
    const append = (to: Pointer): void => appendGlyphs(to, this.font(), this.runs, this.color, [0, this.baseline]);
    atAnyScale([this.size, this.size], append)(snapshot, toDevice);
  }

  glyph(index: number): Pick<Drawing, 'bounds' | 'append'> {
    const glyphs = Int32Array.of(index, 0, 0, 0, 0);
    return {
      bounds: inkOf(this.font(), glyphs),
      append: (snapshot) => appendGlyphs(snapshot, this.font(), [glyphs], [0, 0, 0, 1], [0, 0]),
    };
  }

  private font(): Pointer {
    return lineFont(this.text.font ?? '', fontMapFor(this.fonts));
  }
}
