import type { Pointer } from '../../bindings/bind.js';
import { controls, variants } from '../../bindings/controls.js';
import { stateFlags } from '../../bindings/css.js';
import { objects } from '../../bindings/objects.js';
import { widgets } from '../../bindings/widgets.js';
import { set } from './gobject/values.js';

/**
 * GTK styles a widget only in a window, and draws it only once it is mapped. This window is never shown: its child alone
 * is mapped. The result takes the child out again.
 */
export function mapOffscreen(child: Pointer): () => void {
  const window = widgets.gtk_window_new();
  const display = controls.gdk_display_get_default();
  set(window, 'decorated', false);
  widgets.gtk_window_set_child(window, child);
  // Realising makes a renderer, which is never used. GTK's own choice would start GL.
  objects.g_object_set_data(display, 'gsk-renderer', variants.g_intern_string('cairo'));
  controls.gtk_widget_realize(window);
  objects.g_object_set_data(display, 'gsk-renderer', null);
  controls.gtk_widget_unset_state_flags(window, stateFlags.backdrop);
  controls.gtk_widget_map(child);
  return () => {
    controls.gtk_widget_unmap(child);
    widgets.gtk_window_set_child(window, null);
    widgets.gtk_window_destroy(window);
  };
}

/** Runs work for which GTK takes it for granted that a widget is in a window. */
export function inSomeWindow(widget: Pointer, work: () => void): void {
  if (controls.gtk_widget_get_root(widget) !== null) return work();
  let top = widget;
  for (let parent; (parent = widgets.gtk_widget_get_parent(top));) top = parent;
  const window = widgets.gtk_window_new();
  widgets.gtk_window_set_child(window, top);
  work();
  widgets.gtk_window_set_child(window, null);
  widgets.gtk_window_destroy(window);
}
