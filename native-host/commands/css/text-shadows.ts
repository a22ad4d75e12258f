import { readColor } from '../../../protocol/files/node-format/colors.js';
import { NodeReader } from '../../../protocol/files/node-format/node-reader.js';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Pointer } from '../../bindings/bind.js';
import { textNodes } from '../../bindings/pango.js';
import { nodeTypes, nodes } from '../../bindings/render-nodes.js';
import { childrenOf, point, shadows, textOf, type Piece } from './node-reader.js';

/**
 * An empty `pushShadow` with the shadows that GTK drew for one glyph, or nothing if it drew none. Up to 4.18 they are a
 * shadow node around the glyph. From 4.20, each is the glyph again, moved, coloured and perhaps blurred.
 */
export function readTextShadows(root: Pointer): Piece[] {
  const found = shadowsIn(root);
  return found.length === 0 ? [] : [['pushShadow', found], ['pop']];
}

/** On GTK 4.20, `gsk_text_node_get_color` points at the wrong bytes. The text format is right, and leaves out black. */
function colorOf(text: Pointer): Rgba {
  const [, value = 'black'] = /^\s*color: (.*);$/m.exec(textOf(text)) ?? [];
  return readColor(new NodeReader(value, {}));
}

function shadowsIn(root: Pointer): unknown[] {
  const typeOf = nodes.gsk_render_node_get_node_type;
  if (typeOf(root) === nodeTypes['shadow-node']) return shadows(root);
  if (typeOf(root) !== nodeTypes['container-node']) return [];
  const copies = childrenOf(root).map((node) => {
    const isBlurred = typeOf(node) === nodeTypes['blur-node'];
    const text = isBlurred ? nodes.gsk_blur_node_get_child(node) : node;
    return {
      rgba: colorOf(text),
      origin: point(textNodes.gsk_text_node_get_offset(text)),
      radius: isBlurred ? nodes.gsk_blur_node_get_radius(node) : 0,
    };
  });
  const [x, y] = copies.pop()!.origin;
  // The offset was added to the baseline in 32-bit floats.
  const rounded = (length: number): number => Math.round(length * 1e4) / 1e4;
  return copies.map(({ rgba, origin, radius }) => [rgba, rounded(origin[0] - x), rounded(origin[1] - y), radius]);
}
