// What GSK lacks or draws wrongly is drawn by the cpu back end, and goes in as a texture.
import type { Item } from '../../scene/items.js';
import { invert, isAxisAligned, mapRect } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { constructors } from '../../bindings/node-constructors.js';
import type { Bitmap } from '../../images/bitmap.js';
import { withPixels } from '../cpu/index.js';
import { floats, type Context } from './context.js';
import { createTexture } from './gdk-textures.js';
import { transformed } from './groups.js';

/** The node, in the item's coordinates, that shows a copy of the device pixels of the view's box. */
function pixelsNode(bitmap: Bitmap, context: Context): Pointer {
  const { ctm, box } = context.view;
  const texture = createTexture(bitmap);
  const bounds = isAxisAligned(ctm) ? mapRect(invert(ctm), box) : box;
  const node = context.keep(constructors.gsk_texture_node_new(texture, floats(0, bounds)), bitmap.data.length);
  gobject.g_object_unref(texture);
  return isAxisAligned(ctm) ? node : transformed(node, invert(ctm), context);
}

export function buildFallback(item: Item, context: Context): Pointer {
  return withPixels(item, context.view, (bitmap) => pixelsNode(bitmap, context));
}
