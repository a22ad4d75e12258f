import { connect as connectClient, type Client, type ConnectOptions } from './client/index.js';
import type { ServerOptions } from './server/options.js';
import type { Server } from './server/start.js';

export * from './client/index.js';
export type { Server, ServerOptions };

export interface LaunchOptions
  extends Omit<ServerOptions, 'tlsCert' | 'tlsKey'>, Pick<ConnectOptions, 'offsets' | 'reuseBuffers'> {}

// The server is loaded on demand, so a program that only connects pays nothing for it.
const loadServer = () => import('./server/start.js');

/**
 * Connects to a server. With no arguments, it reads `SNAPWIRE_URL` and `SNAPWIRE_TOKEN`. Given both `sharedMemory` and
 * `reuseBuffers`, it hands over frames where the host drew them; that takes native code, so `snapwire/client` copies them.
 */
export async function connect(options: ConnectOptions | string | URL = {}): Promise<Client> {
  const { sharedMemory, reuseBuffers } = options as ConnectOptions;
  if (!sharedMemory || !reuseBuffers || process.platform !== 'linux') return connectClient(options);
  const mapping = await import('./server/mapped-files.js').catch(() => undefined);
  return connectClient({ ...(options as ConnectOptions), mapFile: mapping?.mapFile });
}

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
