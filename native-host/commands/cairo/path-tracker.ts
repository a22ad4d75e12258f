import { SnapwireError } from '../../../protocol/errors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { Affine } from '../../geometry/affine.js';

/** Cairo keeps device coordinates in 24.8 fixed point, where anything past 8 million wraps around. */
const PATH_REACH = 4_000_000;

export function checkReach(distance: number, what: string, reach = PATH_REACH): void {
  if (distance <= reach) return;
  const message = `${what} ${distance.toPrecision(3)} pixels, once transformed, and Cairo reaches ${reach.toLocaleString('en-US')}.`;
  throw new SnapwireError('limit-exceeded', message);
}

/** Follows the path that Cairo will hold, in the coordinates that the calls start in. */
export class PathTracker {
  /** No less than the path's true length: a curve counts as its control polygon. */
  length = 0;
  #current?: Point;
  #start?: Point;

  constructor(private readonly reach = PATH_REACH) {}

  clear(): void {
    this.length = 0;
    this.forgetPoint();
  }

  forgetPoint(): void {
    this.#current = this.#start = undefined;
  }

  /** Visits x and y pairs in user space. `relative` ones are offsets from the current point. */
  visit(matrix: Affine, coordinates: readonly number[], how: 'move' | 'draw', relative = false): void {
    const origin = relative ? this.#current : [matrix[4], matrix[5]];
    if (origin === undefined) {
      throw new SnapwireError('invalid-path', 'A relative call needs a current point. Start with "moveTo".');
    }
    if (how === 'move') this.forgetPoint();
    for (let index = 0; index < coordinates.length; index += 2) {
      const [x, y] = [coordinates[index], coordinates[index + 1]];
      this.#reach([origin[0] + x * matrix[0] + y * matrix[2], origin[1] + x * matrix[1] + y * matrix[3]]);
    }
  }

  /** An arc's length is computed from its angle, so moving to its end adds none. */
  jump(matrix: Affine, x: number, y: number, distance: number): void {
    const before = this.length;
    this.visit(matrix, [x, y], 'draw');
    this.length = before + distance;
  }

  close(): void {
    if (this.#start !== undefined) this.#reach(this.#start);
  }

  #reach(point: Point): void {
    checkReach(
      Math.max(Math.abs(point[0]), Math.abs(point[1])),
      "This point's distance from the origin is",
      this.reach,
    );
    if (this.#current !== undefined)
      this.length += Math.hypot(point[0] - this.#current[0], point[1] - this.#current[1]);
    this.#current = point;
    this.#start ??= point;
  }
}
