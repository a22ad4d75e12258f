import koffi from 'koffi';
import { bind, struct, view, type Pointer } from './bind.js';

export const glib = bind('libglib-2.0.so.0', {
  g_free: ['void', 'pointer'],
  g_bytes_new: ['pointer', 'pointer', 'size_t'],
  g_bytes_get_data: ['pointer?', 'pointer', 'pointer'],
  g_bytes_get_size: ['size_t', 'pointer'],
  g_bytes_unref: ['void', 'pointer'],
  g_error_free: ['void', 'pointer'],
  g_main_context_iteration: ['gboolean', 'pointer', 'gboolean'],
  g_slist_prepend: ['pointer', 'pointer', 'pointer'],
  g_slist_free: ['void', 'pointer'],
  g_strdup: ['pointer', 'string'],
});

export const gobject = bind('libgobject-2.0.so.0', {
  g_object_ref: ['pointer', 'pointer'],
  g_object_ref_sink: ['pointer', 'pointer'],
  g_object_unref: ['void', 'pointer'],
  g_signal_connect_data: ['ulong', 'pointer', 'string', 'pointer', 'pointer', 'pointer', 'uint'],
  g_object_set_property: ['void', 'pointer', 'string', 'pointer'],
  g_type_from_name: ['size_t', 'string'],
  g_value_init: ['pointer', 'pointer', 'size_t'],
  g_value_set_boolean: ['void', 'pointer', 'gboolean'],
  g_value_set_string: ['void', 'pointer', 'string'],
  g_value_unset: ['void', 'pointer'],
  g_signal_handler_disconnect: ['void', 'pointer', 'ulong'],
  g_type_name_from_instance: ['string', 'pointer'],
});

/** Copies a string that a function handed over, and frees it. */
export function takeString(pointer: Pointer): string {
  const text = koffi.decode.string(pointer);
  glib.g_free(pointer);
  return text;
}

/** Copies the contents of a GBytes that a function handed over, and unrefs it. */
export function takeBytes(bytes: Pointer): Uint8Array {
  const data = glib.g_bytes_get_data(bytes, null);
  const copy = data === null ? new Uint8Array() : view(data, glib.g_bytes_get_size(bytes)).slice();
  glib.g_bytes_unref(bytes);
  return copy;
}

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
