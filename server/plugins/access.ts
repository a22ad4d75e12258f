import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import plugin from 'fastify-plugin';
import { SnapwireError, quote } from '../../protocol/errors.js';
import { BEARER_SUBPROTOCOL } from '../../protocol/wire/subprotocols.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route needs no token. Its Host and Origin are still checked. */
    public?: boolean;
  }
  interface FastifyRequest {
    /** The index of the request's token, which stands for it in logs and quotas. */
    tenant: number;
  }
}

interface Options {
  tokens: readonly string[];
  allowedHosts: readonly string[];
  allowedOrigins: readonly string[];
  tls: boolean;
}

/** Checks each request's Host, Origin and token, before any of its body is read. */
export const access = plugin<Options>(async (app, { tokens, allowedHosts, allowedOrigins, tls }) => {
  const digests = tokens.map(digest);
  app.decorateRequest('tenant', -1);

  app.addHook('onRequest', (request, reply, done) => {
    const { host = '', origin } = request.headers;
    if (!answersTo(host, allowedHosts)) {
      const remedy = 'The operator can add the name with --allow-host.';
      return done(new SnapwireError('forbidden-host', `This server does not answer to ${quote(host)}. ${remedy}`));
    }
    if (origin !== undefined && !isOwnOrigin(origin, host, tls)) {
      if (!allowedOrigins.includes(origin) && !allowedOrigins.includes('*')) {
        const remedy = 'The operator can list it with --allow-origin.';
        return done(new SnapwireError('forbidden-origin', `Pages from ${quote(origin)} are refused. ${remedy}`));
      }
      reply.headers({ 'access-control-allow-origin': origin, 'access-control-expose-headers': '*', vary: 'origin' });
      if (request.method === 'OPTIONS') return void reply.code(204).headers(preflightHeaders).send();
    }
    if (request.routeOptions.config.public || request.is404) return done();

    const given = digest(tokenIn(request.headers));
    // Digests are all one length, and every one is compared, so the time tells nothing of any token.
    request.tenant = digests.reduce((found, known, index) => (timingSafeEqual(known, given) ? index : found), -1);
    if (request.tenant >= 0) return done();
    reply.header('www-authenticate', 'Bearer');
    done(new SnapwireError('unauthorized', 'The token is missing or wrong. Send it as "Authorization: Bearer TOKEN".'));
  });
});

const preflightHeaders = {
  'access-control-allow-methods': 'GET, POST',
  'access-control-allow-headers': 'authorization, content-type',
  'access-control-max-age': '600',
};

function digest(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

function tokenIn(headers: IncomingHttpHeaders): string {
  const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '');
  if (bearer) return bearer[1];
  const offered = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim());
  const encoded = offered?.find((name) => name.startsWith(BEARER_SUBPROTOCOL))?.slice(BEARER_SUBPROTOCOL.length);
  return Buffer.from(encoded ?? '', 'base64url').toString();
}

/** DNS rebinding needs a name that the attacker controls, so addresses and localhost are always safe. */
function answersTo(host: string, allowed: readonly string[]): boolean {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d+)?$/.exec(host.toLowerCase());
  if (!match) return false;
  const name = match[1] ?? match[2];
  if (name === 'localhost' || isIP(name)) return true;
  return allowed.some((pattern) => (pattern.startsWith('*') ? name.endsWith(pattern.slice(1)) : name === pattern));
}

/** A server without TLS may stand behind a proxy that has it. */
function isOwnOrigin(origin: string, host: string, tls: boolean): boolean {
  const own = (scheme: string, port: number): boolean =>
    origin === `${scheme}://${host.toLowerCase().replace(new RegExp(`:${port}$`), '')}`;
  return own('https', 443) || (!tls && own('http', 80));
}
