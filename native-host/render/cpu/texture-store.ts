// The pipeline reads only its own memory, so a texture is copied there to be drawn, and stays while there is space.
import type { Rect } from '../../../protocol/values/geometry.js';
import { cells, intersection, roundOut } from '../../geometry/rects.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import { textureMemory } from '../../images/pixel-memory.js';
import type { Plane } from './context.js';
import { shrink } from './images.js';
import { bitmapOf, withPlane } from './layers.js';
import { OVERRUN } from './pipeline/program.js';

const stored = new WeakMap<Bitmap, { readonly plane: Plane; readonly generation: number }>();

/** Whether a texture is small enough to be kept whole. Of a larger one, only the texels in use are copied. */
export function isStorable({ width, height }: Bitmap): boolean {
  return 4 * width * height <= textureMemory.length / 3;
}

/** Lends a plane that holds at least a window of a texture. */
export function withTexels(texture: Bitmap, window: Rect, use: (plane: Plane) => void): void {
  if (!isStorable(texture)) return withCopy(texture, window, use);
  let entry = stored.get(texture);
  if (entry?.generation !== textureMemory.generation) {
    const { width, height } = texture;
    const address = textureMemory.allocate(4 * width * height + OVERRUN);
    const plane: Plane = { address, stride: 4 * width, box: [0, 0, width, height], pixelBytes: 4 };
    copyBitmap(texture, bitmapOf(plane));
    stored.set(texture, (entry = { plane, generation: textureMemory.generation }));
  }
  textureMemory.touch(0);
  use(entry.plane);
}

function withCopy(texture: Bitmap, window: Rect, use: (plane: Plane) => void): void {
  withPlane(window, 4, (plane) => {
    copyBitmap(windowOn(texture, window), bitmapOf(plane));
    use(plane);
  });
}

const mipmaps = new WeakMap<Bitmap, Map<number, Bitmap>>();
const MOST_MIPMAPS = 6;
const LONGEST_STEP = 16;

/** A texture averaged down by a power of two each way. */
export function mipmap(texture: Bitmap, stepX: number, stepY: number): Bitmap {
  if (stepX === 1 && stepY === 1) return texture;
  const [x, y] = [Math.min(stepX, LONGEST_STEP), Math.min(stepY, LONGEST_STEP)];
  let known = mipmaps.get(texture);
  if (known === undefined) mipmaps.set(texture, (known = new Map()));
  const key = 2 * LONGEST_STEP * x + y;
  let smaller = known.get(key);
  if (smaller === undefined) {
    if (known.size === MOST_MIPMAPS) known.clear();
    known.set(key, (smaller = reduce(texture, x, y)));
  }
  return mipmap(smaller, stepX / x, stepY / y);
}

function reduce(texture: Bitmap, stepX: number, stepY: number): Bitmap {
  const whole: Rect = [0, 0, texture.width, texture.height];
  const smaller = createBitmap(Math.ceil(texture.width / stepX), Math.ceil(texture.height / stepY));
  for (const cell of cells(roundOut(whole, stepX, stepY), 512)) {
    const part: Rect = [cell[0] / stepX, cell[1] / stepY, cell[2] / stepX, cell[3] / stepY];
    withCopy(texture, intersection(cell, whole), (from) =>
      withPlane(part, 4, (to) => {
        shrink(from, to, stepX, stepY);
        copyBitmap(bitmapOf(to), windowOn(smaller, part));
      }),
    );
  }
  return smaller;
}
