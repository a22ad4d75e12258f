import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { GradientOperation, Parsed } from '../../scene/items.js';
import { invert, mapPoint, multiply, scaleAndMove, type Affine } from '../../geometry/affine.js';
import { area } from '../../geometry/rects.js';
import type { Stops } from './leaves.js';
import { OVERRUN, kernels } from './kernels/index.js';

/** A gradient's position is `across·x + down·y + origin` at the device pixel (x, y). */
interface Ramp {
  readonly across: number;
  readonly down: number;
  readonly origin: number;
  /** For each stop, its offset and then premultiplied blue, green, red and alpha from 0 to 255. */
  readonly stops: readonly number[];
}

/** Leaves a box of a gradient's device pixels at address 0. Pixman works each out in floats, and takes ten times as long. */
export type Shade = (box: Rect) => void;

/** There is none for a gradient with a jump: a pixel right on that would not always take the side that it takes in GTK. */
export function shadeOf(gradient: GradientOperation, stops: Stops, ctm: Affine): Shade | undefined {
  if (stops.some((stop, index) => index > 0 && stop[0] === stops[index - 1][0])) return undefined;
  if (gradient[0] === 'appendRadialGradient') return radialShade(gradient, tableOf(stops), ctm);
  const ramp = gradient[0] === 'appendLinearGradient' ? rampOf(gradient[2], gradient[3], stops, ctm) : undefined;
  return ramp && ((box) => drawRamp(0, box, ramp));
}

/** There is no ramp for a gradient that is too short to have a direction. */
function rampOf(start: Point, end: Point, stops: Stops, ctm: Affine): Ramp | undefined {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const [x, y] = [dx / (dx * dx + dy * dy), dy / (dx * dx + dy * dy)];
  const back = invert(ctm);
  const [across, down] = [back[0] * x + back[1] * y, back[2] * x + back[3] * y];
  const origin = (back[4] - start[0]) * x + (back[5] - start[1]) * y + (across + down) / 2;
  if (!(Math.abs(across) + Math.abs(down) < 1e3 && Math.abs(origin) < 1e9)) return undefined;
  return { across, down, origin, stops: tableOf(stops) };
}

function tableOf(stops: Stops): number[] {
  const table: number[] = [];
  for (const { 0: offset, 1: color } of stops) {
    const alpha = 255 * color[3];
    table.push(offset, color[2] * alpha, color[1] * alpha, color[0] * alpha, alpha);
  }
  return table;
}

const MOST_SHADES = 4096;

/** Each pixel's distance from the centre picks one of a row of shades, which are at most half a level apart. */
function radialShade(gradient: Parsed<'appendRadialGradient'>, stops: number[], ctm: Affine): Shade | undefined {
  const [, , [x, y], hradius, vradius, start, end] = gradient;
  let last = 1;
  for (let at = 5; at < stops.length; at++) {
    const length = stops[at - (at % 5)] - stops[at - (at % 5) - 5];
    last = Math.max(last, Math.ceil((2 * Math.abs(stops[at] - stops[at - 5])) / length));
  }
  const unit = last / (end - start);
  // The kernel's floats must still tell one shade from the next.
  if (last > MOST_SHADES || unit * end > 100_000) return undefined;
  const [across, down] = [unit / hradius, unit / vradius];
  const m = multiply(scaleAndMove(across, down, -x * across, -y * down), invert(ctm));
  if (!m.every((element) => Math.abs(element) < 1e9)) return undefined;
  return (box) => {
    const shades = 4 * area(box) + OVERRUN;
    drawRamp(shades, [0, 0, last + 1, 1], { across: 1 / last, down: 0, origin: 0, stops });
    for (let row = 0; row < box[3]; row++) {
      const from = mapPoint(m, [box[0] + 0.5, box[1] + row + 0.5]);
      kernels.rings(4 * row * box[2], box[2], shades, last, from[0], from[1], m[0], m[1], unit * start);
    }
  };
}

const ONE = 65_536;

function drawRamp(address: number, box: Rect, ramp: Ramp): void {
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
        address + 4 * (row + x),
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
function stopAfter(stops: readonly number[], position: number): number {
  let low = 0;
  for (let high = (stops.length / 5) | 0; low < high;) {
    const middle = (low + high) >> 1;
    if (stops[5 * middle] <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}
