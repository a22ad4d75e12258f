import type { Point, Rect } from '../../protocol/values/geometry.js';
import { NOWHERE, isEmpty } from './rects.js';

/** A 2D transform, in the order of cairo_matrix_t. */
export type Affine = readonly [xx: number, yx: number, xy: number, yy: number, dx: number, dy: number];

export const UNTRANSFORMED: Affine = [1, 0, 0, 1, 0, 0];

export function scaleAndMove(x: number, y: number, dx = 0, dy = 0): Affine {
  return [x, 0, 0, y, dx, dy];
}

/** The transform that stretches one rect onto another. */
export function stretch(from: Rect, to: Rect): Affine {
  const [x, y] = [to[2] / from[2], to[3] / from[3]];
  return [x, 0, 0, y, to[0] - from[0] * x, to[1] - from[1] * y];
}

/** The transform that applies `inner` and then `outer`. */
export function multiply(outer: Affine, inner: Affine): Affine {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

/** A transform that squashes everything flat, or has overflowed, draws nothing, and would put Cairo in an error state. */
export function isInvertible(m: Affine): boolean {
  const determinant = Math.abs(m[0] * m[3] - m[1] * m[2]);
  return determinant > 1e-30 && determinant < 1e60 && Number.isFinite(m[4] + m[5]);
}

export function invert([xx, yx, xy, yy, dx, dy]: Affine): Affine {
  const d = xx * yy - yx * xy;
  return [yy / d, -yx / d, -xy / d, xx / d, (xy * dy - yy * dx) / d, (yx * dx - xx * dy) / d];
}

export function mapPoint(m: Affine, [x, y]: Point): Point {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

/** The bounds of a transformed rect. */
export function mapRect(m: Affine, rect: Rect): Rect {
  if (isEmpty(rect)) return NOWHERE;
  const across = m[0] * rect[2];
  const leanX = m[2] * rect[3];
  const leanY = m[1] * rect[2];
  const down = m[3] * rect[3];
  return [
    m[0] * rect[0] + m[2] * rect[1] + m[4] + Math.min(0, across) + Math.min(0, leanX),
    m[1] * rect[0] + m[3] * rect[1] + m[5] + Math.min(0, leanY) + Math.min(0, down),
    Math.abs(across) + Math.abs(leanX),
    Math.abs(leanY) + Math.abs(down),
  ];
}

/** How much it stretches along its own x and y. */
export function scalesOf(m: Affine): Point {
  // `hypot` is a call that allocates, and most transforms do not turn.
  if (m[1] === 0 && m[2] === 0) return [Math.abs(m[0]), Math.abs(m[3])];
  return [Math.hypot(m[0], m[1]), Math.hypot(m[2], m[3])];
}

/** The most and the least that a matrix stretches any direction by. */
export function stretchOf([a, b, c, d]: Affine): [most: number, least: number] {
  const most = (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
  return [most, Math.abs(a * d - b * c) / most];
}

/** Whether it only scales and moves, with no turn and no flip. */
export function isAxisAligned(m: Affine): boolean {
  return m[1] === 0 && m[2] === 0 && m[0] > 0 && m[3] > 0;
}

export function isTranslation(m: Affine): boolean {
  return m[0] === 1 && m[1] === 0 && m[2] === 0 && m[3] === 1;
}
