import type { Interface } from '../wire/connection.js';

export const xdgWmBase = {
  name: 'xdg_wm_base',
  version: 4,
  requests: { destroy: [], create_positioner: ['new_id'], get_xdg_surface: ['new_id', 'object'], pong: ['uint'] },
  events: { ping: ['uint'] },
} as const satisfies Interface;
