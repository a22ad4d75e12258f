import type { Stats } from '../../../protocol/methods/method.js';
import type { Item } from '../../scene/items.js';
import { cells, contains, intersection, isEmpty } from '../../geometry/rects.js';
import { windowOn, type Bitmap } from '../../images/bitmap.js';
import type { Backend } from '../backend.js';
import { cpu } from '../cpu/index.js';
import type { View } from '../view.js';
import { NodeBuilder, type DebugLog } from './node-builder.js';
import type { Entry, NodeStore } from './node-store.js';
import { findFrameQuirk } from './quirks.js';
import type { Gpu } from './renderer.js';

/** Draws one picture's frames on a GPU. It keeps the last frame's nodes, and reads back only the dirty rects. */
export class GskBackend implements Backend<Bitmap> {
  /** Whether the picture is too large for the store, so that only what is dirty is worth building. */
  private exceedsStore = false;

  constructor(
    private readonly gpu: Gpu,
    private readonly store: NodeStore,
    /** Whom the store keeps the nodes for. */
    private readonly picture: object,
    private readonly log?: DebugLog,
  ) {}

  draw(tree: Item, view: View, bitmap: Bitmap): Stats {
    const { gpu, store } = this;
    const builder = new NodeBuilder(store, 'gpu', this.log);
    const { dirtyRects = [view.box] } = view;
    if (dirtyRects.length === 0) return builder.stats;
    const quirk = findFrameQuirk(tree);
    if (quirk !== undefined) {
      store.forget(this.picture);
      builder.noteFallback(tree, view.box, quirk);
      cpu.draw(tree, view, bitmap);
      return builder.stats;
    }
    if (contains(dirtyRects[0], view.box)) this.exceedsStore = false;
    const tiles = (this.exceedsStore ? dirtyRects : [view.box]).flatMap((rect) => cells(rect, gpu.maxSize));
    const roots: Entry[] = [];
    const retain = (): void => {
      if (!store.retain(this.picture, roots.splice(0))) this.exceedsStore = true;
    };
    try {
      for (const box of tiles) {
        if (roots.length > 0 && store.isOverfull) retain();
        const root = builder.root(tree, { ...view, box, dirtyRects: undefined });
        roots.push(root);
        for (const dirty of dirtyRects) {
          const rect = intersection(box, dirty);
          if (!isEmpty(rect)) gpu.render(root.node, rect, windowOn(bitmap, rect));
        }
      }
      retain();
    } finally {
      for (const root of roots) store.release(root);
    }
    return builder.stats;
  }
}
