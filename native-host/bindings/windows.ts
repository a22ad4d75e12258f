import { bind, callbackType, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const windows = bind(GTK, {
  gdk_display_flush: ['void', 'pointer'],
  gdk_display_sync: ['void', 'pointer'],
  gdk_display_manager_get: ['pointer'],
  gdk_display_manager_set_default_display: ['void', 'pointer', 'pointer'],
  gtk_window_is_active: ['gboolean', 'pointer'],
  gtk_window_present: ['void', 'pointer'],
  gtk_window_set_display: ['void', 'pointer', 'pointer'],
  gtk_window_set_focus: ['void', 'pointer', 'pointer'],
  gtk_window_set_title: ['void', 'pointer', 'string'],
  gtk_native_get_surface: ['pointer?', 'pointer'],
  gtk_native_get_surface_transform: ['void', 'pointer', 'pointer', 'pointer'],
  gdk_surface_get_scale: ['double', 'pointer'],
  gtk_overlay_add_overlay: ['void', 'pointer', 'pointer'],
  gtk_picture_new: ['pointer'],
  gtk_picture_set_can_shrink: ['void', 'pointer', 'gboolean'],
  gtk_picture_set_paintable: ['void', 'pointer', 'pointer'],
  gtk_snapshot_free_to_paintable: ['pointer?', 'pointer', 'pointer'],
  gtk_widget_add_controller: ['void', 'pointer', 'pointer'],
  gtk_widget_add_tick_callback: ['uint', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_widget_remove_tick_callback: ['void', 'pointer', 'uint'],
  gtk_widget_compute_point: ['gboolean', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_widget_get_clipboard: ['pointer', 'pointer'],
  gtk_widget_get_display: ['pointer', 'pointer'],
  gtk_widget_get_height: ['int', 'pointer'],
  gtk_widget_get_width: ['int', 'pointer'],
  gtk_widget_get_scale_factor: ['int', 'pointer'],
  gtk_widget_set_can_target: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_cursor_from_name: ['void', 'pointer', 'string'],
  gtk_widget_set_focusable: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_overflow: ['void', 'pointer', 'int'],
  gtk_event_controller_legacy_new: ['pointer'],
  gtk_event_controller_motion_new: ['pointer'],
});

export const events = bind(GTK, {
  gdk_event_get_event_type: ['int', 'pointer'],
  gdk_event_get_event_sequence: ['pointer?', 'pointer'],
  gdk_event_get_modifier_state: ['uint', 'pointer'],
  gdk_event_get_position: ['gboolean', 'pointer', 'pointer', 'pointer'],
  gdk_event_get_time: ['uint', 'pointer'],
  gdk_button_event_get_button: ['uint', 'pointer'],
  gdk_scroll_event_get_deltas: ['void', 'pointer', 'pointer', 'pointer'],
  gdk_scroll_event_get_direction: ['int', 'pointer'],
  gdk_scroll_event_get_unit: ['int', 'pointer'],
  gdk_key_event_get_keycode: ['uint', 'pointer'],
  gdk_key_event_get_keyval: ['uint', 'pointer'],
  gdk_keyval_name: ['string?', 'uint'],
  gdk_keyval_to_unicode: ['uint', 'uint'],
});

export const textInput = bind(GTK, {
  gtk_im_multicontext_new: ['pointer'],
  gtk_im_context_filter_keypress: ['gboolean', 'pointer', 'pointer'],
  gtk_im_context_focus_in: ['void', 'pointer'],
  gtk_im_context_focus_out: ['void', 'pointer'],
  gtk_im_context_get_preedit_string: ['void', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_im_context_set_client_widget: ['void', 'pointer', 'pointer'],
  gtk_im_context_set_cursor_location: ['void', 'pointer', 'pointer'],
  gdk_clipboard_set_text: ['void', 'pointer', 'string'],
  gdk_clipboard_read_text_async: ['void', 'pointer', 'pointer', 'pointer', 'pointer'],
  gdk_clipboard_read_text_finish: ['pointer?', 'pointer', 'pointer', 'pointer'],
});

// prettier-ignore
export const callbacks = {
  tick: callbackType('GtkTickCallback', ['gboolean', 'pointer', 'pointer', 'pointer']),
  closeRequest: callbackType('GtkWindow::close-request', ['gboolean', 'pointer', 'pointer']),
  event: callbackType('GtkEventControllerLegacy::event', ['gboolean', 'pointer', 'pointer', 'pointer']),
  leave: callbackType('GtkEventControllerMotion::leave', ['void', 'pointer', 'pointer']),
  commit: callbackType('GtkIMContext::commit', ['void', 'pointer', 'string', 'pointer']),
  preeditChanged: callbackType('GtkIMContext::preedit-changed', ['void', 'pointer', 'pointer']),
  asyncReady: callbackType('GAsyncReadyCallback', ['void', 'pointer', 'pointer', 'pointer']),
};

export const eventTypes = enumeration('GdkEventType', {
  'motion-notify': 1,
  'button-press': 2,
  'button-release': 3,
  'key-press': 4,
  'key-release': 5,
  scroll: 15,
  'touch-begin': 17,
  'touch-update': 18,
  'touch-end': 19,
  'touch-cancel': 20,
});

export const modifierMasks = enumeration('GdkModifierType', {
  'shift-mask': 1,
  'control-mask': 1 << 2,
  'alt-mask': 1 << 3,
  'super-mask': 1 << 26,
});

export const scrollDirections = enumeration('GdkScrollDirection', { up: 0, down: 1, left: 2, right: 3, smooth: 4 });
export const scrollUnits = enumeration('GdkScrollUnit', { wheel: 0, surface: 1 });
export const overflows = enumeration('GtkOverflow', { hidden: 1 });
