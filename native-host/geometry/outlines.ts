import { fitCorners, type Outline, type Rect } from '../../protocol/values/geometry.js';
import { fromEdges } from './rects.js';

export function rectOf(outline: Outline): Rect {
  return [outline[0], outline[1], outline[2], outline[3]];
}

export function squareOutline(rect: Rect): Outline {
  return [rect[0], rect[1], rect[2], rect[3], 0, 0, 0, 0, 0, 0, 0, 0];
}

export function atOrigin(outline: Outline): Outline {
  const moved = outline.slice();
  moved[0] = moved[1] = 0;
  return moved as unknown as Outline;
}

/** Whether no corner has two radii above `slack`. */
export function isSquare(outline: Outline, slack = 0): boolean {
  for (let corner = 4; corner < 12; corner += 2)
    if (outline[corner] > slack && outline[corner + 1] > slack) return false;
  return true;
}

/** Whether a corner reaches past the middle of a side. */
export function hasWideCorner(outline: Outline): boolean {
  return outline.some((radius, index) => index >= 4 && radius > outline[2 + (index % 2)] / 2 + 1e-6);
}

/** An outline moved, and grown on every side as CSS spreads a shadow: square corners stay square. */
export function grow([x, y, width, height, ...radii]: Outline, by: number, dx: number, dy: number): Outline {
  const size = [Math.max(0, width + 2 * by), Math.max(0, height + 2 * by)] as const;
  return fitCorners([
    x + dx - by,
    y + dy - by,
    ...size,
    ...radii.map((radius) => (radius > 0 ? Math.max(0, radius + by) : 0)),
  ]);
}

export function outlineHas(outline: Outline, x: number, y: number): boolean {
  const left = x - outline[0];
  const top = y - outline[1];
  const right = outline[2] - left;
  const bottom = outline[3] - top;
  return (
    Math.min(left, top, right, bottom) >= 0 &&
    insideCorner(left, top, outline[4], outline[5]) &&
    insideCorner(right, top, outline[6], outline[7]) &&
    insideCorner(right, bottom, outline[8], outline[9]) &&
    insideCorner(left, bottom, outline[10], outline[11])
  );
}

function insideCorner(x: number, y: number, radiusX: number, radiusY: number): boolean {
  return x >= radiusX || y >= radiusY || (1 - x / radiusX) ** 2 + (1 - y / radiusY) ** 2 <= 1;
}

export function outlineContains(outline: Outline, rect: Rect): boolean {
  const [left, top, right, bottom] = [rect[0], rect[1], rect[0] + rect[2], rect[1] + rect[3]];
  return (
    outlineHas(outline, left, top) &&
    outlineHas(outline, right, top) &&
    outlineHas(outline, right, bottom) &&
    outlineHas(outline, left, bottom)
  );
}

/** Pulls in the sides that lie far outside `visible`, which changes nothing in it, as Cairo's coordinates would overflow. */
export function pullIn(outline: Outline, visible: Rect, margin: number): Outline {
  const [x, y, width, height, ...radii] = outline;
  const slack = margin + 2 * Math.max(...radii);
  const [left, top, across, down] = fromEdges(
    Math.max(x, Math.min(visible[0], x + width) - slack),
    Math.max(y, Math.min(visible[1], y + height) - slack),
    Math.min(x + width, Math.max(visible[0] + visible[2], x) + slack),
    Math.min(y + height, Math.max(visible[1] + visible[3], y) + slack),
  );
  return [left, top, across, down, ...radii];
}
