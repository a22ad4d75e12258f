import type { Interface } from '../wire/connection.js';

export const wlTouch = {
  name: 'wl_touch',
  version: 5,
  requests: { release: [] },
  events: {
    down: ['uint', 'uint', 'object', 'int', 'fixed', 'fixed'],
    up: ['uint', 'uint', 'int'],
    motion: ['uint', 'int', 'fixed', 'fixed'],
    frame: [],
    cancel: [],
  },
} as const satisfies Interface;
