import { wlBuffer } from '../interfaces/wl-buffer.js';
import { wlShmPool } from '../interfaces/wl-shm-pool.js';
import { wlShm } from '../interfaces/wl-shm.js';
import type { SharedPixels } from '../messages.js';
import type { Connection, Global, Resource } from '../wire/connection.js';
import { closeDescriptors } from '../wire/socket.js';

/** The two that every compositor must take. GTK draws in the first. */
const formats = { argb8888: 0, xrgb8888: 1 };

/** A shared file, which stays open for as long as its pool, a buffer in it or a surface that shows it does. */
class Pool {
  #references = 1;

  constructor(readonly descriptor: number) {}

  ref(): void {
    this.#references++;
  }

  unref(): void {
    if (--this.#references === 0) closeDescriptors([this.descriptor]);
  }
}

export interface SharedBuffer {
  readonly pool: Pool;
  readonly pixels: SharedPixels;
  release(): void;
}

const buffers = new WeakMap<Resource<typeof wlBuffer>, SharedBuffer>();

export function findBuffer(connection: Connection, id: number): SharedBuffer {
  return buffers.get(connection.get(wlBuffer, id))!;
}

function addPool(connection: Connection, id: number, descriptor: number): void {
  const pool = new Pool(descriptor);
  const destroyed = (): void => pool.unref();
  connection.add(wlShmPool, id, 1, {
    create_buffer(newId, offset, width, height, stride) {
      const buffer = connection.add(wlBuffer, newId, 1, { destroyed });
      pool.ref();
      const pixels = { descriptor, offset, width, height, stride };
      buffers.set(buffer, { pool, pixels, release: () => buffer.send('release') });
    },
    destroyed,
  });
}

export const shm: Global = {
  type: wlShm,
  bind(connection, id, version) {
    const resource = connection.add(wlShm, id, version, {
      create_pool: (newId, descriptor) => addPool(connection, newId, descriptor),
    });
    for (const format of Object.values(formats)) resource.send('format', format);
  },
};
