import type { Point, Rect } from '../../protocol/values/geometry.js';

export const NOWHERE: Rect = [0, 0, 0, 0];

export function isEmpty(rect: Rect): boolean {
  return !(rect[2] > 0 && rect[3] > 0);
}

export function area(rect: Rect): number {
  return rect[2] * rect[3];
}

export function fromEdges(left: number, top: number, right: number, bottom: number): Rect {
  return right > left && bottom > top ? [left, top, right - left, bottom - top] : NOWHERE;
}

export function intersection(a: Rect, b: Rect): Rect {
  if (contains(a, b)) return b;
  if (contains(b, a)) return a;
  return fromEdges(
    Math.max(a[0], b[0]),
    Math.max(a[1], b[1]),
    Math.min(a[0] + a[2], b[0] + b[2]),
    Math.min(a[1] + a[3], b[1] + b[3]),
  );
}

export function union(a: Rect, b: Rect): Rect {
  if (isEmpty(a)) return b;
  if (isEmpty(b)) return a;
  return fromEdges(
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[0] + a[2], b[0] + b[2]),
    Math.max(a[1] + a[3], b[1] + b[3]),
  );
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    outer[0] <= inner[0] &&
    outer[1] <= inner[1] &&
    outer[0] + outer[2] >= inner[0] + inner[2] &&
    outer[1] + outer[3] >= inner[1] + inner[3]
  );
}

export function sameRect(a: Rect, b: Rect): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];
}

/** An empty rect stays empty. */
export function inflate(rect: Rect, x: number, y = x): Rect {
  return isEmpty(rect) ? NOWHERE : [rect[0] - x, rect[1] - y, rect[2] + 2 * x, rect[3] + 2 * y];
}

export function shift(rect: Rect, dx: number, dy: number): Rect {
  return [rect[0] + dx, rect[1] + dy, rect[2], rect[3]];
}

/** The smallest rect around this one whose edges are on a grid. */
export function roundOut(rect: Rect, stepX = 1, stepY = stepX): Rect {
  if (isEmpty(rect)) return NOWHERE;
  const left = Math.floor(rect[0] / stepX) * stepX;
  const top = Math.floor(rect[1] / stepY) * stepY;
  // A size can be too small to survive being added to its origin.
  return fromEdges(
    left,
    top,
    Math.max(left + stepX, Math.ceil((rect[0] + rect[2]) / stepX) * stepX),
    Math.max(top + stepY, Math.ceil((rect[1] + rect[3]) / stepY) * stepY),
  );
}

/** The parts that a grid cuts a rect of whole pixels into. */
export function cells(rect: Rect, size: number): Rect[] {
  const [left, top, width, height] = roundOut(rect, size);
  const parts: Rect[] = [];
  for (let y = top; y < top + height; y += size) {
    for (let x = left; x < left + width; x += size) parts.push(intersection(rect, [x, y, size, size]));
  }
  return parts;
}

export function corners([x, y, width, height]: Rect): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export function around(points: readonly Point[]): Rect {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return fromEdges(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
}

/** The distance from a point to the furthest corner of a rect. */
export function radiusAround(rect: Rect, [x, y]: Point): number {
  return Math.max(...corners(rect).map((corner) => Math.hypot(corner[0] - x, corner[1] - y)));
}
