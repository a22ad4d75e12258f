import { Connection, type Global } from '../wire/connection.js';
import { addCallback } from './wl-callback.js';
import { addRegistry } from './wl-registry.js';

/** Serves one client on a connected socket. */
export function serveClient(descriptor: number, globals: readonly Global[], closed: () => void): Connection {
  const connection: Connection = new Connection(descriptor, {
    sync: (id) => addCallback(connection, id)(connection.nextSerial()),
    get_registry: (id) => addRegistry(connection, id, globals),
    destroyed: closed,
  });
  return connection;
}
