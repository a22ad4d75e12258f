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
  gdk_toplevel_size_get_bounds: ['void', 'pointer', 'pointer', 'pointer'],
  gdk_toplevel_size_set_min_size: ['void', 'pointer', 'int', 'int'],
  gdk_toplevel_size_set_size: ['void', 'pointer', 'int', 'int'],
  gdk_wayland_surface_get_wl_surface: ['pointer?', 'pointer'],
  gtk_style_context_remove_provider_for_display: ['void', 'pointer', 'pointer'],
  gtk_scrolled_window_new: ['pointer'],
  gtk_viewport_new: ['pointer', 'pointer', 'pointer'],
  gtk_widget_class_install_action: ['void', 'pointer', 'string', 'string', 'pointer'],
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
export const computeSize = callbackType('GdkToplevel::compute-size', ['void', 'pointer', 'pointer', 'pointer']);
export const actionActivated = callbackType('GtkWidgetActionActivateFunc', ['void', 'pointer', 'pointer', 'pointer']);
export const realized = callbackType('GtkWidget::realize', ['void', 'pointer', 'pointer']);

export const colorSchemes = enumeration('AdwColorScheme', { 'force-light': 1, 'force-dark': 4 });

export const emissionHooks = bind('libgobject-2.0.so.0', {
  g_signal_add_emission_hook: ['ulong', 'uint', 'uint', 'pointer', 'pointer', 'pointer'],
  g_value_peek_pointer: ['pointer', 'pointer'],
});
export const emissionHook = callbackType('GSignalEmissionHook', ['gboolean', 'pointer', 'uint', 'pointer', 'pointer']);
