// Reading the render nodes that GTK has built.
import type { Rect } from '../../protocol/values/geometry.js';
import { bind, enumeration, struct, type Pointer } from './bind.js';
import { GTK, gsk } from './gsk.js';

// prettier-ignore
export const nodeTypes = enumeration('GskRenderNodeType', {
  'container-node': 1, 'cairo-node': 2, 'color-node': 3, 'linear-gradient-node': 4, 'repeating-linear-gradient-node': 5,
  'radial-gradient-node': 6, 'repeating-radial-gradient-node': 7, 'conic-gradient-node': 8, 'border-node': 9,
  'inset-shadow-node': 11, 'outset-shadow-node': 12, 'transform-node': 13, 'opacity-node': 14, 'repeat-node': 16,
  'clip-node': 17, 'rounded-clip-node': 18, 'shadow-node': 19, 'blend-node': 20, 'cross-fade-node': 21,
  'text-node': 22, 'blur-node': 23, 'debug-node': 24,
});

/** Seven floats. */
struct('GskShadow', { color: 'GdkRGBA', dx: 'float', dy: 'float', radius: 'float' });

const POINTER = ['pointer', 'pointer'] as const;
const FLOAT = ['float', 'pointer'] as const;
const ARRAY = ['pointer', 'pointer', 'pointer'] as const;

export const nodes = bind(GTK, {
  gsk_render_node_get_node_type: ['int', 'pointer'],
  gsk_cairo_node_get_surface: ['pointer', 'pointer'],
  gsk_container_node_get_n_children: ['uint', 'pointer'],
  gsk_container_node_get_child: ['pointer', 'pointer', 'uint'],
  gsk_color_node_get_color: POINTER,
  gsk_linear_gradient_node_get_start: POINTER,
  gsk_linear_gradient_node_get_end: POINTER,
  gsk_linear_gradient_node_get_color_stops: ARRAY,
  gsk_radial_gradient_node_get_center: POINTER,
  gsk_radial_gradient_node_get_hradius: FLOAT,
  gsk_radial_gradient_node_get_vradius: FLOAT,
  gsk_radial_gradient_node_get_start: FLOAT,
  gsk_radial_gradient_node_get_end: FLOAT,
  gsk_radial_gradient_node_get_color_stops: ARRAY,
  gsk_conic_gradient_node_get_center: POINTER,
  gsk_conic_gradient_node_get_rotation: FLOAT,
  gsk_conic_gradient_node_get_color_stops: ARRAY,
  gsk_border_node_get_outline: POINTER,
  gsk_border_node_get_widths: POINTER,
  gsk_border_node_get_colors: POINTER,
  gsk_inset_shadow_node_get_outline: POINTER,
  gsk_inset_shadow_node_get_color: POINTER,
  gsk_inset_shadow_node_get_dx: FLOAT,
  gsk_inset_shadow_node_get_dy: FLOAT,
  gsk_inset_shadow_node_get_spread: FLOAT,
  gsk_inset_shadow_node_get_blur_radius: FLOAT,
  gsk_outset_shadow_node_get_outline: POINTER,
  gsk_outset_shadow_node_get_color: POINTER,
  gsk_outset_shadow_node_get_dx: FLOAT,
  gsk_outset_shadow_node_get_dy: FLOAT,
  gsk_outset_shadow_node_get_spread: FLOAT,
  gsk_outset_shadow_node_get_blur_radius: FLOAT,
  gsk_transform_node_get_child: POINTER,
  gsk_transform_node_get_transform: POINTER,
  gsk_transform_to_2d: ['void', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
  gsk_opacity_node_get_child: POINTER,
  gsk_opacity_node_get_opacity: FLOAT,
  gsk_repeat_node_get_child: POINTER,
  gsk_repeat_node_get_child_bounds: POINTER,
  gsk_clip_node_get_child: POINTER,
  gsk_clip_node_get_clip: POINTER,
  gsk_rounded_clip_node_get_child: POINTER,
  gsk_rounded_clip_node_get_clip: POINTER,
  gsk_shadow_node_get_child: POINTER,
  gsk_shadow_node_get_n_shadows: ['size_t', 'pointer'],
  gsk_shadow_node_get_shadow: ['pointer', 'pointer', 'size_t'],
  gsk_blend_node_get_bottom_child: POINTER,
  gsk_blend_node_get_top_child: POINTER,
  gsk_blend_node_get_blend_mode: ['int', 'pointer'],
  gsk_cross_fade_node_get_start_child: POINTER,
  gsk_cross_fade_node_get_end_child: POINTER,
  gsk_cross_fade_node_get_progress: FLOAT,
  gsk_blur_node_get_child: POINTER,
  gsk_blur_node_get_radius: FLOAT,
  gsk_debug_node_get_child: POINTER,
});

export function boundsOf(node: Pointer): Rect {
  const bounds = new Float32Array(4);
  gsk.gsk_render_node_get_bounds(node, bounds);
  return [bounds[0], bounds[1], bounds[2], bounds[3]];
}

export function transformOf(node: Pointer): [xx: number, yx: number, xy: number, yy: number, dx: number, dy: number] {
  const cells = Array.from({ length: 6 }, () => new Float32Array(1));
  const [xx, yx, xy, yy, dx, dy] = cells;
  nodes.gsk_transform_to_2d(nodes.gsk_transform_node_get_transform(node), xx, yx, xy, yy, dx, dy);
  return [xx[0], yx[0], xy[0], yy[0], dx[0], dy[0]];
}
