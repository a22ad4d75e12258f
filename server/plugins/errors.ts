import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import plugin from 'fastify-plugin';
import { SnapwireError, errorCatalogue, quote } from '../../protocol/errors.js';
import type { Context } from '../context.js';

/** Gives every failure over HTTP the contract's form. */
export const errors = plugin<{ context: Context }>(async (app, { context }) => {
  app.setErrorHandler((thrown: FastifyError, request, reply) => sendError(thrown, request, reply, context));
  app.setNotFoundHandler((request) => {
    const route = `${request.method} ${quote(request.url.split('?')[0])}`;
    throw new SnapwireError('not-found', `There is no route ${route}. GET /v1/schema describes this server.`);
  });
});

export function sendError(thrown: Error, request: FastifyRequest, reply: FastifyReply, context: Context): void {
  const error = translate(thrown, request, context);
  const { status } = errorCatalogue[error.code];
  context.activity.emit('refusal', error.code);
  if (status === 401 || status === 403) {
    // The route's pattern, since a URL can hold a secret.
    context.log.info({ code: error.code, route: request.routeOptions.url, address: request.ip }, 'request refused');
  }
  // A refused upgrade's socket is destroyed. Unless told, a proxy would keep it and send another client's request there.
  if (request.ws) reply.header('connection', 'close');
  if ((status === 429 || status === 503) && !reply.hasHeader('retry-after')) reply.header('retry-after', '1');
  reply.code(status).type('application/json').send({ error: error.toJSON() });
}

function translate(thrown: Error, request: FastifyRequest, { limits, log }: Context): SnapwireError {
  if (thrown instanceof SnapwireError) return thrown;
  const { statusCode = 500 } = thrown as FastifyError;
  if (statusCode === 413) {
    const cause = `The body is larger than ${limits.messageBytes.toLocaleString('en-US')} bytes.`;
    return new SnapwireError(
      'limit-exceeded',
      `${cause} Send less, or ask the operator to raise the limit "messageBytes".`,
    );
  }
  if (statusCode === 415) return unsupportedType(request.headers['content-type']);
  if (statusCode < 500)
    return new SnapwireError('invalid-message', `The request is malformed: ${quote(thrown.message)}.`);
  log.error({ err: thrown, route: request.routeOptions.url }, 'a route failed');
  return new SnapwireError('internal-error', 'The server failed. Its log has the cause; please report it.');
}

export function unsupportedType(type: string | undefined): SnapwireError {
  const remedy =
    'Send a body with "Content-Type: application/json" or "application/msgpack". ' +
    'To render a .node file, use "application/x-gtk-render-node".';
  return new SnapwireError('unsupported-media-type', `The body's type is ${quote(type)}. ${remedy}`);
}
