import { Item, container } from '../../scene/items.js';
import { takeBytes } from '../../bindings/glib.js';
import { gsk } from '../../bindings/gsk.js';
import { squareOutline } from '../../geometry/outlines.js';
import { buildNode } from './node-builder.js';
import { visibleRect, type View } from '../view.js';

/** The installed GTK's own text for a tree. Its bounds are the viewport, as a `.node` file has no other size. */
export function writeNodeText(tree: Item, view: View, hasUploadedFonts: boolean): Uint8Array {
  const page = visibleRect(view);
  const framed = container([
    new Item(['appendColor', [0, 0, 0, 0], page]),
    new Item(['pushRoundedClip', squareOutline(page)], [tree]),
  ]);
  const node = buildNode(framed, view, { isFile: true, losesFonts: hasUploadedFonts });
  const text = takeBytes(gsk.gsk_render_node_serialize(node));
  gsk.gsk_render_node_unref(node);
  return text;
}
