// Every shape but a plain rect is a path, and is drawn with the paint that was set last.
import { enforce } from '../../../protocol/limits.js';
import type { Outline, Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, CURVE, LINE, MOVE, type ParsedStroke, type Segments } from '../../../protocol/values/paths.js';
import { scalesOf, type Affine } from '../../geometry/affine.js';
import { countDashes } from '../../geometry/path-measures.js';
import { pixelsUnder, type Context } from './context.js';
import { emit, program, reserve, useContext, writeRect } from './encoder.js';
import { withPlane } from './layers.js';
import { Cap, FINE_TOLERANCE, Join, Op, Rule } from './pipeline/program.js';
import { passesOver } from './rects.js';

export interface Shape {
  /** In the item's coordinates. Nothing outside them is drawn. */
  readonly bounds: Rect;
  /** A round rect stands for its own path. */
  readonly path: Segments | Outline;
  /** A round rect that is cut out of it. */
  readonly hole: Outline | undefined;
  readonly style: Rule | ParsedStroke;
  readonly tolerance: number;
}

export function outlineShape(outline: Outline, hole?: Outline): Shape {
  return {
    bounds: [outline[0], outline[1], outline[2], outline[3]],
    path: outline,
    hole,
    style: Rule.Positive,
    tolerance: FINE_TOLERANCE,
  };
}

const caps = { butt: Cap.Butt, round: Cap.Round, square: Cap.Square };
const joins = { miter: Join.Miter, round: Join.Round, bevel: Join.Bevel };

export function drawShape(shape: Shape, context: Context): void {
  const { style } = shape;
  const passes = passesOver(pixelsUnder(shape.bounds, context.ctm, context.target.scissor));
  if (typeof style !== 'number') return stroke(shape, style, passes, context);
  for (const pass of passes) {
    useContext(context);
    const at = reserve(Op.Fill, 6);
    writeRect(at, pass);
    program[at + 4] = style;
    program[at + 5] = shape.tolerance;
    trace(shape, context.ctm);
  }
}

function stroke(shape: Shape, style: ParsedStroke, passes: readonly Rect[], context: Context): void {
  const strokeWith = (dashes: readonly number[]): void => {
    for (const pass of passes) {
      useContext(context);
      const at = reserve(Op.Stroke, 12 + dashes.length);
      writeRect(at, pass);
      program[at + 4] = style.lineWidth;
      program[at + 5] = caps[style.lineCap];
      program[at + 6] = joins[style.lineJoin];
      program[at + 7] = style.miterLimit;
      writeRect(at + 8, context.target.box);
      for (let index = 0; index < dashes.length; index++) program[at + 12 + index] = dashes[index];
      trace(shape, context.ctm);
    }
  };
  const lengths = style.dash.length % 2 ? [...style.dash, ...style.dash] : style.dash;
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (period === 0) return strokeWith(SOLID);
  if (style.lineCap === 'round') {
    // They were counted when they were recorded, but round ones count for more at a larger scale.
    const count = countDashes(shape.path as Segments, style, Math.max(...scalesOf(context.ctm)));
    enforce(context.target.frame.output.limits, 'dashes', count);
  }
  let [first, offset] = [0, ((style.dashOffset % period) + period) % period];
  while (offset > 0 && offset >= lengths[first]) {
    offset -= lengths[first];
    first = (first + 1) % lengths.length;
  }
  withPlane([0, 0, 8 * lengths.length, 1], 1, ({ address }) => {
    lengths.forEach((length, index) => emit(Op.Store, address + 8 * index, length));
    strokeWith([lengths.length, address, period, first, lengths[first] - offset]);
  });
}

const SOLID = [0];

function trace({ path, hole }: Shape, ctm: Affine): void {
  if ('verbs' in path) traceSegments(path);
  else {
    const isMirrored = ctm[0] * ctm[3] < ctm[1] * ctm[2];
    traceOutline(path, ctm, !isMirrored);
    if (hole !== undefined) traceOutline(hole, ctm, isMirrored);
  }
  reserve(Op.Draw, 0);
}

function traceSegments({ verbs, points }: Segments): void {
  for (let index = 0, next = 0; index < verbs.length; index++) {
    const verb = verbs[index];
    if (verb === LINE || verb === MOVE) pointTo(verb === LINE ? Op.Line : Op.Move, points[next++], points[next++]);
    else if (verb === CURVE) {
      for (let at = reserve(Op.Curve, 6), end = at + 6; at < end; at++) program[at] = points[next++];
    } else if (verb === CLOSE) reserve(Op.Close, 0);
  }
}

function pointTo(opcode: Op, x: number, y: number): void {
  const at = reserve(opcode, 2);
  program[at] = x;
  program[at + 1] = y;
}

/** A cubic strays from a quarter circle by this share of its radius, and from a shorter arc by the sixth power less. */
const ARC_ERROR = 2.8e-4;
const MOST_ARCS = 64;

function traceOutline(outline: Outline, ctm: Affine, clockwise: boolean): void {
  const scale = Math.abs(ctm[0]) + Math.abs(ctm[1]) + Math.abs(ctm[2]) + Math.abs(ctm[3]);
  for (let step = 0; step < 4; step++) {
    const corner = clockwise ? step : 3 - step;
    const onLeft = corner === 0 || corner === 3;
    const x = onLeft ? outline[0] : outline[0] + outline[2];
    const y = corner < 2 ? outline[1] : outline[1] + outline[3];
    const radiusX = outline[4 + 2 * corner];
    const radiusY = outline[5 + 2 * corner];
    const opcode = step === 0 ? Op.Move : Op.Line;
    if (!(radiusX > 0 && radiusY > 0)) {
      pointTo(opcode, x, y);
      continue;
    }
    const inX = onLeft ? radiusX : -radiusX;
    const inY = corner < 2 ? radiusY : -radiusY;
    const error = (ARC_ERROR * scale * Math.max(radiusX, radiusY)) / FINE_TOLERANCE;
    const count = error <= 1 ? 1 : Math.min(MOST_ARCS, Math.ceil(error ** (1 / 6)));
    // The arc starts on the side from which the path comes: `fromX, fromY` past the corner, and ends `toX, toY` past it.
    if ((corner % 2 === 0) === clockwise) traceCorner(opcode, x, y, 0, inY, inX, 0, count);
    else traceCorner(opcode, x, y, inX, 0, 0, inY, count);
  }
}

const QUARTER_HANDLE = (4 / 3) * Math.tan(Math.PI / 8);

function traceCorner(
  opcode: Op,
  x: number,
  y: number,
  fromX: number,
  fromY: number,
  toX: number,
  toY: number,
  count: number,
): void {
  pointTo(opcode, x + fromX, y + fromY);
  const handle = count === 1 ? QUARTER_HANDLE : (4 / 3) * Math.tan(Math.PI / 8 / count);
  let [sin, cos] = [0, 1];
  for (let arc = 1; arc <= count; arc++) {
    const nextSin = arc === count ? 1 : Math.sin((arc * Math.PI) / 2 / count);
    const nextCos = arc === count ? 0 : Math.cos((arc * Math.PI) / 2 / count);
    const at = reserve(Op.Curve, 6);
    for (let point = 0; point < 3; point++) {
      const from = 1 - (point === 0 ? sin + handle * cos : point === 1 ? nextSin - handle * nextCos : nextSin);
      const to = 1 - (point === 0 ? cos - handle * sin : point === 1 ? nextCos + handle * nextSin : nextCos);
      program[at + 2 * point] = x + fromX * from + toX * to;
      program[at + 2 * point + 1] = y + fromY * from + toY * to;
    }
    sin = nextSin;
    cos = nextCos;
  }
}
