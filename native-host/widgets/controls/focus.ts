import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { widgets } from '../../bindings/widgets.js';
import { isA } from './gobject/types.js';

/** Many containers can only reorder a child by taking it out, which loses the focus. The result gives that back. */
export function keepFocus(window: Pointer): () => void {
  const focus = controls.gtk_window_get_focus(window);
  if (focus === null) return () => {};
  gobject.g_object_ref(focus);
  return () => {
    const isLost = controls.gtk_window_get_focus(window) !== focus;
    if (isLost && controls.gtk_widget_get_root(focus) === window && widgets.gtk_widget_get_mapped(focus)) {
      if (isA(focus, 'GtkText')) controls.gtk_text_grab_focus_without_selecting(focus);
      else controls.gtk_widget_grab_focus(focus);
    }
    gobject.g_object_unref(focus);
  };
}
