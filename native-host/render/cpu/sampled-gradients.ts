import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { GradientOperation } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  invert,
  mapPoint,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  type Affine,
} from '../../geometry/affine.js';
import { squareOutline } from '../../geometry/outlines.js';
import { cells, contains, radiusAround, shift } from '../../geometry/rects.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';
import { stopsOf, type Stops } from './leaves.js';
import { withBitmap } from './bitmap-pool.js';
import type { Canvas } from './canvas.js';
import { clipped } from './clips.js';
import { fillWith, withLayerPattern } from './layers.js';
import { isDirty } from './painter.js';
import type { View } from './view.js';

// Pixman works gradients out in 16.16 fixed point. Past that it draws them wrongly, or fails and ends the whole picture.

const REACH = 30_000;
/** A document holds a gradient's own numbers, so it stays vector for longer. */
const VECTOR_REACH = 1_000_000;
const FINEST = 1 / 256;
/** In device pixels. GSK draws a conic gradient as a mesh, whose time grows with its radius however little is seen. */
const WIDEST_MESH = 4096;

/** From device pixels to coordinates whose origin is the gradient's start or centre, and in which it is round. */
function toGradient(gradient: GradientOperation, ctm: Affine): Affine {
  const [x, y] = gradient[2];
  const squeeze = gradient.length === 8 ? gradient[3] / gradient[4] : 1;
  return multiply(scaleAndMove(1, squeeze, -x, -y * squeeze), invert(ctm));
}

function lengthOf(gradient: GradientOperation): number {
  if (gradient[0] === 'appendConicGradient') return 1;
  if (gradient.length === 8) return gradient[3] * gradient[6];
  return Math.hypot(gradient[3][0] - gradient[2][0], gradient[3][1] - gradient[2][1]);
}

function hasWideMesh([kind, rect, center]: GradientOperation, ctm: Affine): boolean {
  return kind === 'appendConicGradient' && radiusAround(rect, center) * Math.max(...scalesOf(ctm)) > WIDEST_MESH;
}

/** Whether a gradient, over some device pixels, is too far away, too large or too fine for Cairo and for a GPU's floats. */
export function needsSampling(gradient: GradientOperation, ctm: Affine, box: Rect, isVector: boolean): boolean {
  const reach = isVector ? VECTOR_REACH : REACH;
  const near: Rect = [-reach, -reach, 2 * reach, 2 * reach];
  const inverse = toGradient(gradient, ctm);
  const length = lengthOf(gradient);
  const [x, y] = mapPoint(ctm, gradient[2]);
  return (
    !contains(near, mapRect(inverse, box)) ||
    !contains(near, shift(box, -x, -y)) ||
    length > reach ||
    (!isVector && hasWideMesh(gradient, ctm)) ||
    (length > 0 && length < FINEST) ||
    scalesOf(inverse).some((scale) => scale < FINEST || scale > 1 / FINEST)
  );
}

/** The offset among the stops of a point in the coordinates of `toGradient`. */
function offsetFunction(gradient: GradientOperation): (x: number, y: number) => number {
  if (gradient[0] === 'appendConicGradient') {
    const start = (gradient[3] % 360) / 360;
    return (x, y) => Math.atan2(x, -y) / (2 * Math.PI) - start;
  }
  if (gradient.length === 8) {
    const [, , , radius, , start, end] = gradient;
    return (x, y) => (Math.sqrt(x * x + y * y) / radius - start) / (end - start);
  }
  const [dx, dy] = [gradient[3][0] - gradient[2][0], gradient[3][1] - gradient[2][1]];
  const squared = dx * dx + dy * dy;
  return (x, y) => (squared === 0 ? 1 : (x * dx + y * dy) / squared);
}

/** The premultiplied pixel at an offset. Before the first stop and after the last, their colours hold. */
function pixelAt(stops: Stops, offset: number): number {
  let low = -1;
  let high = stops.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stops[middle][0] <= offset) low = middle;
    else high = middle;
  }
  const from = stops[Math.max(0, low)];
  const to = stops[Math.min(stops.length - 1, high)];
  return mix(from[1], to[1], to[0] > from[0] ? (offset - from[0]) / (to[0] - from[0]) : 0);
}

function mix(from: Rgba, to: Rgba, progress: number): number {
  const a = 255 * from[3] * (1 - progress);
  const b = 255 * to[3] * progress;
  const red = from[0] * a + to[0] * b + 0.5;
  const green = from[1] * a + to[1] * b + 0.5;
  const blue = from[2] * a + to[2] * b + 0.5;
  return ((a + b + 0.5) << 24) | (red << 16) | (green << 8) | blue;
}

function sample(gradient: GradientOperation, m: Affine, [left, top, width, height]: Rect, into: Bitmap): void {
  const [pixels, stops, offsetAt] = [pixelsOf(into), stopsOf(gradient), offsetFunction(gradient)];
  const repeats = /Repeating|Conic/.test(gradient[0]);
  for (let y = top + 0.5, index = 0; y < top + height; y++) {
    for (let x = left + 0.5; x < left + width; x++) {
      const offset = offsetAt(m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
      pixels[index++] = pixelAt(stops, repeats ? offset - Math.floor(offset) : offset);
    }
  }
}

const CELL = 512;

/** Works a gradient out for each pixel, in doubles. */
export function paintSampledGradient(gradient: GradientOperation, view: View, box: Rect, canvas: Canvas): void {
  const inside = clipped(view, squareOutline(gradient[1]));
  for (const cell of cells(box, CELL)) {
    if (!isDirty(view, cell)) continue;
    withBitmap(view.output, cell[2], cell[3], (bitmap) => {
      sample(gradient, toGradient(gradient, view.ctm), cell, bitmap);
      withLayerPattern(bitmap, cell, (pattern) => fillWith(canvas, inside, UNTRANSFORMED, cell, pattern));
    });
  }
}
