import type { Global, Interface } from '../wire/connection.js';

export const xdgWmBase = {
  name: 'xdg_wm_base',
  version: 3,
  requests: { destroy: [], create_positioner: ['new_id'], get_xdg_surface: ['new_id', 'object'], pong: ['uint'] },
  events: { ping: ['uint'] },
} as const satisfies Interface;

/** GTK refuses a display without a shell. It asks nothing of it until a window is shown. */
export const wmBase: Global = {
  type: xdgWmBase,
  bind: (connection, id, version) => void connection.add(xdgWmBase, id, version),
};
