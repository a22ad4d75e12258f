import koffi from 'koffi';
import { bind, callbackType, struct } from './bind.js';
import { GTK } from './gsk.js';

export const subclassing = bind('libgobject-2.0.so.0', {
  g_type_query: ['void', 'size_t', 'pointer'],
  g_type_register_static_simple: ['size_t', 'size_t', 'string', 'uint', 'pointer', 'uint', 'pointer', 'uint'],
  g_type_class_ref: ['pointer', 'size_t'],
  g_object_new_with_properties: ['pointer', 'size_t', 'uint', 'pointer', 'pointer'],
});

export const widgetTypes = bind(GTK, { gtk_box_get_type: ['size_t'], gtk_overlay_get_type: ['size_t'] });

export const typeQuery = struct('GTypeQuery', {
  type: 'size_t',
  type_name: 'pointer',
  class_size: 'uint',
  instance_size: 'uint',
});

export const snapshotFunc = callbackType('GtkWidgetClass.snapshot', ['void', 'pointer', 'pointer']);

/** GObjectClass is as long as 17 pointers, and 23 of GtkWidgetClass's own functions come before `snapshot`. */
export const SNAPSHOT_OFFSET = (17 + 23) * koffi.sizeof('void *');
