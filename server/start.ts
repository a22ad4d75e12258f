import { EventEmitter } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { pino } from 'pino';
import { SnapwireError } from '../protocol/errors.js';
import type { SandboxMode } from '../protocol/internal/host-config.js';
import type { Context } from './context.js';
import { createHostLauncher, type HostLauncher } from './host-process.js';
import { HostPool } from './hosts/pool.js';
import { settle, type ServerOptions, type Settings } from './options.js';

/** The time that the last connections get to close politely. */
const CUT_OFF_MS = 1000;

export interface Server {
  /** Such as `http://127.0.0.1:7420`. */
  readonly url: string;
  /** The first token, or the one that the server made. */
  readonly token: string;
  /** Lets requests finish, closes every connection and ends every host. */
  close(): Promise<void>;
}

/** A server with its insides, which are no part of the public API. */
export interface RunningServer extends Server {
  readonly app: FastifyInstance;
  readonly pool: HostPool;
  readonly context: Context;
  readonly sandbox: SandboxMode;
  /** Stops the listener and its connections from keeping the process alive. */
  unref(): void;
}

interface Parts {
  /** Starts hosts in place of the sandbox's launcher. */
  launcher?: HostLauncher;
  /** A private server has no one to read them, and starts sooner without. */
  withMetrics?: boolean;
}

/** Settles once the server is listening and a host is ready. */
export async function runServer(
  options: ServerOptions,
  { launcher, withMetrics = true }: Parts = {},
): Promise<RunningServer> {
  const settings = settle(options);
  const { renderer, fontFiles, limits, windowDisplay, gtkPrefix } = settings;
  const log = pino({ level: settings.logLevel }, settings.logStream ?? process.stderr);
  const context: Context = { limits, log, activity: new EventEmitter() };
  launcher ??= await createHostLauncher({
    renderer,
    fontFiles,
    limits,
    sandbox: settings.sandbox,
    windowDisplay,
    debug: log.isLevelEnabled('debug'),
    gtkPrefix,
  });
  const { sandbox } = launcher;
  const pool = new HostPool(launcher, context, settings.warmHosts);

  let app: FastifyInstance;
  try {
    // Fastify loads while the first host starts.
    const building = import('./app.js').then(({ createApp }) =>
      createApp(settings, context, pool, sandbox, withMetrics),
    );
    [, app] = await Promise.all([pool.start(), building]);
    await listen(app, settings);
  } catch (error) {
    await pool.close();
    throw error;
  }

  // Closing waits for every socket, and Node's own list leaves out those that are upgraded or still in a TLS handshake.
  const sockets = new Set<Socket>();
  let keepsAlive = true;
  app.server.on('connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    if (!keepsAlive) socket.unref();
  });
  const unref = (): void => {
    keepsAlive = false;
    for (const handle of [app.server, ...sockets]) handle.unref();
  };

  const url = urlOf(app.server.address() as AddressInfo, settings);
  log.info({ url, sandbox, ...pool.info, tokens: settings.tokens.length }, 'ready');
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    log.info({ sessions: app.sessions.all.size }, 'draining');
    await app.drain(settings.drainMs);
    const cutOff = setTimeout(() => sockets.forEach((socket) => socket.destroy()), CUT_OFF_MS);
    await Promise.all([app.close(), pool.close()]);
    clearTimeout(cutOff);
    log.info('closed');
  };
  return { url, token: settings.tokens[0], close: () => (closing ??= close()), unref, app, pool, context, sandbox };
}

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<void> {
  await app.ready();
  try {
    // For "localhost" Fastify adds a second listener, which would lack the WebSocket's and the timeouts' set-up.
    await app.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port });
  } catch (error) {
    await app.close();
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program has it' : message;
    const remedy = 'Choose another with --host and --port.';
    throw new SnapwireError('invalid-argument', `Cannot listen on ${host}, port ${port}: ${cause}. ${remedy}`, 'port');
  }
}

function urlOf({ port }: AddressInfo, { host, tls }: Settings): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `${tls ? 'https' : 'http'}://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}
