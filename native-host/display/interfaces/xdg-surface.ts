import type { Interface } from '../wire/connection.js';

export const xdgSurface = {
  name: 'xdg_surface',
  version: 4,
  requests: {
    destroy: [],
    get_toplevel: ['new_id'],
    get_popup: ['new_id', 'object?', 'object'],
    set_window_geometry: ['int', 'int', 'int', 'int'],
    ack_configure: ['uint'],
  },
  events: { configure: ['uint'] },
} as const satisfies Interface;
