import koffi from 'koffi';
import { bind, enumeration, struct } from './bind.js';
import { GTK } from './gsk.js';

/** Pango's units in a pixel. */
export const PANGO_SCALE = 1024;
export const GLYPH_EMPTY = 0x0fffffff;
/** Set in a glyph that stands for a character which no font has. The other bits are the character. */
export const GLYPH_UNKNOWN = 0x10000000;

export const pango = bind('libpango-1.0.so.0', {
  pango_layout_get_text: ['string', 'pointer'],
  pango_language_from_string: ['pointer', 'string'],

  pango_font_description_from_string: ['pointer', 'string'],
  pango_font_description_free: ['void', 'pointer'],
  pango_font_description_set_absolute_size: ['void', 'pointer', 'double'],
  pango_font_description_to_string: ['pointer', 'pointer'],
  pango_font_description_merge: ['void', 'pointer', 'pointer', 'gboolean'],
  pango_font_description_get_family: ['string?', 'pointer'],
  pango_font_description_get_set_fields: ['uint', 'pointer'],
  pango_font_description_get_weight: ['int', 'pointer'],
  pango_font_description_get_style: ['int', 'pointer'],
  pango_font_description_get_stretch: ['int', 'pointer'],
  pango_font_description_get_variations: ['string?', 'pointer'],
  pango_font_description_get_size: ['int', 'pointer'],
  pango_font_description_get_size_is_absolute: ['gboolean', 'pointer'],
  pango_font_description_set_variations: ['void', 'pointer', 'string'],

  pango_font_map_create_context: ['pointer', 'pointer'],
  pango_context_set_language: ['void', 'pointer', 'pointer'],
  pango_context_get_font_description: ['pointer', 'pointer'],
  pango_context_set_base_dir: ['void', 'pointer', 'int'],
  pango_context_set_font_description: ['void', 'pointer', 'pointer'],
  pango_context_set_round_glyph_positions: ['void', 'pointer', 'gboolean'],
  pango_context_load_font: ['pointer?', 'pointer', 'pointer'],

  pango_font_describe: ['pointer', 'pointer'],
  pango_font_describe_with_absolute_size: ['pointer', 'pointer'],
  pango_font_has_char: ['gboolean', 'pointer', 'uint'],
  pango_font_get_hb_font: ['pointer', 'pointer'],
  pango_font_get_glyph_extents: ['void', 'pointer', 'uint', 'pointer', 'pointer'],

  pango_glyph_string_new: ['pointer'],
  pango_glyph_string_set_size: ['void', 'pointer', 'int'],
  pango_glyph_string_extents: ['void', 'pointer', 'pointer', 'pointer', 'pointer'],

  pango_parse_markup: ['gboolean', 'string', 'int', 'uint', 'pointer', 'pointer', 'pointer', 'pointer'],
  pango_layout_get_attributes: ['pointer', 'pointer'],
  pango_attr_list_update: ['void', 'pointer', 'int', 'int', 'int'],
  pango_attr_list_new: ['pointer'],
  pango_attr_list_unref: ['void', 'pointer'],
  pango_attr_list_insert_before: ['void', 'pointer', 'pointer'],
  pango_attr_list_get_attributes: ['pointer?', 'pointer'],
  pango_attr_list_insert: ['void', 'pointer', 'pointer'],
  pango_attribute_copy: ['pointer', 'pointer'],
  pango_attribute_destroy: ['void', 'pointer'],
  pango_attr_fallback_new: ['pointer', 'gboolean'],
  pango_attr_font_features_new: ['pointer', 'string'],
  pango_attr_insert_hyphens_new: ['pointer', 'gboolean'],
  pango_attr_language_new: ['pointer', 'pointer'],
  pango_attr_letter_spacing_new: ['pointer', 'int'],
  pango_attr_scale_new: ['pointer', 'double'],
  pango_attr_font_desc_new: ['pointer', 'pointer'],
  pango_attr_line_height_new_absolute: ['pointer', 'int'],
  pango_attr_line_height_new: ['pointer', 'double'],

  pango_tab_array_new: ['pointer', 'int', 'gboolean'],
  pango_tab_array_set_tab: ['void', 'pointer', 'int', 'int', 'int'],
  pango_tab_array_set_decimal_point: ['void', 'pointer', 'int', 'uint'],
  pango_tab_array_free: ['void', 'pointer'],

  pango_layout_new: ['pointer', 'pointer'],
  pango_layout_set_text: ['void', 'pointer', 'string', 'int'],
  pango_layout_set_attributes: ['void', 'pointer', 'pointer'],
  pango_layout_set_font_description: ['void', 'pointer', 'pointer'],
  pango_layout_set_width: ['void', 'pointer', 'int'],
  pango_layout_set_height: ['void', 'pointer', 'int'],
  pango_layout_set_wrap: ['void', 'pointer', 'int'],
  pango_layout_set_ellipsize: ['void', 'pointer', 'int'],
  pango_layout_set_alignment: ['void', 'pointer', 'int'],
  pango_layout_set_justify: ['void', 'pointer', 'gboolean'],
  pango_layout_set_justify_last_line: ['void', 'pointer', 'gboolean'],
  pango_layout_set_indent: ['void', 'pointer', 'int'],
  pango_layout_set_spacing: ['void', 'pointer', 'int'],
  pango_layout_set_line_spacing: ['void', 'pointer', 'float'],
  pango_layout_set_tabs: ['void', 'pointer', 'pointer'],
  pango_layout_set_auto_dir: ['void', 'pointer', 'gboolean'],
  pango_layout_set_single_paragraph_mode: ['void', 'pointer', 'gboolean'],
  pango_layout_get_extents: ['void', 'pointer', 'pointer', 'pointer'],
  pango_layout_get_baseline: ['int', 'pointer'],
  pango_layout_get_unknown_glyphs_count: ['int', 'pointer'],
  pango_layout_context_changed: ['void', 'pointer'],
  pango_layout_get_lines: ['pointer', 'pointer'],
  pango_glyph_item_apply_attrs: ['pointer', 'pointer', 'pointer', 'pointer'],
  pango_layout_get_line_count: ['int', 'pointer'],
  pango_layout_get_log_attrs_readonly: ['pointer', 'pointer', 'pointer'],
  pango_layout_get_cursor_pos: ['void', 'pointer', 'int', 'pointer', 'pointer'],
  pango_layout_is_wrapped: ['gboolean', 'pointer'],
  pango_layout_is_ellipsized: ['gboolean', 'pointer'],
  pango_layout_xy_to_index: ['gboolean', 'pointer', 'int', 'int', 'pointer', 'pointer'],
  pango_layout_get_iter: ['pointer', 'pointer'],
  pango_layout_iter_next_run: ['gboolean', 'pointer'],
  pango_layout_iter_get_run_extents: ['void', 'pointer', 'pointer', 'pointer'],
  pango_layout_iter_get_run_baseline: ['int', 'pointer'],
  pango_layout_iter_free: ['void', 'pointer'],
  pango_layout_iter_next_line: ['gboolean', 'pointer'],
  pango_layout_iter_get_line_readonly: ['pointer', 'pointer'],
  pango_layout_iter_get_line_extents: ['void', 'pointer', 'pointer', 'pointer'],
  pango_layout_iter_get_baseline: ['int', 'pointer'],
  pango_layout_line_get_resolved_direction: ['int', 'pointer'],
  pango_layout_line_get_height: ['void', 'pointer', 'pointer'],
  pango_layout_line_is_paragraph_start: ['gboolean', 'pointer'],
  pango_layout_line_get_x_ranges: ['void', 'pointer', 'int', 'int', 'pointer', 'pointer'],
});

export const pangoCairo = bind('libpangocairo-1.0.so.0', {
  pango_cairo_font_map_new: ['pointer'],
  pango_cairo_font_map_set_resolution: ['void', 'pointer', 'double'],
  pango_cairo_context_set_font_options: ['void', 'pointer', 'pointer'],
  pango_cairo_font_get_scaled_font: ['pointer?', 'pointer'],
  pango_cairo_show_glyph_string: ['void', 'pointer', 'pointer', 'pointer'],
  pango_cairo_glyph_string_path: ['void', 'pointer', 'pointer', 'pointer'],
});

export const pangoFc = bind('libpangoft2-1.0.so.0', {
  pango_fc_font_map_set_config: ['void', 'pointer', 'pointer'],
});

export const textNodes = bind(GTK, {
  gtk_snapshot_append_layout: ['void', 'pointer', 'pointer', 'pointer'],
  gsk_cairo_node_new: ['pointer', 'pointer'],
  gsk_cairo_node_get_draw_context: ['pointer', 'pointer'],
  gsk_text_node_get_font: ['pointer', 'pointer'],
  gsk_text_node_get_glyphs: ['pointer', 'pointer', 'pointer'],
  gsk_text_node_get_color: ['pointer', 'pointer'],
  gdk_color_state_get_srgb: ['pointer'],
  gsk_text_node_get_offset: ['pointer', 'pointer'],
  gsk_text_node_new: ['pointer?', 'pointer', 'pointer', 'pointer', 'pointer'],
});

/** An Int32Array of four stands for it. */
struct('PangoRectangle', { x: 'int', y: 'int', width: 'int', height: 'int' });

struct('PangoGlyphGeometry', { width: 'int', x_offset: 'int', y_offset: 'int' });
/** Five items of an Int32Array stand for it. The fifth holds the bits of PangoGlyphVisAttr. */
struct('PangoGlyphInfo', { glyph: 'uint', geometry: 'PangoGlyphGeometry', attr: 'uint' });
export const GLYPH_INTS = 5;
export const glyphBits = { clusterStart: 1, color: 2 };
/** Of a PangoLogAttr, which an item of an Int32Array stands for. */
export const logBits = { lineBreak: 1 << 0, charBreak: 1 << 2, cursorPosition: 1 << 4, insertsHyphen: 1 << 13 };

struct('PangoAnalysis', {
  shape_engine: 'pointer',
  lang_engine: 'pointer',
  font: 'pointer',
  level: 'uint8',
  gravity: 'uint8',
  flags: 'uint8',
});
export const ANALYSIS_IS_ELLIPSIS = 2;
const attribute = struct('PangoAttribute', { klass: 'pointer', start_index: 'uint', end_index: 'uint' });

export const pangoStructs = {
  attributeStartAt: koffi.offsetof(attribute, 'start_index'),
  /** The red, green and blue of a PangoAttrColor come after this many bytes. */
  attributeSize: koffi.sizeof(attribute),
  glyphString: struct('PangoGlyphString', { num_glyphs: 'int', glyphs: 'pointer', log_clusters: 'pointer' }),
  item: struct('PangoItem', { offset: 'int', length: 'int', num_chars: 'int', analysis: 'PangoAnalysis' }),
  run: struct('PangoGlyphItem', { item: 'pointer', glyphs: 'pointer' }),
  line: struct('PangoLayoutLine', { layout: 'pointer', start_index: 'int', length: 'int', runs: 'pointer' }),
  attributeClass: struct('PangoAttrClass', { type: 'int' }),
  intAttribute: struct('PangoAttrInt', { attr: 'PangoAttribute', value: 'int' }),
  sizeAttribute: struct('PangoAttrSize', { attr: 'PangoAttribute', size: 'int' }),
  floatAttribute: struct('PangoAttrFloat', { attr: 'PangoAttribute', value: 'double' }),
  stringAttribute: struct('PangoAttrString', { attr: 'PangoAttribute', value: 'string' }),
  fontAttribute: struct('PangoAttrFontDesc', { attr: 'PangoAttribute', desc: 'pointer' }),
};

export const wrapModes = enumeration('PangoWrapMode', { word: 0, char: 1, 'word-char': 2 });
export const ellipsizeModes = enumeration('PangoEllipsizeMode', { none: 0, start: 1, middle: 2, end: 3 });
export const alignments = enumeration('PangoAlignment', { left: 0, center: 1, right: 2 });
export const directions = enumeration('PangoDirection', { ltr: 0, rtl: 1 });
export const tabAlignments = enumeration('PangoTabAlign', { left: 0, right: 1, center: 2, decimal: 3 });

// prettier-ignore
export const attributeTypes = enumeration('PangoAttrType', {
  family: 2, size: 7, 'font-desc': 8, rise: 13, scale: 15, 'letter-spacing': 17, 'absolute-size': 20,
  'line-height': 31, 'absolute-line-height': 32, 'baseline-shift': 36, style: 3, weight: 4, variant: 5, stretch: 6,
  underline: 11, gravity: 21, 'gravity-hint': 22, show: 27, overline: 29, 'text-transform': 33, 'font-scale': 37,
  'allow-breaks': 26, word: 34, sentence: 35, strikethrough: 12, 'underline-color': 18, 'strikethrough-color': 19,
  'overline-color': 30, 'font-features': 23, foreground: 9, background: 10, 'foreground-alpha': 24,
  'background-alpha': 25,
});

export const fontFields = enumeration('PangoFontMask', { size: 32 });
