import type { Socket } from 'node:net';
import plugin from 'fastify-plugin';
import { shuttingDown } from '../hosts/failures.js';
import type { HostPool } from '../hosts/pool.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** Refuses new work, and settles when the work in hand is done or, past the deadline, refused. */
    drain(deadlineMs: number): Promise<void>;
  }
}

/** The time that the refusals of unfinished work get to reach their clients. */
const LAST_WORDS_MS = 1000;
const PIPELINED_POSTS = 256;

/** `GET /healthz`, and draining. The listener stays open meanwhile, so that a proxy gets an answer it can act on. */
export const lifecycle = plugin<{ pool: HostPool }>(async (app, { pool }) => {
  let draining = false;
  let responses = 0;
  let onQuiet: (() => void) | undefined;

  // A response that is pipelined behind another never emits 'close' if the connection drops, and whatever it held would
  // leak. So such a request waits here, holding nothing, until the socket is free.
  const pipelined = new WeakMap<Socket, number>();
  app.addHook('onRequest', ({ method, socket }, reply, done) => {
    if (reply.raw.socket || method !== 'POST') return done();
    const count = (change: number): number => pipelined.set(socket, (pipelined.get(socket) ?? 0) + change).get(socket)!;
    if (count(1) > PIPELINED_POSTS) return void socket.destroy();
    reply.raw.once('socket', () => {
      count(-1);
      done();
    });
  });

  app.addHook('onRequest', (request, reply, done) => {
    if (draining && request.routeOptions.url !== '/metrics') {
      reply.header('connection', 'close');
      return done(shuttingDown());
    }
    if (request.method === 'POST') {
      responses++;
      reply.raw.once('close', () => --responses === 0 && onQuiet?.());
    }
    done();
  });

  app.get('/healthz', { config: { public: true } }, async () => {
    if (pool.fault) throw pool.fault;
    return { status: 'ok' };
  });

  app.decorate('drain', async (deadlineMs: number) => {
    draining = true;
    const quiet = Promise.all([app.sessions.drain(), responses > 0 && new Promise<void>((done) => (onQuiet = done))]);
    if (await within(deadlineMs, quiet)) return;
    app.log.warn({ sessions: app.sessions.all.size, requests: responses }, 'draining ran out of time');
    for (const session of app.sessions.all) session.abort();
    void pool.close();
    await within(LAST_WORDS_MS, quiet);
  });
});

function within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    void work.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
