import type { Item } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import type { Bitmap } from '../../images/bitmap.js';
import type { ItemHandler, ItemKind } from '../backend.js';
import type { View } from '../view.js';

/** Where render nodes go: to one of GSK's renderers, or into a `.node` file, which cannot hold a session's uploaded fonts. */
export type Destination = 'gpu' | 'file' | 'file-without-fonts';

/** What a handler builds with. Every node and texture that it gives is borrowed from the store. */
export interface Context {
  /** Its box is the visible part of the item. */
  readonly view: View;
  readonly destination: Destination;
  /** The node of a child, unless nothing of it is visible. */
  build(item: Item, view?: View): Pointer | undefined;
  /** Takes over the reference to a new node, which holds `bytes` more than a small one does. */
  keep(node: Pointer, bytes?: number): Pointer;
  /** The texture of a resource. */
  textureOf(bitmap: Bitmap): Pointer;
}

/** Gives an item's node, in the item's coordinates, or nothing if it draws nothing. */
export type Handler<Kind extends ItemKind> = ItemHandler<Kind, Context, Pointer | undefined>;

// GTK copies what it is given, so the same few structs serve every call.
const scratch = [0, 1, 2].map(() => new Float32Array(16));

/** Numbers as the struct of floats that they make. It lasts until the slot is next used. */
export function floats(slot: 0 | 1 | 2, values: readonly number[]): Float32Array {
  scratch[slot].set(values);
  return scratch[slot];
}
