// Input names keys by what they mean, on whatever layout. So the keymap has a key for each meaning, and grows on demand.

/** X's keysyms for the DOM's names of keys. */
const namedKeys: Record<string, string> = {
  Enter: 'Return',
  Backspace: 'BackSpace',
  Tab: 'Tab, ISO_Left_Tab',
  ' ': 'space',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  PageUp: 'Prior',
  PageDown: 'Next',
  ContextMenu: 'Menu',
  Shift: 'Shift_L',
  Control: 'Control_L',
  Alt: 'Alt_L',
  Meta: 'Super_L',
  ...Object.fromEntries(['Escape', 'Delete', 'Insert', 'Home', 'End'].map((name) => [name, name])),
  ...Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`F${index + 1}`, `F${index + 1}`])),
};

const ASCII = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
const FIXED_KEYS = [...Object.keys(namedKeys), ...ASCII];
/** Beyond these, the character that was added longest ago gives up its key. */
const SPARE_KEYS = 100;
/** XKB's codes are this much higher than Wayland's. */
const XKB_OFFSET = 8;

export const isCharacter = (key: string): boolean => /^[^\p{Cc}\p{Cs}]$/u.test(key);

function symbolsOf(key: string): string {
  if (Object.hasOwn(namedKeys, key)) return namedKeys[key];
  const point = key.codePointAt(0)!;
  return `0x${(point < 0x100 ? point : 0x1000000 + point).toString(16)}`;
}

export class Keymap {
  readonly #keys = [...FIXED_KEYS];
  #added = 0;

  /** Wayland's code for a key, if it has one. */
  codeOf(key: string): number | undefined {
    return this.#keys.indexOf(key) + 1 || undefined;
  }

  add(character: string): void {
    this.#keys[FIXED_KEYS.length + (this.#added++ % SPARE_KEYS)] = character;
  }

  /** In XKB's text format. It includes no file. */
  toString(): string {
    const codes = this.#keys.map((_, index) => `<K${index}> = ${index + 1 + XKB_OFFSET};`);
    const symbols = this.#keys.map(symbolsOf).map((levels, index) => {
      return `key <K${index}> { type = "${levels.includes(',') ? 'TWO_LEVEL' : 'ONE_LEVEL'}", [ ${levels} ] };`;
    });
    return `xkb_keymap {
      xkb_keycodes { minimum = ${XKB_OFFSET}; maximum = 255; ${codes.join(' ')} };
      xkb_types {
        type "ONE_LEVEL" { modifiers = none; };
        type "TWO_LEVEL" { modifiers = Shift; map[Shift] = Level2; };
      };
      xkb_compatibility { };
      xkb_symbols { name[Group1] = "Snapwire"; ${symbols.join(' ')} };
    };`;
  }
}
