import type { Rect } from '../../protocol/values/geometry.js';
import type { Item } from '../scene/items.js';
import { mapRect } from '../geometry/affine.js';
import { cells, contains, intersection, isEmpty, union } from '../geometry/rects.js';
import type { Gpu } from './gsk/renderer.js';
import { gsk } from '../bindings/gsk.js';
import { clearBitmap, windowOn, type Bitmap } from '../images/bitmap.js';
import { paintOn } from './cpu/layers.js';
import { buildNode } from './gsk/node-builder.js';
import type { View } from './view.js';

/** Half of Cairo's limit, which leaves room for the margins of a blur. */
const CAIRO_TILE = 16_384;

/** Draws a tree on a bitmap the size of the view's box. With `view.dirtyRects`, other pixels come out as anything. */
export function rasterize(tree: Item, view: View, bitmap: Bitmap, gpu: Gpu | undefined): void {
  const { dirtyRects = [view.box] } = view;
  if (gpu !== undefined) {
    for (const box of cells(dirtyRects.reduce(union), gpu.maxSize)) {
      const node = buildNode(tree, { ...view, box, dirtyRects: undefined }, { isFile: false, losesFonts: false });
      gpu.render(node, box, windowOn(bitmap, box));
      gsk.gsk_render_node_unref(node);
    }
    return;
  }
  if (!beginsOpaque(tree, view)) for (const rect of dirtyRects) clearBitmap(windowOn(bitmap, rect));
  for (const box of cells(view.box, CAIRO_TILE)) {
    const needed = dirtyRects.some((rect: Rect) => !isEmpty(intersection(rect, box)));
    if (needed) paintOn(windowOn(bitmap, box), tree, { ...view, box });
  }
}

/** Whether the first thing drawn is a backdrop that replaces every pixel. */
function beginsOpaque(item: Item, view: View): boolean {
  const operation = item.colors?.command(0) ?? item.operation;
  if (operation[0] === 'container') return item.children.length > 0 && beginsOpaque(item.children[0], view);
  return operation[0] === 'appendColor' && operation[1][3] === 1 && contains(mapRect(view.ctm, operation[2]), view.box);
}
