import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { binary, check } from '../../protocol/values/check.js';
import { SnapwireError, at } from '../../protocol/errors.js';
import type { HostRequest } from '../../protocol/internal/host-link.js';
import { formatSchema, formatTable, qualitySchema } from '../../protocol/values/images.js';
import { enforce } from '../../protocol/limits.js';
import { sessionMethods } from '../../protocol/methods/session.js';
import { totalLength } from '../../protocol/wire/payloads.js';
import { sizeSchema } from '../../protocol/files/scenes.js';
import type { Context } from '../context.js';
import { OneShotPool } from '../hosts/one-shot-pool.js';
import type { HostPool } from '../hosts/pool.js';
import { fromHost, type HostResult } from '../hosts/result.js';
import { Exchange, HttpCredit } from '../http-credit.js';
import { unsupportedType } from './errors.js';

const routes = { render: 'render', 'measure-text': 'measureText', measure: 'measure', layout: 'layout' };
const encodings = {
  json: ['application/json'],
  msgpack: ['application/msgpack', 'application/x-msgpack', 'application/vnd.msgpack'],
  node: [formatTable.node.mediaType],
} as const;

const numeric = z.string().transform((text) => (text.trim() === '' || Number.isNaN(+text) ? text : +text));
const renderQuery = z.strictObject({
  format: formatSchema.optional(),
  quality: numeric.pipe(qualitySchema).optional(),
  scale: numeric.pipe(sizeSchema).optional(),
});
const noQuery = z.strictObject({});

interface Body {
  readonly encoding: keyof typeof encodings;
  readonly bytes: Buffer;
}

interface Tenant {
  readonly hosts: OneShotPool;
  readonly credit: HttpCredit;
}

interface Options {
  context: Context;
  pool: HostPool;
  hostsPerToken: number;
}

/** The POST routes. Bodies go to a host unread, and its replies come back uncopied. */
export const oneShots: FastifyPluginAsync<Options> = async (app, { context, pool, hostsPerToken }) => {
  const { limits, activity } = context;
  const tenants: Tenant[] = [];
  const exchanges = new WeakMap<FastifyRequest, Exchange>();
  const tenantOf = ({ tenant }: FastifyRequest): Tenant =>
    (tenants[tenant] ??= {
      hosts: new OneShotPool(pool, hostsPerToken, limits.requestMs),
      credit: new HttpCredit(limits),
    });

  for (const [encoding, types] of Object.entries(encodings)) {
    app.addContentTypeParser([...types], { parseAs: 'buffer' }, (_request, bytes, done) =>
      done(null, { encoding, bytes }),
    );
  }

  app.addHook('onRequest', async (request, reply) => {
    const tenant = tenantOf(request);
    const declared = Number(request.headers['content-length'] ?? 0);
    enforce(limits, 'messageBytes', declared);
    refuseIfFull(tenant, declared, reply);
    const exchange = new Exchange(request.raw.socket, () => !request.raw.complete);
    exchange.bodyBytes = declared;
    exchanges.set(request, exchange);
    tenant.credit.open(exchange);
    // A chunked body tells its size only as it comes. Fastify starts to read it before any of it can arrive here.
    if (request.headers['transfer-encoding']) {
      request.raw.once('resume', () => request.raw.on('data', (chunk: Buffer) => (exchange.bodyBytes += chunk.length)));
    }
    reply.raw.once('close', () => {
      tenant.credit.close(exchange);
      exchange.result?.release();
    });
  });

  async function serve(method: string, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const body = request.body as Body | undefined;
    const rendering = method === 'render';
    if (!body || (body.encoding === 'node' && !rendering)) throw unsupportedType(request.headers['content-type']);
    const overrides = at(['query'], () => check(rendering ? renderQuery : noQuery, { ...(request.query as object) }));
    const replyAsJson = body.encoding === 'json' && !rendering;
    const job: HostRequest = { method, encoding: body.encoding, overrides, replyAsJson };
    const tenant = tenantOf(request);
    const result = await tenant.hosts.run(job, body.bytes, () => !reply.raw.closed);
    if (reply.raw.closed) return void result.release();
    const exchange = exchanges.get(request)!;
    exchange.result = result;
    // Requests that were let in together must not pile up their replies without bound.
    if (tenant.credit.unreadBytes > 2 * limits.unreadBytes) refuseIfFull(tenant, 0, reply);
    exchange.unreadBytes = result.byteLength;
    if (rendering) sendImage(reply, result);
    else if (replyAsJson) send(reply, 'application/json; charset=utf-8', [fromHost(binary, result.value())]);
    else send(reply, encodings.msgpack[0], result.pieces());
  }

  for (const [route, method] of Object.entries(routes)) {
    app.post(`/v1/${route}`, async (request, reply) => {
      const receivedAt = performance.now();
      let failure: unknown;
      try {
        await serve(method, request, reply);
      } catch (error) {
        throw (failure = error);
      } finally {
        const code = failure instanceof SnapwireError ? failure.code : failure ? 'internal-error' : undefined;
        activity.emit('request', 'http', method, performance.now() - receivedAt, code);
      }
    });
  }
};

function refuseIfFull({ credit }: Tenant, bodyBytes: number, reply: FastifyReply): void {
  const refusal = credit.refusal(bodyBytes);
  if (refusal === undefined) return;
  reply.header('retry-after', String(refusal.seconds));
  throw new SnapwireError(
    'too-many-requests',
    `This token has too much under way for the limit "${refusal.limit}". Retry later.`,
  );
}

function sendImage(reply: FastifyReply, result: HostResult): void {
  const { width, height, format, data, timings, warnings } = fromHost(sessionMethods.render.result, result.value());
  const stages = Object.entries(timings).map(([stage, ms]) => `${stage};dur=${ms.toFixed(2)}`);
  reply.headers({ 'snapwire-width': width, 'snapwire-height': height, 'server-timing': stages.join(', ') });
  const codes = new Set(warnings.map(({ code }) => code));
  if (codes.size > 0) reply.header('snapwire-warnings', [...codes].join(', '));
  send(reply, formatTable[format].mediaType, [data]);
}

function send(reply: FastifyReply, type: string, pieces: readonly Uint8Array[]): void {
  const { raw } = reply.hijack().headers({
    'content-type': type,
    'content-length': totalLength(pieces),
    'x-content-type-options': 'nosniff',
    // An SVG is a document, and what a host wrote must not run as this origin.
    'content-security-policy': "sandbox; default-src 'none'; img-src data:",
  });
  raw.writeHead(200, reply.getHeaders() as Record<string, string>);
  raw.cork();
  for (const piece of pieces) raw.write(piece);
  raw.end();
}
