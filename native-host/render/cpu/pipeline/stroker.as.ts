// A stroke is its two offset edges, with joins and caps between them. Cells take edges in any order, so no outline is
// put together. Directions are unit vectors in the shape's coordinates, and edges are in device pixels.
import { addEdge } from './cells.as';
import { lesser, next, nextInt } from './operands.as';
import { Cap, Join, TOLERANCE } from './program';
import { deviceDx, deviceDy, deviceX, deviceY, greatestStretch } from './transform.as';

let halfWidth: f64 = 0;
let cap = 0;
let join = 0;
let miterLimit: f64 = 0;
/** The cosine and sine of the widest angle that one chord of a round join or cap may span. */
let chordCos: f64 = 0;
let chordSin: f64 = 0;
/** How far from its path the stroke can reach, in device pixels: along a curve, and anywhere. */
export let deviceHalfWidth: f64 = 0;
export let reach: f64 = 0;

/** The least angle of a chord, which bounds the work for a width of millions of pixels. */
const FINEST_CHORD = 1e-3;

export function readStroke(): void {
  halfWidth = next() / 2;
  cap = nextInt();
  join = nextInt();
  miterLimit = next();
  deviceHalfWidth = halfWidth * greatestStretch();
  reach = deviceHalfWidth * max(Math.SQRT2, join == Join.Miter ? miterLimit : 0);
  const halfCos = 1 - lesser(0.25, max(TOLERANCE / deviceHalfWidth, (FINEST_CHORD * FINEST_CHORD) / 8));
  chordCos = 2 * halfCos * halfCos - 1;
  chordSin = sqrt(1 - chordCos * chordCos);
}

// The pen: where it is, its direction, and the length of the step that brought it there.
let penX: f64 = 0;
let penY: f64 = 0;
let headingX: f64 = 1;
let headingY: f64 = 0;
let lastLength: f64 = 0;
let started = false;
// How far each offset edge has been drawn. The left one runs forwards, and the right one backwards.
let leftX: f64 = 0;
let leftY: f64 = 0;
let rightX: f64 = 0;
let rightY: f64 = 0;
// The figure's first step.
let firstX: f64 = 0;
let firstY: f64 = 0;
let firstHeadingX: f64 = 0;
let firstHeadingY: f64 = 0;
let firstLength: f64 = 0;
/** Whether an inner corner has been cut back past the middle of a step. */
let cutDeeply = false;

/** Draws one offset edge on to a point that is given from the pen, in half widths. */
function edgeTo(onLeft: bool, acrossX: f64, acrossY: f64): void {
  const x = penX + deviceDx(acrossX, acrossY) * halfWidth;
  const y = penY + deviceDy(acrossX, acrossY) * halfWidth;
  if (onLeft) {
    addEdge(leftX, leftY, x, y);
    leftX = x;
    leftY = y;
  } else {
    addEdge(x, y, rightX, rightY);
    rightX = x;
    rightY = y;
  }
}

/** Draws both edges on to points opposite each other. */
function edgesTo(acrossX: f64, acrossY: f64): void {
  inline.always(edgeTo(true, acrossX, acrossY));
  inline.always(edgeTo(false, -acrossX, -acrossY));
}

function placeEdges(x: f64, y: f64): void {
  const acrossX = deviceDx(y, -x) * halfWidth;
  const acrossY = deviceDy(y, -x) * halfWidth;
  leftX = penX + acrossX;
  leftY = penY + acrossY;
  rightX = penX - acrossX;
  rightY = penY - acrossY;
}

/** Goes round the pen by up to half a turn: clockwise for the left edge, and anticlockwise for the right. */
function arcTo(onLeft: bool, fromX: f64, fromY: f64, toX: f64, toY: f64): void {
  const sine = onLeft ? chordSin : -chordSin;
  let x = fromX;
  let y = fromY;
  while (x * toX + y * toY < chordCos) {
    const rotated = x * chordCos - y * sine;
    y = x * sine + y * chordCos;
    x = rotated;
    edgeTo(onLeft, x, y);
  }
  edgeTo(onLeft, toX, toY);
}

/** Turns the pen to a new heading, for a step of some length. `smooth` is for a turn inside a curve. */
function turn(x: f64, y: f64, length: f64, smooth: bool, mayCut: bool): void {
  const cos = headingX * x + headingY * y;
  const sin = headingX * y - headingY * x;
  if (abs(sin) < 1e-9 && cos > 0) return edgesTo(y, -x);
  const outerIsLeft = sin >= 0;
  const side: f64 = outerIsLeft ? 1 : -1;
  const fromX = side * headingY;
  const fromY = -side * headingX;
  const toX = side * y;
  const toY = -side * x;
  const miterX = (fromX + toX) / (1 + cos);
  const miterY = (fromY + toY) / (1 + cos);

  const style = smooth ? <i32>Join.Round : join;
  const mitered =
    style == Join.Miter ? miterLimit * miterLimit * (1 + cos) >= 2 : style == Join.Round && cos >= chordCos;
  if (mitered) edgeTo(outerIsLeft, miterX, miterY);
  else {
    edgeTo(outerIsLeft, fromX, fromY);
    if (style == Join.Round) arcTo(outerIsLeft, fromX, fromY, toX, toY);
    else edgeTo(outerIsLeft, toX, toY);
  }

  // Where both steps hold all of their overlap, the inner edges stop where they cross, so that no area counts twice.
  const cut = (halfWidth * abs(sin)) / (1 + cos);
  const shorter = lesser(length, lastLength);
  if (mayCut && cut <= shorter && halfWidth * abs(sin) <= shorter) {
    if (2 * cut > shorter) cutDeeply = true;
    return edgeTo(!outerIsLeft, -miterX, -miterY);
  }
  edgeTo(!outerIsLeft, -fromX, -fromY);
  edgeTo(!outerIsLeft, 0, 0);
  if (smooth) {
    // The far side of the pen sweeps a sector too.
    edgeTo(!outerIsLeft, -toX, -toY);
    arcTo(!outerIsLeft, -toX, -toY, -fromX, -fromY);
    edgeTo(!outerIsLeft, 0, 0);
  }
  edgeTo(!outerIsLeft, -toX, -toY);
}

/** Closes the stroke ahead of the pen, from its left edge to its right. */
function addCap(x: f64, y: f64): void {
  if (cap == Cap.Round) {
    arcTo(true, y, -x, x, y);
    arcTo(false, -y, x, x, y);
    return;
  }
  if (cap == Cap.Square) {
    edgeTo(true, y + x, y - x);
    edgeTo(false, x - y, x + y);
  }
  addEdge(leftX, leftY, rightX, rightY);
}

function movePen(x: f64, y: f64): void {
  penX = deviceX(x, y);
  penY = deviceY(x, y);
}

export function beginStroke(x: f64, y: f64): void {
  movePen(x, y);
  started = false;
  cutDeeply = false;
}

/** Moves the pen to a point. It sets out with one heading and arrives with another, which differ only along a curve. */
export function strokeTo(x: f64, y: f64, outX: f64, outY: f64, inX: f64, inY: f64, length: f64, smooth: bool): void {
  if (started) turn(outX, outY, length, smooth, true);
  else {
    started = true;
    firstX = penX;
    firstY = penY;
    firstHeadingX = outX;
    firstHeadingY = outY;
    firstLength = length;
    placeEdges(outX, outY);
  }
  movePen(x, y);
  headingX = inX;
  headingY = inY;
  lastLength = length;
}

/** Whether a step along a curve turns so little that its two edges, drawn straight, are the stroke. */
export function isGentle(outX: f64, outY: f64, inX: f64, inY: f64, length: f64): bool {
  return outX * inX + outY * inY >= chordCos && halfWidth * abs(outX * inY - outY * inX) <= length;
}

export function endStroke(closed: bool): void {
  if (!started) return;
  started = false;
  if (closed) {
    // If every corner of a small figure were cut back, a pixel under all of them would be counted no times.
    const cos = headingX * firstHeadingX + headingY * firstHeadingY;
    const cut = (halfWidth * abs(headingX * firstHeadingY - headingY * firstHeadingX)) / (1 + cos);
    turn(firstHeadingX, firstHeadingY, firstLength, false, !cutDeeply && 2 * cut <= lesser(firstLength, lastLength));
    return edgesTo(firstHeadingY, -firstHeadingX);
  }
  edgesTo(headingY, -headingX);
  addCap(headingX, headingY);
  penX = firstX;
  penY = firstY;
  placeEdges(-firstHeadingX, -firstHeadingY);
  addCap(-firstHeadingX, -firstHeadingY);
}
