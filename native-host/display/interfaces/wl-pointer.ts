import type { Interface } from '../wire/connection.js';

export const wlPointer = {
  name: 'wl_pointer',
  version: 5,
  requests: { set_cursor: ['uint', 'object?', 'int', 'int'], release: [] },
  events: {
    enter: ['uint', 'object', 'fixed', 'fixed'],
    leave: ['uint', 'object'],
    motion: ['uint', 'fixed', 'fixed'],
    button: ['uint', 'uint', 'uint', 'uint'],
    axis: ['uint', 'uint', 'fixed'],
    frame: [],
    axis_source: ['uint'],
    axis_stop: ['uint', 'uint'],
    axis_discrete: ['uint', 'int'],
  },
} as const satisfies Interface;
