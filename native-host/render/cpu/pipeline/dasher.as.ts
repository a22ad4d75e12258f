// Cuts the steps of a figure into dashes for the stroker. With no dashes, it passes them on.
import { next, nextAddress, nextInt } from './operands.as';
import { beginStroke, endStroke, strokeTo } from './stroker.as';

/** The lengths: an even number of doubles, starting with a dash. */
let lengths: i32 = 0;
export let dashCount = 0;
let period: f64 = 0;
// Where in the pattern each figure starts, and where it is now.
let firstIndex = 0;
let firstRemaining: f64 = 0;
let index = 0;
let remaining: f64 = 0;

let x0: f64 = 0;
let y0: f64 = 0;
// The figure's first point and heading, for the join of a closed figure whose last dash runs into its first.
let firstX: f64 = 0;
let firstY: f64 = 0;
let firstHeadingX: f64 = 0;
let firstHeadingY: f64 = 0;
let isFirstStep = true;

export function readDashes(): void {
  dashCount = nextInt();
  if (dashCount == 0) return;
  lengths = nextAddress();
  period = next();
  firstIndex = nextInt();
  firstRemaining = next();
}

function advance(): void {
  index = index + 1 == dashCount ? 0 : index + 1;
  remaining = load<f64>(lengths + (index << 3));
}

export function beginFigure(x: f64, y: f64): void {
  beginStroke(x, y);
  firstX = x0 = x;
  firstY = y0 = y;
  index = firstIndex;
  remaining = firstRemaining;
  isFirstStep = true;
}

/** Takes what `strokeTo` does. */
export function stepTo(x: f64, y: f64, outX: f64, outY: f64, inX: f64, inY: f64, length: f64, smooth: bool): void {
  if (dashCount == 0) return strokeTo(x, y, outX, outY, inX, inY, length, smooth);
  if (isFirstStep) {
    isFirstStep = false;
    firstHeadingX = outX;
    firstHeadingY = outY;
  }
  let done: f64 = 0;
  let headingX = outX;
  let headingY = outY;
  while (remaining < length - done) {
    done += remaining;
    const t = done / length;
    const cutX = x0 + (x - x0) * t;
    const cutY = y0 + (y - y0) * t;
    let turnedX = outX + (inX - outX) * t;
    let turnedY = outY + (inY - outY) * t;
    const size = sqrt(turnedX * turnedX + turnedY * turnedY);
    turnedX /= size;
    turnedY /= size;
    if (index & 1) beginStroke(cutX, cutY);
    else {
      strokeTo(cutX, cutY, headingX, headingY, turnedX, turnedY, remaining, smooth);
      endStroke(false);
    }
    headingX = turnedX;
    headingY = turnedY;
    advance();
  }
  remaining -= length - done;
  if (!(index & 1)) strokeTo(x, y, headingX, headingY, inX, inY, length - done, smooth);
  x0 = x;
  y0 = y;
}

/** Passes over a stretch of the figure whose stroke is out of sight. */
export function skipTo(x: f64, y: f64, length: f64): void {
  endStroke(false);
  beginStroke(x, y);
  x0 = x;
  y0 = y;
  if (dashCount == 0) return;
  isFirstStep = false;
  let rest = length;
  if (rest > remaining + period) rest -= floor((rest - remaining) / period) * period;
  for (let count = 0; remaining < rest && count <= 2 * dashCount; count++) {
    rest -= remaining;
    advance();
  }
  remaining = max(0, remaining - rest);
}

export function endFigure(closed: bool): void {
  if (dashCount == 0) return endStroke(closed);
  if (closed && !(index & 1) && !(firstIndex & 1)) {
    strokeTo(firstX, firstY, firstHeadingX, firstHeadingY, firstHeadingX, firstHeadingY, 0, false);
  }
  endStroke(false);
}
