import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { widgets } from '../../bindings/widgets.js';
import { windows } from '../../bindings/windows.js';
import { childrenOf } from './accessibility/attributes.js';
import { isA } from './gobject/types.js';
import { get } from './gobject/values.js';

/** Many containers can only reorder a child by taking it out, which loses the focus. The result gives that back. */
export function keepFocus(window: Pointer): () => void {
  const focus = controls.gtk_window_get_focus(window);
  if (focus === null) return () => {};
  gobject.g_object_ref(focus);
  const restoreSelection = isA(focus, 'GtkText') ? keepSelection(focus) : undefined;
  const text = restoreSelection && get(focus, 'text');
  return () => {
    const isLost = controls.gtk_window_get_focus(window) !== focus;
    if (isLost && controls.gtk_widget_get_root(focus) === window && widgets.gtk_widget_get_mapped(focus)) {
      if (isA(focus, 'GtkText')) controls.gtk_text_grab_focus_without_selecting(focus);
      else controls.gtk_widget_grab_focus(focus);
      if (restoreSelection && text === get(focus, 'text')) restoreSelection();
    }
    gobject.g_object_unref(focus);
  };
}

/** GTK moves the focus out of a removed widget only at the next frame, when some classes have already freed what follows it. */
export function dropFocusIn(widget: Pointer): void {
  const window = controls.gtk_widget_get_root(widget);
  const focus = window && controls.gtk_window_get_focus(window);
  if (focus && (focus === widget || controls.gtk_widget_is_ancestor(focus, widget)))
    windows.gtk_window_set_focus(window, null);
}

/** The result puts an editable's caret and selection back. */
export function keepSelection(editable: Pointer): () => void {
  const [bound, caret] = ['selection-bound', 'cursor-position'].map((name) => get<number>(editable, name));
  return () => controls.gtk_editable_select_region(editable, bound, caret);
}

/** GTK 4.8 goes on sending events to a popover that was freed while it was open, if nothing in it had the focus. */
export function closePopoversIn(widget: Pointer): void {
  if (!widgets.gtk_widget_get_mapped(widget)) return;
  childrenOf(widget).forEach(closePopoversIn);
  if (isA(widget, 'GtkPopover')) controls.gtk_popover_popdown(widget);
}
