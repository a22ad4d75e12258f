import type { Interface } from '../wire/connection.js';

export const wlCompositor = {
  name: 'wl_compositor',
  version: 4,
  requests: { create_surface: ['new_id'], create_region: ['new_id'] },
  events: {},
} as const satisfies Interface;
