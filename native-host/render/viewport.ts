import type { Rect } from '../../protocol/values/geometry.js';
import { enforceImageSize, type Limits } from '../../protocol/limits.js';
import { scaleAndMove } from '../geometry/affine.js';
import { viewOf, type View } from './view.js';

/** How far, as a share of itself, a number may be from the one that the client meant. */
const roundingError = (value: number): number =>
  !Number.isInteger(value) && Math.fround(value) === value ? 2 ** -24 : 5e-13;

/** The view of a whole image. Its box is the image's size. */
export function viewport([x, y, width, height]: Rect, scale: number, limits: Limits): View {
  // 100 × 1.1 is 110.00000000000001 in binary, or 110.000002 with a 32-bit 1.1, and no reason for another pixel.
  const count = (length: number): number =>
    Math.max(1, Math.ceil(length * scale * (1 - roundingError(length) - roundingError(scale))));
  const [across, down] = [count(width), count(height)];
  enforceImageSize(limits, across, down);
  const output = { scale, limits, layerPixels: Math.max(2 * across * down, 4_000_000) };
  return viewOf(output, scaleAndMove(scale, scale, -x * scale, -y * scale), [0, 0, across, down]);
}
