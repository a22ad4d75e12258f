import type { Interface } from '../wire/connection.js';

export const zwpTextInputManager = {
  name: 'zwp_text_input_manager_v3',
  version: 1,
  requests: { destroy: [], get_text_input: ['new_id', 'object'] },
  events: {},
} as const satisfies Interface;
