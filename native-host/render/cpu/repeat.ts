import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  isInvertible,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  stretch,
} from '../../geometry/affine.js';
import { squareOutline } from '../../geometry/outlines.js';
import { intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, contents } from '../../bindings/cairo.js';
import { withSurface } from '../../images/bitmap.js';
import { Canvas } from './canvas.js';
import { clipped } from './clips.js';
import { composite } from './compositing.js';
import { affordable, fillWith, withPixels, withSurfacePattern } from './layers.js';
import { paint } from './painter.js';
import { viewOf, visibleRect, type View } from './view.js';

/** Along one axis: a stretch of what is seen, and the stretch of the content that fills it. */
interface Span {
  readonly start: number;
  readonly size: number;
  readonly from: number;
  /** Less than `size` where it repeats. */
  readonly period: number;
}

/** Where less than a tile is seen, only that part of it is drawn, so a huge tile costs no more than the picture. */
function spans(start: number, size: number, tileStart: number, tileSize: number): Span[] {
  if (size > tileSize) return [{ start, size, from: tileStart, period: tileSize }];
  const into = start - tileStart - Math.floor((start - tileStart) / tileSize) * tileSize;
  const first = Math.min(size, tileSize - into);
  const parts = [
    { start, size: first, from: tileStart + into, period: first },
    { start: start + first, size: size - first, from: tileStart, period: size - first },
  ];
  return parts.filter((part) => part.size > 0);
}

export function paintRepeat(rect: Rect, tile: Rect, content: Item, view: View, canvas: Canvas): void {
  const seen = intersection(rect, visibleRect(view));
  if (isEmpty(seen) || isEmpty(tile)) return;
  const pieces = spans(seen[0], seen[2], tile[0], tile[2]).flatMap((across) =>
    spans(seen[1], seen[3], tile[1], tile[3]).map((down) => (inner: View, layer: Canvas) => {
      paintPiece(across, down, content, inner, layer);
    }),
  );
  if (pieces.length === 1 || canvas.isVector) return pieces.forEach((piece) => piece(view, canvas));
  // Pieces that share a pixel each cover part of it, and only adding them makes it whole.
  const box = intersection(view.box, roundOut(mapRect(view.ctm, seen)));
  composite(view, box, canvas, (inner, layer) => pieces.forEach((piece) => composite(inner, box, layer, piece, 'add')));
}

function paintPiece(across: Span, down: Span, content: Item, view: View, canvas: Canvas): void {
  const area: Rect = [across.start, down.start, across.size, down.size];
  const source: Rect = [across.from, down.from, across.period, down.period];
  const origin = (span: Span): number => (span.period < span.size ? span.from : span.start);
  const placed = shift(source, origin(across) - across.from, origin(down) - down.from);
  if (across.period === across.size && down.period === down.size) {
    const inner = clipped(view, squareOutline(area));
    return paint(content, { ...inner, ctm: multiply(view.ctm, stretch(source, placed)) }, canvas);
  }
  const [scaleX, scaleY] = affordable(view.output, source, scalesOf(view.ctm));
  const count = (length: number): number => Math.max(1, Math.ceil(length - 1e-6));
  const pixels: Rect = [0, 0, count(source[2] * scaleX), count(source[3] * scaleY)];
  const inner = viewOf(view.output, stretch(source, pixels), pixels);
  if (!isInvertible(inner.ctm)) return;
  // A tile far smaller than a pixel is one colour, and pixman could not step across so many of them.
  const [limitX, limitY] = [Math.min(1, source[2] * scaleX), Math.min(1, source[3] * scaleY)];
  const toPixels = multiply(scaleAndMove(limitX, limitY), stretch(nearestCopy(placed, area), pixels));
  const fill = (surface: Pointer): void =>
    withSurfacePattern(surface, toPixels, { extend: 'repeat' }, (pattern) =>
      fillWith(canvas, view, view.ctm, area, pattern),
    );
  if (!canvas.isVector) return withPixels(content, inner, (bitmap) => withSurface(bitmap, fill));
  const recording = cairo.cairo_recording_surface_create(contents['color-alpha'], Float64Array.from(pixels));
  try {
    Canvas.on(recording, UNTRANSFORMED, true, (layer) => paint(content, inner, layer));
    fill(recording);
  } finally {
    cairo.cairo_surface_destroy(recording);
  }
}

/** The copy of a tile at an area's corner, which keeps the pattern's offset small. */
function nearestCopy(tile: Rect, area: Rect): Rect {
  const jump = (axis: 0 | 1): number => Math.floor((area[axis] - tile[axis]) / tile[axis + 2]) * tile[axis + 2];
  return shift(tile, jump(0), jump(1));
}
