import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item, OperationOf } from '../../scene/items.js';
import {
  invert,
  isAxisAligned,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  stretch,
  type Affine,
} from '../../geometry/affine.js';
import { inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import { CAIRO_MAX_SIDE, createBitmap, pixelsOf, windowOn, type Bitmap } from '../../images/bitmap.js';
import { withBitmap } from './bitmap-pool.js';
import type { Canvas } from './canvas.js';
import { neededPart } from './direct.js';
import { inCells, nearPart } from './fills.js';
import { affordable, fillWithImage, withPixels, type Sampling } from './layers.js';
import { shrink } from './pixel-filters.js';
import { paintScaled } from './scaling.js';
import { targetFor } from './targets.js';
import { viewOf, visibleRect, type View } from './view.js';

// GSK's Cairo renderer copies a whole texture each time that it draws one, and has no filters before 4.10.

const mipmaps = new WeakMap<Bitmap, Map<string, Bitmap>>();
const MOST_MIPMAPS = 6;

/** A texture averaged down by a power of two each way. */
function mipmap(texture: Bitmap, stepX: number, stepY: number): Bitmap {
  if (stepX === 1 && stepY === 1) return texture;
  const [x, y] = [Math.min(stepX, 16), Math.min(stepY, 16)];
  const known = mipmaps.get(texture) ?? new Map<string, Bitmap>();
  mipmaps.set(texture, known);
  let smaller = known.get(`${x} ${y}`);
  if (smaller === undefined) {
    if (known.size === MOST_MIPMAPS) known.clear();
    smaller = createBitmap(Math.ceil(texture.width / x), Math.ceil(texture.height / y));
    shrink(texture, smaller, x, y);
    known.set(`${x} ${y}`, smaller);
  }
  return mipmap(smaller, stepX / x, stepY / y);
}

interface Placement {
  readonly texture: Bitmap;
  readonly rect: Rect;
  readonly filter: Sampling['filter'];
  /** The most texels to a device pixel before a mipmap takes over. */
  readonly density: number;
}

function drawTexture({ texture, rect, filter, density }: Placement, view: View, box: Rect, canvas: Canvas): void {
  const [scaleX, scaleY] = scalesOf(view.ctm);
  const step = (texels: number, pixels: number): number => {
    const needed = canvas.isVector ? 1 : texels / Math.max(1, pixels) / density;
    return 2 ** Math.max(0, Math.ceil(Math.log2(needed) - 1e-9));
  };
  const whole = stretch(rect, [0, 0, texture.width, texture.height]);
  // Cairo takes only so large an image, so it gets the part that is in sight, and a mipmap if that is too large still.
  const seen = mapRect(whole, intersection(rect, visibleRect(view)));
  const fit = (texels: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(texels / (CAIRO_MAX_SIDE - 8))));
  const stepX = Math.max(step(texture.width, rect[2] * scaleX), fit(seen[2]));
  const stepY = Math.max(step(texture.height, rect[3] * scaleY), fit(seen[3]));
  const level = mipmap(texture, stepX, stepY);
  const reduce = scaleAndMove(1 / stepX, 1 / stepY);
  const part = intersection([0, 0, level.width, level.height], inflate(roundOut(mapRect(reduce, seen)), 2));
  if (isEmpty(part)) return;
  const toPixels = multiply(scaleAndMove(1 / stepX, 1 / stepY, -part[0], -part[1]), whole);
  const [texels, near] = [windowOn(level, part), nearPart(rect, view)];
  const shown = intersection(box, roundOut(mapRect(view.ctm, near)));
  inCells(view, shown, canvas, (inner, cell) => {
    const target = filter === 'bilinear' && !isEmpty(cell) ? targetFor(near, inner, cell, canvas) : undefined;
    if (target !== undefined)
      paintScaled(texels, multiply(toPixels, invert(view.ctm)), 'pad', neededPart(view, cell), target);
    else fillWithImage(canvas, inner, near, texels, toPixels, filter);
  });
}

export function paintTexture([, texture, rect]: OperationOf<'texture'>, view: View, box: Rect, canvas: Canvas): void {
  drawTexture({ texture, rect, filter: 'bilinear', density: 2 }, view, box, canvas);
}

/** As in GSK, the filter scales the texture to its rect, and a transform scales that smoothly. The scene's scale counts. */
export function paintScaledTexture(
  item: Item,
  [, texture, rect, filter]: OperationOf<'scaledTexture'>,
  view: View,
  box: Rect,
  canvas: Canvas,
): void {
  const { ctm, output } = view;
  const fill = (bitmap: Bitmap, toPixels: Affine): void =>
    fillWithImage(canvas, view, nearPart(rect, view), bitmap, toPixels);
  const visible = intersection(rect, visibleRect(view));
  if (isEmpty(visible)) return;
  const direct = isAxisAligned(ctm) && Math.max(ctm[0], ctm[3]) <= output.scale;
  if (!direct && !canvas.isVector) {
    const [x, y] = affordable(output, visible, scalesOf(ctm).map((s) => Math.min(s, output.scale)) as [number, number]);
    const toGrid = scaleAndMove(x, y);
    const part = intersection(roundOut(mapRect(toGrid, rect)), inflate(roundOut(mapRect(toGrid, visible)), 1));
    const toPixels = scaleAndMove(x, y, -part[0], -part[1]);
    const plane = viewOf(output, toPixels, [0, 0, part[2], part[3]]);
    if (!isEmpty(part)) withPixels(item, plane, (bitmap) => fill(bitmap, toPixels));
  } else if (filter === 'nearest' && !canvas.isVector) {
    withBitmap(output, box[2], box[3], (scaled) => {
      pickNearest(texture, scaled, box, mapRect(ctm, rect));
      fill(scaled, multiply(scaleAndMove(1, 1, -box[0], -box[1]), ctm));
    });
  } else {
    const density = filter === 'trilinear' ? 1.5 : 4096;
    drawTexture({ texture, rect, filter: filter === 'nearest' ? filter : 'bilinear', density }, view, box, canvas);
  }
}

/** Pixman's fixed-point coordinates would drift by whole texels across a large image. */
function pickNearest(texture: Bitmap, into: Bitmap, box: Rect, placed: Rect): void {
  const [source, target] = [pixelsOf(texture), pixelsOf(into)];
  const { width, height } = into;
  const texel = (axis: 0 | 1, at: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(((box[axis] + at + 0.5 - placed[axis]) / placed[axis + 2]) * count)));
  const columns = Int32Array.from({ length: width }, (_, x) => texel(0, x, texture.width));
  for (let y = 0; y < height; y++) {
    const row = texel(1, y, texture.height) * (texture.stride >> 2);
    for (let x = 0; x < width; x++) target[y * width + x] = source[row + columns[x]];
  }
}
