import { fitCorners, type Outline } from '../../../protocol/values/geometry.js';
import { invert } from '../../geometry/affine.js';
import type { Parsed } from '../../scene/items.js';
import type { Context, Handler } from './context.js';
import { emit, pixelOf, usePixel } from './encoder.js';
import { Op } from './pipeline/program.js';
import { drawShape, outlineShape } from './shapes.js';

type Border = Parsed<'appendBorder'>;

function innerOutline([, outline, [top, right, bottom, left]]: Border): Outline | undefined {
  const [width, height] = [outline[2] - left - right, outline[3] - top - bottom];
  if (!(width > 0 && height > 0)) return undefined;
  const radius = (index: number, cut: number): number => Math.max(0, outline[4 + index] - cut);
  // prettier-ignore
  return fitCorners([
    outline[0] + left, outline[1] + top, width, height,
    radius(0, left), radius(1, top), radius(2, right), radius(3, top),
    radius(4, right), radius(5, bottom), radius(6, left), radius(7, bottom),
  ]);
}

/** Makes the paint the colours of the sides that have a width. */
function useSides([, [x, y, width, height], widths]: Border, pixels: readonly number[], { ctm }: Context): void {
  const [xx, yx, xy, yy, dx, dy] = invert(ctm);
  const depths = [
    [yx, yy, dy - y],
    [-xx, -xy, x + width - dx],
    [-yx, -yy, y + height - dy],
    [xx, xy, dx - x],
  ];
  const sides = depths.flatMap((depth, side) =>
    widths[side] > 0 ? [...depth.map((term) => term / widths[side]), pixels[side]] : [],
  );
  emit(Op.Sides, sides.length / 4, ...sides);
}

export const drawBorder: Handler<'appendBorder'> = (border, _item, context) => {
  const [, outline, widths, colors] = border;
  const pixels = [pixelOf(colors[0]), pixelOf(colors[1]), pixelOf(colors[2]), pixelOf(colors[3])];
  const first = pixels[widths.findIndex((width) => width > 0)];
  if (first === undefined) return;
  if (pixels.every((pixel, side) => pixel === first || widths[side] === 0)) usePixel(first);
  else useSides(border, pixels, context);
  drawShape(outlineShape(outline, innerOutline(border)), context);
};
