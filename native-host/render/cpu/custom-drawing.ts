import { SnapwireError, quote } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { enforce } from '../../../protocol/limits.js';
import type { ParsedPath } from '../../../protocol/values/paths.js';
import type { Item, OperationOf } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  stretch,
  type Affine,
} from '../../geometry/affine.js';
import { nearPath } from '../../geometry/near-paths.js';
import { squareOutline } from '../../geometry/outlines.js';
import { countDashes, pathBounds, strokeBounds, strokeMargin } from '../../geometry/path-measures.js';
import { contains, inflate, intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import type { Bitmap } from '../../images/bitmap.js';
import { withBitmap } from './bitmap-pool.js';
import type { Canvas } from './canvas.js';
import { clipped } from './clips.js';
import { composite, insideLayer, paintThrough, withGroup } from './compositing.js';
import { affordable, fillWithImage, withPixels } from './layers.js';
import { setShapeStyle, tracePath, withSafeMiters, type Shape } from './paths.js';
import { stencilOfShape } from './small-shapes.js';
import { paintStencil } from './stencils.js';
import { THINNEST, isOnGrid, viewOf, visibleRect, type View } from './view.js';

/** Cairo keeps a path in 24.8 fixed point, and takes differences of its coordinates. */
const PATH_REACH = 2 ** 22;
const WITHIN_REACH: Rect = [-PATH_REACH, -PATH_REACH, 2 * PATH_REACH, 2 * PATH_REACH];

/** In device pixels, a path that draws the same in a box as one that reaches too far for Cairo. */
function cutDown(shape: Shape, ctm: Affine, box: Rect): ParsedPath {
  const [kind, path, style] = shape;
  const margin = kind === 'pushFill' ? 0 : strokeMargin(style) * Math.hypot(...scalesOf(ctm));
  // Where a dash falls depends on all of the path before it.
  if (margin > PATH_REACH / 8 || (kind === 'pushStroke' && style.dash.some((length) => length > 0))) {
    const message =
      `The stroke of ${quote(path.source)} reaches more than ${PATH_REACH} device pixels from the origin, which only ` +
      'a narrow one with no dashes can. Scale it less, or cut off the part that is out of sight.';
    throw new SnapwireError('limit-exceeded', message, 'commands');
  }
  return nearPath(path, ctm, inflate(box, margin + 2), kind === 'pushFill');
}

/** Cairo takes a dash or a gap of under 1/512 of a unit for none, however large a unit is drawn. */
const SHORT_DASH = 0.1;

export function paintShape(given: Shape, content: Item, view: View, box: Rect, canvas: Canvas): void {
  const scale = given[0] === 'pushFill' ? 1 : Math.max(...scalesOf(view.ctm));
  const shape = withSafeMiters(given, scale);
  const bounds = shape[0] === 'pushFill' ? pathBounds(shape[1]) : strokeBounds(shape[1], shape[2]);
  const extent = mapRect(view.ctm, bounds);
  // Cairo takes seconds to put a flattened stroke into a PDF.
  if (Math.min(extent[2], extent[3]) < THINNEST) return;
  const near = contains(WITHIN_REACH, extent) ? undefined : cutDown(shape, view.ctm, box);
  let per = 1;
  if (shape[0] === 'pushStroke' && shape[2].dash.length > 0) {
    // The dashes were counted when they were recorded. Only round ones count for more at a larger scale.
    if (shape[2].lineCap === 'round') enforce(view.output.limits, 'dashes', countDashes(shape[1], shape[2], scale));
    if (shape[2].dash.some((length) => length > 0 && length < SHORT_DASH)) per = Math.max(1, scale);
  }
  const draw = (target: Canvas, under: View, setSource: (cr: Pointer) => void): void =>
    target.draw(under, UNTRANSFORMED, (cr) => {
      setSource(cr);
      if (near !== undefined) tracePath(cr, near);
      target.setMatrix(view.ctm);
      if (near === undefined) tracePath(cr, shape[1]);
      if (per !== 1) target.setMatrix(multiply(view.ctm, scaleAndMove(1 / per, 1 / per)));
      setShapeStyle(cr, shape, per);
      if (shape[0] === 'pushFill') cairo.cairo_fill(cr);
      else cairo.cairo_stroke(cr);
    });
  const { operation } = content;
  if (operation[0] === 'appendColor' && contains(content.bounds, bounds)) {
    // Cairo intersects a shape with a clip. A stencil would be multiplied by it, and fade an edge that both share twice.
    const stencil = canvas.isVector || !isOnGrid(view.clip) ? undefined : stencilOfShape(shape, bounds, view.ctm);
    if (stencil !== undefined && paintStencil(stencil, operation[1], view, canvas)) return;
    draw(canvas, view, (cr) => cairo.cairo_set_source_rgba(cr, ...operation[1]));
  } else if (!canvas.isVector) {
    withGroup(content, view, box, canvas, (pattern) => draw(canvas, view, (cr) => cairo.cairo_set_source(cr, pattern)));
  } else {
    // In SVG, Cairo writes a layer that fills a shape as one that repeats.
    const outline = (layer: Canvas): void =>
      draw(layer, insideLayer(view, box), (cr) => cairo.cairo_set_source_rgba(cr, 0, 0, 0, 1));
    canvas.group(view, box, outline, (coverage) => paintThrough(coverage, content, view, box, canvas));
  }
}

/** The calls get a layer of their own, so that their operators act on nothing else. */
export function paintCairoCalls([, calls, rect]: OperationOf<'cairo'>, view: View, box: Rect, canvas: Canvas): void {
  composite(view, box, canvas, (inner, layer) =>
    layer.draw(clipped(inner, squareOutline(rect)), view.ctm, (cr) => calls.run(cr)),
  );
}

/** Mesa and every desktop driver take a texture of this size. */
const TEXTURE_SIDE = 8192;

export function paintShader(
  [, shader, rect]: OperationOf<'shader'>,
  children: readonly Item[],
  view: View,
  canvas: Canvas,
): void {
  const { output, ctm } = view;
  const visible = intersection(rect, visibleRect(view));
  if (isEmpty(visible)) return;
  const pixelsAt = ([x, y]: readonly number[]): Rect => [0, 0, Math.ceil(rect[2] * x), Math.ceil(rect[3] * y)];
  const whole = pixelsAt(affordable(output, visible, scalesOf(ctm)));
  const part = intersection(whole, roundOut(mapRect(stretch(rect, whole), visible)));
  if (isEmpty(part)) return;
  const region = mapRect(stretch(whole, rect), part);
  const [scaleX, scaleY] = affordable(output, rect, scalesOf(ctm));
  const texture = pixelsAt([Math.min(scaleX, TEXTURE_SIDE / rect[2]), Math.min(scaleY, TEXTURE_SIDE / rect[3])]);
  const run = (textures: Bitmap[]): void => {
    if (textures.length < children.length) {
      const inner = viewOf(output, stretch(rect, texture), texture);
      return withPixels(children[textures.length], inner, (bitmap) => run([...textures, bitmap]));
    }
    withBitmap(output, part[2], part[3], (into) => {
      shader.run({ size: [rect[2], rect[3]], region: shift(region, -rect[0], -rect[1]), into, textures });
      const toPixels = stretch(region, [0, 0, part[2], part[3]]);
      fillWithImage(canvas, view, region, into, toPixels);
    });
  };
  run([]);
}
