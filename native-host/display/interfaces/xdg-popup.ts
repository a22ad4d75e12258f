import type { Interface } from '../wire/connection.js';

export const xdgPopup = {
  name: 'xdg_popup',
  version: 4,
  requests: { destroy: [], grab: ['object', 'uint'], reposition: ['object', 'uint'] },
  events: { configure: ['int', 'int', 'int', 'int'], popup_done: [], repositioned: ['uint'] },
} as const satisfies Interface;
