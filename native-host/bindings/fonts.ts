import { bind, enumeration, struct } from './bind.js';
import { CAIRO } from './cairo.js';

export const fontconfig = bind('libfontconfig.so.1', {
  FcConfigGetCurrent: ['pointer'],
  FcConfigCreate: ['pointer'],
  FcConfigDestroy: ['void', 'pointer'],
  FcConfigParseAndLoadFromMemory: ['gboolean', 'pointer', 'string', 'gboolean'],
  FcConfigBuildFonts: ['gboolean', 'pointer'],
  FcConfigGetFonts: ['pointer?', 'pointer', 'int'],
  FcFontSetCreate: ['pointer'],
  FcFontSetAdd: ['gboolean', 'pointer', 'pointer'],
  FcFontSetDestroy: ['void', 'pointer'],
  FcFreeTypeQueryAll: ['uint', 'string', 'uint', 'pointer', 'pointer', 'pointer'],
  FcPatternReference: ['void', 'pointer'],
  FcPatternDuplicate: ['pointer', 'pointer'],
  FcPatternGetCharSet: ['int', 'pointer', 'string', 'int', 'pointer'],
  FcCharSetDelChar: ['gboolean', 'pointer', 'uint'],
  FcPatternDel: ['gboolean', 'pointer', 'string'],
  FcPatternAddBool: ['gboolean', 'pointer', 'string', 'gboolean'],
  FcPatternAddString: ['gboolean', 'pointer', 'string', 'string'],
  FcPatternGetString: ['int', 'pointer', 'string', 'int', 'pointer'],
  FcPatternGetBool: ['int', 'pointer', 'string', 'int', 'pointer'],
});

export const fontSetStruct = struct('FcFontSet', { nfont: 'int', sfont: 'int', fonts: 'pointer' });
export const fontSetNames = enumeration('FcSetName', { system: 0 });
export const fontconfigResults = enumeration('FcResult', { match: 0 });

export const FREETYPE = 'libfreetype.so.6';

export const freetype = bind(FREETYPE, {
  FT_Init_FreeType: ['int', 'pointer'],
  FT_Done_FreeType: ['int', 'pointer'],
  FT_New_Memory_Face: ['int', 'pointer', 'pointer', 'long', 'long', 'pointer'],
  FT_Load_Sfnt_Table: ['int', 'pointer', 'ulong', 'long', 'pointer', 'pointer'],
});

export const harfbuzz = bind('libharfbuzz.so.0', {
  hb_blob_create: ['pointer', 'pointer', 'uint', 'int', 'pointer', 'pointer'],
  hb_face_create: ['pointer', 'pointer', 'uint'],
  hb_face_destroy: ['void', 'pointer'],
  hb_face_get_upem: ['uint', 'pointer'],
  hb_face_reference_table: ['pointer', 'pointer', 'uint'],
  hb_face_collect_unicodes: ['void', 'pointer', 'pointer'],
  hb_font_create: ['pointer', 'pointer'],
  hb_font_destroy: ['void', 'pointer'],
  hb_font_get_glyph_extents: ['gboolean', 'pointer', 'uint', 'pointer'],
  hb_font_get_face: ['pointer', 'pointer'],
  hb_font_get_scale: ['void', 'pointer', 'pointer', 'pointer'],
  hb_font_get_nominal_glyph: ['gboolean', 'pointer', 'uint', 'pointer'],
  hb_face_get_glyph_count: ['uint', 'pointer'],
  hb_ot_color_has_layers: ['gboolean', 'pointer'],
  hb_ot_color_glyph_get_layers: ['uint', 'pointer', 'uint', 'uint', 'pointer', 'pointer'],
  hb_ot_color_glyph_reference_png: ['pointer', 'pointer', 'uint'],
  hb_blob_get_data: ['pointer?', 'pointer', 'pointer'],
  hb_blob_destroy: ['void', 'pointer'],
  hb_ot_color_has_png: ['gboolean', 'pointer'],
  hb_aat_layout_has_substitution: ['gboolean', 'pointer'],
  hb_aat_layout_has_positioning: ['gboolean', 'pointer'],
  hb_ot_layout_collect_lookups: ['void', 'pointer', 'uint', 'pointer', 'pointer', 'pointer', 'pointer'],
  hb_ot_layout_lookup_collect_glyphs: ['void', 'pointer', 'uint', 'uint', 'pointer', 'pointer', 'pointer', 'pointer'],
  hb_set_create: ['pointer'],
  hb_set_has: ['gboolean', 'pointer', 'uint'],
  hb_set_next: ['gboolean', 'pointer', 'pointer'],
  hb_set_destroy: ['void', 'pointer'],
  hb_language_from_string: ['pointer', 'string', 'int'],
  hb_buffer_create: ['pointer'],
  hb_buffer_clear_contents: ['void', 'pointer'],
  hb_buffer_add_utf8: ['void', 'pointer', 'string', 'int', 'uint', 'int'],
  hb_buffer_set_direction: ['void', 'pointer', 'int'],
  hb_buffer_set_script: ['void', 'pointer', 'int'],
  hb_buffer_set_language: ['void', 'pointer', 'pointer'],
  hb_buffer_set_cluster_level: ['void', 'pointer', 'int'],
  hb_buffer_get_glyph_infos: ['pointer', 'pointer', 'pointer'],
  hb_buffer_get_glyph_positions: ['pointer', 'pointer', 'pointer'],
  hb_shape: ['void', 'pointer', 'pointer', 'pointer', 'uint'],
});

// With their private fields, five items of an Int32Array stand for each.
struct('hb_glyph_info_t', { codepoint: 'uint', mask: 'uint', cluster: 'uint' });
struct('hb_glyph_position_t', { x_advance: 'int', y_advance: 'int', x_offset: 'int', y_offset: 'int' });

export const blobModes = enumeration('hb_memory_mode_t', { readonly: 1 });
export const shapingDirections = enumeration('hb_direction_t', { ltr: 4 });
export const scripts = enumeration('hb_script_t', { common: 0x5a797979, latin: 0x4c61746e });
export const clusterLevels = enumeration('hb_buffer_cluster_level_t', { 'monotone-characters': 1 });
export const shapingFlags = enumeration('hb_glyph_flags_t', { 'unsafe-to-break': 1 });

export const cairoFonts = bind(CAIRO, {
  cairo_version: ['int'],
  cairo_font_options_create: ['pointer'],
  cairo_font_options_destroy: ['void', 'pointer'],
  cairo_font_options_set_antialias: ['void', 'pointer', 'int'],
  cairo_font_options_set_hint_style: ['void', 'pointer', 'int'],
  cairo_font_options_set_hint_metrics: ['void', 'pointer', 'int'],
});

export const hintStyles = enumeration('cairo_hint_style_t', { none: 1, slight: 2, full: 4 });
export const hintMetricsModes = enumeration('cairo_hint_metrics_t', { off: 1, on: 2 });
