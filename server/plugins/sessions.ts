import { EventEmitter, once } from 'node:events';
import websocket from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import plugin from 'fastify-plugin';
import type { WebSocket } from 'ws';
import { SnapwireError } from '../../protocol/errors.js';
import type { SandboxMode } from '../../protocol/internal/host-config.js';
import { sessionMethods } from '../../protocol/methods/session.js';
import { SUBPROTOCOL } from '../../protocol/wire/subprotocols.js';
import { Connection } from '../connection.js';
import type { Context } from '../context.js';
import type { HostPool } from '../hosts/pool.js';
import { fromHost } from '../hosts/result.js';
import { Session, type MethodHandler } from '../session.js';

declare module 'fastify' {
  interface FastifyInstance {
    sessions: Sessions;
  }
}

/** ws closes a connection at the header of a message past its limit. One that is only a little past gets a reply. */
const MESSAGE_MARGIN = 2 ** 24;

const hostsHello = sessionMethods.hello.result.omit({ sandbox: true, limits: true });

/** The open sessions, and the methods that the server answers itself. */
export class Sessions extends EventEmitter<{ open: [session: Session] }> {
  readonly all = new Set<Session>();
  readonly handlers = new Map<string, MethodHandler>();

  /** Has the server answer a method, in order among the client's requests. The handler checks the parameter. */
  handle(method: string, handler: MethodHandler): void {
    this.handlers.set(method, handler);
  }

  async drain(): Promise<void> {
    const closed = [...this.all].map((session) => once(session, 'close'));
    for (const session of this.all) session.drain();
    await Promise.all(closed);
  }
}

interface Options {
  context: Context;
  pool: HostPool;
  sandbox: SandboxMode;
  heartbeatMs: number;
}

/** `GET /v1/session`. */
export const sessions = plugin<Options>(async (app, { context, pool, sandbox, heartbeatMs }) => {
  const { limits, log } = context;
  const registry = new Sessions();
  const services = { ...context, pool, handlers: registry.handlers };
  let lastId = 0;
  app.decorate('sessions', registry);

  registry.handle('hello', async (parameter, session) => ({
    ...fromHost(hostsHello, await session.request('hello', parameter)),
    sandbox,
    limits,
  }));

  await app.register(websocket, {
    options: {
      maxPayload: Math.min(limits.messageBytes + MESSAGE_MARGIN, 2 ** 31 - 1),
      perMessageDeflate: false,
      // Choosing any other would send the client's token back.
      handleProtocols: (offered: Set<string>) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
    },
    errorHandler(error, socket) {
      log.info({ cause: error.message }, 'a WebSocket failed');
      // For a fault in the protocol, ws has begun to close with a code that names it.
      if (socket.readyState === socket.OPEN) socket.terminate();
    },
  });

  app.route({
    method: 'GET',
    url: '/v1/session',
    // Nothing yields between this hook and the upgrade, so the count cannot be passed.
    preHandler(_request, _reply, done) {
      if (registry.all.size < limits.sessions) return done();
      const cause = `The server has all the ${limits.sessions} sessions that it takes (the limit "sessions").`;
      done(new SnapwireError('server-full', `${cause} Retry later.`));
    },
    handler() {
      throw new SnapwireError(
        'invalid-message',
        'This route is a WebSocket. Ask for an upgrade, through any proxy too.',
      );
    },
    wsHandler(webSocket: WebSocket, request) {
      const connection = new Connection(webSocket, request.socket, limits, heartbeatMs);
      const session = new Session(++lastId, request.tenant, connection, services, isLocal(request));
      const openedAt = performance.now();
      registry.all.add(session);
      log.info({ session: session.id, tenant: session.tenant, address: request.ip }, 'session opened');
      session.once('close', () => {
        registry.all.delete(session);
        const seconds = Math.round(performance.now() - openedAt) / 1000;
        log.info({ session: session.id, seconds, ...session.stats }, 'session closed');
      });
      registry.emit('open', session);
    },
  });
});

function isLocal({ headers, ip }: FastifyRequest): boolean {
  return /^(::1$|(::ffff:)?127\.)/.test(ip) && !headers.forwarded && !headers['x-forwarded-for'];
}
