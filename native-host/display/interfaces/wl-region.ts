import type { Interface } from '../wire/connection.js';

export const wlRegion = {
  name: 'wl_region',
  version: 1,
  requests: { destroy: [], add: ['int', 'int', 'int', 'int'], subtract: ['int', 'int', 'int', 'int'] },
  events: {},
} as const satisfies Interface;
