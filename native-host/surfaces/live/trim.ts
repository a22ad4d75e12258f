import type { Rect } from '../../../protocol/values/geometry.js';
import { area, shift, union } from '../../geometry/rects.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import { findDifference } from '../scrolling/difference.js';

/** Enough for a control. Comparing larger damage, such as a scroll's, costs more time than it saves. */
const MOST_PIXELS = 2 ** 16;

function copyOf(pixels: Bitmap, rect: Rect): Bitmap {
  const copy = createBitmap(rect[2], rect[3]);
  copyBitmap(windowOn(pixels, rect), copy);
  return copy;
}

/**
 * Draws, and gives the damage cut down to what changed. GTK damages a whole text for one letter, and some versions a
 * whole entry. Damage in which nothing changed stays as it is, as a frame always has some.
 */
export function drawAndTrim(pixels: Bitmap, damage: readonly Rect[], draw: () => void): readonly Rect[] {
  const isSmall = damage.reduce((sum, rect) => sum + area(rect), 0) <= MOST_PIXELS;
  const earlier = isSmall ? damage.map((rect) => copyOf(pixels, rect)) : [];
  draw();
  const trimmed = earlier.flatMap((before, index) => {
    const [x, y, width, height] = damage[index];
    const changed = findDifference(before, copyOf(pixels, damage[index]), [0, 0, width, height]);
    return changed.length > 0 ? [shift(changed.reduce(union), x, y)] : [];
  });
  return trimmed.length > 0 ? trimmed : damage;
}
