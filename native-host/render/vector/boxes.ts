// Colours and borders.
import { fitCorners, type Outline, type Point, type Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, LINE, MOVE } from '../../../protocol/values/paths.js';
import type { Parsed } from '../../scene/items.js';
import { isSquare, rectOf } from '../../geometry/outlines.js';
import { corners } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import { saved, type Context, type Handler } from './context.js';
import { addBand, addHole, addOutline, addPath, addRect, pathOf } from './geometry.js';

type Border = Parsed<'appendBorder'>;

export const drawColor: Handler<'appendColor'> = ([, color, rect], _, context) => {
  if (color[3] === 0) return;
  addRect(rect, context);
  cairo.cairo_set_source_rgba(context.cr, ...color);
  cairo.cairo_fill(context.cr);
};

export const drawBorder: Handler<'appendBorder'> = (border, item, context) => {
  const { cr } = context;
  const [, outline, widths, colors] = border;
  const drawnSides = [0, 1, 2, 3].filter((side) => widths[side] > 0);
  if (drawnSides.length === 1 && isSquare(outline)) {
    const [[side], [x, y, width, height]] = [drawnSides, outline];
    const [across, down] = side % 2 ? [Math.min(width, widths[side]), height] : [width, Math.min(height, widths[side])];
    const rect: Rect = [side === 1 ? x + width - across : x, side === 2 ? y + height - down : y, across, down];
    return drawColor(['appendColor', colors[side], rect], item, context);
  }
  for (const first of drawnSides) {
    // Sides of one colour are filled together, so that no seam shows between them.
    const sides = drawnSides.filter((side) => colors[side].every((channel, at) => channel === colors[first][at]));
    if (sides[0] !== first) continue;
    saved(context, () => {
      if (sides.length < drawnSides.length) {
        for (const side of sides)
          addPath(pathOf([MOVE, LINE, LINE, LINE, CLOSE], sideArea(border, side).flat()), context);
        cairo.cairo_clip(cr);
      }
      addSides(outline, innerOutline(border), widths, context);
      cairo.cairo_set_source_rgba(cr, ...colors[first]);
      cairo.cairo_fill(cr);
    });
  }
};

/** Readers of PDF draw two edges that coincide as a hairline, so the path stays off the sides that have no width. */
function addSides(outer: Outline, inner: Outline, widths: readonly number[], context: Context): void {
  if (widths.every((width) => width > 0) || inner[2] <= 0 || inner[3] <= 0) {
    addOutline(outer, context);
    return addHole(inner, context);
  }
  for (const first of [0, 1, 2, 3].filter((side) => widths[side] > 0 && widths[(side + 3) % 4] <= 0)) {
    const sides: number[] = [];
    for (let side = first; widths[side] > 0; side = (side + 1) % 4) sides.push(side);
    addBand(outer, inner, sides, context);
  }
}

function innerOutline([, [x, y, width, height, ...radii], [top, right, bottom, left]]: Border): Outline {
  const insets = [left, top, right, top, right, bottom, left, bottom];
  return fitCorners([
    x + left,
    y + top,
    Math.max(0, width - left - right),
    Math.max(0, height - top - bottom),
    ...radii.map((radius, index) => Math.max(0, radius - insets[index])),
  ]);
}

/** A side's colour ends at the lines that run from the outer corners through the inner ones, until they meet. */
function sideArea([, outline, [top, right, bottom, left]]: Border, side: number): Point[] {
  const [x, y, width, height] = outline;
  const depth = Math.min(width / (left + right), height / (top + bottom));
  const outer = corners(rectOf(outline));
  const inner = corners([
    x + left * depth,
    y + top * depth,
    width - (left + right) * depth,
    height - (top + bottom) * depth,
  ]);
  const next = (side + 1) % 4;
  return [outer[side], outer[next], inner[next], inner[side]];
}
