// The compositor's thread costs as much to start as a small render does, and GTK waits for its default display only as it
// opens it, until there are controls. So this thread answers that once, and the other takes over when it is needed.
import { sockets } from '../bindings/sockets.js';
import { Desktop } from './desktop/desktop.js';
import type { Transcript } from './wire/connection.js';
import { socketPair } from './wire/socket-pair.js';

/** The compositor's end of the default display's socket, and what has come through it, for the thread to go on from. */
export let unattended: { readonly descriptor: number; readonly transcript: Transcript } | undefined;

/** Serves a connection until `open`, which must run on another thread, has finished with its client's end. */
export async function serveOpening<T>(open: (descriptor: number) => Promise<T>): Promise<T> {
  const [client, descriptor] = socketPair();
  const desktop = new Desktop(sockets.dup(descriptor), undefined, { changed() {}, closed() {} });
  const transcript = desktop.connection.record();
  try {
    return await open(client);
  } finally {
    desktop.connection.close();
    unattended = { descriptor, transcript };
  }
}
