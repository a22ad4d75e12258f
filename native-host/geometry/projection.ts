import type { Matrix, Point, Rect } from '../../protocol/values/geometry.js';
import { mapRect, type Affine } from './affine.js';
import { around, corners, intersection } from './rects.js';

/** GSK's GPU renderers see this far in front of the screen and behind it. */
const DEPTH = 10_000;
/** Points nearer the eye than this are cut off, as they would project to infinity. */
const NEAREST_W = 1e-4;

/** Bounds stay inside this, so that nested transforms never make them infinite. */
const EVERYWHERE: Rect = [-1e100, -1e100, 2e100, 2e100];

/** A condition `a·x + b·y + c ≥ 0`. */
type HalfPlane = readonly [a: number, b: number, c: number];

/** The 2D transform that a matrix amounts to for flat content, unless it has perspective or reaches out of sight. */
export function asAffine(m: Matrix): Affine | undefined {
  const w = m[15];
  if (m[3] !== 0 || m[7] !== 0 || w < NEAREST_W || Math.abs(m[14]) > DEPTH * w) return undefined;
  return [m[0] / w, m[1] / w, m[4] / w, m[5] / w, m[12] / w, m[13] / w];
}

export function isThreeDimensional(m: Matrix): boolean {
  return m[2] !== 0 || m[3] !== 0 || m[6] !== 0 || m[7] !== 0 || m[8] !== 0 || m[9] !== 0 || m[11] !== 0 || m[14] !== 0;
}

export function project(m: Matrix, [x, y]: Point): Point {
  // Rounding can put a point that was cut at the nearest plane behind it.
  const w = Math.max(NEAREST_W, m[3] * x + m[7] * y + m[15]);
  return [(m[0] * x + m[4] * y + m[12]) / w, (m[1] * x + m[5] * y + m[13]) / w];
}

/** The 3×3 matrix, by rows, that takes a point of the screen back to the plane; its w is positive for what is seen. */
export function unprojection(m: Matrix): number[] | undefined {
  const [a, b, c, d, e, f, g, h, i] = [m[0], m[4], m[12], m[1], m[5], m[13], m[3], m[7], m[15]];
  const determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  if (!(Math.abs(determinant) > 1e-12)) return undefined;
  // prettier-ignore
  return [
    e * i - f * h, c * h - b * i, b * f - c * e,
    f * g - d * i, a * i - c * g, c * d - a * f,
    d * h - e * g, b * g - a * h, a * e - b * d,
  ].map((element) => element / determinant);
}

export function unproject(m: Matrix, [x, y]: Point): Point | undefined {
  const back = unprojection(m);
  if (back === undefined) return undefined;
  const w = back[6] * x + back[7] * y + back[8];
  return w > 0 ? [(back[0] * x + back[1] * y + back[2]) / w, (back[3] * x + back[4] * y + back[5]) / w] : undefined;
}

/** The part of a rect that is in front of the eye and, given a `screen`, in sight on it. */
export function visiblePart(m: Matrix, rect: Rect, screen?: Rect): Point[] {
  const beyond = (axis: number, edge: number, sign: number): HalfPlane => [
    sign * (m[axis] - edge * m[3]),
    sign * (m[4 + axis] - edge * m[7]),
    sign * (m[12 + axis] - edge * m[15]),
  ];
  const planes: HalfPlane[] = [[m[3], m[7], m[15] - NEAREST_W]];
  if (screen !== undefined) {
    const [x, y, width, height] = screen;
    planes.push(beyond(0, x, 1), beyond(0, x + width, -1), beyond(1, y, 1), beyond(1, y + height, -1));
    planes.push(beyond(2, -DEPTH, 1), beyond(2, DEPTH, -1));
  }
  return planes.reduce(cut, corners(rect));
}

function cut(polygon: Point[], [a, b, c]: HalfPlane): Point[] {
  return polygon.flatMap((from, index): Point[] => {
    const to = polygon[(index + 1) % polygon.length];
    const [here, there] = [a * from[0] + b * from[1] + c, a * to[0] + b * to[1] + c];
    const kept = here >= 0 ? [from] : [];
    if (here >= 0 === there >= 0) return kept;
    const t = here / (here - there);
    return [...kept, [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]];
  });
}

export function projectRect(m: Matrix, rect: Rect): Rect {
  const flat = asAffine(m);
  const bounds = flat ? mapRect(flat, rect) : around(visiblePart(m, rect).map((point) => project(m, point)));
  return intersection(EVERYWHERE, bounds);
}
