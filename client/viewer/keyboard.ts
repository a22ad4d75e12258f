import type { ParsedInputHints } from '../../protocol/values/input.js';
import { isPasteKey, splitText, type PageMessage } from '../../protocol/internal/viewer-link.js';
import { INPUT_TEXT_LENGTH } from '../../protocol/values/input-limits.js';
import { modifiersOf } from './modifiers.js';
import type { Picture } from './picture.js';

/** The code of a key that an input method has taken. */
const IME_KEY_CODE = 229;

/** Keys whose usual effect would move the focus or edit the hidden field. */
const OWN_KEYS = /^(Tab|Enter|Backspace|Delete|Home|End|Page(Up|Down)|Arrow\w+)$/;

/** On-screen keyboards report these as edits, with no key. */
const editKeys: Record<string, string> = {
  deleteContentBackward: 'Backspace',
  deleteContentForward: 'Delete',
  insertLineBreak: 'Enter',
};

/** Keys, text and the clipboard. They go through a hidden field, since browsers give input methods to fields alone. */
export class Keyboard {
  isLive = false;
  #selection = '';

  constructor(
    private readonly field: HTMLTextAreaElement,
    private readonly picture: Picture,
    private readonly send: (message: PageMessage) => void,
  ) {
    field.addEventListener('keydown', (event) => this.#key('key-down', event));
    field.addEventListener('keyup', (event) => this.#key('key-up', event));
    field.addEventListener('beforeinput', (event) => this.#edit(event));
    field.addEventListener('input', (event) => !(event as InputEvent).isComposing && (field.value = ''));
    field.addEventListener('compositionupdate', ({ data }) => {
      send({ type: 'preedit', text: data.slice(0, INPUT_TEXT_LENGTH) });
    });
    field.addEventListener('compositionend', ({ data }) => {
      send({ type: 'preedit', text: '' });
      this.#type(data);
      field.value = '';
    });
    field.addEventListener('paste', (event) => {
      event.preventDefault();
      this.#type(event.clipboardData?.getData('text/plain') ?? '');
    });
    field.addEventListener('copy', (event) => this.#copy(event));
    field.addEventListener('cut', (event) => this.#copy(event));
    field.addEventListener('focus', () => send({ type: 'focus', focused: true }));
    field.addEventListener('blur', () => send({ type: 'focus', focused: false }));
  }

  /** Takes the keyboard on a new connection, whose owner has not heard of any earlier focus. */
  start(): void {
    if (document.activeElement === this.field && document.hasFocus()) this.send({ type: 'focus', focused: true });
    this.focus();
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  setHints({ caret, selection }: ParsedInputHints): void {
    this.#selection = selection;
    this.field.inputMode = caret ? 'text' : 'none';
    if (caret) this.picture.position(this.field, [caret[0], caret[1], Math.max(1, caret[2]), caret[3]]);
  }

  /** Browsers allow this for a few seconds after a click or a key. Only a secure page has `navigator.clipboard`. */
  copy(text: string): void {
    const throughEvent = (): void => {
      const selection = this.#selection;
      this.#selection = text;
      document.execCommand('copy');
      this.#selection = selection;
    };
    if (isSecureContext) navigator.clipboard.writeText(text).catch(throughEvent);
    else throughEvent();
  }

  #key(type: 'key-down' | 'key-up', event: KeyboardEvent): void {
    // Safari ends a composition before the key that ended it, and only the code gives that key away.
    if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (OWN_KEYS.test(event.key) && !event.altKey) event.preventDefault();
    const modifiers = modifiersOf(event);
    if (this.isLive && isPasteKey(event.key, modifiers)) return;
    this.send({ type, key: event.key.slice(0, 32), repeat: event.repeat, modifiers });
  }

  #edit(event: InputEvent): void {
    if (event.isComposing || event.inputType.includes('Composition')) return;
    event.preventDefault();
    const key = editKeys[event.inputType];
    if (key) {
      for (const type of ['key-down', 'key-up'] as const) this.send({ type, key, repeat: false, modifiers: [] });
    } else {
      this.#type(event.data ?? '');
    }
  }

  #type(text: string): void {
    for (const piece of splitText(text)) this.send({ type: 'text', text: piece });
  }

  #copy(event: ClipboardEvent): void {
    if (this.#selection === '') return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', this.#selection);
  }
}
