import type { Rect } from '../../../protocol/values/geometry.js';
import type { ColorRun } from '../../../protocol/wire/color-runs.js';
import { cells, isEmpty, NOWHERE } from '../../geometry/rects.js';
import { pixelsUnder, type Context, type Handler, type Target } from './context.js';
import { packPixel, program, reserve, useColor, useContext, usePixel, useTarget, writeRect } from './encoder.js';
import { MAX_CELLS, MAX_WIDTH, Op, Rule } from './pipeline/program.js';
import { shortCuts } from './short-cuts.js';

/** The boxes in which the pipeline can take a box's coverage, each in one pass. */
export function passesOver(box: Rect): readonly Rect[] {
  if (box === NOWHERE) return [];
  return box[2] <= MAX_WIDTH && (box[2] + 4) * box[3] <= MAX_CELLS ? [box] : cells(box, 1400);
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

function corner(opcode: Op, x: number, y: number): void {
  const at = reserve(opcode, 2);
  program[at] = x;
  program[at + 1] = y;
}

export function fillRect(rect: Rect, context: Context): void {
  const box = pixelsUnder(rect, context.ctm, context.target.scissor);
  if (isOnPixels(rect[0], rect[1], rect[2], rect[3], context)) return fillBox(box, context.target);
  for (const pass of passesOver(box)) {
    useContext(context);
    const at = reserve(Op.Fill, 5);
    writeRect(at, pass);
    program[at + 4] = Rule.Winding;
    corner(Op.Move, rect[0], rect[1]);
    corner(Op.Line, rect[0] + rect[2], rect[1]);
    corner(Op.Line, rect[0] + rect[2], rect[1] + rect[3]);
    corner(Op.Line, rect[0], rect[1] + rect[3]);
    reserve(Op.Draw, 0);
  }
}

export const drawColor: Handler<'appendColor'> = (operation, _item, context) => {
  if (operation[1][3] === 0) return;
  useColor(operation[1]);
  fillRect(operation[2], context);
};

/** Draws a run of colours with no item for each. */
export function drawColorRun({ values }: ColorRun, context: Context): void {
  for (let at = 0; at < values.length; at += 8) {
    usePixel(packPixel(values[at], values[at + 1], values[at + 2], values[at + 3]));
    fillRect([values[at + 4], values[at + 5], values[at + 6], values[at + 7]], context);
  }
}
