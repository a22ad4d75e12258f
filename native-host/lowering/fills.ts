import type { ColorRun } from '../../protocol/color-runs.js';
import type { Rgba } from '../../protocol/colors.js';
import type { Rect } from '../../protocol/geometry.js';
import type { GradientOperation, Parsed } from '../display-tree/items.js';
import { UNTRANSFORMED, isUpright, mapRect } from '../geometry/affine.js';
import { atOrigin, isSquare, pullIn, rectOf, squareOutline } from '../geometry/outlines.js';
import { area, cells, corners, inflate, intersection, isEmpty, roundOut } from '../geometry/rects.js';
import { appendBorder, appendColor, appendGradient, stopsOf, type Stops } from '../rendering/leaves.js';
import type { Pointer } from '../gtk/bind.js';
import { cairo, imageFormats } from '../gtk/cairo.js';
import { createBitmap, withSurface } from '../images/bitmap.js';
import { scratch } from '../pixel-memory.js';
import type { Canvas } from './canvas.js';
import { clipped, isFarFlung, withoutIdleClips } from './clips.js';
import { fillRects, neededPart, paintCoverage, paintImage } from './direct.js';
import { targetFor } from './targets.js';
import { OPAQUE, paintStencil } from './stencils.js';
import { drawRamp, rampOf, type Ramp } from './linear-gradients.js';
import { isWanted } from './painter.js';
import { visibleRect, type View } from './view.js';

const CELL = 256;

/**
 * Draws a large item cell by cell, so that a little damage on a backdrop does not cost the whole backdrop. A full frame
 * takes the same cells, as Cairo rounds a gradient or an image differently under another clip.
 */
export function inCells(view: View, box: Rect, canvas: Canvas, draw: (view: View, box: Rect) => void): void {
  if (canvas.isVector || area(box) <= 4 * CELL * CELL) return draw(view, box);
  for (const cell of cells(box, CELL)) {
    if (!isWanted(view, cell)) continue;
    const outer = withoutIdleClips(view, cell).clip;
    const clip = { outline: squareOutline(cell), ctm: UNTRANSFORMED, inverse: UNTRANSFORMED, onGrid: true, outer };
    draw({ ...view, box: cell, clip }, cell);
  }
}

/** A rect without the part of it that is so far out of sight as to overflow Cairo's coordinates. */
export function nearPart(rect: Rect, view: View): Rect {
  if (!isFarFlung(mapRect(view.ctm, rect))) return rect;
  return intersection(rect, visibleRect({ ...view, box: inflate(view.box, 2) }));
}

export function paintColor([, color, given]: Parsed<'appendColor'>, view: View, box: Rect, canvas: Canvas): void {
  if (color[3] === 0) return;
  const rect = nearPart(given, view);
  if (fillDirectly(color, rect, view, box, canvas)) return;
  inCells(view, box, canvas, (part, cell) => {
    if (part === view || !fillDirectly(color, rect, part, cell, canvas))
      appendColor(canvas.snapshotFor(part), color, rect);
  });
}

function fillDirectly(color: Rgba, rect: Rect, view: View, box: Rect, canvas: Canvas): boolean {
  const pixels = isUpright(view.ctm) ? canvas.pixelsFor(view.clip) : undefined;
  if (pixels !== undefined) {
    fillRects(pixels, neededPart(view, box), view, [
      color[0],
      color[1],
      color[2],
      color[3],
      rect[0],
      rect[1],
      rect[2],
      rect[3],
    ]);
    return true;
  }
  const target = targetFor(rect, view, box, canvas);
  if (target?.coverage === undefined) return false;
  paintCoverage(target.pixels, neededPart(view, box), color, target.coverage);
  return true;
}

/** Paints a run of colours with no item for each, if nothing in it needs more than that. Tells whether it did. */
export function paintColorRun({ values }: ColorRun, touched: Rect, view: View, box: Rect, canvas: Canvas): boolean {
  const pixels = isUpright(view.ctm) && !isFarFlung(touched) ? canvas.pixelsFor(view.clip) : undefined;
  if (pixels !== undefined) fillRects(pixels, neededPart(view, box), view, values);
  return pixels !== undefined;
}

export function paintBorder(border: Parsed<'appendBorder'>, view: View, canvas: Canvas): void {
  const [kind, outline, widths, colors] = border;
  const far = isFarFlung(mapRect(view.ctm, rectOf(outline)));
  const near = far ? pullIn(outline, visibleRect(view), 2 * Math.max(...widths)) : outline;
  const fitted = widths.map((width, side) => Math.min(width, near[3 - (side % 2)])) as [number, number, number, number];
  const [color] = colors;
  if (!isSquare(near) && colors.every((other) => other.every((channel, index) => channel === color[index]))) {
    const shape = atOrigin(near);
    const draw = (inner: View, layer: Canvas): void =>
      appendBorder(layer.snapshotFor(inner), [kind, shape, fitted, [OPAQUE, OPAQUE, OPAQUE, OPAQUE]]);
    const origin = [near[0], near[1]] as const;
    const stencil = { name: kind, measures: shape.concat(fitted), origin, bounds: rectOf(near), stray: 0, draw };
    if (paintStencil(stencil, color, view, canvas)) return;
  }
  appendBorder(canvas.snapshotFor(view), [kind, near, fitted, colors]);
}

export function paintGradient(gradient: GradientOperation, view: View, box: Rect, canvas: Canvas): void {
  const [rect, given] = [nearPart(gradient[1], view), completeStops(stopsOf(gradient))];
  if (!canvas.isVector && gradient[0] === 'appendLinearGradient') {
    const ramp = rampOf(gradient[2], gradient[3], given, view.ctm);
    const opaque = given.every((stop) => stop[1][3] === 1);
    if (ramp !== undefined)
      return paintRamp(ramp, opaque, rect, view, intersection(box, roundOut(mapRect(view.ctm, rect))), canvas);
  }
  const stops = premultipliedStops(given);
  if (gradient[0] !== 'appendConicGradient') {
    return inCells(view, box, canvas, (part) => appendGradient(canvas.snapshotFor(part), gradient, rect, stops));
  }
  // GSK's mesh can fall short of the rect's corners, so it gets a rect that is large enough, under a clip.
  const [x, y] = gradient[2];
  const reach = 1.5 * Math.max(...corners(rect).map((corner) => Math.hypot(corner[0] - x, corner[1] - y)));
  const snapshot = canvas.snapshotFor(clipped(view, squareOutline(rect)));
  appendGradient(snapshot, gradient, [x - reach, y - reach, 2 * reach, 2 * reach], stops);
}

function paintRamp(ramp: Ramp, opaque: boolean, rect: Rect, view: View, box: Rect, canvas: Canvas): void {
  if (isEmpty(box)) return;
  inCells(view, box, canvas, (part, cell) => {
    const target = targetFor(rect, part, cell, canvas);
    if (target !== undefined) {
      // A pixel's value depends on where its row starts, so only rows are left out.
      const needed = neededPart(view, cell);
      const rows: Rect = [cell[0], needed[1], cell[2], needed[3]];
      drawRamp(rows, ramp);
      return paintImage(target.pixels, needed, { address: 0, stride: 4 * cell[2], box: rows }, target.coverage);
    }
    drawRamp(cell, ramp);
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
