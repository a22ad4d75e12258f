import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';

/** Owns signal handlers and their callbacks. It must be cleared while their objects still live. */
export class SignalGroup {
  readonly #handlers: { object: Pointer; id: number; callback: Pointer }[] = [];

  connect(object: Pointer, signal: string, callback: Pointer): void {
    const id = gobject.g_signal_connect_data(object, signal, callback, null, null, 0);
    this.#handlers.push({ object, id, callback });
  }

  clear(): void {
    for (const { object, id, callback } of this.#handlers.splice(0)) {
      gobject.g_signal_handler_disconnect(object, id);
      koffi.unregister(callback);
    }
  }
}
