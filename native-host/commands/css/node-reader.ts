import koffi from 'koffi';
import type { CommandName } from '../../../protocol/commands/table.js';
import { affine } from '../../../protocol/values/matrices.js';
import type { Pointer } from '../../bindings/bind.js';
import { takeBytes } from '../../bindings/glib.js';
import { blendModes, gsk } from '../../bindings/gsk.js';
import { boundsOf, nodeTypes, nodes, transformOf } from '../../bindings/render-nodes.js';

/** A command that is not validated yet, or a node that no command describes. */
export type Piece = readonly [CommandName, ...unknown[]] | Pointer;

const floats = (pointer: Pointer, count: number): number[] =>
  Array.from(koffi.decode(pointer, 'float', count) as Float32Array);

/** Colour spaces wider than sRGB give channels outside it. */
const clamp = (value: number): number => Math.min(1, Math.max(0, value));
const color = (pointer: Pointer): number[] => floats(pointer, 4).map(clamp);
export const point = (pointer: Pointer): number[] => floats(pointer, 2);
const outline = (pointer: Pointer): number[] => floats(pointer, 12);
const each = <T>(count: number, read: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => read(i));
const RGBA_BYTES = 16;
const STOP_BYTES = 20;

export const childrenOf = (container: Pointer): Pointer[] =>
  each(nodes.gsk_container_node_get_n_children(container), (index) =>
    nodes.gsk_container_node_get_child(container, index),
  );

/** A node in GTK's text format. */
export const textOf = (node: Pointer): string => Buffer.from(takeBytes(gsk.gsk_render_node_serialize(node))).toString();

/** From GTK 4.22, whether a gradient repeats is not in its node's type, and only its text form tells. */
function repeats(gradient: Pointer): boolean {
  return /^repeating-|^\s*repeat: repeat;/m.test(textOf(gradient));
}

function stops(node: Pointer, kind: 'linear' | 'radial' | 'conic'): unknown[] {
  const count = new BigUint64Array(1);
  const first = nodes[`gsk_${kind}_gradient_node_get_color_stops`](node, count);
  return each(Number(count[0]), (index) => {
    const [offset, ...channels] = floats(first + BigInt(index * STOP_BYTES), 5);
    return [offset, channels.map(clamp)];
  });
}

function linear(node: Pointer): unknown[] {
  const [start, end] = [nodes.gsk_linear_gradient_node_get_start(node), nodes.gsk_linear_gradient_node_get_end(node)];
  return [boundsOf(node), point(start), point(end), stops(node, 'linear')];
}

function radial(node: Pointer): unknown[] {
  const sizes = (['hradius', 'vradius', 'start', 'end'] as const).map((name) =>
    nodes[`gsk_radial_gradient_node_get_${name}`](node),
  );
  return [boundsOf(node), point(nodes.gsk_radial_gradient_node_get_center(node)), ...sizes, stops(node, 'radial')];
}

function boxShadow(node: Pointer, kind: 'inset' | 'outset'): unknown[] {
  return [
    outline(nodes[`gsk_${kind}_shadow_node_get_outline`](node)),
    color(nodes[`gsk_${kind}_shadow_node_get_color`](node)),
    ...(['dx', 'dy', 'spread', 'blur_radius'] as const).map((name) =>
      nodes[`gsk_${kind}_shadow_node_get_${name}`](node),
    ),
  ];
}

export function shadows(node: Pointer): unknown[] {
  return each(nodes.gsk_shadow_node_get_n_shadows(node), (index) => {
    const shadow = nodes.gsk_shadow_node_get_shadow(node, index);
    return [color(shadow), ...floats(shadow + BigInt(RGBA_BYTES), 3)];
  });
}

const pushed = (push: Piece, ...children: Pointer[]): Piece[] => [
  push,
  ...children.flatMap((child): Piece[] => [...readNode(child), ['pop']]),
];

/**
 * The commands that make a tree which GTK's CSS engine built. As commands, they get the same corrections, limits and
 * vector output as a client's own.
 */
export function readNode(node: Pointer): Piece[] {
  switch (nodes.gsk_render_node_get_node_type(node)) {
    case nodeTypes['container-node']:
      return childrenOf(node).flatMap(readNode);
    case nodeTypes['debug-node']:
      return readNode(nodes.gsk_debug_node_get_child(node));
    case nodeTypes['color-node']:
      return [['appendColor', color(nodes.gsk_color_node_get_color(node)), boundsOf(node)]];
    case nodeTypes['linear-gradient-node']:
    case nodeTypes['repeating-linear-gradient-node']:
      return [[repeats(node) ? 'appendRepeatingLinearGradient' : 'appendLinearGradient', ...linear(node)]];
    case nodeTypes['radial-gradient-node']:
    case nodeTypes['repeating-radial-gradient-node']:
      return [[repeats(node) ? 'appendRepeatingRadialGradient' : 'appendRadialGradient', ...radial(node)]];
    case nodeTypes['conic-gradient-node']: {
      const center = point(nodes.gsk_conic_gradient_node_get_center(node));
      const rotation = nodes.gsk_conic_gradient_node_get_rotation(node);
      return [['appendConicGradient', boundsOf(node), center, rotation, stops(node, 'conic')]];
    }
    case nodeTypes['border-node']: {
      const colors = each(4, (side) => color(nodes.gsk_border_node_get_colors(node) + BigInt(side * RGBA_BYTES)));
      const widths = floats(nodes.gsk_border_node_get_widths(node), 4);
      return [['appendBorder', outline(nodes.gsk_border_node_get_outline(node)), widths, colors]];
    }
    case nodeTypes['inset-shadow-node']:
      return [['appendInsetShadow', ...boxShadow(node, 'inset')]];
    case nodeTypes['outset-shadow-node']:
      return [['appendOutsetShadow', ...boxShadow(node, 'outset')]];
    case nodeTypes['transform-node']:
      return [
        ['save'],
        ['transformMatrix', affine(...transformOf(node))],
        ...readNode(nodes.gsk_transform_node_get_child(node)),
        ['restore'],
      ];
    case nodeTypes['opacity-node']:
      return pushed(['pushOpacity', nodes.gsk_opacity_node_get_opacity(node)], nodes.gsk_opacity_node_get_child(node));
    case nodeTypes['repeat-node']: {
      const tile = floats(nodes.gsk_repeat_node_get_child_bounds(node), 4);
      return pushed(['pushRepeat', boundsOf(node), tile], nodes.gsk_repeat_node_get_child(node));
    }
    case nodeTypes['clip-node']:
      return pushed(['pushClip', floats(nodes.gsk_clip_node_get_clip(node), 4)], nodes.gsk_clip_node_get_child(node));
    case nodeTypes['rounded-clip-node']: {
      const clip = outline(nodes.gsk_rounded_clip_node_get_clip(node));
      return pushed(['pushRoundedClip', clip], nodes.gsk_rounded_clip_node_get_child(node));
    }
    case nodeTypes['shadow-node']:
      return pushed(['pushShadow', shadows(node)], nodes.gsk_shadow_node_get_child(node));
    case nodeTypes['blend-node']: {
      const value = nodes.gsk_blend_node_get_blend_mode(node);
      const mode = Object.entries(blendModes).find((entry) => entry[1] === value)?.[0];
      const [bottom, top] = [nodes.gsk_blend_node_get_bottom_child(node), nodes.gsk_blend_node_get_top_child(node)];
      return pushed(['pushBlend', mode], bottom, top);
    }
    case nodeTypes['cross-fade-node']:
      return pushed(
        ['pushCrossFade', nodes.gsk_cross_fade_node_get_progress(node)],
        nodes.gsk_cross_fade_node_get_start_child(node),
        nodes.gsk_cross_fade_node_get_end_child(node),
      );
    default:
      return [node];
  }
}
