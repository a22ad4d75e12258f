import type { Pointer } from '../bindings/bind.js';
import { gobject } from '../bindings/glib.js';
import { renderers } from '../bindings/gpu.js';
import { widgets } from '../bindings/widgets.js';
import { textInput, windows } from '../bindings/windows.js';

/**
 * Has GTK connect to a Wayland display's input method now. GTK 4.8 does that with the seat of the default display,
 * whichever display it is on, so for that moment this one is the default.
 */
export function connectTextInput(display: Pointer): void {
  const [manager, usual] = [windows.gdk_display_manager_get(), renderers.gdk_display_get_default()];
  const [window, context] = [widgets.gtk_window_new(), textInput.gtk_im_multicontext_new()];
  windows.gtk_window_set_display(window, display);
  windows.gdk_display_manager_set_default_display(manager, display);
  textInput.gtk_im_context_set_client_widget(context, window);
  textInput.gtk_im_context_focus_in(context);
  windows.gdk_display_sync(display);
  textInput.gtk_im_context_focus_out(context);
  textInput.gtk_im_context_set_client_widget(context, null);
  windows.gdk_display_manager_set_default_display(manager, usual);
  gobject.g_object_unref(context);
  widgets.gtk_window_destroy(window);
}
