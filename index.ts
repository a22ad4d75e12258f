import { connect, type Client, type ConnectOptions } from './client/index.js';
import type { ServerOptions } from './server/options.js';
import type { Server } from './server/start.js';

export * from './client/index.js';
export type { Server, ServerOptions };

export interface LaunchOptions
  extends Omit<ServerOptions, 'tlsCert' | 'tlsKey'>, Pick<ConnectOptions, 'offsets' | 'reuseBuffers'> {}

// The server is loaded on demand, so a program that only connects pays nothing for it.
const loadServer = () => import('./server/start.js');

/** Starts a server in this process, as `snapwire serve` does, but on a free port unless given one. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { url, token, close } = await (await loadServer()).runServer(options);
  return { url, token, close };
}

/** Starts a private, sandboxed server, and connects to it. Closing the client ends the server. */
export async function launch({ offsets, reuseBuffers, ...options }: LaunchOptions = {}): Promise<Client> {
  const server = await (
    await loadServer()
  ).runServer({ warmHosts: 0, logLevel: 'silent', ...options }, { withMetrics: false });
  try {
    const client = await connect({
      url: server.url,
      token: server.token,
      offsets,
      reuseBuffers,
      sharedMemory: true,
      unref: true,
    });
    const closeClient = client.close.bind(client);
    client.close = () => closeClient().finally(server.close);
    server.unref();
    return client;
  } catch (error) {
    await server.close();
    throw error;
  }
}
