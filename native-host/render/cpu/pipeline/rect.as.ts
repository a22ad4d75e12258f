// Rects are the commonest shape, so the pipeline works out their boxes and passes itself.
import { addEdge, beginCells } from './cells.as';
import { greater, lesser, next, toInt } from './operands.as';
import { LONGEST_LINE, beginFill, finishFigure, lineTo, moveTo } from './path.as';
import { PASS_SIDE, Rule, TOLERANCE } from './program';
import { fillsPixelRects, paintBox } from './spans.as';
import { sweep } from './sweep.as';
import { deviceX, deviceY } from './transform.as';

let scissorLeft: f64 = 0;
let scissorTop: f64 = 0;
let scissorRight: f64 = 0;
let scissorBottom: f64 = 0;

export function readScissor(): void {
  scissorLeft = next();
  scissorTop = next();
  scissorRight = scissorLeft + next();
  scissorBottom = scissorTop + next();
}

/** A path's lines are cut to the view. */
function addAsPath(x: f64, y: f64, farX: f64, farY: f64): void {
  beginFill(TOLERANCE);
  moveTo(x, y);
  lineTo(farX, y);
  lineTo(farX, farY);
  lineTo(x, farY);
  finishFigure(false);
}

export function readAndFillRect(): void {
  const x = next();
  const y = next();
  const farX = x + next();
  const farY = y + next();
  const ax = deviceX(x, y);
  const ay = deviceY(x, y);
  const bx = deviceX(farX, y);
  const by = deviceY(farX, y);
  const cx = deviceX(farX, farY);
  const cy = deviceY(farX, farY);
  const dx = deviceX(x, farY);
  const dy = deviceY(x, farY);
  const fromX = greater(scissorLeft, lesser(lesser(ax, bx), lesser(cx, dx)));
  const fromY = greater(scissorTop, lesser(lesser(ay, by), lesser(cy, dy)));
  const toX = lesser(scissorRight, greater(greater(ax, bx), greater(cx, dx)));
  const toY = lesser(scissorBottom, greater(greater(ay, by), greater(cy, dy)));
  if (!(fromX < toX && fromY < toY)) return;
  const left = toInt(floor(fromX));
  const top = toInt(floor(fromY));
  const right = toInt(ceil(toX));
  const bottom = toInt(ceil(toY));
  const isAxisAligned = (ay == by && ax == dx) || (ax == bx && ay == dy);
  if (fillsPixelRects && isAxisAligned && fromX == left && fromY == top && toX == right && toY == bottom) {
    return paintBox(left, top, right - left, bottom - top);
  }
  for (let row = top; row < bottom; row += PASS_SIDE) {
    for (let column = left; column < right; column += PASS_SIDE) {
      beginCells(column, row, min(PASS_SIDE, right - column), min(PASS_SIDE, bottom - row));
      if (abs(cx - ax) + abs(cy - ay) + abs(dx - bx) + abs(dy - by) > LONGEST_LINE) addAsPath(x, y, farX, farY);
      else {
        addEdge(ax, ay, bx, by);
        addEdge(bx, by, cx, cy);
        addEdge(cx, cy, dx, dy);
        addEdge(dx, dy, ax, ay);
      }
      sweep(Rule.Winding);
    }
  }
}
