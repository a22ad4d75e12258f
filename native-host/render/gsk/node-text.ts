import { Item, container } from '../../scene/items.js';
import { takeBytes } from '../../bindings/glib.js';
import { gsk } from '../../bindings/gsk.js';
import { constructors } from '../../bindings/node-constructors.js';
import { boundsOf } from '../../bindings/render-nodes.js';
import { squareOutline } from '../../geometry/outlines.js';
import { contains } from '../../geometry/rects.js';
import type { Backend, FileTarget } from '../backend.js';
import { visibleRect } from '../view.js';
import { NodeBuilder, type DebugLog } from './node-builder.js';
import { NodeStore } from './node-store.js';
import { rewriteStandIns } from './private-nodes.js';

/** Writes the installed GTK's own text for a tree. Its bounds are the viewport, as a `.node` file has no other size. */
export function nodeFileBackend(hasUploadedFonts: boolean, log?: DebugLog): Backend<FileTarget> {
  return {
    draw(tree, view, file) {
      const page = visibleRect(view);
      const framed = container([
        new Item(['appendColor', [0, 0, 0, 0], page]),
        new Item(['pushRoundedClip', squareOutline(page)], [tree]),
      ]);
      const store = new NodeStore(Infinity);
      const builder = new NodeBuilder(store, hasUploadedFonts ? 'file-without-fonts' : 'file', log);
      const root = builder.root(framed, view);
      // The builder drops a clip that holds all the ink, but GTK's bounds of a text can be wider than its ink.
      const clip = contains(view.box, boundsOf(root.node))
        ? undefined
        : constructors.gsk_clip_node_new(root.node, Float32Array.from(view.box));
      file.data = rewriteStandIns(takeBytes(gsk.gsk_render_node_serialize(clip ?? root.node)));
      if (clip !== undefined) gsk.gsk_render_node_unref(clip);
      store.release(root);
      return {};
    },
  };
}
