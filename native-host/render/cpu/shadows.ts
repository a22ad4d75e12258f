// Box shadows, and the shadows that any content casts.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Outline, Rect } from '../../../protocol/values/geometry.js';
import {
  UNTRANSFORMED,
  invert,
  isAxisAligned,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  type Affine,
} from '../../geometry/affine.js';
import { grow, rectOf, squareOutline } from '../../geometry/outlines.js';
import { area, fromEdges, inflate, intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import { blurExtent } from '../../scene/bounds.js';
import type { BoxShadowOperation } from '../../scene/items.js';
import { paintBlurred } from './blur.js';
import { draw, onPlane, pixelsUnder, within, type Context, type Handler, type Plane } from './context.js';
import { withConvolved, type Kernel } from './convolution.js';
import { emit, pixelOf, useColor } from './encoder.js';
import { useFilteredImage } from './images.js';
import { inLayerParts, inParts, paintLayer, withClearPlane, withKeptPlane, withLayer } from './layers.js';
import { Op } from './pipeline/program.js';
import { shadowKernel } from './shadow-kernels.js';
import { drawShape, outlineShape } from './shapes.js';
import { shortCuts } from './short-cuts.js';

/** Fills a layer with a colour, at the alpha that a mask or a layer of the same size has. */
function tint(layer: Plane, source: Plane, color: Rgba): void {
  emit(Op.Tint, layer.address, area(layer.box), source.address, source.pixelBytes === 1 ? 1 : 0, pixelOf(color));
}

export const drawShadows: Handler<'pushShadow'> = ([, shadows], { children: [content] }, context) => {
  for (const [color, dx, dy, radius] of shadows) {
    if (color[3] === 0) continue;
    const moved = { ctm: multiply(context.ctm, scaleAndMove(1, 1, dx, dy)), target: context.target };
    if (radius > 0) {
      paintBlurred(radius, content, inflate(content.bounds, blurExtent(radius)), moved, (layer) =>
        tint(layer, layer, color),
      );
      continue;
    }
    inLayerParts(content, moved, 1, (part) =>
      withLayer(content, part, (layer) => {
        tint(layer, layer, color);
        paintLayer(layer, part);
      }),
    );
  }
  draw(content, context);
};

export const drawBoxShadow: Handler<BoxShadowOperation[0]> = (shadow, { bounds }, context) => {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  if (color[3] === 0) return;
  const isInset = kind === 'appendInsetShadow';
  const cast = grow(outline, isInset ? -spread : spread, dx, dy);
  if (radius > 0) return paintBlurredBox(shadow, cast, bounds, context);
  useColor(color);
  drawShape(isInset ? outlineShape(outline, cast) : outlineShape(cast, outline), context);
};

/** Along one axis of a nine-patch: past `split`, `gap` pixels are the same as the one there, and are left out. */
interface Stretch {
  readonly split: number;
  readonly gap: number;
}

/** How many of those are kept all the same, so that the pipeline can copy them a vector at a time. */
const KEPT = 4;

function stretchOf(outline: Outline, axis: 0 | 1, visible: Rect, { radius }: Kernel): Stretch {
  const before = axis === 0 ? Math.max(outline[4], outline[10]) : Math.max(outline[5], outline[7]);
  const after = axis === 0 ? Math.max(outline[6], outline[8]) : Math.max(outline[9], outline[11]);
  const split = Math.ceil(Math.max(outline[axis] + before + radius, visible[axis]));
  const end = Math.floor(
    Math.min(outline[axis] + outline[axis + 2] - after - radius, visible[axis] + visible[axis + 2]),
  );
  return shortCuts['nine-patch'] && end > split + KEPT ? { split, gap: end - split - KEPT } : { split: 0, gap: 0 };
}

function collapse(rect: Rect, across: Stretch, down: Stretch): Rect {
  const place = (at: number, { split, gap }: Stretch): number => (at <= split ? at : Math.max(split, at - gap));
  const [right, bottom] = [place(rect[0] + rect[2] - 1, across) + KEPT, place(rect[1] + rect[3] - 1, down) + 1];
  return fromEdges(place(rect[0], across), place(rect[1], down), right, bottom);
}

/** The plane in which a box is blurred: the device's if it can be, and otherwise the box's own, at the device's scale. */
function planeOfBox(ctm: Affine, visible: Rect): Affine {
  if (isAxisAligned(ctm)) return ctm;
  const [x, y] = scalesOf(ctm);
  const seen = mapRect(invert(ctm), visible);
  return scaleAndMove(x, y, -Math.round(seen[0] * x), -Math.round(seen[1] * y));
}

/** The cast shape goes through the pipeline onto a mask, which is blurred and then paints what lies outside the box. */
function paintBlurredBox(
  [kind, outline, color, , , , radius]: BoxShadowOperation,
  cast: Outline,
  bounds: Rect,
  context: Context,
): void {
  const { ctm, target } = context;
  const visible = pixelsUnder(bounds, ctm, target.box);
  if (isEmpty(visible)) return;
  const fine = planeOfBox(ctm, visible);
  const toFine = fine === ctm ? UNTRANSFORMED : multiply(fine, invert(ctm));
  // Under a strong skew, what is seen is far larger in the box's own plane.
  const [, , fineWidth, fineHeight] = intersection(mapRect(toFine, visible), mapRect(fine, bounds));
  const leastStep = Math.max(
    1,
    Math.sqrt((fineWidth * fineHeight) / target.frame.output.layerPixels),
    Math.max(fineWidth, fineHeight) / 2 ** 17,
  );
  const across = shadowKernel((radius * fine[0]) / 2, leastStep);
  const down = shadowKernel((radius * fine[3]) / 2, leastStep);
  const reduce = scaleAndMove(1 / across.step, 1 / down.step);
  const [toPlane, own] = [multiply(reduce, toFine), multiply(reduce, fine)];

  const placed = cast.map((value, index) => value * own[3 * (index % 2)] + (index < 2 ? own[4 + index] : 0));
  const seen = inflate(roundOut(intersection(mapRect(toPlane, visible), mapRect(own, bounds))), 1);
  const stretchX = stretchOf(placed as unknown as Outline, 0, seen, across);
  const stretchY = stretchOf(placed as unknown as Outline, 1, seen, down);
  placed[2] -= stretchX.gap;
  placed[3] -= stretchY.gap;
  // It is drawn at the origin, so that it has the same pixels wherever the box is.
  const [originX, originY] = [0, 1].map((axis) => (Math.abs(placed[axis]) < 2 ** 16 ? Math.floor(placed[axis]) : 0));
  placed[0] -= originX;
  placed[1] -= originY;
  const patch = placed as unknown as Outline;
  const windowFor = (part: Rect): Rect => collapse(pixelsUnder(part, toPlane, seen, 1), stretchX, stretchY);
  const isInset = kind === 'appendInsetShadow';
  const isUnscaled = shortCuts['unscaled-images'] && fine === ctm && across.step * down.step === 1;

  inParts(
    intersection(visible, target.scissor),
    0,
    (part) => 6 * area(windowFor(part)),
    (part) => {
      const window = windowFor(part);
      if (isEmpty(window)) return;
      const moved = shift(window, -originX, -originY);
      const fill = (image: Plane): void =>
        withClearPlane(inflate(moved, across.radius, down.radius), 1, (mask) => {
          const shape = isInset ? outlineShape(squareOutline(mask.box), patch) : outlineShape(patch);
          drawShape(shape, onPlane(context, mask, UNTRANSFORMED));
          withConvolved(mask, moved, across, down, (blurred) => tint(image, blurred, color));
        });
      // NaN equals nothing.
      const kind = shortCuts['shadow-cache'] ? Number(isInset) : NaN;
      const key = placed.concat(moved, kind, pixelOf(color), across.radius, across.weights, down.weights);
      withKeptPlane(key, window, fill, (image) => {
        useFilteredImage(image, toPlane);
        emit(Op.Stretch, stretchX.split, stretchX.gap, stretchY.split, stretchY.gap, Number(isUnscaled));
        const around = squareOutline(intersection(bounds, inflate(rectOf(cast), blurExtent(radius) + 1)));
        drawShape(isInset ? outlineShape(outline) : outlineShape(around, outline), within(context, part));
      });
    },
  );
}
