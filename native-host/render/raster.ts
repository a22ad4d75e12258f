import type { Item } from '../scene/items.js';
import { cells, union } from '../geometry/rects.js';
import type { Gpu } from './gsk/renderer.js';
import { gsk } from '../bindings/gsk.js';
import { windowOn, type Bitmap } from '../images/bitmap.js';
import { cpu } from './cpu/index.js';
import { buildNode } from './gsk/node-builder.js';
import type { View } from './view.js';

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
  cpu.draw(tree, view, bitmap);
}
