import type { Rgba } from '../../protocol/colors.js';
import type { Rect } from '../../protocol/geometry.js';
import type { GradientOperation, Parsed } from '../display-tree/items.js';
import { UNTRANSFORMED, mapRect } from '../geometry/affine.js';
import { pullIn, rectOf, squareOutline } from '../geometry/outlines.js';
import { area, cells, corners, inflate, intersection } from '../geometry/rects.js';
import { appendBorder, appendColor, appendGradient, stopsOf, type Stops } from '../rendering/leaves.js';
import type { Canvas } from './canvas.js';
import { clipped, isFarFlung } from './clips.js';
import { isWanted } from './painter.js';
import { visibleRect, type View } from './view.js';

const CELL = 256;

/**
 * Draws a large item cell by cell, so that a little damage on a backdrop does not cost the whole backdrop. A full frame
 * takes the same cells, as Cairo rounds a gradient or an image differently under another clip.
 */
export function inCells(view: View, box: Rect, canvas: Canvas, draw: (view: View) => void): void {
  if (canvas.isVector || area(box) <= 4 * CELL * CELL) return draw(view);
  for (const cell of cells(box, CELL)) {
    const clip = { outline: squareOutline(cell), ctm: UNTRANSFORMED, inverse: UNTRANSFORMED, outer: view.clip };
    if (isWanted(view, cell)) draw({ ...view, clip });
  }
}

/** A rect without the part of it that is so far out of sight as to overflow Cairo's coordinates. */
export function nearPart(rect: Rect, view: View): Rect {
  if (!isFarFlung(mapRect(view.ctm, rect))) return rect;
  return intersection(rect, visibleRect({ ...view, box: inflate(view.box, 2) }));
}

export function paintColor([, color, rect]: Parsed<'appendColor'>, view: View, box: Rect, canvas: Canvas): void {
  if (color[3] === 0) return;
  const near = nearPart(rect, view);
  inCells(view, box, canvas, (part) => appendColor(canvas.snapshotFor(part), color, near));
}

export function paintBorder(border: Parsed<'appendBorder'>, view: View, canvas: Canvas): void {
  const [kind, outline, widths, colors] = border;
  const far = isFarFlung(mapRect(view.ctm, rectOf(outline)));
  const near = far ? pullIn(outline, visibleRect(view), 2 * Math.max(...widths)) : outline;
  const fitted = widths.map((width, side) => Math.min(width, near[3 - (side % 2)])) as [number, number, number, number];
  appendBorder(canvas.snapshotFor(view), [kind, near, fitted, colors]);
}

export function paintGradient(gradient: GradientOperation, view: View, box: Rect, canvas: Canvas): void {
  const [rect, stops] = [nearPart(gradient[1], view), premultipliedStops(completeStops(stopsOf(gradient)))];
  if (gradient[0] !== 'appendConicGradient') {
    return inCells(view, box, canvas, (part) => appendGradient(canvas.snapshotFor(part), gradient, rect, stops));
  }
  // GSK's mesh can fall short of the rect's corners, so it gets a rect that is large enough, under a clip.
  const [x, y] = gradient[2];
  const reach = 1.5 * Math.max(...corners(rect).map((corner) => Math.hypot(corner[0] - x, corner[1] - y)));
  const snapshot = canvas.snapshotFor(clipped(view, squareOutline(rect)));
  appendGradient(snapshot, gradient, [x - reach, y - reach, 2 * reach, 2 * reach], stops);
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
