import type { Rgba } from '../../protocol/values/colors.js';
import type { Point, Rect } from '../../protocol/values/geometry.js';
import { enforce } from '../../protocol/limits.js';
import type { ParsedGlyphRun, ParsedText } from '../../protocol/values/text.js';
import type { Drawing, Parsed } from '../scene/items.js';
import { union } from '../geometry/rects.js';
import type { Pointer } from '../bindings/bind.js';
import { textNodes } from '../bindings/pango.js';
import { snapshots } from '../bindings/snapshot.js';
import { describeFont } from '../text/fonts/descriptions.js';
import { fontMapFor, fontsKey } from '../text/fonts/font-maps.js';
import { fontOf, glyphsOf } from '../text/glyphs/glyph-runs.js';
import { appendGlyphs, gdkColor, inkOf } from '../text/glyphs/glyph-strings.js';
import { hasAnchors, takeAnchors } from '../text/layout/anchors.js';
import { rectsOfSpans } from '../text/layout/span-rects.js';
import { linesOf, type Block } from '../text/layout/lines.js';
import { lastAtOrBelow } from '../text/layout/offsets.js';
import { clustersIn } from '../text/layout/clusters.js';
import { layOut, shorten, textKey } from '../text/layout/layouts.js';
import { LineDrawing } from './line-drawing.js';
import { enforceLength, type TextScope } from '../text/layout/measure.js';
import { atAnyScale, hasLongGlyphs } from '../text/glyphs/extreme-scales.js';
import { hasPaintedGlyphs, markPaintedGlyphs, paintedInk } from '../text/glyphs/colr/painted-glyphs.js';
import { faceOf } from '../text/glyphs/faces.js';
import { partsOf } from '../text/glyphs/text-parts.js';
import { hasColorGlyphs } from '../text/glyphs/shaping.js';
import { simpleLine } from '../text/layout/simple-lines.js';
import { missingIn } from '../text/layout/font-report.js';
import { familyWarnings, glyphWarnings } from '../text/layout/warnings.js';
import { resolveFont } from '../text/fonts/css-fonts.js';

const EMOJI = /[\p{Emoji_Presentation}\ufe0f]/u;
const opaque = ([red, green, blue]: Rgba): Rgba => [red, green, blue, 1];

/** Cairo takes no notice of a colour's alpha for a glyph that has colours of its own. */
function faded({ key, bounds, append, parts, clusters, warnings }: Drawing, alpha: number): Drawing {
  const fade = ([red, green, blue, own]: Rgba): Rgba => [red, green, blue, own * alpha];
  return {
    key: `${alpha} ${key}`,
    bounds,
    clusters,
    warnings,
    parts: () => parts?.()?.map((part) => ({ ...part, color: fade(part.color) })),
    append(snapshot, toDevice, keepsMarks) {
      snapshots.gtk_snapshot_push_opacity(snapshot, alpha);
      append(snapshot, toDevice, keepsMarks);
      snapshots.gtk_snapshot_pop(snapshot);
    },
  };
}

export function textDrawing(text: ParsedText, color: Rgba, scope: TextScope): Drawing {
  if (color[3] < 1 && EMOJI.test(text.text ?? '')) return faded(textDrawing(text, opaque(color), scope), color[3]);
  enforceLength(text, scope);
  const { fonts } = scope;
  const longGlyphs = hasLongGlyphs(fonts);
  const line = longGlyphs ? undefined : simpleLine(text, fontMapFor(fonts));
  if (line !== undefined) return new LineDrawing(text, line, color, fonts);
  const key = textKey(text);
  const extents = layOut(text, fontMapFor(fonts), key);
  // A span's background fills its logical box, which the ink leaves out.
  const bounds = /background|bgcolor/.test(text.markup ?? '') ? union(extents.ink, extents.logical) : extents.ink;
  const drawingOf = (first: number, end: number): Drawing => {
    const blocks = (): Block[] => layOut(text, fontMapFor(fonts), key).blocks.slice(first, end);
    const appendBlocks = (snapshot: Pointer): void => {
      for (const { pointer, top } of blocks()) {
        snapshots.gtk_snapshot_save(snapshot);
        snapshots.gtk_snapshot_translate(snapshot, Float32Array.of(0, top));
        textNodes.gtk_snapshot_append_layout(snapshot, pointer, gdkColor(color));
        snapshots.gtk_snapshot_restore(snapshot);
      }
    };
    return {
      key: `text ${fontsKey(fonts)} ${color.join()} ${first}-${end} ${key}`,
      bounds,
      warnings: extents.warnings,
      parts: () => partsOf(appendBlocks, fontMapFor(fonts)),
      clusters: () => clustersIn(blocks()),
      // Ink may stray into the next block.
      between: (top, bottom) => drawingOf(Math.max(0, blockAt(top) - 1), blockAt(bottom) + 2),
      append: atAnyScale(extents.sizes, appendBlocks, longGlyphs || extents.isPainted),
    };
  };
  const tops = extents.blocks.map(({ top }) => top);
  const blockAt = (y: number): number => lastAtOrBelow(tops.length, (index) => tops[index], y);
  return drawingOf(0, tops.length);
}

/** A link for each piece of a line that is inside an `<a href>`. */
export function textLinks(text: ParsedText, scope: TextScope): Parsed<'appendLink'>[] {
  if (!hasAnchors(text.markup)) return [];
  const { blocks, kept = Infinity } = layOut(text, fontMapFor(scope.fonts));
  const { anchors } = takeAnchors(text.markup!);
  const ranges = anchors.map(({ start, end }) => ({ start, end: Math.min(end, kept) }));
  return rectsOfSpans(blocks.flatMap(linesOf), ranges).flatMap((rects, index) =>
    rects.map((rect): Parsed<'appendLink'> => ['appendLink', anchors[index].url, rect]),
  );
}

export function glyphDrawing(run: ParsedGlyphRun, color: Rgba, origin: Point, scope: TextScope): Drawing {
  const length = run.glyphs.reduce((sum, entry) => sum + (typeof entry === 'string' ? entry.length : 1), 0);
  enforce(scope.limits, 'textLength', length);
  const { fonts } = scope;
  const font = (): Pointer => fontOf(run, fontMapFor(fonts));
  if (color[3] < 1 && hasColorGlyphs(font())) return faded(glyphDrawing(run, opaque(color), origin, scope), color[3]);
  const glyphs = glyphsOf(run, font());
  const plainInk = inkOf(font(), glyphs);
  const { isDamaged } = markPaintedGlyphs(font(), glyphs);
  const isPainted = hasPaintedGlyphs(glyphs);
  // A damaged glyph may have become a box.
  const ink = isDamaged && !isPainted ? inkOf(font(), glyphs) : plainInk;
  const [x, y, width, height] = isPainted ? union(ink, paintedInk(font(), glyphs)) : ink;
  const bounds: Rect = [origin[0] + x, origin[1] + y, width, height];
  const { size, family } = describeFont(resolveFont(run.font, fontMapFor(fonts)).font);
  const missing = missingIn(glyphs).map(({ code }) => code);
  return {
    key: `${color.join()} ${origin.join()} glyphs ${fontsKey(fonts)} ${shorten(JSON.stringify(run))}`,
    hasSubpixelGlyphs: !hasColorGlyphs(font()),
    hasFileDefaults: run.hintStyle === 'slight' && run.antialias === 'gray' && run.hintMetrics === 'off',
    bounds,
    warnings: [...familyWarnings(family, fontMapFor(fonts), 'run.font'), ...glyphWarnings(missing, 'run.glyphs')],
    parts: () => [
      { face: faceOf(font(), fontMapFor(fonts), run), glyphs: [glyphs], origin, color, snapsToPixels: false },
    ],
    // Cairo looks their characters up in the font.
    clusters: () => () => undefined,
    append: atAnyScale(
      [size, size],
      (snapshot) => appendGlyphs(snapshot, font(), [glyphs], color, origin),
      isPainted || hasLongGlyphs(fonts),
    ),
  };
}
