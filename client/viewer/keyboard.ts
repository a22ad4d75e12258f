import type { ParsedInputHints } from '../../protocol/values/input.js';
import type { Shortcut } from '../../protocol/methods/browser.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { claimOf, isPasteKey, splitText, type PageMessage } from '../../protocol/internal/viewer-link.js';
import { INPUT_TEXT_LENGTH } from '../../protocol/values/input-limits.js';
import { inputModeFor, isField } from './aria.js';
import { InputMode } from './input-mode.js';
import type { Mirror } from './mirror.js';
import type { Picture } from './picture.js';
import { editingShortcut, keyOf } from './shortcuts.js';

/** The code of a key that an input method has taken. */
const IME_KEY_CODE = 229;

/** Keys whose usual effect would move the focus or edit the hidden field. */
const OWN_KEYS = /^(Tab|Enter|Backspace|Delete|Home|End|Page(Up|Down)|Arrow\w+)$/;

/** How long after Cut or Copy a selection that was still on its way is taken for the one that was meant. */
const LATE_SELECTION_MS = 3000;

/** On-screen keyboards report these as edits, with no key. */
const editKeys: Record<string, string> = {
  deleteContentBackward: 'Backspace',
  deleteContentForward: 'Delete',
  insertLineBreak: 'Enter',
};

/** Keys, text and the clipboard. They go through a hidden field or the mirror's, since browsers give input methods to fields alone. */
export class Keyboard {
  isLive = false;
  shortcuts: readonly Shortcut[] = [];
  #selection = '';
  #caret?: Rect;
  readonly #inputMode: InputMode;
  #isRefocusing = false;
  #isComposing = false;
  /** Whether a Cut that comes now is a key's, which the surface gets by itself. */
  #isCutKeyDown = false;
  #copiesUntil = 0;
  #lastKey = '';

  constructor(
    stage: HTMLElement,
    private readonly field: HTMLTextAreaElement,
    private readonly picture: Picture,
    private readonly send: (message: PageMessage) => void,
    private readonly mirror: Mirror,
  ) {
    this.#inputMode = new InputMode(field);
    stage.addEventListener('keydown', (event) => this.#key('key-down', event));
    stage.addEventListener('keyup', (event) => this.#key('key-up', event));
    stage.addEventListener('beforeinput', (event) => this.#edit(event));
    field.addEventListener('input', (event) => !(event as InputEvent).isComposing && (field.value = ''));
    stage.addEventListener('compositionstart', () => (this.#isComposing = true));
    stage.addEventListener('compositionupdate', ({ data }) => {
      send({ type: 'preedit', text: data.slice(0, INPUT_TEXT_LENGTH) });
    });
    stage.addEventListener('compositionend', ({ data }) => {
      this.#isComposing = false;
      send({ type: 'preedit', text: '' });
      this.#type(data);
      field.value = '';
    });
    stage.addEventListener('paste', (event) => {
      event.preventDefault();
      this.#type(event.clipboardData?.getData('text/plain') ?? '');
    });
    stage.addEventListener('copy', (event) => this.#copy(event));
    stage.addEventListener('cut', (event) => {
      if (this.#copy(event) && !this.#isCutKeyDown) this.#press('x', ['control']);
    });
    // WebKit asks this before it enables Copy where the page has no selection, as on a label.
    for (const name of ['beforecopy', 'beforecut']) {
      stage.addEventListener(name, (event) => this.#selection !== '' && event.preventDefault());
    }
    field.addEventListener('focus', () => this.#showSelection());
    const crosses = ({ relatedTarget }: FocusEvent): boolean =>
      !this.#isRefocusing && !stage.contains(relatedTarget as Node | null);
    stage.addEventListener('focusin', (event) => crosses(event) && send({ type: 'focus', focused: true }), true);
    stage.addEventListener('focusout', (event) => crosses(event) && send({ type: 'focus', focused: false }));
    stage.addEventListener('pointerdown', () => {
      this.#copiesUntil = 0;
      this.#isCutKeyDown = false;
    });
  }

  /** Takes the keyboard on a new connection, whose owner has not heard of any earlier focus. */
  start(): void {
    if (document.activeElement === this.field && document.hasFocus()) this.send({ type: 'focus', focused: true });
    this.focus();
  }

  /** `tapped` is what a finger has tapped, if one has. */
  focus(tapped?: EventTarget | null): void {
    if (isField(tapped) && !tapped.readOnly && !tapped.ariaDisabled) {
      // A keyboard learns what is typed into any other kind of field.
      if (tapped.type === 'password') return tapped.focus({ preventScroll: true });
      // Only a new focus raises a keyboard that the user has put away.
      this.#isRefocusing = document.activeElement === this.field;
      this.field.blur();
      this.#inputMode.expect(tapped.inputMode);
    }
    this.field.focus({ preventScroll: true });
    this.#isRefocusing = false;
  }

  setHints({ caret, inputPurpose, selection }: ParsedInputHints): void {
    if (selection !== this.#selection) {
      if (selection !== '' && performance.now() < this.#copiesUntil) this.copy(selection);
      this.#selection = selection;
      this.#showSelection();
    }
    this.#inputMode.hint(caret ? inputModeFor(inputPurpose) : 'none');
    const hasMoved = String(caret) !== String(this.#caret);
    this.#caret = caret;
    if (caret) this.picture.position(this.field, [caret[0], caret[1], Math.max(1, caret[2]), caret[3]]);
    if (hasMoved) this.revealCaret();
  }

  revealCaret(): void {
    if (this.#caret) this.picture.framing.reveal(this.#caret);
    this.picture.place();
  }

  isClaimed(event: KeyboardEvent): boolean {
    return claimOf(this.shortcuts, keyOf(event, this.isLive)) !== undefined;
  }

  /** WebKit enables Cut and Copy only for a real selection. */
  #showSelection(): void {
    if (this.#isComposing || document.activeElement !== this.field) return;
    if (this.field.value !== this.#selection) this.field.value = this.#selection;
    if (this.#selection !== '') this.field.setSelectionRange(0, this.#selection.length);
  }

  #press(key: string, modifiers: Shortcut['modifiers'] = []): void {
    for (const type of ['key-down', 'key-up'] as const) this.send({ type, key, repeat: false, modifiers });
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
    const { key, modifiers } = keyOf(event, this.isLive);
    const shortcut = editingShortcut(key, modifiers);
    this.#isCutKeyDown = type === 'key-down' && shortcut === 'x';
    // Escape and then Tab is the way out of any surface, so no program can claim that.
    const isClaimed = this.isClaimed(event) && !(key === 'Tab' && this.#lastKey === 'Escape');
    if (!isClaimed && this.mirror.takesKey(event)) return;
    const leaves = type === 'key-down' && this.#keyDown(event, key, shortcut, isClaimed);
    if (this.isLive && !isClaimed && isPasteKey(key, modifiers)) return;
    // A live surface gets this Tab too: GTK wraps around, and so is at the other end for the user's return.
    if (leaves && !this.isLive) return;
    this.send({ type, key, repeat: event.repeat, modifiers });
  }

  /** Decides what the browser does with a key. Returns whether it takes the focus out of the surface. */
  #keyDown(event: KeyboardEvent, key: string, shortcut: string | undefined, isClaimed: boolean): boolean {
    const afterEscape = this.#lastKey === 'Escape';
    if (!/^(Shift|Control|Meta)$/.test(key)) {
      this.#lastKey = key;
      this.#copiesUntil = 0;
    }
    if (isClaimed) event.preventDefault();
    else if (
      key === 'Tab' &&
      !event.ctrlKey &&
      !event.altKey &&
      (this.mirror.tabLeaves(event.shiftKey) || afterEscape)
    ) {
      // The hidden field is the surface's one stop, which going backwards has to pass.
      this.field.tabIndex = -1;
      setTimeout(() => (this.field.tabIndex = 0));
      return true;
    }
    const copies = shortcut === 'x' || shortcut === 'c';
    if (copies && !this.isLive) {
      this.#copiesUntil = performance.now() + LATE_SELECTION_MS;
      if (key === 'Delete' && this.#selection !== '') this.copy(this.#selection);
    }
    if ((OWN_KEYS.test(event.key) && !event.altKey) || (shortcut && !copies)) event.preventDefault();
    return false;
  }

  #edit(event: InputEvent): void {
    if (event.isComposing || event.inputType.includes('Composition')) return;
    event.preventDefault();
    const key = editKeys[event.inputType];
    if (key) this.#press(key);
    else this.#type(event.data ?? '');
  }

  #type(text: string): void {
    for (const piece of splitText(text)) this.send({ type: 'text', text: piece });
  }

  /** Returns whether there was anything to copy. */
  #copy(event: ClipboardEvent): boolean {
    const text = this.mirror.touchSelection ?? this.#selection;
    if (text === '') return false;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
    return true;
  }
}
