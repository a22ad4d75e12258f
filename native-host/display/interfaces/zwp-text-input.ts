import type { Interface } from '../wire/connection.js';

export const zwpTextInput = {
  name: 'zwp_text_input_v3',
  version: 1,
  requests: {
    destroy: [],
    enable: [],
    disable: [],
    set_surrounding_text: ['string', 'int', 'int'],
    set_text_change_cause: ['uint'],
    set_content_type: ['uint', 'uint'],
    set_cursor_rectangle: ['int', 'int', 'int', 'int'],
    commit: [],
  },
  events: {
    enter: ['object'],
    leave: ['object'],
    preedit_string: ['string?', 'int', 'int'],
    commit_string: ['string?'],
    delete_surrounding_text: ['uint', 'uint'],
    done: ['uint'],
  },
} as const satisfies Interface;
