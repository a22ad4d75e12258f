// A text as the runs of glyphs and the rects that GTK draws it with.
import koffi from 'koffi';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairoFonts } from '../../bindings/fonts.js';
import { gsk } from '../../bindings/gsk.js';
import { GLYPH_INTS, textNodes } from '../../bindings/pango.js';
import { boundsOf, nodeTypes, nodes, transformOf } from '../../bindings/render-nodes.js';
import { snapshots } from '../../bindings/snapshot.js';
import { isTranslation } from '../../geometry/affine.js';
import { shift } from '../../geometry/rects.js';
import type { FontMap } from '../fonts/font-maps.js';
import { ints } from '../layout/lines.js';
import { faceOf, type GlyphFace } from './faces.js';

export interface GlyphRun {
  readonly face: GlyphFace;
  /** PangoGlyphInfos, one array after another. */
  readonly glyphs: readonly Int32Array[];
  /** The start of the baseline. */
  readonly origin: Point;
  readonly color: Rgba;
  /** Whether glyphs that are not rotated go on whole pixels, and not on quarters. */
  readonly snapsToPixels: boolean;
}

/** A background, an underline or a strikethrough. */
export interface TextRect {
  readonly rect: Rect;
  readonly color: Rgba;
}

export type TextPart = GlyphRun | TextRect;

const FIRST_SUBPIXEL_CAIRO = 11704;
let cairoVersion: number | undefined;

/** Whether this GTK's own text lies on whole pixels. From 1.17.4, Cairo uses quarters, as GSK's GPU renderers do. */
export function snapsGlyphs(): boolean {
  return (cairoVersion ??= cairoFonts.cairo_version()) < FIRST_SUBPIXEL_CAIRO;
}

/** GTK 4.18 gives the address of its own colour struct, in which a colour state comes before the channels. */
function textColorOf(node: Pointer): Rgba {
  const color = textNodes.gsk_text_node_get_color(node);
  const hasState =
    textNodes.has('gdk_color_state_get_srgb') && koffi.decode(color, 'void *') === textNodes.gdk_color_state_get_srgb();
  return [...koffi.decode(color, hasState ? koffi.sizeof('void *') : 0, 'float', 4)] as unknown as Rgba;
}

/** `glyphs` is the node's own memory. */
export function readTextNode(node: Pointer): { font: Pointer; glyphs: Int32Array; origin: Point; color: Rgba } {
  const count = new Uint32Array(1);
  const infos = textNodes.gsk_text_node_get_glyphs(node, count);
  return {
    font: textNodes.gsk_text_node_get_font(node),
    glyphs: ints(infos, count[0] * GLYPH_INTS),
    origin: koffi.decode(textNodes.gsk_text_node_get_offset(node), 'float', 2),
    color: textColorOf(node),
  };
}

/** The parts of what `append` draws with a map's fonts. Undefined if it has others, such as a wavy underline. */
export function partsOf(append: (snapshot: Pointer) => void, map: FontMap): TextPart[] | undefined {
  const parts: TextPart[] = [];
  const read = (node: Pointer, x: number, y: number): boolean => {
    switch (nodes.gsk_render_node_get_node_type(node)) {
      case nodeTypes['container-node']: {
        const count = nodes.gsk_container_node_get_n_children(node);
        for (let index = 0; index < count; index++) {
          if (!read(nodes.gsk_container_node_get_child(node, index), x, y)) return false;
        }
        return true;
      }
      case nodeTypes['transform-node']: {
        const move = transformOf(node);
        return isTranslation(move) && read(nodes.gsk_transform_node_get_child(node), x + move[4], y + move[5]);
      }
      case nodeTypes['color-node']: {
        const color = [...koffi.decode(nodes.gsk_color_node_get_color(node), 'float', 4)] as unknown as Rgba;
        parts.push({ rect: shift(boundsOf(node), x, y), color });
        return true;
      }
      case nodeTypes['text-node']: {
        const { font, glyphs, origin, color } = readTextNode(node);
        const face = faceOf(font, map);
        parts.push({
          face,
          glyphs: [glyphs.slice()],
          origin: [x + origin[0], y + origin[1]],
          color,
          snapsToPixels: snapsGlyphs(),
        });
        return true;
      }
      default:
        return false;
    }
  };
  const snapshot = snapshots.gtk_snapshot_new();
  append(snapshot);
  const root = snapshots.gtk_snapshot_free_to_node(snapshot);
  if (root === null) return parts;
  const isPlain = read(root, 0, 0);
  gsk.gsk_render_node_unref(root);
  return isPlain ? parts : undefined;
}
