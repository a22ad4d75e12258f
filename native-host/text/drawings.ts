import type { Rgba } from '../../protocol/colors.js';
import type { Point, Rect } from '../../protocol/geometry.js';
import { enforce } from '../../protocol/limits.js';
import type { ParsedGlyphRun, ParsedText } from '../../protocol/text.js';
import type { Drawing } from '../display-tree/items.js';
import type { Affine } from '../geometry/affine.js';
import type { Pointer } from '../gtk/bind.js';
import { textNodes } from '../gtk/pango.js';
import { describeFont } from './descriptions.js';
import { fontMapFor, fontsKey } from './font-maps.js';
import { fontOf, glyphsOf } from './glyph-runs.js';
import { appendGlyphs, gdkColor, inkOf } from './glyph-strings.js';
import { layOut, shorten, textKey, type Extents } from './layouts.js';
import { enforceLength, type TextScope } from './measure.js';
import { appendBetweenPixels, atAnyScale } from './outlines.js';
import { lineFont, simpleLine } from './simple-lines.js';

/** A span's background fills its logical box, which the ink leaves out. */
function withBackgrounds({ ink, logical }: Extents): Rect {
  if (ink[2] === 0 || ink[3] === 0) return logical;
  const [left, top] = [Math.min(ink[0], logical[0]), Math.min(ink[1], logical[1])];
  const right = Math.max(ink[0] + ink[2], logical[0] + logical[2]);
  return [left, top, right - left, Math.max(ink[1] + ink[3], logical[1] + logical[3]) - top];
}

export function textDrawing(text: ParsedText, color: Rgba, scope: TextScope): Drawing {
  enforceLength(text, scope);
  const { fonts } = scope;
  const line = simpleLine(text, fontMapFor(fonts));
  if (line !== undefined) {
    const font = text.font ?? '';
    return {
      key: `line ${fontsKey(fonts)} ${color.join()} ${font}\0${text.text}`,
      bounds: line.ink,
      append: atAnyScale(line.sizes, (snapshot) =>
        appendGlyphs(snapshot, lineFont(font, fontMapFor(fonts)), line.glyphs, color, [0, line.baseline]),
      ),
    };
  }
  const key = textKey(text);
  const extents = layOut(text, fontMapFor(fonts), key);
  return {
    key: `text ${fontsKey(fonts)} ${color.join()} ${key}`,
    bounds: /background|bgcolor/.test(text.markup ?? '') ? withBackgrounds(extents) : extents.ink,
    append: atAnyScale(extents.sizes, (snapshot) =>
      textNodes.gtk_snapshot_append_layout(snapshot, layOut(text, fontMapFor(fonts), key).pointer, gdkColor(color)),
    ),
  };
}

export function glyphDrawing(run: ParsedGlyphRun, color: Rgba, origin: Point, scope: TextScope): Drawing {
  const length = run.glyphs.reduce((sum, entry) => sum + (typeof entry === 'string' ? entry.length : 1), 0);
  enforce(scope.limits, 'textLength', length);
  const { fonts } = scope;
  const font = (): Pointer => fontOf(run, fontMapFor(fonts));
  const glyphs = glyphsOf(run, font());
  const [x, y, width, height] = inkOf(font(), glyphs);
  const bounds: Rect = [origin[0] + x, origin[1] + y, width, height];
  const { size } = describeFont(run.font);
  const appendNode = atAnyScale([size, size], (snapshot) => appendGlyphs(snapshot, font(), [glyphs], color, origin));
  return {
    key: `glyphs ${fontsKey(fonts)} ${color.join()} ${origin.join()} ${shorten(JSON.stringify(run))}`,
    bounds,
    append(snapshot: Pointer, toDevice?: Affine, cairoPixels = true) {
      const placed = { font: font(), size, glyphs, origin, color, bounds };
      const smooth = toDevice !== undefined && cairoPixels && run.antialias === 'gray';
      if (!smooth || !appendBetweenPixels(snapshot, placed, toDevice)) appendNode(snapshot, toDevice);
    },
  };
}
