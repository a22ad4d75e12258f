import type { MaskMode } from '../../../protocol/commands/table.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item, Parsed } from '../../scene/items.js';
import { UNTRANSFORMED, mapRect } from '../../geometry/affine.js';
import { squareOutline } from '../../geometry/outlines.js';
import { intersection, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';
import type { Canvas } from './canvas.js';
import { clipped } from './clips.js';
import { insideLayer, paintThrough, withGroup } from './compositing.js';
import { fillWith, paintLayer, withLayerPattern, withPixels } from './layers.js';
import type { View } from './view.js';

/** Most layers are runs of equal pixels, so each run is worked out once. */
function mapPixels(bitmap: Bitmap, map: (alpha: number, red: number, green: number, blue: number) => number): void {
  const pixels = pixelsOf(bitmap);
  let given = 0;
  let mapped = map(0, 0, 0, 0);
  for (let index = 0; index < pixels.length; index++) {
    if (pixels[index] !== given) {
      given = pixels[index];
      mapped = map(given >>> 24, (given >> 16) & 255, (given >> 8) & 255, given & 255);
    }
    pixels[index] = mapped;
  }
}

export function paintColorMatrix(
  [, m, offset]: Parsed<'pushColorMatrix'>,
  content: Item,
  view: View,
  box: Rect,
  canvas: Canvas,
): void {
  withPixels(content, insideLayer(view, box), (bitmap) => {
    mapPixels(bitmap, (alpha, red, green, blue) => {
      const divisor = alpha || 1;
      const row = (index: number): number => {
        const colour = (red * m[index] + green * m[4 + index] + blue * m[8 + index]) / divisor;
        return Math.min(1, Math.max(0, colour + (alpha / 255) * m[12 + index] + offset[index]));
      };
      const a = row(3) * 255;
      return ((a + 0.5) << 24) | ((row(0) * a + 0.5) << 16) | ((row(1) * a + 0.5) << 8) | (row(2) * a + 0.5);
    });
    if (offset[3] <= 0 && !canvas.isVector) return paintLayer(bitmap, view, box, canvas);
    // An offset in alpha colours the empty pixels too, but only within the content's bounds.
    const bounded = offset[3] > 0 ? clipped(view, squareOutline(content.bounds)) : view;
    const filled = offset[3] > 0 ? intersection(box, roundOut(mapRect(view.ctm, content.bounds))) : box;
    withLayerPattern(bitmap, box, (pattern) => fillWith(canvas, bounded, UNTRANSFORMED, filled, pattern));
  });
}

export function paintMask(
  mode: MaskMode,
  [mask, source]: readonly Item[],
  view: View,
  box: Rect,
  canvas: Canvas,
): void {
  const through = (coverage: Pointer): void => paintThrough(coverage, source, view, box, canvas);
  if (mode === 'alpha') return withGroup(mask, view, box, canvas, through);
  withPixels(mask, insideLayer(view, box), (bitmap) => {
    mapPixels(bitmap, (alpha, red, green, blue) => {
      const luminance = Math.round(0.2126 * red + 0.7152 * green + 0.0722 * blue);
      if (mode === 'inverted-alpha') return (255 - alpha) << 24;
      return (mode === 'luminance' ? luminance : Math.max(0, alpha - luminance)) << 24;
    });
    withLayerPattern(bitmap, box, through);
  });
}
