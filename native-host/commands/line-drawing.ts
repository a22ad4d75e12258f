import type { Rgba } from '../../protocol/values/colors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import type { ParsedText } from '../../protocol/values/text.js';
import type { Drawing, PlainRun } from '../scene/items.js';
import type { Affine } from '../geometry/affine.js';
import type { Pointer } from '../bindings/bind.js';
import { fontMapFor, fontsKey } from '../text/fonts/font-maps.js';
import { appendGlyphs } from '../text/glyphs/glyph-strings.js';
import { GLYPH_INTS } from '../bindings/pango.js';
import { clustersIn, type ClusterSource } from '../text/layout/clusters.js';
import { layOut } from '../text/layout/layouts.js';
import type { TextScope } from '../text/layout/measure.js';
import { atAnyScale, hasBitmaps } from '../text/glyphs/extreme-scales.js';
import { faceOf } from '../text/glyphs/faces.js';
import { snapsGlyphs, type TextPart } from '../text/glyphs/text-parts.js';
import { lineFont, type SimpleLine } from '../text/layout/simple-lines.js';

/** A simple line in a colour. Frames hold hundreds, so it works out nothing until it is asked. */
export class LineDrawing implements Drawing {
  readonly bounds: Rect;

  constructor(
    private readonly text: ParsedText,
    private readonly line: SimpleLine,
    private readonly color: Rgba,
    private readonly fonts: TextScope['fonts'],
  ) {
    this.bounds = line.ink;
  }

  get warnings(): Drawing['warnings'] {
    return this.line.warnings;
  }

  get key(): string {
    return `line ${fontsKey(this.fonts)} ${this.color.join()} ${this.text.font ?? ''}\0${this.text.text}`;
  }

  parts(): TextPart[] {
    const { glyphs, baseline } = this.line;
    const map = fontMapFor(this.fonts);
    const face = faceOf(lineFont(this.text.font ?? '', map), map);
    return [{ face, glyphs, origin: [0, baseline], color: this.color, snapsToPixels: snapsGlyphs() }];
  }

  asRun(toDevice: Affine): PlainRun | undefined {
    const { glyphs: parts, baseline, sizes } = this.line;
    if (!hasBitmaps(sizes, toDevice)) return undefined;
    const glyphs = parts.length === 1 ? parts[0] : Int32Array.from(parts.flatMap((part) => [...part]));
    return {
      font: lineFont(this.text.font ?? '', fontMapFor(this.fonts)),
      glyphs,
      origin: [0, baseline],
      color: this.color,
    };
  }

  clusters(): ClusterSource {
    const { text = '' } = this.text;
    return (_, glyphs) => {
      // With as many glyphs as characters, they are paired off, which keeps the text whole even where it is not exact.
      if (glyphs.length === text.length * GLYPH_INTS && text.length === [...text].length) {
        return Array.from(text, (character) => ({ text: character, glyphs: 1 }));
      }
      const map = fontMapFor(this.fonts);
      return clustersIn(layOut(this.text, map).blocks)(lineFont(this.text.font ?? '', map), glyphs);
    };
  }

  append(snapshot: Pointer, toDevice: Affine | undefined): void {
    const { glyphs, baseline, sizes } = this.line;
    const font = lineFont(this.text.font ?? '', fontMapFor(this.fonts));
    atAnyScale(sizes, (to) => appendGlyphs(to, font, glyphs, this.color, [0, baseline]))(snapshot, toDevice);
  }
}
