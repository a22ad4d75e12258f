import type { Point } from '../../protocol/values/geometry.js';
import type { Affine } from '../geometry/affine.js';

/**
 * How many device pixels away, along each axis, a change in a blur's content can show. Damage relies on it, so each
 * back end's blur must stay within it. It is unknown where the transform skews the blur across the device's axes.
 */
export function blurReach(radius: number, [xx, yx, xy, yy]: Affine): Point | undefined {
  const [x, y] = [Math.hypot(xx, xy), Math.hypot(yx, yy)];
  if (Math.abs(xx * yx + xy * yy) > 1e-4 * x * y) return undefined;
  return [reachOf((x * radius) / 2), reachOf((y * radius) / 2)];
}

function reachOf(deviation: number): number {
  // A wide blur may work at a lower resolution, whose larger pixels spread a change further.
  const downsampling = 2 ** Math.max(0, Math.floor(Math.log2(deviation / 2)));
  return Math.ceil(2.8 * deviation) + 6 * downsampling;
}
