import type { Rect } from '../../../protocol/values/geometry.js';
import { copyBitmap, createBitmap, pixelsOf, windowOn, type Bitmap } from '../../images/bitmap.js';

/** Enough for a control. Comparing larger damage, such as a scroll's, costs more time than it saves. */
const MOST_PIXELS = 2 ** 16;

/** The box around the pixels that differ, in a rect whose earlier pixels are `before`. */
function changedPart(rect: Rect, before: Bitmap, pixels: Bitmap): Rect | undefined {
  const [x, y, width, height] = rect;
  const [old, now, row] = [pixelsOf(before), pixelsOf(pixels), pixels.stride / 4];
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let down = 0; down < height; down++) {
    for (let across = 0; across < width; across++) {
      if (old[down * width + across] === now[(y + down) * row + x + across]) continue;
      left = Math.min(left, across);
      right = Math.max(right, across);
      top = Math.min(top, down);
      bottom = down;
    }
  }
  return right < 0 ? undefined : [x + left, y + top, right - left + 1, bottom - top + 1];
}

/**
 * Draws, and gives the damage cut down to what changed. GTK damages a whole text for one letter, and some versions a
 * whole entry. Damage in which nothing changed stays as it is, as a frame always has some.
 */
export function drawAndTrim(pixels: Bitmap, damage: readonly Rect[], draw: () => void): readonly Rect[] {
  const isSmall = damage.reduce((sum, [, , width, height]) => sum + width * height, 0) <= MOST_PIXELS;
  const earlier = (isSmall ? damage : []).map((rect) => {
    const copy = createBitmap(rect[2], rect[3]);
    copyBitmap(windowOn(pixels, rect), copy);
    return copy;
  });
  draw();
  const changed = earlier.map((before, index) => changedPart(damage[index], before, pixels));
  const trimmed = changed.filter((rect) => rect !== undefined);
  return trimmed.length > 0 ? trimmed : damage;
}
