import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CompositorRequest } from './compositor.js';
import { socketPair } from './wire/socket.js';

/** How long an exit waits for a thread that may itself have failed. */
const STOP_MS = 1000;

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
  // koffi aborts the process if a socket becomes ready while Node is ending the thread that polls it.
  process.on('exit', () => {
    const done = new Int32Array(new SharedArrayBuffer(4));
    worker.postMessage({ kind: 'stop', done } satisfies CompositorRequest);
    Atomics.wait(done, 0, 0, STOP_MS);
  });
  return {
    connect() {
      const [client, descriptor] = socketPair();
      worker.postMessage({ kind: 'connect', descriptor } satisfies CompositorRequest);
      return client;
    },
  };
}
