import type { Item } from '../../scene/items.js';
import { mapRect } from '../../geometry/affine.js';
import { cells, contains, overlaps } from '../../geometry/rects.js';
import { clearBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import type { Backend } from '../backend.js';
import type { View } from '../view.js';
import { paintOn, withPixels as withLayer } from './layers.js';

/** Half of Cairo's limit, which leaves room for the margins of a blur. */
const CAIRO_TILE = 16_384;

export const cpu: Backend<Bitmap> = {
  draw(tree, view, bitmap) {
    const { dirtyRects = [view.box] } = view;
    if (!beginsOpaque(tree, view)) for (const rect of dirtyRects) clearBitmap(windowOn(bitmap, rect));
    for (const box of cells(view.box, CAIRO_TILE)) {
      const needed = dirtyRects.some((rect) => overlaps(rect, box));
      if (needed) paintOn(windowOn(bitmap, box), tree, { ...view, box, clip: undefined });
    }
    return {};
  },
};

/** Lends the pixels of an item in the view's box, for the parts that another back end cannot draw. */
export function withPixels<T>(item: Item, view: View, use: (bitmap: Bitmap) => T): T {
  return withLayer(item, { ...view, clip: undefined }, use);
}

/** Whether the first thing drawn is a backdrop that replaces every pixel. */
function beginsOpaque(item: Item, view: View): boolean {
  const operation = item.colors?.command(0) ?? item.operation;
  if (operation[0] === 'container') return item.children.length > 0 && beginsOpaque(item.children[0], view);
  return operation[0] === 'appendColor' && operation[1][3] === 1 && contains(mapRect(view.ctm, operation[2]), view.box);
}
