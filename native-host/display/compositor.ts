// The entry point of the compositor's thread. GTK blocks while it waits for its display, so the two cannot share one.
import { parentPort } from 'node:worker_threads';
import { compositor } from './interfaces/wl-compositor.js';
import { dataDeviceManager } from './interfaces/wl-data-device-manager.js';
import { serveClient } from './interfaces/wl-display.js';
import { shm } from './interfaces/wl-shm.js';
import { wmBase } from './interfaces/xdg-wm-base.js';
import type { Connection } from './wire/connection.js';

/** What the host's thread asks of the compositor's. */
export type CompositorRequest =
  | { readonly kind: 'connect'; readonly descriptor: number }
  /** Closes every connection, and then sets `done` to 1. */
  | { readonly kind: 'stop'; readonly done: Int32Array };

const globals = [compositor, shm, dataDeviceManager, wmBase];

/** A connection that nothing refers to would be collected, and its socket no longer polled. */
const connections = new Set<Connection>();

parentPort!.on('message', (request: CompositorRequest) => {
  if (request.kind === 'connect') {
    const connection = serveClient(request.descriptor, globals, () => connections.delete(connection));
    connections.add(connection);
  } else {
    for (const connection of connections) connection.close();
    Atomics.store(request.done, 0, 1);
    Atomics.notify(request.done, 0);
  }
});
parentPort!.postMessage('ready');
