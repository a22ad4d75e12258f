import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { GradientOperation } from '../../scene/items.js';
import { UNTRANSFORMED, mapRect } from '../../geometry/affine.js';
import { squareOutline } from '../../geometry/outlines.js';
import { area, intersection, isEmpty, radiusAround, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, imageFormats } from '../../bindings/cairo.js';
import { createBitmap, withSurface } from '../../images/bitmap.js';
import { scratch } from '../../images/pixel-memory.js';
import { appendGradient, stopsOf, type Stops } from './leaves.js';
import type { Canvas } from './canvas.js';
import { clipped } from './clips.js';
import { neededPart, paintImage } from './direct.js';
import { inCells, nearPart } from './fills.js';
import { shadeOf, type Shade } from './ramps.js';
import { targetFor } from './targets.js';
import type { View } from './view.js';

export function paintGradient(gradient: GradientOperation, view: View, box: Rect, canvas: Canvas): void {
  const [rect, given] = [nearPart(gradient[1], view), completeStops(stopsOf(gradient))];
  const shade = canvas.isVector ? undefined : shadeOf(gradient, given, view.ctm);
  if (shade !== undefined) {
    const opaque = given.every((stop) => stop[1][3] === 1);
    return paintShade(shade, opaque, rect, view, intersection(box, roundOut(mapRect(view.ctm, rect))), canvas);
  }
  const stops = premultipliedStops(given);
  if (gradient[0] !== 'appendConicGradient') {
    return inCells(view, box, canvas, (part) => appendGradient(canvas.snapshotFor(part), gradient, rect, stops));
  }
  // GSK's mesh can fall short of the rect's corners, so it gets a rect that is large enough, under a clip.
  const [x, y] = gradient[2];
  const reach = 1.5 * radiusAround(rect, [x, y]);
  const snapshot = canvas.snapshotFor(clipped(view, squareOutline(rect)));
  appendGradient(snapshot, gradient, [x - reach, y - reach, 2 * reach, 2 * reach], stops);
}

function paintShade(shade: Shade, opaque: boolean, rect: Rect, view: View, box: Rect, canvas: Canvas): void {
  if (isEmpty(box)) return;
  inCells(view, box, canvas, (part, cell) => {
    const target = targetFor(rect, part, cell, canvas);
    if (target !== undefined) {
      // A pixel's value depends on where its row starts, so only rows are left out.
      const needed = neededPart(view, cell);
      const rows: Rect = [cell[0], needed[1], cell[2], needed[3]];
      shade(rows);
      return paintImage(target.pixels, needed, { address: 0, stride: 4 * cell[2], box: rows }, target.coverage);
    }
    shade(cell);
    const bitmap = createBitmap(cell[2], cell[3], scratch.take(0, 4 * area(cell)));
    const fill = (surface: Pointer): void =>
      canvas.draw(part, UNTRANSFORMED, (cr) => {
        cairo.cairo_set_source_surface(cr, surface, cell[0], cell[1]);
        canvas.setMatrix(view.ctm);
        cairo.cairo_rectangle(cr, rect[0], rect[1], rect[2], rect[3]);
        cairo.cairo_fill(cr);
      });
    // Cairo copies an image with no alpha where it would blend one with.
    withSurface(bitmap, fill, opaque ? imageFormats.rgb24 : imageFormats.argb32);
  });
}

/** Before 4.14, a repeating gradient runs from its last stop to its first in place of holding their colours. */
export function completeStops(stops: Stops): Stops {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  if (first[0] === 0 && last[0] === 1) return stops;
  return [...(first[0] > 0 ? [[0, first[1]] as const] : []), ...stops, ...(last[0] < 1 ? [[1, last[1]] as const] : [])];
}

const STEPS = 16;

/** GSK mixes premultiplied colours and Cairo straight ones, so stops of unequal alpha get others between them. */
function premultipliedStops(stops: Stops): Stops {
  if (stops.every(([, color]) => color[3] === stops[0][1][3])) return stops;
  return stops.slice(1).flatMap(([end, to], index): Stops => {
    const [start, from] = stops[index];
    const withAlpha = (color: Rgba, alpha: number): Rgba => [color[0], color[1], color[2], alpha];
    if (from[3] === 0 || to[3] === 0 || from[3] === to[3] || start === end) {
      return [
        [start, from[3] === 0 ? withAlpha(to, 0) : from],
        [end, to[3] === 0 ? withAlpha(from, 0) : to],
      ];
    }
    return Array.from({ length: STEPS + 1 }, (_, step) => {
      const t = step / STEPS;
      const alpha = from[3] * (1 - t) + to[3] * t;
      const mix = (channel: number): number => (from[channel] * from[3] * (1 - t) + to[channel] * to[3] * t) / alpha;
      return [step === STEPS ? end : start + (end - start) * t, [mix(0), mix(1), mix(2), alpha]];
    });
  });
}
