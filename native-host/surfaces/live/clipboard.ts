import type { Pointer } from '../../bindings/bind.js';
import { gobject, takeString } from '../../bindings/glib.js';
import { clipboardChanged, live } from '../../bindings/live-surfaces.js';
import { callbacks, textInput } from '../../bindings/windows.js';

const clipboards = new Map<Pointer, Clipboard>();
/** By the number that GTK hands back. A read can outlast its surface, so all share one callback. */
const reads = new Map<Pointer, (text: string) => void>();
let lastRead = 0n;

const onChanged = clipboardChanged((clipboard) => clipboards.get(clipboard)?.changed?.());
const onRead = callbacks.asyncReady((clipboard, result, number) => {
  const text = textInput.gdk_clipboard_read_text_finish(clipboard, result, null);
  const taken = text === null ? '' : takeString(text);
  reads.get(number)?.(taken);
  reads.delete(number);
});

/** One of a display's two GdkClipboards. Both live in this process, so the compositor has no part in them. */
export class Clipboard {
  changed?: () => void;
  #read?: Pointer;

  constructor(private readonly clipboard: Pointer) {
    clipboards.set(clipboard, this);
    gobject.g_signal_connect_data(clipboard, 'changed', onChanged, null, null, 0);
  }

  get isEmpty(): boolean {
    return live.gdk_clipboard_get_content(this.clipboard) === null;
  }

  /** Calls back from the main loop, unless another read or `clear` comes first. */
  read(use: (text: string) => void): void {
    this.#abandonRead();
    if (this.isEmpty) return use('');
    reads.set((this.#read = ++lastRead), use);
    textInput.gdk_clipboard_read_text_async(this.clipboard, null, onRead, this.#read);
  }

  clear(): void {
    this.changed = undefined;
    this.#abandonRead();
    live.gdk_clipboard_set_content(this.clipboard, null);
  }

  #abandonRead(): void {
    if (this.#read !== undefined) reads.delete(this.#read);
  }
}
