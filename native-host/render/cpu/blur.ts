import type { Point, Rect } from '../../../protocol/values/geometry.js';
import {
  UNTRANSFORMED,
  invert,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  type Affine,
} from '../../geometry/affine.js';
import { area, inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import { STRAY, deviceBounds } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { draw, onPlane, pixelsUnder, type Context, type Handler, type Plane } from './context.js';
import { gaussianKernel, withConvolved } from './convolution.js';
import { shrink, useImage } from './images.js';
import { inParts, planeFor, withClearPlane, withPlane } from './layers.js';
import { fillBox } from './rects.js';

/** Where a blur is worked out: the device's pixels, unless the transform skews it across them. */
interface Space {
  readonly ctm: Affine;
  readonly fromDevice: Affine;
  readonly box: Rect;
  readonly deviation: Point;
}

function spaceFor(radius: number, { ctm, target }: Context, visible: Rect): Space {
  const [xx, yx, xy, yy] = ctm;
  const [x, y] = [Math.hypot(xx, xy), Math.hypot(yx, yy)];
  if (Math.abs(xx * yx + xy * yy) <= 1e-4 * x * y) {
    return { ctm, fromDevice: UNTRANSFORMED, box: target.box, deviation: [(x * radius) / 2, (y * radius) / 2] };
  }
  const [own, box] = planeFor(target.frame.output, mapRect(invert(ctm), visible), scalesOf(ctm));
  return {
    ctm: own,
    fromDevice: multiply(own, invert(ctm)),
    box,
    deviation: [(own[0] * radius) / 2, (own[3] * radius) / 2],
  };
}

/** Paints content, blurred, within the pixels that `extent` touches. `finish` may change the blurred pixels first. */
export function paintBlurred(
  radius: number,
  content: Item,
  extent: Rect,
  context: Context,
  finish?: (blurred: Plane) => void,
): void {
  const { target } = context;
  const visible = pixelsUnder(extent, context.ctm, target.box, STRAY);
  if (isEmpty(visible)) return;
  const space = spaceFor(radius, context, visible);
  const [across, down] = space.deviation.map((deviation) => gaussianKernel(deviation));
  const reduce = scaleAndMove(1 / across.step, 1 / down.step);
  const toReduced = multiply(reduce, space.fromDevice);
  const margin = toReduced[0] === 1 && toReduced[3] === 1 && space.ctm === context.ctm ? 0 : 1;
  const withKernels = (box: Rect): Rect => inflate(box, across.radius, down.radius);
  // Its edge is clear, so the image stays clear beyond it.
  const spread = inflate(withKernels(roundOut(mapRect(reduce, deviceBounds(content, space.ctm)))), 1);
  const windowFor = (part: Rect): Rect => pixelsUnder(part, toReduced, spread, margin);

  // Content is drawn at full resolution where that can be afforded, as thin neighbours would not add up at a lower one.
  let [blockX, blockY] = [Math.min(16, across.step), Math.min(16, down.step)];
  const whole = area(withKernels(windowFor(visible)));
  while (whole * blockX * blockY > target.frame.output.layerPixels && blockX * blockY > 1) {
    [blockX, blockY] = [Math.max(1, blockX / 2), Math.max(1, blockY / 2)];
  }
  const enlarge = scaleAndMove(blockX, blockY);
  const sharpCtm = multiply(multiply(enlarge, reduce), space.ctm);
  const sharpBox = mapRect(enlarge, withKernels(inflate(roundOut(mapRect(reduce, space.box)), margin)));

  const bytesFor = (part: Rect): number => 4 * area(withKernels(windowFor(part))) * (blockX * blockY + 1);
  inParts(intersection(visible, target.scissor), content.depth, bytesFor, (part) => {
    const window = windowFor(part);
    if (isEmpty(window)) return;
    const blur = (source: Plane): void =>
      withConvolved(source, window, across, down, (blurred) => {
        finish?.(blurred);
        useImage(blurred, toReduced, part);
        fillBox(part, target);
      });
    withClearPlane(mapRect(enlarge, withKernels(window)), 4, (sharp) => {
      draw(content, onPlane(context, sharp, sharpCtm, sharpBox));
      if (blockX * blockY === 1) return blur(sharp);
      withPlane(withKernels(window), 4, (reduced) => {
        shrink(sharp, reduced, blockX, blockY);
        blur(reduced);
      });
    });
  });
}

export const drawBlur: Handler<'pushBlur'> = ([, radius], item, context) => {
  if (radius === 0) draw(item.children[0], context);
  else paintBlurred(radius, item.children[0], item.bounds, context);
};
