import { IncomingMessage } from 'node:http';
import fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import type { SandboxMode } from '../protocol/internal/host-config.js';
import type { Context } from './context.js';
import type { HostPool } from './hosts/pool.js';
import type { Settings } from './options.js';
import { access } from './plugins/access.js';
import { errors, sendError } from './plugins/errors.js';
import { lifecycle } from './plugins/lifecycle.js';
import { oneShots } from './plugins/one-shots.js';
import { sessions } from './plugins/sessions.js';
import { schemaRoutes } from './schema-routes.js';
import { viewers } from './viewers/index.js';

/** The time for a whole HTTP request to arrive. */
const UPLOAD_MS = 300_000;

const WEBSOCKET_ROUTE = /^\/v1\/(session|view)(\?|$)/;

/**
 * Java's client and `curl --http2` offer HTTP/2 with an Upgrade header. Node would hand such a request to the WebSocket
 * server without its body, where a server that declines should just answer it. And @fastify/websocket would open a
 * WebSocket on any route, even one that needs no token, and log its URL.
 */
class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    if (!this.offersUpgrade || this.method !== 'GET') return false;
    return this.headers.upgrade?.toLowerCase() === 'websocket' && WEBSOCKET_ROUTE.test(this.url ?? '');
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

function noCompiler(): never {
  throw new Error('Routes are checked with Zod, not with JSON Schema.');
}

/** Puts the plugins together. Their hooks run in this order. */
export async function createApp(
  settings: Settings,
  context: Context,
  pool: HostPool,
  sandbox: SandboxMode,
  withMetrics: boolean,
): Promise<FastifyInstance> {
  const { limits, tls } = settings;
  const requestTimeout = Math.max(UPLOAD_MS, limits.authenticateMs);
  const http = {
    IncomingMessage: Request,
    requestTimeout,
    headersTimeout: limits.authenticateMs,
    connectionsCheckingInterval: Math.min(1000, Math.ceil(limits.authenticateMs / 4)),
  };
  const app: FastifyInstance = fastify({
    ...(tls ? { https: { ...tls, ...http, handshakeTimeout: limits.authenticateMs } } : { http }),
    loggerInstance: context.log as FastifyBaseLogger,
    // Fastify would log each URL, and a URL can hold a secret.
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: limits.messageBytes,
    requestTimeout,
    forceCloseConnections: true,
    return503OnClosing: false,
    // Loading shares the cores with the first host, and may be slow without being stuck.
    pluginTimeout: 0,
    // No route has a JSON Schema, and Fastify would take longer to load its compilers than to start.
    schemaController: { compilersFactory: { buildValidator: noCompiler, buildSerializer: noCompiler } },
    frameworkErrors: (error, request, reply) => sendError(error, request, reply, context),
  });
  // Fastify would parse the JSON of a request to no route, which has passed no check of its token.
  app.removeAllContentTypeParsers();
  await app.register(errors, { context });
  await app.register(sessions, { context, pool, sandbox, heartbeatMs: settings.heartbeatMs });
  await app.register(access, {
    tokens: settings.tokens,
    allowedHosts: settings.allowHosts,
    allowedOrigins: settings.allowOrigins,
    tls: tls !== undefined,
  });
  await app.register(lifecycle, { pool });
  if (withMetrics) await app.register((await import('./plugins/metrics.js')).metrics, { context, pool, sandbox });
  await app.register(oneShots, { context, pool, hostsPerToken: settings.httpHosts });
  await app.register(schemaRoutes);
  await app.register(viewers, { limits, users: settings.users });
  return app;
}
