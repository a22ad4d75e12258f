import type { Global, Interface } from '../wire/connection.js';
import { addPool } from './wl-shm-pool.js';

export const wlShm = {
  name: 'wl_shm',
  version: 1,
  requests: { create_pool: ['new_id', 'fd', 'int'] },
  events: { format: ['uint'] },
} as const satisfies Interface;

/** The two that every compositor must take. */
const formats = { argb8888: 0, xrgb8888: 1 };

export const shm: Global = {
  type: wlShm,
  bind(connection, id, version) {
    const resource = connection.add(wlShm, id, version, {
      create_pool: (newId, descriptor) => addPool(connection, newId, descriptor),
    });
    for (const format of Object.values(formats)) resource.send('format', format);
  },
};
