import type { Interface } from '../wire/connection.js';

export const wlBuffer = {
  name: 'wl_buffer',
  version: 1,
  requests: { destroy: [] },
  events: { release: [] },
} as const satisfies Interface;
