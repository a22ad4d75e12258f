import koffi from 'koffi';
import { bind, view, type Pointer } from './bind.js';

export const glib = bind('libglib-2.0.so.0', {
  g_free: ['void', 'pointer'],
  g_bytes_new: ['pointer', 'pointer', 'size_t'],
  g_bytes_get_data: ['pointer?', 'pointer', 'pointer'],
  g_bytes_get_size: ['size_t', 'pointer'],
  g_bytes_unref: ['void', 'pointer'],
  g_error_free: ['void', 'pointer'],
});

export const gobject = bind('libgobject-2.0.so.0', {
  g_object_ref_sink: ['pointer', 'pointer'],
  g_object_unref: ['void', 'pointer'],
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
