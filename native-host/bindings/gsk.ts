import { bind, enumeration, hasSymbol, struct } from './bind.js';

export const GTK = 'libgtk-4.so.1';

export const gtk = bind(GTK, {
  gtk_init_check: ['gboolean'],
  gtk_get_major_version: ['uint'],
  gtk_get_minor_version: ['uint'],
  gtk_get_micro_version: ['uint'],
  gdk_display_open: ['pointer?', 'string'],
  gdk_memory_texture_new: ['pointer', 'int', 'int', 'int', 'pointer', 'size_t'],
  gdk_texture_download: ['void', 'pointer', 'pointer', 'size_t'],
});

/** Some builds of GTK have only X11. */
export const gtkHasWayland = (): boolean => hasSymbol(GTK, 'gdk_wayland_display_get_type');

export const gsk = bind(GTK, {
  gsk_render_node_draw: ['void', 'pointer', 'pointer'],
  gsk_render_node_get_bounds: ['void', 'pointer', 'pointer'],
  gsk_render_node_serialize: ['pointer', 'pointer'],
  gsk_render_node_unref: ['void', 'pointer'],
  gsk_container_node_new: ['pointer', 'pointer', 'uint'],
  gsk_debug_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_transform_node_new: ['pointer', 'pointer', 'pointer'],
  gsk_transform_translate: ['pointer?', 'pointer', 'pointer'],
  gsk_transform_scale: ['pointer?', 'pointer', 'float', 'float'],
  gsk_transform_rotate: ['pointer?', 'pointer', 'float'],
  gsk_transform_skew: ['pointer?', 'pointer', 'float', 'float'],
  gsk_transform_unref: ['void', 'pointer'],
});

// These are all made of floats, so a Float32Array stands for each.
struct('graphene_point_t', { x: 'float', y: 'float' });
struct('graphene_size_t', { width: 'float', height: 'float' });
struct('graphene_rect_t', { origin: 'graphene_point_t', size: 'graphene_size_t' });
struct('GskRoundedRect', { bounds: 'graphene_rect_t', corner: 'graphene_size_t[4]' });
struct('GdkRGBA', { red: 'float', green: 'float', blue: 'float', alpha: 'float' });
struct('GskColorStop', { offset: 'float', color: 'GdkRGBA' });

export const memoryFormats = enumeration('GdkMemoryFormat', { 'b8g8r8a8-premultiplied': 0 });

// prettier-ignore
export const blendModes = enumeration('GskBlendMode', {
  default: 0, multiply: 1, screen: 2, overlay: 3, darken: 4, lighten: 5, 'color-dodge': 6, 'color-burn': 7,
  'hard-light': 8, 'soft-light': 9, difference: 10, exclusion: 11, color: 12, hue: 13, saturation: 14, luminosity: 15,
});

export const scalingFilters = enumeration('GskScalingFilter', { linear: 0, nearest: 1, trilinear: 2 });
