import type { Rect } from '../../../protocol/values/geometry.js';
import type { InputPurpose } from '../../../protocol/values/input.js';
import { NOWHERE, shift } from '../../geometry/rects.js';
import { zwpTextInputManager } from '../interfaces/zwp-text-input-manager.js';
import { zwpTextInput } from '../interfaces/zwp-text-input.js';
import type { Report } from '../messages.js';
import type { Global, Resource } from '../wire/connection.js';
import type { Window } from './stack.js';

/** At four bytes each, this many characters fit in one message. */
const PIECES = /[^]{1,1000}/gu;
/** By their numbers in text-input-v3. */
// prettier-ignore
const PURPOSES: readonly (InputPurpose | undefined)[] = [
  undefined, 'alpha', 'digits', 'number', 'phone', 'url', 'email', 'name', 'password', 'pin',
];
const HIDDEN_TEXT = 0x40;

const UNUSED = { enabled: false, caret: NOWHERE, isSecret: false };

/** The input method's side of text-input-v3. It passes on what the user's own input method has made. */
export class TextInput {
  #resource?: Resource<typeof zwpTextInput>;
  #focus?: Window;
  #state: { enabled: boolean; caret: Rect; isSecret: boolean; inputPurpose?: InputPurpose } = UNUSED;
  #commits = 0;

  constructor(private readonly changed: () => void) {}

  readonly global: Global = {
    type: zwpTextInputManager,
    bind: (connection, id, version) => {
      let next = this.#state;
      connection.add(zwpTextInputManager, id, version, {
        get_text_input: (newId) => {
          this.#resource = connection.add(zwpTextInput, newId, version, {
            enable: () => (next = { ...UNUSED, enabled: true }),
            disable: () => (next = UNUSED),
            set_cursor_rectangle: (...caret) => (next = { ...next, caret }),
            set_content_type: (hint, purpose) =>
              (next = {
                ...next,
                isSecret: (hint & HIDDEN_TEXT) !== 0 || PURPOSES[purpose] === 'password' || PURPOSES[purpose] === 'pin',
                inputPurpose: PURPOSES[purpose],
              }),
            commit: () => {
              this.#state = next;
              this.#commits++;
              this.changed();
            },
            destroyed: () => (this.#resource = undefined),
          });
          if (this.#focus) this.#resource.send('enter', this.#focus.surface.resource.id);
        },
      });
    },
  };

  get field(): Report['field'] {
    const { enabled, caret, ...content } = this.#state;
    if (!enabled || this.#focus === undefined) return undefined;
    return { caret: shift(caret, this.#focus.rect[0], this.#focus.rect[1]), ...content };
  }

  focus(window: Window | undefined): void {
    if (window === this.#focus) return;
    const left = this.#focus?.surface.resource;
    if (left?.isAlive) this.#resource?.send('leave', left.id);
    this.#focus = window;
    if (window) this.#resource?.send('enter', window.surface.resource.id);
  }

  commit(text: string): void {
    if (this.field === undefined) return;
    for (const piece of text.replaceAll('\0', '').match(PIECES) ?? [null]) {
      this.#resource?.send('commit_string', piece);
      this.#resource?.send('done', this.#commits);
    }
  }

  preedit(text: string): void {
    if (this.field === undefined) return;
    const shown = text.replaceAll('\0', '').match(PIECES)?.[0] ?? null;
    const end = Buffer.byteLength(shown ?? '');
    this.#resource?.send('preedit_string', shown, end, end);
    this.#resource?.send('done', this.#commits);
  }
}
