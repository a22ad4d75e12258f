// Making render nodes. A node takes its own reference to each child, and copies every struct.
import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

const LINEAR = ['pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'size_t'] as const;
const RADIAL = ['pointer', 'pointer', 'pointer', 'float', 'float', 'float', 'float', 'pointer', 'size_t'] as const;
const BOX_SHADOW = ['pointer', 'pointer', 'pointer', 'float', 'float', 'float', 'float'] as const;

export const constructors = bind(GTK, {
  gsk_color_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_border_node_new: ['pointer', 'pointer', 'pointer', 'pointer'],
  gsk_linear_gradient_node_new: LINEAR,
  gsk_repeating_linear_gradient_node_new: LINEAR,
  gsk_radial_gradient_node_new: RADIAL,
  gsk_repeating_radial_gradient_node_new: RADIAL,
  gsk_conic_gradient_node_new: ['pointer', 'pointer', 'pointer', 'float', 'pointer', 'size_t'],
  gsk_inset_shadow_node_new: BOX_SHADOW,
  gsk_outset_shadow_node_new: BOX_SHADOW,
  gsk_shadow_node_new: ['pointer', 'pointer', 'pointer', 'size_t'],
  gsk_texture_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_texture_scale_node_new: ['pointer', 'pointer', 'pointer', 'int'],
  gsk_clip_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_rounded_clip_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_opacity_node_new: ['pointer', 'pointer', 'float'],
  gsk_color_matrix_node_new: ['pointer', 'pointer', 'pointer', 'pointer'],
  gsk_blend_node_new: ['pointer', 'pointer', 'pointer', 'int'],
  gsk_cross_fade_node_new: ['pointer', 'pointer', 'pointer', 'float'],
  gsk_mask_node_new: ['pointer', 'pointer', 'pointer', 'int'],
  gsk_blur_node_new: ['pointer', 'pointer', 'float'],
  gsk_repeat_node_new: ['pointer', 'pointer', 'pointer', 'pointer'],
  gsk_fill_node_new: ['pointer', 'pointer', 'pointer', 'int'],
  gsk_stroke_node_new: ['pointer', 'pointer', 'pointer', 'pointer'],
});

export const maskModes = enumeration('GskMaskMode', {
  alpha: 0,
  'inverted-alpha': 1,
  luminance: 2,
  'inverted-luminance': 3,
});
