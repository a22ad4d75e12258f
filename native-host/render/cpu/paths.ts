import koffi from 'koffi';
import type { Outline, Point, Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, CURVE, type Segments } from '../../../protocol/values/plain-paths.js';
import type { Parsed } from '../../scene/items.js';
import { UNTRANSFORMED, scaleAndMove, scalesOf, type Affine } from '../../geometry/affine.js';
import { nearOutline, nearPath } from '../../geometry/near-paths.js';
import { isSquare, outlineHas, squareOutline } from '../../geometry/outlines.js';
import { TOLERANCE, pathBounds, safeMiterLimit, strokeBounds, strokeMargin } from '../../geometry/path-measures.js';
import { fromEdges, inflate } from '../../geometry/rects.js';
import { bind, type Pointer } from '../../bindings/bind.js';
import { CAIRO, cairo, fillRules, lineCaps, lineJoins, pathStruct } from '../../bindings/cairo.js';
import { createBitmap, withSurface } from '../../images/bitmap.js';

const extents = bind(CAIRO, { cairo_clip_extents: ['void', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'] });

export type Shape = Parsed<'pushFill' | 'pushStroke'>;

/** Room for the cairo_path_data_t of most paths: each is 16 bytes, a header of two ints or a point of two doubles. */
const CAPACITY = 4096;
const points = new Float64Array(2 * CAPACITY);
const headers = new Int32Array(points.buffer);
const path = new Int32Array(pathStruct.size / 4);
const COUNT = koffi.offsetof(pathStruct, 'num_data') / 4;
koffi.encode(path, pathStruct, { status: 0, data: koffi.address(points), num_data: 0 });

/** Hands Cairo a path in a few calls, and not in one for each segment. */
export function tracePath(cr: Pointer, { verbs, points: coordinates }: Segments): void {
  let [used, next] = [0, 0];
  const send = (): void => {
    path[COUNT] = used;
    cairo.cairo_append_path(cr, path);
    used = 0;
  };
  for (const verb of verbs) {
    const count = verb === CURVE ? 3 : verb === CLOSE ? 0 : 1;
    if (used + count >= CAPACITY) send();
    headers[4 * used] = verb;
    headers[4 * used + 1] = count + 1;
    for (let index = 0; index < 2 * count; index++) points[2 * used + 2 + index] = coordinates[next++];
    used += count + 1;
  }
  send();
}

/** The shape, with a miter limit that Cairo can take at `scale` device pixels to the unit. */
export function withSafeMiters(shape: Shape, scale: number): Shape {
  if (shape[0] === 'pushFill') return shape;
  const [kind, path, style] = shape;
  const miterLimit = safeMiterLimit(style.miterLimit, style.lineWidth * scale);
  return miterLimit === style.miterLimit ? shape : [kind, path, { ...style, miterLimit }];
}

/** Gives Cairo the settings that filling or stroking a shape needs, in units of which `per` make one of the shape's. */
export function setShapeStyle(cr: Pointer, shape: Shape, per = 1): void {
  if (shape[0] === 'pushFill') return cairo.cairo_set_fill_rule(cr, fillRules[shape[2]]);
  const { lineWidth, lineCap, lineJoin, miterLimit, dash, dashOffset } = shape[2];
  cairo.cairo_set_line_width(cr, lineWidth * per);
  cairo.cairo_set_line_cap(cr, lineCaps[lineCap]);
  cairo.cairo_set_line_join(cr, lineJoins[lineJoin]);
  cairo.cairo_set_miter_limit(cr, miterLimit);
  if (dash.some((length) => length > 0))
    setDash(
      cr,
      dash.map((length) => length * per),
      dashOffset * per,
    );
}

/** Cairo walks to an offset a dash at a time, so it gets one within the first period. */
export function setDash(cr: Pointer, dashes: readonly number[], offset: number): void {
  const period = 2 * dashes.reduce((sum, dash) => sum + dash, 0);
  const phase = period === 0 ? 0 : ((offset % period) + period) % period;
  cairo.cairo_set_dash(cr, dashes.length === 0 ? null : Float64Array.from(dashes), dashes.length, phase);
}

const WIDEST_TEST = 100_000;

export function shapeHas(given: Shape, [x, y]: Point): boolean {
  const shape = withSafeMiters(given, 1);
  const [kind, path, style] = shape;
  if (!outlineHas(squareOutline(kind === 'pushFill' ? pathBounds(path) : strokeBounds(path, style)), x, y))
    return false;
  // Only what is near the point counts, but for dashes. That is moved to the origin, and shrunk to fit Cairo's coordinates.
  const dashed = kind === 'pushStroke' && style.dash.length > 0;
  const reach =
    kind === 'pushFill' ? 0 : dashed ? Math.max(...strokeBounds(path, style).slice(2)) : strokeMargin(style);
  const scale = Math.min(1, WIDEST_TEST / reach);
  const near = nearPath(
    path,
    scaleAndMove(scale, scale, -x * scale, -y * scale),
    inflate([-1, -1, 2, 2], reach * scale),
    kind === 'pushFill',
  );
  return withSurface(createBitmap(1, 1), (surface) => {
    const cr = cairo.cairo_create(surface);
    tracePath(cr, near);
    cairo.cairo_set_matrix(cr, Float64Array.from(scaleAndMove(scale, scale)));
    setShapeStyle(cr, shape);
    const inside = (kind === 'pushFill' ? cairo.cairo_in_fill : cairo.cairo_in_stroke)(cr, 0, 0);
    cairo.cairo_destroy(cr);
    return inside !== 0;
  });
}

/** In device pixels. The sides of an outline are pulled in to twice this, well inside Cairo's coordinates. */
const LARGEST_ARC = 30_000;
const toCorner = new Float64Array(6);

/** Clips to an outline under `ctm`. `setMatrix` gives the context coordinates, from a transform to device pixels. */
export function clipToOutline(cr: Pointer, outline: Outline, ctm: Affine, setMatrix: (ctm: Affine) => void): void {
  // Cairo draws an arc as chords inside it, and those of a large corner are long enough to show as facets.
  const radius = Math.max(...scalesOf(ctm)) * Math.max(...outline.slice(4));
  if (radius > LARGEST_ARC) {
    setMatrix(UNTRANSFORMED);
    tracePath(cr, nearOutline(outline, ctm, clipExtents(cr), TOLERANCE / 4));
    return cairo.cairo_clip(cr);
  }
  setMatrix(ctm);
  cairo.cairo_set_tolerance(cr, radius > 32 ? TOLERANCE / 4 : TOLERANCE);
  traceOutline(cr, outline);
  cairo.cairo_clip(cr);
  cairo.cairo_set_tolerance(cr, TOLERANCE);
}

function clipExtents(cr: Pointer): Rect {
  const [left, top, right, bottom] = [0, 1, 2, 3].map(() => new Float64Array(1));
  extents.cairo_clip_extents(cr, left, top, right, bottom);
  return fromEdges(left[0], top[0], right[0], bottom[0]);
}

function traceOutline(cr: Pointer, outline: Outline): void {
  const [x, y, width, height] = outline;
  if (isSquare(outline)) return cairo.cairo_rectangle(cr, x, y, width, height);
  cairo.cairo_new_sub_path(cr);
  for (let corner = 0; corner < 4; corner++) {
    const round = Math.min(outline[4 + 2 * corner], outline[5 + 2 * corner]) > 1e-6;
    const [radiusX, radiusY] = round ? [outline[4 + 2 * corner], outline[5 + 2 * corner]] : [0, 0];
    const centerX = corner === 0 || corner === 3 ? x + radiusX : x + width - radiusX;
    const centerY = corner < 2 ? y + radiusY : y + height - radiusY;
    if (!round) {
      cairo.cairo_line_to(cr, centerX, centerY);
      continue;
    }
    const start = (((corner + 2) % 4) * Math.PI) / 2;
    toCorner.set([radiusX, 0, 0, radiusY, centerX, centerY]);
    cairo.cairo_save(cr);
    cairo.cairo_transform(cr, toCorner);
    cairo.cairo_arc(cr, 0, 0, 1, start, start + Math.PI / 2);
    cairo.cairo_restore(cr);
  }
  cairo.cairo_close_path(cr);
}
