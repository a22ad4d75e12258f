import type { Interface } from '../wire/connection.js';

export const wlDataDevice = {
  name: 'wl_data_device',
  version: 3,
  requests: { start_drag: ['object?', 'object', 'object?', 'uint'], set_selection: ['object?', 'uint'], release: [] },
  events: {
    data_offer: ['new_id'],
    enter: ['uint', 'object', 'fixed', 'fixed', 'object?'],
    leave: [],
    motion: ['uint', 'fixed', 'fixed'],
    drop: [],
    selection: ['object?'],
  },
} as const satisfies Interface;
