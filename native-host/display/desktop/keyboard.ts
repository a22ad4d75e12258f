import { writeSync } from 'node:fs';
import type { Modifier } from '../../../protocol/values/input.js';
import { libc } from '../../bindings/libc.js';
import { wlKeyboard } from '../interfaces/wl-keyboard.js';
import type { Connection, Resource } from '../wire/connection.js';
import { timestamp } from './clock.js';
import { Keymap, isCharacter } from './keymap.js';
import type { Window } from './stack.js';

const XKB_V1 = 1;
const MFD_CLOEXEC = 1;
/** XKB's Shift, Control, Mod1 and Mod4. */
const masks: Record<Modifier, number> = { shift: 1, control: 4, alt: 8, meta: 64 };

export const isShortcut = (modifiers: readonly Modifier[]): boolean => modifiers.some((name) => name !== 'shift');

export class Keyboard {
  #resource?: Resource<typeof wlKeyboard>;
  #keymap = new Keymap();
  #focus?: Window;
  #mask = 0;
  /** By the key in lower case, since Shift may come up before it does. */
  readonly #down = new Map<string, number>();

  bind(connection: Connection, id: number, version: number): void {
    this.#resource = connection.add(wlKeyboard, id, version);
    this.#sendKeymap();
    // Repeats come from the user's own keyboard, so a release that is late or lost repeats nothing.
    this.#resource.send('repeat_info', 0, 0);
  }

  focus(window: Window | undefined): void {
    const keyboard = this.#resource;
    if (keyboard === undefined || window === this.#focus) return;
    const { connection } = keyboard;
    const left = this.#focus?.surface.resource;
    if (left?.isAlive) keyboard.send('leave', connection.nextSerial(), left.id);
    this.#focus = window;
    this.#down.clear();
    if (window === undefined) return;
    keyboard.send('enter', connection.nextSerial(), window.surface.resource.id, new Uint8Array());
    this.#sendModifiers();
  }

  hold(modifiers: readonly Modifier[]): void {
    const mask = modifiers.reduce((all, name) => all | masks[name], 0);
    if (mask === this.#mask) return;
    this.#mask = mask;
    this.#sendModifiers();
  }

  press(given: string, modifiers: readonly Modifier[]): void {
    let key = given;
    if (isShortcut(modifiers) && isCharacter(key)) {
      // Caps Lock must not turn Ctrl+Z into Ctrl+Shift+Z.
      const cased = modifiers.includes('shift') ? key.toUpperCase() : key.toLowerCase();
      if (isCharacter(cased)) key = cased;
    }
    if (isCharacter(key) && this.#keymap.codeOf(key) === undefined) {
      this.#keymap.add(key);
      this.#sendKeymap();
      this.#sendModifiers();
    }
    const code = this.#keymap.codeOf(key);
    if (code === undefined) return;
    // Shift is spent on a sign: what the user means by Ctrl+Shift+= is Ctrl+plus.
    const isSign = isCharacter(key) && key !== ' ' && key.toLowerCase() === key.toUpperCase();
    if (isSign) this.hold(modifiers.filter((name) => name !== 'shift'));
    this.#down.set(given.toLowerCase(), code);
    this.#sendKey(code, 1);
  }

  release(key: string): void {
    const code = this.#down.get(key.toLowerCase());
    if (code !== undefined) this.#sendKey(code, 0);
    this.#down.delete(key.toLowerCase());
  }

  releaseAll(): void {
    for (const key of this.#down.keys()) this.release(key);
    this.hold([]);
  }

  #sendKey(code: number, state: number): void {
    if (this.#focus) this.#resource?.send('key', this.#resource.connection.nextSerial(), timestamp(), code, state);
  }

  #sendModifiers(): void {
    this.#resource?.send('modifiers', this.#resource.connection.nextSerial(), this.#mask, 0, 0, 0);
  }

  #sendKeymap(): void {
    if (this.#resource === undefined) return;
    const file = libc.memfd_create('keymap', MFD_CLOEXEC);
    this.#resource.send('keymap', XKB_V1, file, writeSync(file, `${this.#keymap.toString()}\0`));
  }
}
