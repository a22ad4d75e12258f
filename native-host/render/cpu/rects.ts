import type { Rect } from '../../../protocol/values/geometry.js';
import type { ColorRun } from '../../../protocol/wire/color-runs.js';
import { cells, isEmpty, NOWHERE } from '../../geometry/rects.js';
import { type Context, type Handler, type Target } from './context.js';
import { program, reserve, useColor, useContext, useTarget, writeRect } from './encoder.js';
import { MAX_CELLS, MAX_WIDTH, Op, PASS_SIDE } from './pipeline/program.js';
import { shortCuts } from './short-cuts.js';

/** The boxes in which the pipeline can take a box's coverage, each in one pass. */
export function passesOver(box: Rect): readonly Rect[] {
  if (box === NOWHERE) return [];
  return box[2] <= MAX_WIDTH && (box[2] + 6) * box[3] <= MAX_CELLS ? [box] : cells(box, PASS_SIDE);
}

/** Paints whole pixels, which must lie within the scissor. */
export function fillBox(box: Rect, target: Target): void {
  if (isEmpty(box)) return;
  useTarget(target);
  writeRect(reserve(Op.Box, 4), box);
}

/** Whether the edges of a rect all lie between device pixels. */
export function isOnPixels(x: number, y: number, width: number, height: number, { ctm }: Context): boolean {
  return (
    shortCuts['pixel-rects'] &&
    ctm[1] === 0 &&
    ctm[2] === 0 &&
    Number.isInteger(ctm[0] * x + ctm[4]) &&
    Number.isInteger(ctm[3] * y + ctm[5]) &&
    Number.isInteger(ctm[0] * width) &&
    Number.isInteger(ctm[3] * height)
  );
}

export function fillRect(rect: Rect, context: Context): void {
  useContext(context);
  writeRect(reserve(Op.Rect, 4), rect);
}

export const drawColor: Handler<'appendColor'> = (operation, _item, context) => {
  if (operation[1][3] === 0) return;
  useColor(operation[1]);
  fillRect(operation[2], context);
};

/** Draws a run of colours with no item for each. */
export function drawColorRun({ values, count }: ColorRun, context: Context): void {
  useContext(context);
  const at = reserve(Op.ColorRects, 1 + values.length);
  program[at] = count;
  program.set(values, at + 1);
}
