// Planes for layers and masks. They are freed in the reverse of their order, so they are a stack, and the program may
// still be waiting to run when their memory is lent again.
import { SnapwireError } from '../../../protocol/errors.js';
import { enforce } from '../../../protocol/limits.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { scaleAndMove, type Affine } from '../../geometry/affine.js';
import { area, inflate, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Bitmap } from '../../images/bitmap.js';
import { CACHE_LINE, bytes, layerMemory } from '../../images/pixel-memory.js';
import { STRAY } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import type { Output } from '../view.js';
import { draw, onPlane, pixelsUnder, within, type Context, type Plane } from './context.js';
import { addressIn, clear, emit, flush } from './encoder.js';
import { OVERRUN, Op } from './pipeline/program.js';
import { fillBox } from './rects.js';

/** The bottom of the stack is one plane that outlives its use. */
const KEPT_BYTES = 128 * 1024;
let keptKey: readonly number[] = [];
let top = KEPT_BYTES;

/** Lends a plane of pixels that `fill` has filled, now or for the last call, if that had the same key. */
export function withKeptPlane(
  key: readonly number[],
  box: Rect,
  fill: (plane: Plane) => void,
  use: (plane: Plane) => void,
): void {
  if (4 * area(box) + OVERRUN > KEPT_BYTES) return withPlane(box, 4, (plane) => (fill(plane), use(plane)));
  const plane: Plane = { address: layerMemory.start, stride: 4 * box[2], box, pixelBytes: 4 };
  if (key.length !== keptKey.length || key.some((value, index) => value !== keptKey[index])) {
    keptKey = [];
    layerMemory.touch(KEPT_BYTES);
    fill(plane);
    keptKey = key;
  }
  use(plane);
}

/** Lends a plane that is not cleared, with no gaps between its rows. */
export function withPlane<T>(box: Rect, pixelBytes: 1 | 4, use: (plane: Plane) => T): T {
  const size = area(box) * pixelBytes + OVERRUN;
  const below = top;
  if (!(below + size <= layerMemory.length)) {
    const message = `The layers of this need more than ${layerMemory.length >> 20} MiB at once. Nest fewer blurs, repeats, shaders or perspectives, or make them smaller.`;
    throw new SnapwireError('limit-exceeded', message, 'commands');
  }
  layerMemory.touch(below + size);
  top += Math.ceil(size / CACHE_LINE) * CACHE_LINE;
  try {
    return use({ address: layerMemory.start + below, stride: box[2] * pixelBytes, box, pixelBytes });
  } finally {
    top = below;
  }
}

export function withClearPlane<T>(box: Rect, pixelBytes: 1 | 4, use: (plane: Plane) => T): T {
  return withPlane(box, pixelBytes, (plane) => {
    clear(plane);
    return use(plane);
  });
}

/** A plane's pixels for JavaScript or Cairo, with all that has been drawn so far. */
export function bitmapOf({ address, stride, box }: Plane): Bitmap {
  flush();
  return { width: box[2], height: box[3], stride, data: bytes.subarray(address, address + stride * box[3]) };
}

/**
 * Draws a box in parts that each leave enough memory for the layers that may nest inside them, `depth` deep. Nearly
 * always that is one part.
 */
export function inParts(
  box: Rect,
  depth: number,
  bytesFor: (part: Rect) => number,
  drawPart: (part: Rect) => void,
): void {
  if (isEmpty(box)) return;
  const needed = bytesFor(box);
  if (needed * (depth + 2) <= layerMemory.length - top) return drawPart(box);
  const [x, y, width, height] = box;
  const [across, down] = width > height ? [width >> 1, 0] : [0, height >> 1];
  const second: Rect = [x + across, y + down, width - across, height - down];
  // Margins, such as a blur's, do not shrink with the box.
  if (bytesFor(second) > 0.8 * needed) return drawPart(box);
  inParts([x, y, across || width, down || height], depth, bytesFor, drawPart);
  inParts(second, depth, bytesFor, drawPart);
}

/** Calls `drawPart` for what an item touches, in parts for each of which there is memory for `count` layers. */
export function inLayerParts(item: Item, context: Context, count: number, drawPart: (part: Context) => void): void {
  const { ctm, target } = context;
  // Parts bound the memory, but not the time, so layers count against the limit as if they were whole.
  const layerBytes = target.layerBytes + 4 * count * area(pixelsUnder(item.bounds, ctm, target.box));
  enforce(target.frame.output.limits, 'hostBytes', layerBytes);
  const { plane, clip, box, frame } = target;
  inParts(
    pixelsUnder(item.bounds, ctm, target.scissor, STRAY),
    item.depth,
    (part) => 4 * count * area(part),
    (scissor) => drawPart({ ctm, target: { plane, clip, scissor, box, layerBytes, frame } }),
  );
}

/** Lends an item's pixels within the scissor. */
export function withLayer(item: Item, context: Context, use: (layer: Plane) => void): void {
  const { scissor } = context.target;
  withClearPlane(scissor, 4, (layer) => {
    draw(item, within(context, scissor, layer));
    use(layer);
  });
}

/** Makes the paint a plane of device pixels, moved by whole pixels. */
export function useLayer(layer: Plane, opacity = 1, dx = 0, dy = 0): void {
  emit(Op.Layer, addressIn(layer, dx, dy), layer.stride, (opacity * 65_535 + 0.5) >> 8);
}

export function paintLayer(layer: Plane, context: Context, opacity = 1): void {
  useLayer(layer, opacity);
  fillBox(layer.box, context.target);
}

/** In pixels, for a plane that has to be whole in memory. */
const LARGEST_PLANE = 24_000_000;
const LONGEST_PLANE = 24_000;

/** Lowers a resolution until a rect drawn at it makes a plane of a size that can be afforded. */
export function affordable(output: Output, rect: Rect, [x, y]: Point): Point {
  const [fitX, fitY] = [Math.min(x, LONGEST_PLANE / rect[2]), Math.min(y, LONGEST_PLANE / rect[3])];
  const factor = Math.min(1, Math.sqrt(Math.min(output.layerPixels, LARGEST_PLANE) / (area(rect) * fitX * fitY)));
  return [fitX * factor, fitY * factor];
}

/** The transform and the box of a plane that holds a rect of an item's own coordinates, with a margin for filtering. */
export function planeFor(output: Output, rect: Rect, resolution: Point): [ctm: Affine, box: Rect] {
  const [x, y] = affordable(output, rect, resolution);
  const [left, top, width, height] = roundOut(inflate([rect[0] * x, rect[1] * y, rect[2] * x, rect[3] * y], 1));
  return [scaleAndMove(x, y, -left, -top), [0, 0, Math.max(1, width), Math.max(1, height)]];
}

/** Lends an item's pixels on a plane with coordinates of its own. */
export function withPicture(item: Item, context: Context, ctm: Affine, box: Rect, use: (plane: Plane) => void): void {
  withClearPlane(box, 4, (plane) => {
    draw(item, onPlane(context, plane, ctm));
    use(plane);
  });
}
