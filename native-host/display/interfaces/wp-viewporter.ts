import type { Interface } from '../wire/connection.js';

export const wpViewporter = {
  name: 'wp_viewporter',
  version: 1,
  requests: { destroy: [], get_viewport: ['new_id', 'object'] },
  events: {},
} as const satisfies Interface;
