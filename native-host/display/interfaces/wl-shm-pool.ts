import type { Connection, Interface } from '../wire/connection.js';
import { closeDescriptors } from '../wire/socket.js';
import { wlBuffer } from './wl-buffer.js';

export const wlShmPool = {
  name: 'wl_shm_pool',
  version: 1,
  requests: { create_buffer: ['new_id', 'int', 'int', 'int', 'int', 'uint'], destroy: [], resize: ['int'] },
  events: {},
} as const satisfies Interface;

/** GTK makes a pool for its cursor theme. No buffer is shown, so the memory is let go at once. */
export function addPool(connection: Connection, id: number, descriptor: number): void {
  closeDescriptors([descriptor]);
  connection.add(wlShmPool, id, 1, { create_buffer: (newId) => connection.add(wlBuffer, newId, 1) });
}
