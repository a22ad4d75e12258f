import type { Action } from '../../../protocol/values/input.js';
import { wlSeat } from '../interfaces/wl-seat.js';
import type { Report } from '../messages.js';
import type { Global } from '../wire/connection.js';
import { Keyboard, isShortcut } from './keyboard.js';
import { isCharacter } from './keymap.js';
import { PointerDevice } from './pointer.js';
import type { Stack } from './stack.js';
import { TextInput } from './text-input.js';
import { TouchDevice } from './touch.js';

const capabilities = { pointer: 1, keyboard: 2, touch: 4 };

/** Whoever does one of these is using the desktop, whatever another viewer has said of its own focus. */
const TAKE_FOCUS: Action['type'][] = ['pointer-down', 'touch-begin', 'key-down', 'text', 'preedit'];

const MODIFIER_KEYS = ['Shift', 'Control', 'Alt', 'Meta'];

/** Turns a user's actions into the events of a pointer, a touch screen, a keyboard and an input method. */
export class Seat {
  readonly globals: Global[];
  readonly #keyboard = new Keyboard();
  readonly #pointer: PointerDevice;
  readonly #touch: TouchDevice;
  readonly #textInput: TextInput;
  /** What the last key has typed. The `text` that follows it says the same again. */
  #typed?: string;

  constructor(
    private readonly stack: Stack,
    fieldChanged: () => void,
  ) {
    this.#pointer = new PointerDevice(stack);
    this.#touch = new TouchDevice(stack);
    this.#textInput = new TextInput(fieldChanged);
    const bind: Global['bind'] = (connection, id, version) => {
      const seat = connection.add(wlSeat, id, version, {
        get_pointer: (newId) => this.#pointer.bind(connection, newId, version),
        get_keyboard: (newId) => this.#keyboard.bind(connection, newId, version),
        get_touch: (newId) => this.#touch.bind(connection, newId, version),
      });
      seat.send('capabilities', capabilities.pointer | capabilities.keyboard | capabilities.touch);
    };
    this.globals = [{ type: wlSeat, bind }, this.#textInput.global];
  }

  get field(): Report['field'] {
    return this.#textInput.field;
  }

  followWindows(): void {
    const { active } = this.stack;
    if (active === undefined || this.stack.isShown(active)) {
      this.#keyboard.focus(active);
      this.#textInput.focus(active);
    }
    this.#pointer.refocus();
    this.#touch.followWindows();
  }

  reset(): void {
    this.#letGo();
    this.#setFocused(true);
  }

  perform(action: Action): void {
    const typed = this.#typed;
    if (action.type.startsWith('key-') || action.type === 'text') this.#typed = undefined;
    if (TAKE_FOCUS.includes(action.type)) this.#setFocused(true);
    this.#endOtherGestures(action);
    if ('modifiers' in action) this.#keyboard.hold(action.modifiers);
    switch (action.type) {
      case 'pointer-move':
        return this.#pointer.moveTo([action.x, action.y]);
      case 'pointer-down':
      case 'pointer-up':
        this.#pointer.moveTo([action.x, action.y]);
        return this.#pointer.setButton(action.button, action.type === 'pointer-down');
      case 'pointer-leave':
        return this.#pointer.leave();
      case 'wheel':
        this.#pointer.moveTo([action.x, action.y]);
        return this.#pointer.scroll(action.dx, action.dy);
      case 'touch-begin':
        return this.#touch.begin(action.touch, [action.x, action.y]);
      case 'touch-update':
        return this.#touch.update(action.touch, [action.x, action.y]);
      case 'touch-end':
        return this.#touch.end(action.touch, [action.x, action.y]);
      case 'touch-cancel':
        return this.#touch.cancel();
      case 'key-down':
        if (isCharacter(action.key) && !isShortcut(action.modifiers)) this.#typed = action.key;
        return this.#keyboard.press(action.key, action.modifiers);
      case 'key-up':
        return this.#keyboard.release(action.key);
      case 'text':
        return action.text === typed ? undefined : this.#textInput.commit(action.text);
      case 'preedit':
        return this.#textInput.preedit(action.text);
      case 'focus':
        if (!action.focused) this.#keyboard.releaseAll();
        return this.#setFocused(action.focused);
      case 'close':
        return this.#letGo();
    }
  }

  /** GTK's gestures crash if a text changes under a press, or if a mouse and a finger work one widget at once. */
  #endOtherGestures(action: Action): void {
    const edits = 'text' in action || (action.type === 'key-down' && !MODIFIER_KEYS.includes(action.key));
    if (edits || action.type === 'pointer-down') this.#touch.cancel();
    if (edits || action.type === 'touch-begin') this.#pointer.cancelPress();
  }

  #setFocused(focused: boolean): void {
    if (focused === this.stack.isFocused) return;
    this.stack.isFocused = focused;
    this.stack.update();
    this.followWindows();
  }

  #letGo(): void {
    this.#typed = undefined;
    this.#keyboard.releaseAll();
    this.#pointer.cancelPress();
    this.#pointer.leave();
    this.#touch.cancel();
  }
}
