import { bind, callbackType, enumeration, struct } from '../gtk/bind.js';
import { GTK } from '../gtk/gsk.js';

// prettier-ignore
export const css = bind(GTK, {
  gtk_css_provider_new: ['pointer'],
  gtk_css_provider_load_from_data: ['void', 'pointer', 'string', 'int64'],
  gtk_css_section_get_start_location: ['pointer', 'pointer'],
  gtk_css_parser_warning_quark: ['uint'],
  gtk_settings_get_default: ['pointer'],
  gtk_fixed_new: ['pointer'],
  gtk_widget_get_style_context: ['pointer', 'pointer'],
  gtk_widget_add_css_class: ['void', 'pointer', 'string'],
  gtk_widget_create_pango_context: ['pointer', 'pointer'],
  gtk_widget_measure: ['void', 'pointer', 'int', 'int', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_style_context_add_provider: ['void', 'pointer', 'pointer', 'uint'],
  gtk_style_context_set_state: ['void', 'pointer', 'uint'],
  gtk_style_context_get_color: ['void', 'pointer', 'pointer'],
  gtk_style_context_get_padding: ['void', 'pointer', 'pointer'],
  gtk_style_context_get_border: ['void', 'pointer', 'pointer'],
  gtk_style_context_get_margin: ['void', 'pointer', 'pointer'],
  gtk_snapshot_render_background: ['void', 'pointer', 'pointer', 'double', 'double', 'double', 'double'],
  gtk_snapshot_render_frame: ['void', 'pointer', 'pointer', 'double', 'double', 'double', 'double'],
  gtk_snapshot_render_focus: ['void', 'pointer', 'pointer', 'double', 'double', 'double', 'double'],
  gtk_snapshot_render_layout: ['void', 'pointer', 'pointer', 'double', 'double', 'pointer'],
  gtk_snapshot_render_insertion_cursor: ['void', 'pointer', 'pointer', 'double', 'double', 'pointer', 'int', 'int'],
});

export const objects = bind('libgobject-2.0.so.0', {
  g_signal_connect_data: ['ulong', 'pointer', 'string', 'pointer', 'pointer', 'pointer', 'uint'],
  g_object_set_property: ['void', 'pointer', 'string', 'pointer'],
  g_type_from_name: ['size_t', 'string'],
  g_value_init: ['pointer', 'pointer', 'size_t'],
  g_value_set_boolean: ['void', 'pointer', 'gboolean'],
  g_value_set_string: ['void', 'pointer', 'string'],
  g_value_unset: ['void', 'pointer'],
});

export const parsingError = callbackType('GtkCssProvider::parsing-error', [
  'void',
  'pointer',
  'pointer',
  'pointer',
  'pointer',
]);

export const locationStruct = struct('GtkCssLocation', {
  bytes: 'size_t',
  chars: 'size_t',
  lines: 'size_t',
  line_bytes: 'size_t',
  line_chars: 'size_t',
});

/** An Int16Array of four stands for it. */
struct('GtkBorder', { left: 'int16', right: 'int16', top: 'int16', bottom: 'int16' });

// prettier-ignore
export const stateFlags = enumeration('GtkStateFlags', {
  normal: 0, active: 1, prelight: 2, selected: 4, insensitive: 8, inconsistent: 16, focused: 32, backdrop: 64,
  'dir-ltr': 128, 'dir-rtl': 256, link: 512, visited: 1024, checked: 2048, 'drop-active': 4096, 'focus-visible': 8192,
  'focus-within': 16384,
});

export const orientations = enumeration('GtkOrientation', { horizontal: 0, vertical: 1 });

// prettier-ignore
export const nodeTypes = enumeration('GskRenderNodeType', {
  'container-node': 1, 'cairo-node': 2, 'color-node': 3, 'linear-gradient-node': 4, 'repeating-linear-gradient-node': 5,
  'radial-gradient-node': 6, 'repeating-radial-gradient-node': 7, 'conic-gradient-node': 8, 'border-node': 9,
  'inset-shadow-node': 11, 'outset-shadow-node': 12, 'transform-node': 13, 'opacity-node': 14, 'repeat-node': 16,
  'clip-node': 17, 'rounded-clip-node': 18, 'shadow-node': 19, 'blend-node': 20, 'cross-fade-node': 21,
  'text-node': 22, 'debug-node': 24,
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
  gsk_debug_node_get_child: POINTER,
});
