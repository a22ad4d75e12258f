// Takes a path's segments, cuts them to the view and flattens them, for a fill or for a stroke. This is the one place
// that deals with extreme geometry: what is long is halved until it is short or out of sight.
import { addEdge, boxBottom, boxLeft, boxRight, boxTop } from './cells.as';
import { beginFigure, dashCount, endFigure, readDashes, skipTo, stepTo } from './dasher.as';
import { greater, lesser, next, toInt } from './operands.as';
import { TOLERANCE } from './program';
import { deviceHalfWidth, isGentle, reach, readStroke } from './stroker.as';
import { deviceDx, deviceDy, deviceX, deviceY } from './transform.as';

/** In device pixels. The ends of a longer line may lie where doubles are too coarse to place it. */
export const LONGEST_LINE = 1e7;
const MOST_STEPS = 64;
/** Enough halvings to bring the largest float, at the largest scale, down to a pixel. */
const DEEPEST = 300;
/** A step of a curve that turns sharply is halved this many times before it is taken for a cusp. */
const DEEPEST_TURN = 6;

let stroking = false;
let stepsPerBend: f64 = 0;
// What can be seen. For a fill this is the box of the cells, since what lies outside adds the same whatever its shape.
let viewLeft: f64 = 0;
let viewTop: f64 = 0;
let viewRight: f64 = 0;
let viewBottom: f64 = 0;

let startX: f64 = 0;
let startY: f64 = 0;
let x0: f64 = 0;
let y0: f64 = 0;
/** Whether the figure has a segment, and whether one has had any length. */
let hasSegment = false;
let hasLength = false;
/** Whether the last step was along the same curve as the next. */
let smooth = false;
/** Whether a stretch of the figure has been left out, so that its stroke no longer is one loop. */
let skipped = false;
let firstHeadingX: f64 = 0;
let firstHeadingY: f64 = 0;

export function beginFill(tolerance: f64): void {
  stepsPerBend = 0.75 / tolerance;
  stroking = false;
  viewLeft = boxLeft;
  viewTop = boxTop;
  viewRight = boxRight;
  viewBottom = boxBottom;
}

/** A stroke is cut to the whole picture, and not to the box being drawn, as cutting rounds where its dashes fall. */
export function beginStrokePath(): void {
  stepsPerBend = 0.75 / TOLERANCE;
  stroking = true;
  readStroke();
  viewLeft = next();
  viewTop = next();
  viewRight = viewLeft + next();
  viewBottom = viewTop + next();
  readDashes();
}

/** Whether the hull of four points, grown by the stroke's reach, misses the view. */
function isOutOfSight(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64, dx: f64, dy: f64): bool {
  const a = f64x2(deviceX(ax, ay), deviceY(ax, ay));
  const b = f64x2(deviceX(bx, by), deviceY(bx, by));
  const c = f64x2(deviceX(cx, cy), deviceY(cx, cy));
  const d = f64x2(deviceX(dx, dy), deviceY(dx, dy));
  // Only a corner has a miter, and a piece of a segment that ends at none reaches no further than a square cap.
  const margin = f64x2.splat(stroking ? lesser(reach, greater(2 * deviceHalfWidth, LONGEST_LINE)) + 1 : 1);
  const low = f64x2.sub(f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)), margin);
  const high = f64x2.add(f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)), margin);
  return !i64x2.all_true(
    v128.and(f64x2.lt(low, f64x2(viewRight, viewBottom)), f64x2.gt(high, f64x2(viewLeft, viewTop))),
  );
}

function distance(dx: f64, dy: f64): f64 {
  return sqrt(dx * dx + dy * dy);
}

function step(x: f64, y: f64, outX: f64, outY: f64, inX: f64, inY: f64, length: f64): void {
  if (!hasLength) {
    hasLength = true;
    firstHeadingX = outX;
    firstHeadingY = outY;
  }
  stepTo(x, y, outX, outY, inX, inY, length, smooth);
  x0 = x;
  y0 = y;
}

function straightTo(x: f64, y: f64): void {
  if (stroking) {
    const length = distance(x - x0, y - y0);
    if (!(length > 0)) return;
    const headingX = (x - x0) / length;
    const headingY = (y - y0) / length;
    return step(x, y, headingX, headingY, headingX, headingY, length);
  }
  addEdge(deviceX(x0, y0), deviceY(x0, y0), deviceX(x, y), deviceY(x, y));
  x0 = x;
  y0 = y;
}

function passOver(x: f64, y: f64, length: f64): void {
  if (!stroking) return straightTo(x, y);
  skipTo(x, y, length);
  skipped = hasLength = true;
  x0 = x;
  y0 = y;
}

function addLine(x: f64, y: f64, depth: i32): void {
  const extent = abs(deviceDx(x - x0, y - y0)) + abs(deviceDy(x - x0, y - y0));
  const longest = stroking && dashCount > 0 ? 4096.0 : LONGEST_LINE;
  if (!(extent > longest) || depth == DEEPEST) return straightTo(x, y);
  if (isOutOfSight(x0, y0, x0, y0, x, y, x, y)) return passOver(x, y, distance(x - x0, y - y0));
  // Halving stops at the stroke's own size, as all of a very wide one is in sight.
  if (stroking && extent < 16 * deviceHalfWidth) return straightTo(x, y);
  addLine((x0 + x) / 2, (y0 + y) / 2, depth + 1);
  addLine(x, y, depth + 1);
}

// The curve that is being flattened, as a polynomial: p(t) = origin + t · (c + t · (b + t · a)).
let origin = f64x2(0, 0);
let termA = f64x2(0, 0);
let termB = f64x2(0, 0);
let termC = f64x2(0, 0);
let headingX: f64 = 0;
let headingY: f64 = 0;

function pointAt(t: f64): v128 {
  const at = f64x2.splat(t);
  return f64x2.add(origin, f64x2.mul(at, f64x2.add(termC, f64x2.mul(at, f64x2.add(termB, f64x2.mul(at, termA))))));
}

/** The unit tangent. Where a control point lies on an end, the curve stands still, so it is taken just inside. */
function tangentAt(t: f64): v128 {
  const at = lesser(greater(t, 1e-6), 1 - 1e-6);
  const inner = f64x2.add(f64x2.add(termB, termB), f64x2.mul(f64x2.splat(3 * at), termA));
  const tangent = f64x2.add(termC, f64x2.mul(f64x2.splat(at), inner));
  const size = distance(f64x2.extract_lane(tangent, 0), f64x2.extract_lane(tangent, 1));
  return size > 0 ? f64x2.div(tangent, f64x2.splat(size)) : f64x2(headingX, headingY);
}

/** Strokes the curve on to a point of it, with the curve's own normals at both ends. */
function strokeCurveTo(from: f64, to: f64, x: f64, y: f64, depth: i32): void {
  const tangent = tangentAt(to);
  const inX = f64x2.extract_lane(tangent, 0);
  const inY = f64x2.extract_lane(tangent, 1);
  const length = distance(x - x0, y - y0);
  if (isGentle(headingX, headingY, inX, inY, length)) step(x, y, headingX, headingY, inX, inY, length);
  else if (depth < DEEPEST_TURN && !isGentle(headingX, headingY, inX, inY, Infinity)) {
    const middle = pointAt((from + to) / 2);
    strokeCurveTo(from, (from + to) / 2, f64x2.extract_lane(middle, 0), f64x2.extract_lane(middle, 1), depth + 1);
    return strokeCurveTo((from + to) / 2, to, x, y, depth + 1);
  } else {
    // The inner edge would run backwards. The pen turns on the spot, goes straight, and turns again.
    step(x0, y0, headingX, headingY, headingX, headingY, 0);
    smooth = true;
    straightTo(x, y);
    step(x, y, inX, inY, inX, inY, 0);
  }
  smooth = true;
  headingX = inX;
  headingY = inY;
}

function addCurve(x1: f64, y1: f64, x2: f64, y2: f64, x3: f64, y3: f64, depth: i32): void {
  // Wang's formula gives the number of steps from the second differences.
  const ax = x0 - 2 * x1 + x2;
  const ay = y0 - 2 * y1 + y2;
  const bx = x1 - 2 * x2 + x3;
  const by = y1 - 2 * y2 + y3;
  const across = f64x2(deviceDx(ax, ay), deviceDx(bx, by));
  const down = f64x2(deviceDy(ax, ay), deviceDy(bx, by));
  const squares = f64x2.add(f64x2.mul(across, across), f64x2.mul(down, down));
  const bend = sqrt(greater(f64x2.extract_lane(squares, 0), f64x2.extract_lane(squares, 1)));
  let steps = greater(1, ceil(sqrt(bend * stepsPerBend)));
  const extent = abs(deviceDx(x3 - x0, y3 - y0)) + abs(deviceDy(x3 - x0, y3 - y0));
  if (!(steps <= MOST_STEPS) || extent > LONGEST_LINE) {
    if (isOutOfSight(x0, y0, x1, y1, x2, y2, x3, y3) && !(stroking && dashCount > 0)) return passOver(x3, y3, 0);
    const cut =
      depth < DEEPEST &&
      !(stroking && (extent + bend < 16 * deviceHalfWidth || isOutOfSight(x0, y0, x1, y1, x2, y2, x3, y3)));
    if (cut) {
      const middleX = (x0 + 3 * (x1 + x2) + x3) / 8;
      const middleY = (y0 + 3 * (y1 + y2) + y3) / 8;
      addCurve(
        (x0 + x1) / 2,
        (y0 + y1) / 2,
        (x0 + 2 * x1 + x2) / 4,
        (y0 + 2 * y1 + y2) / 4,
        middleX,
        middleY,
        depth + 1,
      );
      return addCurve((x1 + 2 * x2 + x3) / 4, (y1 + 2 * y2 + y3) / 4, (x2 + x3) / 2, (y2 + y3) / 2, x3, y3, depth + 1);
    }
    steps = lesser(steps, 16 * MOST_STEPS);
  }

  origin = f64x2(x0, y0);
  termA = f64x2(bx - ax, by - ay);
  termB = f64x2(3 * ax, 3 * ay);
  termC = f64x2(3 * (x1 - x0), 3 * (y1 - y0));
  const count = toInt(steps);
  const interval = 1 / steps;
  if (stroking) {
    if (!v128.any_true(f64x2.ne(v128.or(termA, v128.or(termB, termC)), f64x2.splat(0)))) return;
    const tangent = tangentAt(0);
    headingX = f64x2.extract_lane(tangent, 0);
    headingY = f64x2.extract_lane(tangent, 1);
  } else {
    // Chords cut a curve's area short. Moving their ends outwards, by a twelfth of the second difference, gives it back.
    const share = f64x2.splat((interval * interval) / 2);
    origin = f64x2.sub(origin, f64x2.mul(f64x2(ax, ay), share));
    termC = f64x2.sub(termC, f64x2.mul(termA, share));
  }
  for (let index = 1; index <= count; index++) {
    const point = index == count ? f64x2(x3, y3) : pointAt(index * interval);
    const x = f64x2.extract_lane(point, 0);
    const y = f64x2.extract_lane(point, 1);
    if (stroking) strokeCurveTo((index - 1) * interval, index * interval, x, y, 0);
    else inline.always(straightTo(x, y));
  }
}

export function lineTo(x: f64, y: f64): void {
  hasSegment = true;
  smooth = false;
  addLine(x, y, 0);
}

export function curveTo(x1: f64, y1: f64, x2: f64, y2: f64, x3: f64, y3: f64): void {
  hasSegment = true;
  smooth = false;
  addCurve(x1, y1, x2, y2, x3, y3, 0);
}

export function finishFigure(closed: bool): void {
  if (closed || (hasSegment && !stroking)) lineTo(startX, startY);
  if (stroking && hasSegment) {
    // As in SVG, a figure of no length is its two caps.
    if (!hasLength) stepTo(x0, y0, 1, 0, 1, 0, 0, false);
    else if (closed && skipped && dashCount == 0 && !isOutOfSight(x0, y0, x0, y0, x0, y0, x0, y0)) {
      stepTo(x0, y0, firstHeadingX, firstHeadingY, firstHeadingX, firstHeadingY, 0, false);
    }
    endFigure(closed && hasLength && !(skipped && dashCount == 0));
  }
  hasSegment = hasLength = skipped = false;
}

/** What follows a `close` starts from the same point. */
export function moveTo(x: f64, y: f64): void {
  finishFigure(false);
  startX = x0 = x;
  startY = y0 = y;
  if (stroking) beginFigure(x, y);
}

export function closeFigure(): void {
  finishFigure(true);
  moveTo(startX, startY);
}
