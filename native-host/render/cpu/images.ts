import type { Rect } from '../../../protocol/values/geometry.js';
import { isTranslation, type Affine } from '../../geometry/affine.js';
import { contains, shift } from '../../geometry/rects.js';
import type { Plane } from './context.js';
import { emit } from './encoder.js';
import { useLayer } from './layers.js';
import { Op } from './pipeline/program.js';
import { shortCuts } from './short-cuts.js';

export interface Sampling {
  readonly nearest?: boolean;
  /** Without this, the pixels at the plane's edge go on outwards. */
  readonly repeats?: boolean;
}

/** Makes the paint a plane, for a box of device pixels. `toPlane` maps those to the coordinates of the plane's box. */
export function useImage(image: Plane, toPlane: Affine, box: Rect, { nearest, repeats }: Sampling = {}): void {
  const [dx, dy] = [toPlane[4], toPlane[5]];
  const isUnscaled = isTranslation(toPlane) && Number.isInteger(dx) && Number.isInteger(dy);
  if (shortCuts['unscaled-images'] && isUnscaled && contains(image.box, shift(box, dx, dy))) {
    return useLayer(image, 1, dx, dy);
  }
  useFilteredImage(image, toPlane, repeats, nearest);
}

export function useFilteredImage(
  { address, stride, box }: Plane,
  toPlane: Affine,
  repeats = false,
  nearest = false,
): void {
  emit(
    Op.Image,
    address,
    stride,
    box[0],
    box[1],
    box[2],
    box[3],
    Number(repeats),
    Number(!nearest),
    toPlane[0],
    toPlane[1],
    toPlane[2],
    toPlane[3],
    toPlane[4],
    toPlane[5],
  );
}

/** Averages blocks of a plane, whose sides are powers of two up to 16, onto another. */
export function shrink(from: Plane, to: Plane, stepX: number, stepY: number): void {
  emit(Op.Shrink, from.address, from.stride, from.box[2], from.box[3], to.address, to.stride, stepX, stepY);
}
