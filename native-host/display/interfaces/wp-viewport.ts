import type { Interface } from '../wire/connection.js';

export const wpViewport = {
  name: 'wp_viewport',
  version: 1,
  requests: { destroy: [], set_source: ['fixed', 'fixed', 'fixed', 'fixed'], set_destination: ['int', 'int'] },
  events: {},
} as const satisfies Interface;
