import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { mapPoint, mapRect, multiply, scaleAndMove, type Affine } from '../../geometry/affine.js';
import { radiusAround } from '../../geometry/rects.js';
import type { GradientOperation } from '../../scene/items.js';
import { toGradientSpace, type Stops } from '../gradients.js';
import { pixelsUnder, type Context, type Handler } from './context.js';
import { program, reserve } from './encoder.js';
import { GradientKind, MAX_GRADIENT_ENTRIES, Op } from './pipeline/program.js';
import { fillRect } from './rects.js';

/** A gradient over a box of device pixels. The offset among its stops is t · gain + bias. */
interface Field {
  readonly kind: GradientKind;
  /** From device pixels to the u and v that t comes from. */
  readonly matrix: Affine;
  readonly gain: number;
  readonly bias: number;
  /** The least and the greatest offset in the box, and the most device pixels between them. */
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

function fieldOf(gradient: GradientOperation, ctm: Affine, box: Rect): Field {
  const space = toGradientSpace(gradient, ctm);
  const length = box[2] + box[3];
  if (gradient[0] === 'appendConicGradient') {
    const around = 2 * Math.PI * radiusAround(box, mapPoint(ctm, gradient[2]));
    const bias = -(gradient[3] % 360) / 360;
    return { kind: GradientKind.Conic, matrix: space, gain: 1, bias, low: 0, high: 1, length: around };
  }
  if (gradient.length === 8) {
    const [, , , radius, , start, end] = gradient;
    const [gain, bias] = [1 / (radius * (end - start)), -start / (end - start)];
    const [x, y, width, height] = mapRect(space, box);
    const nearest = Math.hypot(Math.max(0, x, -x - width), Math.max(0, y, -y - height));
    const furthest = radiusAround([x, y, width, height], [0, 0]);
    return {
      kind: GradientKind.Radial,
      matrix: space,
      gain,
      bias,
      low: nearest * gain + bias,
      high: furthest * gain + bias,
      length,
    };
  }
  const [dx, dy] = [gradient[3][0] - gradient[2][0], gradient[3][1] - gradient[2][1]];
  const squared = dx * dx + dy * dy;
  // One with no length has its last colour everywhere.
  const matrix =
    squared > 0 ? multiply([dx / squared, 0, dy / squared, 0, 0, 0], space) : scaleAndMove(0, 0, 1 - 2 ** -20);
  const [low, , range] = mapRect(matrix, box);
  return { kind: GradientKind.Linear, matrix, gain: 1, bias: 0, low, high: low + range, length };
}

/** The most levels that a channel changes by, for each unit of offset. */
function steepness(stops: Stops): number {
  let steepest = 0;
  for (let index = 1; index < stops.length; index++) {
    const [from, to] = [stops[index - 1][1], stops[index][1]];
    let change = Math.abs(to[3] - from[3]);
    for (let at = 0; at < 3; at++) change = Math.max(change, Math.abs(to[at] * to[3] - from[at] * from[3]));
    if (change > 0) steepest = Math.max(steepest, (255 * change) / (stops[index][0] - stops[index - 1][0]));
  }
  return steepest;
}

function addStop(offset: number, color: Rgba): void {
  const at = reserve(Op.Stop, 5);
  const alpha = 255 * color[3];
  program[at] = offset;
  program[at + 1] = color[2] * alpha;
  program[at + 2] = color[1] * alpha;
  program[at + 3] = color[0] * alpha;
  program[at + 4] = alpha;
}

/** Makes the paint a gradient. Its table spans only the offsets in sight, so a very long one stays as sharp as any. */
export function useGradient(gradient: GradientOperation, { ctm, target }: Context): void {
  const stops = gradient[gradient.length - 1] as Stops;
  const field = fieldOf(gradient, ctm, pixelsUnder(gradient[1], ctm, target.box));
  const periodic = gradient[0] !== 'appendLinearGradient' && gradient[0] !== 'appendRadialGradient';
  const repeats = periodic && !(field.high - field.low < 1);
  let [low, high] = periodic ? [field.low, field.high] : [Math.max(0, field.low), Math.min(1, field.high)];
  if (repeats || (!periodic && !(high > low))) [low, high] = [0, 1];
  const range = Math.max(high - low, 2 ** -40);
  // Less than a period may still hold the step from the last stop to the first.
  const unrolled = periodic && !repeats;
  const needed = Math.min(unrolled ? Infinity : 2 * steepness(stops) * range, 16 * field.length);

  const at = reserve(Op.Gradient, 11);
  const matrix =
    field.kind === GradientKind.Linear
      ? multiply(scaleAndMove(1 / range, 1, -low / range), field.matrix)
      : field.matrix;
  program[at] = field.kind;
  for (let index = 0; index < 6; index++) program[at + 1 + index] = matrix[index];
  program[at + 7] = field.gain / range;
  program[at + 8] = (field.bias - low) / range;
  program[at + 9] = repeats ? 1 : 0;
  program[at + 10] = needed < MAX_GRADIENT_ENTRIES ? 2 ** Math.ceil(Math.log2(needed + 1)) : MAX_GRADIENT_ENTRIES;

  const last = stops[stops.length - 1][1];
  for (let period = 0; period < (unrolled ? 2 : 1); period++) {
    const start = (unrolled ? Math.floor(low) + period : 0) - low;
    if (unrolled) addStop(start / range, stops[0][1]);
    for (const stop of stops) addStop((start + stop[0]) / range, stop[1]);
    if (unrolled) addStop((start + 1) / range, last);
  }
  addStop(Infinity, last);
}

export const drawGradient: Handler<GradientOperation[0]> = (gradient, _item, context) => {
  useGradient(gradient, context);
  fillRect(gradient[1], context);
};
