import koffi from 'koffi';
import { bind, enumeration, struct, type Pointer } from '../gtk/bind.js';
import { CAIRO } from '../gtk/cairo.js';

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
  FcPatternDel: ['gboolean', 'pointer', 'string'],
  FcPatternGetString: ['int', 'pointer', 'string', 'int', 'pointer'],
  FcPatternGetBool: ['int', 'pointer', 'string', 'int', 'pointer'],
});

export const fontSetStruct = struct('FcFontSet', { nfont: 'int', sfont: 'int', fonts: 'pointer' });
export const fontSetNames = enumeration('FcSetName', { system: 0 });
export const fontconfigResults = enumeration('FcResult', { match: 0 });

export const freetype = bind('libfreetype.so.6', {
  FT_Init_FreeType: ['int', 'pointer'],
  FT_Done_FreeType: ['int', 'pointer'],
  FT_New_Memory_Face: ['int', 'pointer', 'pointer', 'long', 'long', 'pointer'],
  FT_Load_Sfnt_Table: ['int', 'pointer', 'ulong', 'long', 'pointer', 'pointer'],
});

export const harfbuzz = bind('libharfbuzz.so.0', {
  hb_font_get_face: ['pointer', 'pointer'],
  hb_font_get_nominal_glyph: ['gboolean', 'pointer', 'uint', 'pointer'],
  hb_font_get_glyph_h_advance: ['int', 'pointer', 'uint'],
  hb_face_get_glyph_count: ['uint', 'pointer'],
  hb_ot_color_has_layers: ['gboolean', 'pointer'],
  hb_ot_color_has_png: ['gboolean', 'pointer'],
});

export const libc = bind('libc.so.6', { memfd_create: ['int', 'string', 'uint'] });

export const cairoFonts = bind(CAIRO, {
  cairo_version: ['int'],
  cairo_font_options_create: ['pointer'],
  cairo_font_options_destroy: ['void', 'pointer'],
  cairo_font_options_set_antialias: ['void', 'pointer', 'int'],
  cairo_font_options_set_hint_style: ['void', 'pointer', 'int'],
  cairo_font_options_set_hint_metrics: ['void', 'pointer', 'int'],
});

export const antialiasModes = enumeration('cairo_antialias_t', { none: 1, gray: 2 });
export const hintStyles = enumeration('cairo_hint_style_t', { none: 1, slight: 2, full: 4 });
export const hintMetricsModes = enumeration('cairo_hint_metrics_t', { off: 1, on: 2 });

export const lists = bind('libglib-2.0.so.0', { g_slist_free: ['void', 'pointer'] });

const linkStruct = struct('GSList', { data: 'pointer', next: 'pointer' });

/** What the links of a GSList point to. */
export function listItems(list: Pointer | null): Pointer[] {
  const items: Pointer[] = [];
  while (list !== null) {
    const link = koffi.decode(list, linkStruct) as { data: Pointer; next: Pointer | null };
    items.push(link.data);
    list = link.next;
  }
  return items;
}
