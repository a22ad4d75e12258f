import type { Point, Rect } from '../../../protocol/values/geometry.js';

/** An xdg_positioner's rules. */
export interface Positioner {
  size: Point;
  /** From the corner of the parent's window geometry. */
  anchorRect: Rect;
  anchor: number;
  gravity: number;
  adjustment: number;
  offset: Point;
}

/** For each value of `anchor` and `gravity`: which way it points across, and which way down. */
// prettier-ignore
const directions: Point[] = [[0, 0], [0, -1], [0, 1], [-1, 0], [1, 0], [-1, -1], [-1, 1], [1, -1], [1, 1]];

/** The bits for the horizontal axis. The next bit is the same for the vertical one. */
const adjustments = { flip: 4, resize: 16 };

/** In less, GTK subtracts a popover's shadow, padding and arrow to below nothing. Such a popup is cut off instead. */
const LEAST_SIDE = 128;

function placeAlong(axis: 0 | 1, rules: Positioner, bounds: Rect): [start: number, length: number] {
  const { size, anchorRect, anchor, gravity, adjustment, offset } = rules;
  const [low, room] = [bounds[axis], bounds[axis + 2]];
  const startFor = (sign: number): number =>
    Math.floor(
      anchorRect[axis] +
        (anchorRect[axis + 2] * (1 + sign * directions[anchor][axis])) / 2 -
        (size[axis] * (1 - sign * directions[gravity][axis])) / 2 +
        sign * offset[axis],
    );
  const fits = (start: number): boolean => start >= low && start + size[axis] <= low + room;
  const flips = adjustment & (adjustments.flip << axis) && !fits(startFor(1)) && fits(startFor(-1));
  const length =
    adjustment & (adjustments.resize << axis) ? Math.min(size[axis], Math.max(room, LEAST_SIDE)) : size[axis];
  // It slides whether it asks to or not: nothing beyond the screen can be seen, and GTK closes a popover that is cut short.
  return [Math.max(low, Math.min(startFor(flips ? -1 : 1), low + room - length)), length];
}

/** Where a popup goes, so as to stay within `bounds`. Both count from its parent. */
export function placePopup(rules: Positioner, bounds: Rect): Rect {
  const [[x, width], [y, height]] = [placeAlong(0, rules, bounds), placeAlong(1, rules, bounds)];
  return [x, y, width, height];
}
