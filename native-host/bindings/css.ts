import { bind, callbackType, enumeration, struct } from './bind.js';
import { GTK } from './gsk.js';

// prettier-ignore
export const css = bind(GTK, {
  gtk_css_provider_new: ['pointer'],
  gtk_css_provider_load_from_data: ['void', 'pointer', 'string', 'int64'],
  gtk_css_section_get_start_location: ['pointer', 'pointer'],
  gtk_css_parser_warning_quark: ['uint'],
  gtk_settings_get_default: ['pointer'],
  gtk_fixed_new: ['pointer'],
  gtk_label_get_type: ['size_t'],
  gtk_label_get_layout: ['pointer', 'pointer'],
  gtk_widget_get_style_context: ['pointer', 'pointer'],
  gtk_widget_add_css_class: ['void', 'pointer', 'string'],
  gtk_widget_create_pango_context: ['pointer', 'pointer'],
  gtk_style_context_add_provider: ['void', 'pointer', 'pointer', 'uint'],
  gtk_style_context_to_string: ['pointer', 'pointer', 'uint'],
  gtk_css_provider_to_string: ['pointer', 'pointer'],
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

export const printFlags = enumeration('GtkStyleContextPrintFlags', { 'show-style': 2 });
