import type { Point, Rect } from '../../protocol/geometry.js';
import { invert, type Affine } from '../geometry/affine.js';
import type { Stops } from '../rendering/leaves.js';
import { kernels } from './kernels/index.js';

/** A gradient's position is `across·x + down·y + origin` at the device pixel (x, y). */
export interface Ramp {
  readonly across: number;
  readonly down: number;
  readonly origin: number;
  /** For each stop, its offset and then premultiplied blue, green, red and alpha from 0 to 255. */
  readonly stops: Float64Array;
}

/**
 * There is no ramp for a gradient that is too short to have a direction, nor for one with a jump: a pixel right on that
 * would not always take the side that it takes in GTK.
 */
export function rampOf(start: Point, end: Point, stops: Stops, ctm: Affine): Ramp | undefined {
  if (stops.some(([offset], index) => index > 0 && offset === stops[index - 1][0])) return undefined;
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const [x, y] = [dx / (dx * dx + dy * dy), dy / (dx * dx + dy * dy)];
  const back = invert(ctm);
  const [across, down] = [back[0] * x + back[1] * y, back[2] * x + back[3] * y];
  const origin = (back[4] - start[0]) * x + (back[5] - start[1]) * y + (across + down) / 2;
  if (!(Math.abs(across) + Math.abs(down) < 1e3 && Math.abs(origin) < 1e9)) return undefined;
  const table = new Float64Array(5 * stops.length);
  stops.forEach(([offset, [red, green, blue, alpha]], index) => {
    table.set([offset, 255 * blue * alpha, 255 * green * alpha, 255 * red * alpha, 255 * alpha], 5 * index);
  });
  return { across, down, origin, stops: table };
}

const ONE = 65_536;

/** Leaves a box of device pixels of a ramp at address 0. Pixman works each out in floats, and takes ten times as long. */
export function drawRamp(box: Rect, ramp: Ramp): void {
  const { across, down, origin, stops } = ramp;
  const last = stops.length / 5 - 1;
  for (let y = box[1]; y < box[1] + box[3]; y++) {
    const row = (y - box[1]) * box[2] - box[0];
    // Between two stops each channel is linear in x, so a row is a few runs of additions.
    for (let x = box[0], right = box[0] + box[2]; x < right;) {
      const t = across * x + down * y + origin;
      const next = stopAfter(stops, t);
      const from = 5 * Math.max(0, next - 1);
      const to = 5 * Math.min(last, next);
      const low = next === 0 ? -Infinity : stops[from];
      const high = next > last ? Infinity : stops[to];
      const room =
        across > 0 ? Math.ceil((high - t) / across) : across < 0 ? Math.floor((low - t) / across) + 1 : Infinity;
      const count = Math.max(1, Math.min(right - x, room)) | 0;
      const share = from === to ? 0 : (t - low) / (high - low);
      const step = from === to || count === 1 ? 0 : (ONE * across) / (high - low);
      const blues = stops[to + 1] - stops[from + 1];
      const greens = stops[to + 2] - stops[from + 2];
      const reds = stops[to + 3] - stops[from + 3];
      const alphas = stops[to + 4] - stops[from + 4];
      kernels.ramp(
        4 * (row + x),
        count,
        ONE * (stops[from + 1] + share * blues + 0.5),
        ONE * (stops[from + 2] + share * greens + 0.5),
        ONE * (stops[from + 3] + share * reds + 0.5),
        ONE * (stops[from + 4] + share * alphas + 0.5),
        step * blues,
        step * greens,
        step * reds,
        step * alphas,
      );
      x += count;
    }
  }
}

/** The index of the first stop beyond a position, or the number of stops. */
function stopAfter(stops: Float64Array, position: number): number {
  let low = 0;
  for (let high = (stops.length / 5) | 0; low < high;) {
    const middle = (low + high) >> 1;
    if (stops[5 * middle] <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}
