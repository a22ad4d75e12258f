import type { Rect } from '../../../protocol/values/geometry.js';
import { invert, mapRect, multiply, scalesOf, stretch } from '../../geometry/affine.js';
import { intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import type { Bitmap } from '../../images/bitmap.js';
import { visibleRect, type Handler } from './context.js';
import { useImage } from './images.js';
import { affordable, bitmapOf, withPicture, withPlane } from './layers.js';
import { fillRect } from './rects.js';

/** Mesa and every desktop driver take a texture of this size. */
const TEXTURE_SIDE = 8192;

export const drawShader: Handler<'shader'> = ([, shader, rect], { children }, context) => {
  const { ctm, target } = context;
  const { output } = target.frame;
  const visible = intersection(rect, visibleRect(context));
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
      return withPicture(children[textures.length], context, stretch(rect, texture), texture, (plane) =>
        run([...textures, bitmapOf(plane)]),
      );
    }
    withPlane([0, 0, part[2], part[3]], 4, (plane) => {
      shader.run({
        size: [rect[2], rect[3]],
        region: shift(region, -rect[0], -rect[1]),
        into: bitmapOf(plane),
        textures,
      });
      useImage(plane, multiply(stretch(region, plane.box), invert(ctm)), target.scissor);
      fillRect(region, context);
    });
  };
  run([]);
};
