import type { Rect } from '../../protocol/values/geometry.js';
import { CLOSE, CURVE, MOVE, type ParsedStroke, type Segments } from '../../protocol/values/paths.js';
import { NOWHERE } from './rects.js';

/** The bounds of a path's points, control points included, grown by a margin. */
export function pathBounds(path: Segments, margin = 0): Rect {
  if (path.points.length === 0) return NOWHERE;
  const bounds = (path.bounds ??= measure(path));
  return margin === 0
    ? bounds
    : [bounds[0] - margin, bounds[1] - margin, bounds[2] + 2 * margin, bounds[3] + 2 * margin];
}

function measure({ verbs, points }: Segments): Rect {
  let left = points[0];
  let top = points[1];
  let right = left;
  let bottom = top;
  // `Math.min` and `Math.max` take several times as long as these comparisons.
  for (let index = 2; index < points.length; index += 2) {
    const x = points[index];
    const y = points[index + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  // A quadratic curve is held as a cubic one, but GSK counts its own control point, which lies further out.
  for (let verb = 0, next = 0; verb < verbs.length; verb++) {
    if (verbs[verb] === CURVE) {
      const x = 1.5 * points[next] - 0.5 * points[next - 2];
      const y = 1.5 * points[next + 1] - 0.5 * points[next - 1];
      const gapX = x - 1.5 * points[next + 2] + 0.5 * points[next + 4];
      const gapY = y - 1.5 * points[next + 3] + 0.5 * points[next + 5];
      if (verbs[verb - 1] !== CLOSE && Math.abs(gapX) + Math.abs(gapY) < 1e-4) {
        [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
      }
    }
    next += verbs[verb] === CURVE ? 6 : verbs[verb] === CLOSE ? 0 : 2;
  }
  return [left, top, right - left, bottom - top];
}

/** How far a stroke can lie from its path. As generous as GSK's, since the size of a `.node` file's picture follows from it. */
export function strokeMargin({ lineWidth, lineCap, lineJoin, miterLimit }: ParsedStroke): number {
  return lineWidth * Math.max(1, lineCap === 'square' ? Math.SQRT2 : 0, lineJoin === 'miter' ? miterLimit : 0);
}

/** Cairo adds the longest miter that a limit allows to a stroke's extents, and draws nothing once they overflow. */
export function safeMiterLimit(limit: number, deviceWidth: number): number {
  return Math.min(limit, 2_000_000 / deviceWidth);
}

export function strokeBounds(path: Segments, stroke: ParsedStroke): Rect {
  if (stroke.lineWidth === 0) return NOWHERE;
  return pathBounds(path, path.isRect ? stroke.lineWidth / 2 : strokeMargin(stroke));
}

/** Cairo's default, in device pixels. */
export const TOLERANCE = 0.1;

/** How many dashes one with round caps counts as. Cairo makes a cap of chords, whose number grows with this root. */
export function roundDashWeight(deviceWidth: number, tolerance = TOLERANCE): number {
  return Math.max(1, Math.sqrt(deviceWidth / tolerance / 4000));
}

/** At least as many dashes as a stroke counts as at a scale: a curve is measured along its control points. */
export function countDashes(
  { verbs, points }: Segments,
  { dash, lineCap, lineWidth }: ParsedStroke,
  scale = 1,
): number {
  const period = dash.reduce((sum, length) => sum + length, 0);
  if (period === 0) return 0;
  let [length, x, y, startX, startY, next] = [0, 0, 0, 0, 0, 0];
  const reach = (toX: number, toY: number): void => {
    length += Math.hypot(toX - x, toY - y);
    [x, y] = [toX, toY];
  };
  for (const verb of verbs) {
    if (verb === MOVE) [x, y] = [startX, startY] = [points[next++], points[next++]];
    else if (verb === CLOSE) reach(startX, startY);
    else for (let count = verb === CURVE ? 3 : 1; count > 0; count--) reach(points[next++], points[next++]);
  }
  const weight = lineCap === 'round' ? roundDashWeight(lineWidth * scale) : 1;
  return (weight * (length / period) * dash.length) / 2;
}
