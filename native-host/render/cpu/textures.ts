import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { invert, isAxisAligned, mapRect, multiply, scaleAndMove, scalesOf, stretch } from '../../geometry/affine.js';
import { area, inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Bitmap } from '../../images/bitmap.js';
import { onPlane, pixelsUnder, visibleRect, within, type Context, type Handler } from './context.js';
import { useImage } from './images.js';
import { affordable, inParts, withClearPlane } from './layers.js';
import { fillRect } from './rects.js';
import { isStorable, mipmap, withTexels } from './texture-store.js';

/** For each filter, the most texels to a device pixel before a mipmap takes over. */
const densities = { default: 2, trilinear: 1.5, linear: 4096, nearest: Infinity };

/** Makes the paint a texture that is stretched over a rect, and has `fill` draw with it, perhaps in several parts. */
function fillWithTexture(
  texture: Bitmap,
  rect: Rect,
  filter: keyof typeof densities,
  context: Context,
  fill: (part: Context) => void,
): void {
  const { ctm, target } = context;
  const [scaleX, scaleY] = scalesOf(ctm);
  const step = (texels: number, pixels: number): number =>
    2 ** Math.max(0, Math.ceil(Math.log2(texels / Math.max(1, pixels) / densities[filter]) - 1e-9));
  const [stepX, stepY] = [step(texture.width, rect[2] * scaleX), step(texture.height, rect[3] * scaleY)];
  const level = mipmap(texture, stepX, stepY);
  const toLevel = multiply(stretch(rect, [0, 0, texture.width / stepX, texture.height / stepY]), invert(ctm));
  const windowFor = (part: Rect): Rect => pixelsUnder(part, toLevel, [0, 0, level.width, level.height], 2);
  const bytesFor = (part: Rect): number => (isStorable(level) ? 0 : 4 * area(windowFor(part)));
  inParts(pixelsUnder(rect, ctm, target.scissor), 0, bytesFor, (part) => {
    const window = windowFor(part);
    if (isEmpty(window)) return;
    withTexels(level, window, (texels) => {
      useImage(texels, toLevel, part, { nearest: filter === 'nearest' });
      fill(within(context, part));
    });
  });
}

export const drawTexture: Handler<'texture'> = ([, texture, rect], _item, context) =>
  fillWithTexture(texture, rect, 'default', context, (part) => fillRect(rect, part));

/** As in GSK, the filter scales the texture to its rect, and a transform scales that smoothly. The scene's scale counts. */
export const drawScaledTexture: Handler<'scaledTexture'> = ([, texture, rect, filter], _item, context) => {
  const { ctm, target } = context;
  const { output } = target.frame;
  if (isAxisAligned(ctm) && Math.max(ctm[0], ctm[3]) <= output.scale) {
    return fillWithTexture(texture, rect, filter, context, (part) => fillRect(rect, part));
  }
  const visible = intersection(rect, visibleRect(context));
  if (isEmpty(visible)) return;
  const [x, y] = affordable(
    output,
    visible,
    scalesOf(ctm).map((scale) => Math.min(scale, output.scale)) as unknown as Point,
  );
  const toGrid = scaleAndMove(x, y);
  const seen = intersection(roundOut(mapRect(toGrid, rect)), inflate(roundOut(mapRect(toGrid, visible)), 1));
  if (isEmpty(seen)) return;
  const toPlane = scaleAndMove(x, y, -seen[0], -seen[1]);
  withClearPlane([0, 0, seen[2], seen[3]], 4, (plane) => {
    fillWithTexture(texture, rect, filter, onPlane(context, plane, toPlane), (part) => fillRect(rect, part));
    useImage(plane, multiply(toPlane, invert(ctm)), target.scissor);
    fillRect(rect, context);
  });
};
