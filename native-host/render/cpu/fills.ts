import type { ColorRun } from '../../../protocol/wire/color-runs.js';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Parsed } from '../../scene/items.js';
import { UNTRANSFORMED, isAxisAligned, mapRect } from '../../geometry/affine.js';
import { squareOutline } from '../../geometry/outlines.js';
import { area, cells, inflate, intersection } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import type { Canvas } from './canvas.js';
import { exceedsFixedPoint, withoutIdleClips } from './clips.js';
import { fillRects, neededPart, paintCoverage } from './direct.js';
import { isDirty } from './painter.js';
import { targetFor } from './targets.js';
import { visibleRect, type View } from './view.js';

const CELL = 256;

/**
 * Draws a large item cell by cell, so that a little damage on a backdrop does not cost the whole backdrop. A full frame
 * takes the same cells, as Cairo rounds a gradient or an image differently under another clip.
 */
export function inCells(view: View, box: Rect, canvas: Canvas, draw: (view: View, box: Rect) => void): void {
  if (canvas.isVector || area(box) <= 4 * CELL * CELL) return draw(view, box);
  for (const cell of cells(box, CELL)) {
    if (!isDirty(view, cell)) continue;
    const outer = withoutIdleClips(view, cell).clip;
    const clip = { outline: squareOutline(cell), ctm: UNTRANSFORMED, inverse: UNTRANSFORMED, onGrid: true, outer };
    draw({ ...view, box: cell, clip }, cell);
  }
}

/** A rect without the part of it that is so far out of sight as to overflow Cairo's coordinates. */
export function nearPart(rect: Rect, view: View): Rect {
  if (!exceedsFixedPoint(mapRect(view.ctm, rect))) return rect;
  return intersection(rect, visibleRect({ ...view, box: inflate(view.box, 2) }));
}

export function paintColor(
  operation: Parsed<'appendColor'>,
  touched: Rect,
  view: View,
  box: Rect,
  canvas: Canvas,
): void {
  const color = operation[1];
  if (color[3] === 0) return;
  const rect = exceedsFixedPoint(touched) ? nearPart(operation[2], view) : operation[2];
  if (fillDirectly(color, rect, view, box, canvas)) return;
  inCells(view, box, canvas, (part, cell) => {
    if (part !== view && fillDirectly(color, rect, part, cell, canvas)) return;
    canvas.draw(part, view.ctm, (cr) => {
      cairo.cairo_set_source_rgba(cr, color[0], color[1], color[2], color[3]);
      cairo.cairo_rectangle(cr, rect[0], rect[1], rect[2], rect[3]);
      cairo.cairo_fill(cr);
    });
  });
}

function fillDirectly(color: Rgba, rect: Rect, view: View, box: Rect, canvas: Canvas): boolean {
  const pixels = isAxisAligned(view.ctm) ? canvas.pixelsFor(view.clip) : undefined;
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
  const pixels = isAxisAligned(view.ctm) && !exceedsFixedPoint(touched) ? canvas.pixelsFor(view.clip) : undefined;
  if (pixels !== undefined) fillRects(pixels, neededPart(view, box), view, values);
  return pixels !== undefined;
}
