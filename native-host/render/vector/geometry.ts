// Paths as Cairo gets them: outlines as curves, and everything cut to the view where it would overflow.
import type { Outline, Point, Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, CURVE, LINE, MOVE, type Segments } from '../../../protocol/values/paths.js';
import { UNTRANSFORMED, scalesOf } from '../../geometry/affine.js';
import { nearPath } from '../../geometry/near-paths.js';
import { squareOutline } from '../../geometry/outlines.js';
import { pathBounds } from '../../geometry/path-measures.js';
import { inflate } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import { tracePath } from '../../bindings/cairo-paths.js';
import { cropToView, exceedsFixedPoint } from '../precision.js';
import type { View } from '../view.js';
import { setMatrix, type Context } from './context.js';

export function pathOf(verbs: number[], points: number[]): Segments {
  return { verbs, points };
}

/** Adds a path to Cairo's. `strokeMargin` is how many device pixels its stroke extends; without one, it is to be filled. */
export function addPath(path: Segments, context: Context, strokeMargin?: number): void {
  const { cr, view } = context;
  // The margin gives a straight line's bounds an area.
  if (exceedsFixedPoint(pathBounds(path, 1e-9), view)) {
    setMatrix(context, UNTRANSFORMED);
    tracePath(cr, nearPath(path, view.ctm, inflate(view.box, (strokeMargin ?? 0) + 2), strokeMargin === undefined));
    setMatrix(context);
  } else {
    setMatrix(context);
    tracePath(cr, path);
  }
}

export function addOutline(outline: Outline, context: Context): void {
  addPath(outlinePath(outline, context.view, 1), context);
}

/** Adds an outline anticlockwise, which cuts it out of another. Cairo does not write a clip's even-odd rule into SVG. */
export function addHole(outline: Outline, context: Context): void {
  if (outline[2] > 0 && outline[3] > 0) addPath(outlinePath(outline, context.view, -1), context);
}

/** Adds what lies between two outlines along some sides, which follow each other clockwise. */
export function addBand(outer: Outline, inner: Outline, sides: readonly number[], context: Context): void {
  const turns = [...sides, (sides[sides.length - 1] + 1) % 4];
  const out = outlinePath(outer, context.view, 1, turns);
  const back = outlinePath(inner, context.view, -1, turns.toReversed());
  const verbs = [...out.verbs.slice(0, -1), LINE, ...back.verbs.slice(1)];
  addPath(pathOf(verbs, [...out.points, ...back.points]), context);
}

export function addRect(rect: Rect, context: Context): void {
  const cropped = cropToView(rect, context.view);
  if (exceedsFixedPoint(cropped, context.view)) return addOutline(squareOutline(cropped), context);
  setMatrix(context);
  cairo.cairo_rectangle(context.cr, ...cropped);
}

export function clipToRect(rect: Rect, context: Context): void {
  addRect(rect, context);
  cairo.cairo_clip(context.cr);
}

/** The error of one cubic curve for a quarter circle, as a share of the radius. It falls with the angle's sixth power. */
const QUARTER_ERROR = 2.8e-4;
/** In device pixels. */
const TOLERANCE = 0.05;
const MAX_CURVES = 64;

function outlinePath(
  outline: Outline,
  { ctm }: View,
  direction: 1 | -1,
  turns = direction > 0 ? [0, 1, 2, 3] : [3, 2, 1, 0],
): Segments {
  const [x, y, width, height] = outline;
  const verbs: number[] = [];
  const points: number[] = [];
  for (const corner of turns) {
    const isRound = outline[4 + 2 * corner] > 0 && outline[5 + 2 * corner] > 0;
    const [radiusX, radiusY] = isRound ? outline.slice(4 + 2 * corner) : [0, 0];
    const centerX = corner === 0 || corner === 3 ? x + radiusX : x + width - radiusX;
    const centerY = corner < 2 ? y + radiusY : y + height - radiusY;
    /** A point of the arc, moved along its tangent. */
    const at = (angle: number, along = 0): Point => [
      centerX + radiusX * (Math.cos(angle) - along * Math.sin(angle)),
      centerY + radiusY * (Math.sin(angle) + along * Math.cos(angle)),
    ];
    const start = ((corner + (direction > 0 ? 2 : 3)) * Math.PI) / 2;
    verbs.push(verbs.length === 0 ? MOVE : LINE);
    points.push(...at(start));
    const error = QUARTER_ERROR * Math.max(radiusX, radiusY) * Math.max(...scalesOf(ctm));
    const curves = Math.min(MAX_CURVES, Math.ceil((error / TOLERANCE) ** (1 / 6)));
    const step = (direction * Math.PI) / 2 / curves;
    const handle = (4 / 3) * Math.tan(step / 4);
    for (let index = 0; index < curves; index++) {
      const [from, to] = [start + index * step, start + (index + 1) * step];
      verbs.push(CURVE);
      points.push(...at(from, handle), ...at(to, -handle), ...at(to));
    }
  }
  return pathOf([...verbs, CLOSE], points);
}
