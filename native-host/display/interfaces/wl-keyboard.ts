import type { Interface } from '../wire/connection.js';

export const wlKeyboard = {
  name: 'wl_keyboard',
  version: 5,
  requests: { release: [] },
  events: {
    keymap: ['uint', 'fd', 'uint'],
    enter: ['uint', 'object', 'array'],
    leave: ['uint', 'object'],
    key: ['uint', 'uint', 'uint', 'uint'],
    modifiers: ['uint', 'uint', 'uint', 'uint', 'uint'],
    repeat_info: ['int', 'int'],
  },
} as const satisfies Interface;
