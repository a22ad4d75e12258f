import { bind, callbackType, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const live = bind(GTK, {
  gdk_clipboard_get_content: ['pointer?', 'pointer'],
  gdk_clipboard_set_content: ['gboolean', 'pointer', 'pointer'],
  gdk_cursor_get_name: ['string?', 'pointer'],
  gdk_device_get_surface_at_position: ['pointer?', 'pointer', 'pointer', 'pointer'],
  gdk_display_get_clipboard: ['pointer', 'pointer'],
  gdk_display_get_default_seat: ['pointer', 'pointer'],
  gdk_display_get_primary_clipboard: ['pointer', 'pointer'],
  gdk_seat_get_pointer: ['pointer', 'pointer'],
  gdk_surface_get_cursor: ['pointer?', 'pointer'],
  gdk_surface_get_device_cursor: ['pointer?', 'pointer', 'pointer'],
  gdk_wayland_surface_get_wl_surface: ['pointer?', 'pointer'],
  gtk_style_context_remove_provider_for_display: ['void', 'pointer', 'pointer'],
  gtk_scrolled_window_new: ['pointer'],
  gtk_viewport_new: ['pointer', 'pointer', 'pointer'],
  gtk_widget_pick: ['pointer?', 'pointer', 'double', 'double', 'uint'],
  gtk_window_get_toplevels: ['pointer'],
  gtk_window_group_add_window: ['void', 'pointer', 'pointer'],
  gtk_window_group_new: ['pointer'],
  gtk_window_set_decorated: ['void', 'pointer', 'gboolean'],
});

export const listModels = bind('libgio-2.0.so.0', {
  g_list_model_get_item: ['pointer?', 'pointer', 'uint'],
});

export const liveAdwaita = bind('libadwaita-1.so.0', {
  adw_window_new: ['pointer'],
  adw_style_manager_get_for_display: ['pointer', 'pointer'],
  adw_style_manager_set_color_scheme: ['void', 'pointer', 'int'],
});

export const wayland = bind('libwayland-client.so.0', { wl_proxy_get_id: ['uint', 'pointer'] });

export const clipboardChanged = callbackType('GdkClipboard::changed', ['void', 'pointer', 'pointer']);

export const colorSchemes = enumeration('AdwColorScheme', { 'force-light': 1, 'force-dark': 4 });
