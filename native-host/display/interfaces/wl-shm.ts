import type { Interface } from '../wire/connection.js';

export const wlShm = {
  name: 'wl_shm',
  version: 1,
  requests: { create_pool: ['new_id', 'fd', 'int'] },
  events: { format: ['uint'] },
} as const satisfies Interface;
