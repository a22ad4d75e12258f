import type { Interface } from '../wire/connection.js';

export const wlOutput = {
  name: 'wl_output',
  version: 2,
  requests: {},
  events: {
    geometry: ['int', 'int', 'int', 'int', 'int', 'string', 'string', 'int'],
    mode: ['uint', 'int', 'int', 'int'],
    done: [],
    scale: ['int'],
  },
} as const satisfies Interface;
