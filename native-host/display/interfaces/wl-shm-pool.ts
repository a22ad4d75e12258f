import type { Interface } from '../wire/connection.js';

export const wlShmPool = {
  name: 'wl_shm_pool',
  version: 1,
  requests: { create_buffer: ['new_id', 'int', 'int', 'int', 'int', 'uint'], destroy: [], resize: ['int'] },
  events: {},
} as const satisfies Interface;
