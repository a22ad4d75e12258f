// Setting up a small fill takes GSK and Cairo longer than doing it. These draw straight on a canvas's pixels, by Cairo's rules.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { NOWHERE, intersection, isEmpty, union } from '../../geometry/rects.js';
import { kernels } from './kernels/index.js';
import type { View } from './view.js';

/** A box of device pixels in the pixel memory: of four bytes each, or for coverage, of one. */
export interface Plane {
  readonly address: number;
  readonly stride: number;
  readonly box: Rect;
}

/** The address of the first pixel of a part of a plane. */
function addressIn({ address, stride, box }: Plane, part: Rect, pixelBytes: 1 | 4): number {
  return address + (part[1] - box[1]) * stride + (part[0] - box[0]) * pixelBytes;
}

/** As little of a box as holds all of it that is dirtyRects. */
export function neededPart({ dirtyRects }: View, box: Rect): Rect {
  if (dirtyRects === undefined) return box;
  let needed = NOWHERE;
  for (const rect of dirtyRects) needed = union(needed, intersection(box, rect));
  return needed;
}

/** A premultiplied pixel, rounded as GSK and Cairo round it: to floats, to 16 bits, and down to 8. */
function pixelOf(red: number, green: number, blue: number, alpha: number): number {
  const opacity = Math.fround(alpha);
  return (
    (((opacity * 65_535 + 0.5) >> 8) << 24) |
    (((Math.fround(red) * opacity * 65_535 + 0.5) >> 8) << 16) |
    (((Math.fround(green) * opacity * 65_535 + 0.5) >> 8) << 8) |
    ((Math.fround(blue) * opacity * 65_535 + 0.5) >> 8)
  );
}

/** Fills what lies in `box` of rects under a view's upright transform. Each is a colour's four numbers, then its own. */
export function fillRects(pixels: Plane, box: Rect, { ctm }: View, values: readonly number[]): void {
  if (isEmpty(box)) return;
  const address = addressIn(pixels, box, 4) | 0;
  const { stride } = pixels;
  const width = 256 * box[2];
  const height = 256 * box[3];
  for (let at = 0; at < values.length; at += 8) {
    const exactX = ctm[0] * values[at + 4] + ctm[4];
    const exactY = ctm[3] * values[at + 5] + ctm[5];
    // In the 256ths of a pixel that Cairo counts in, from the box's corner.
    const x = Math.floor(256 * exactX + 0.5) - 256 * box[0];
    const y = Math.floor(256 * exactY + 0.5) - 256 * box[1];
    const farX = Math.floor(256 * (exactX + ctm[0] * values[at + 6]) + 0.5) - 256 * box[0];
    const farY = Math.floor(256 * (exactY + ctm[3] * values[at + 7]) + 0.5) - 256 * box[1];
    if (!(farX > 0 && farY > 0 && x < width && y < height && x < farX && y < farY)) continue;
    const left = x > 0 ? x | 0 : 0;
    const top = y > 0 ? y | 0 : 0;
    const right = (farX < width ? farX : width) | 0;
    const bottom = (farY < height ? farY : height) | 0;
    const color = pixelOf(values[at], values[at + 1], values[at + 2], values[at + 3]);
    if (((left | top | right | bottom) & 255) !== 0) fillOffGrid(address, stride, left, top, right, bottom, color);
    else fillBox(address + (top >> 8) * stride + (left >> 6), stride, (right - left) >> 8, (bottom - top) >> 8, color);
  }
}

function fillBox(address: number, stride: number, width: number, rows: number, color: number): void {
  if (color >> 24 === -1) kernels.fill(address, stride, width, rows, color);
  else if (color !== 0) kernels.tint(address, stride, width, rows, color);
}

/** Along one axis, the end of the part that begins at `start`: a pixel that is partly covered, or all the whole ones. */
function partEnd(start: number, end: number): number {
  return (start & 255) === 0 && end - start >= 256 ? end & ~255 : Math.min(end, (start | 255) + 1);
}

/** Up to nine boxes, each with one coverage. */
function fillOffGrid(
  address: number,
  stride: number,
  left: number,
  top: number,
  right: number,
  bottom: number,
  color: number,
): void {
  for (let y = top, nextY; y < bottom; y = nextY) {
    nextY = partEnd(y, bottom);
    for (let x = left, nextX; x < right; x = nextX) {
      nextX = partEnd(x, right);
      const coverage = (Math.min(256, nextX - x) * Math.min(256, nextY - y)) >> 8;
      const part = coverage === 256 ? color : faded(color, coverage);
      fillBox(address + (y >> 8) * stride + 4 * (x >> 8), stride, (nextX - x + 255) >> 8, (nextY - y + 255) >> 8, part);
    }
  }
}

/** Each byte of a pixel times a coverage of up to 255, two bytes at a time. */
function faded(color: number, coverage: number): number {
  const even = Math.imul(color & 0xff00ff, coverage) + 0x800080;
  const odd = Math.imul((color >>> 8) & 0xff00ff, coverage) + 0x800080;
  return (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) | ((odd + ((odd >>> 8) & 0xff00ff)) & 0xff00ff00);
}

/** Paints a colour in a box, which the coverage holds. */
export function paintCoverage(pixels: Plane, box: Rect, color: Rgba, coverage: Plane): void {
  if (isEmpty(box)) return;
  const pixel = pixelOf(color[0], color[1], color[2], color[3]);
  const from = addressIn(coverage, box, 1);
  kernels.mask(addressIn(pixels, box, 4), pixels.stride, box[2], box[3], pixel, from, coverage.stride);
}

/** Paints an image in a box, which the image and any coverage hold. */
export function paintImage(pixels: Plane, box: Rect, image: Plane, coverage?: Plane): void {
  if (isEmpty(box)) return;
  const [to, from] = [addressIn(pixels, box, 4), addressIn(image, box, 4)];
  const through = coverage === undefined ? -1 : addressIn(coverage, box, 1);
  kernels.over(to, pixels.stride, box[2], box[3], from, image.stride, through, coverage?.stride ?? 0);
}
