import type { Rect } from '../../protocol/values/geometry.js';
import type { GradientOperation, Parsed } from '../scene/items.js';
import { invert, mapPoint, mapRect, multiply, scaleAndMove, scalesOf, type Affine } from '../geometry/affine.js';
import { contains, shift } from '../geometry/rects.js';

export type Stops = Parsed<'appendLinearGradient'>[4];

/** A gradient's stops, with one at 0 and one at 1: a repeating gradient would otherwise blend its last into its first. */
export function paddedStops(gradient: GradientOperation): Stops {
  const stops = gradient[gradient.length - 1] as Stops;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  if (first[0] === 0 && last[0] === 1) return stops;
  return [...(first[0] > 0 ? [[0, first[1]] as const] : []), ...stops, ...(last[0] < 1 ? [[1, last[1]] as const] : [])];
}

/** From device pixels to coordinates whose origin is the gradient's start or centre, and in which it is circular. */
export function toGradientSpace(gradient: GradientOperation, ctm: Affine): Affine {
  const [x, y] = gradient[2];
  const aspect = gradient.length === 8 ? gradient[3] / gradient[4] : 1;
  return multiply(scaleAndMove(1, aspect, -x, -y * aspect), invert(ctm));
}

/** From the first stop to the last, in gradient space. A conic gradient has no length. */
export function gradientLength(gradient: GradientOperation): number | undefined {
  if (gradient[0] === 'appendConicGradient') return undefined;
  if (gradient.length === 8) return gradient[3] * (gradient[6] - gradient[5]);
  return Math.hypot(gradient[3][0] - gradient[2][0], gradient[3][1] - gradient[2][1]);
}

const FINEST = 1 / 256;

/** Whether a gradient, over some device pixels, needs coordinates beyond `range`, or finer than 1/256. */
export function exceedsPrecision(gradient: GradientOperation, ctm: Affine, box: Rect, range: number): boolean {
  const inRange: Rect = [-range, -range, 2 * range, 2 * range];
  const inverse = toGradientSpace(gradient, ctm);
  const length = gradientLength(gradient) ?? 1;
  const [x, y] = mapPoint(ctm, gradient[2]);
  return (
    !contains(inRange, mapRect(inverse, box)) ||
    !contains(inRange, shift(box, -x, -y)) ||
    (gradient.length === 8 ? gradient[3] * gradient[6] : length) > range ||
    length < FINEST ||
    scalesOf(inverse).some((scale) => scale < FINEST || scale > 1 / FINEST)
  );
}
