// What a native window shows. GTK draws the window with a renderer of its own.
import type { Stats } from '../../../protocol/methods/method.js';
import type { Item } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { snapshots } from '../../bindings/snapshot.js';
import type { Bitmap } from '../../images/bitmap.js';
import type { Backend } from '../backend.js';
import { visibleRect, type View } from '../view.js';
import { floats } from './context.js';
import { createTexture } from './gdk-textures.js';
import { NodeBuilder, type DebugLog } from './node-builder.js';
import type { NodeStore } from './node-store.js';
import { findFrameQuirk } from './quirks.js';

/** Brings a picture's nodes up to date. Given a GtkSnapshot, it appends them to that, in the scene's coordinates. */
export function windowBackend(store: NodeStore, picture: object, log?: DebugLog): Backend<Pointer | undefined> {
  return {
    draw(tree: Item, view: View, snapshot: Pointer | undefined): Stats {
      const builder = new NodeBuilder(store, 'gpu', log);
      const root = builder.untransformedRoot(tree, view, findFrameQuirk(tree));
      if (root.node !== undefined && snapshot !== undefined) snapshots.gtk_snapshot_append_node(snapshot, root.node);
      store.retain(picture, [root]);
      return builder.stats;
    },
  };
}

/** Appends a frame's pixels to a GtkSnapshot, in the scene's coordinates. */
export function appendPixels(pixels: Bitmap, view: View, snapshot: Pointer): void {
  const texture = createTexture(pixels);
  snapshots.gtk_snapshot_append_texture(snapshot, texture, floats(0, visibleRect(view)));
  gobject.g_object_unref(texture);
}
