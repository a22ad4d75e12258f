import type { Action, Modifier, ParsedInputHints } from '../../../protocol/values/input.js';
import { isPasteKey, splitText } from '../../../protocol/internal/viewer-link.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject, takeString } from '../../bindings/glib.js';
import { callbacks, events, textInput, windows } from '../../bindings/windows.js';
import { connectTextInput } from '../text-input.js';
import { heldModifiers, keyName } from './keys.js';
import { SignalGroup } from './signal-group.js';

/** A read of the clipboard can outlast its window, so all share one callback that is never freed. */
let onPaste: ((text: string) => void) | undefined;
const pasted = callbacks.asyncReady((clipboard, result) => {
  const text = textInput.gdk_clipboard_read_text_finish(clipboard, result, null);
  const taken = text === null ? '' : takeString(text);
  onPaste?.(taken);
});

/** A window's keys, its input method and its clipboard. */
export class WindowKeyboard {
  readonly #context = textInput.gtk_im_multicontext_new();
  readonly #signals = new SignalGroup();
  readonly #down = new Set<number>();
  #selection = '';
  #preedit = '';
  /** Actions that the input method emits while it filters a key. They must be reported after the key. */
  #held?: Action[];

  constructor(
    private readonly widget: Pointer,
    private readonly isLive: boolean,
    private readonly report: (action: Action) => void,
  ) {
    // A host has no session bus to reach IBus on, but a Wayland compositor relays input methods itself.
    if (gobject.g_type_name_from_instance(windows.gtk_widget_get_display(widget)) === 'GdkWaylandDisplay') {
      connectTextInput(windows.gtk_widget_get_display(widget));
    }
    textInput.gtk_im_context_set_client_widget(this.#context, widget);
    const commit = callbacks.commit((_context, text) => this.#type(text));
    const preeditChanged = callbacks.preeditChanged(() => this.#readPreedit());
    this.#signals.connect(this.#context, 'commit', commit);
    this.#signals.connect(this.#context, 'preedit-changed', preeditChanged);
  }

  handle(event: Pointer, pressed: boolean): void {
    const code = events.gdk_key_event_get_keycode(event);
    const key = keyName(events.gdk_key_event_get_keyval(event));
    const modifiers = heldModifiers(event);
    const repeat = pressed && this.#down.has(code);
    const wasComposing = this.#preedit !== '';
    const made: Action[] = (this.#held = []);
    const taken = textInput.gtk_im_context_filter_keypress(this.#context, event);
    this.#held = undefined;

    if (!pressed) {
      if (this.#down.delete(code)) this.report({ type: 'key-up', key, repeat, modifiers });
    } else if (!taken || (!wasComposing && this.#preedit === '')) {
      this.#down.add(code);
      this.#useClipboard(key, modifiers);
      if (!this.isLive || !isPasteKey(key, modifiers)) this.report({ type: 'key-down', key, repeat, modifiers });
    }
    for (const action of made) this.report(action);
  }

  setFocused(focused: boolean): void {
    this.#down.clear();
    if (focused) textInput.gtk_im_context_focus_in(this.#context);
    else textInput.gtk_im_context_focus_out(this.#context);
  }

  setHints({ caret, selection }: ParsedInputHints): void {
    this.#selection = selection;
    if (caret) textInput.gtk_im_context_set_cursor_location(this.#context, Int32Array.from(caret));
  }

  copy(text: string): void {
    textInput.gdk_clipboard_set_text(windows.gtk_widget_get_clipboard(this.widget), text);
  }

  dispose(): void {
    if (onPaste === this.#type) onPaste = undefined;
    this.#signals.clear();
    textInput.gtk_im_context_set_client_widget(this.#context, null);
    gobject.g_object_unref(this.#context);
  }

  #useClipboard(key: string, modifiers: Modifier[]): void {
    const shortcut = [...modifiers, key.toLowerCase()].join('+');
    const clipboard = windows.gtk_widget_get_clipboard(this.widget);
    if ((shortcut === 'control+c' || shortcut === 'control+x') && this.#selection !== '') {
      this.copy(this.#selection);
    } else if (isPasteKey(key, modifiers)) {
      onPaste = this.#type;
      textInput.gdk_clipboard_read_text_async(clipboard, null, pasted, null);
    }
  }

  readonly #type = (text: string): void => {
    this.#setPreedit('');
    for (const piece of splitText(text)) this.#make({ type: 'text', text: piece });
  };

  #readPreedit(): void {
    const text = new BigUint64Array(1);
    textInput.gtk_im_context_get_preedit_string(this.#context, text, null, null);
    this.#setPreedit(splitText(takeString(text[0]))[0] ?? '');
  }

  #setPreedit(text: string): void {
    if (text !== this.#preedit) this.#make({ type: 'preedit', text });
    this.#preedit = text;
  }

  #make(action: Action): void {
    if (this.#held) this.#held.push(action);
    else this.report(action);
  }
}
