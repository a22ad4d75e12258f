import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CompositorRequest } from './compositor.js';
import { socketPair } from './wire/socket.js';

/** Our own Wayland display. It has no socket in any folder, so only this process can reach it. */
export interface Compositor {
  /** A new connection, as the descriptor of the client's end. libwayland takes that in WAYLAND_SOCKET. */
  connect(): number;
}

/** The thread does not keep the process alive. An error that it does not catch ends the process. */
export async function startCompositor(): Promise<Compositor> {
  const worker = new Worker(new URL('compositor.js', import.meta.url), {
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  await once(worker, 'message');
  worker.unref();
  return {
    connect() {
      const [client, descriptor] = socketPair();
      worker.postMessage({ kind: 'connect', descriptor } satisfies CompositorRequest);
      return client;
    },
  };
}
