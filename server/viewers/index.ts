import type { FastifyInstance } from 'fastify';
import { WebSocketServer } from 'ws';
import { check } from '../../protocol/values/check.js';
import { SnapwireError } from '../../protocol/errors.js';
import type { Limits } from '../../protocol/limits.js';
import { viewerMethods, type linkMethods } from '../../protocol/methods/viewers.js';
import { COPIES_PROTOCOL, KEY_PREFIX, VIEWER_PROTOCOL } from '../../protocol/internal/viewer-link.js';
import { INPUT_TEXT_LENGTH } from '../../protocol/values/input-limits.js';
import type { MethodHandler } from '../session.js';
import { browserHandlers } from './browser/index.js';
import { Entrances } from './entrances/index.js';
import { readIntroduction, type UserSource } from './entrances/introduction.js';
import { Links } from './links.js';
import { servePage } from './page.js';

/** Enough for the longest text with every character escaped in JSON. */
const MESSAGE_BYTES = 8 * INPUT_TEXT_LENGTH;

/** Links to surfaces: the methods that open them, the page, and the page's WebSocket. */
export async function viewers(
  app: FastifyInstance,
  { limits, users }: { limits: Limits; users?: UserSource },
): Promise<void> {
  const links = new Links(limits, app.log);
  app.sessions.on('open', (session) => links.follow(session));
  const entrances = new Entrances(links, limits);
  app.sessions.on('open', (session) => entrances.follow(session));

  const handlers: Record<keyof typeof linkMethods, MethodHandler> = {
    async shareSurface(parameter, session) {
      const { surface, secret, viewOnly } = check(viewerMethods.shareSurface.parameter, parameter);
      return { path: links.open(await links.audience(session, surface), secret, viewOnly) };
    },
    async unshareSurface(parameter, session) {
      const { surface, path } = check(viewerMethods.unshareSurface.parameter, parameter);
      links.close(await links.audience(session, surface), path);
      return {};
    },
  };
  const ofBrowsers = browserHandlers(async (session, id) => (await links.audience(session, id)).browsers, limits);
  for (const [method, handler] of Object.entries({ ...handlers, ...ofBrowsers, ...entrances.handlers }))
    app.sessions.handle(method, handler);
  app.sessions.handle('setInputHints', async (parameter, session) => {
    const { surface, ...hints } = check(viewerMethods.setInputHints.parameter, parameter);
    // The host needs them for a native window, and for a live surface, whose hints it works out itself.
    await session.request('setInputHints', { surface, ...hints });
    const audience = await links.audience(session, surface);
    if (!audience.isLive) audience.setHints(hints);
    return {};
  });

  await servePage(app);

  // Sessions' WebSocket server takes messages of many megabytes, which a viewer must not be able to send.
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MESSAGE_BYTES,
    autoPong: false,
    handleProtocols: (offered) => (offered.has(COPIES_PROTOCOL) ? COPIES_PROTOCOL : VIEWER_PROTOCOL),
  });
  app.addHook('onClose', async () => sockets.clients.forEach((socket) => socket.terminate()));

  app.get('/v1/view', {
    config: { public: true },
    // This runs as a hook because a handler would be given a socket that is already upgraded.
    preHandler: async (request, reply) => {
      const offered = (request.headers['sec-websocket-protocol'] ?? '').split(',').map((name) => name.trim());
      const key = offered.find((name) => name.startsWith(KEY_PREFIX))?.slice(KEY_PREFIX.length);
      const entrance = request.ws && key !== undefined ? entrances.find(key) : undefined;
      if (entrance) {
        const introduction = readIntroduction(request.raw, offered, users);
        reply.hijack();
        return sockets.handleUpgrade(request.raw, request.raw.socket, Buffer.alloc(0), (socket) => {
          socket.on('error', (error) => app.log.debug({ reason: error.message }, 'a visitor broke the protocol'));
          entrance.receive(socket, introduction);
        });
      }
      const link = request.ws && key !== undefined ? links.find(key) : undefined;
      // A proxy takes the 404 as its cue to try the next replica.
      if (!link) throw new SnapwireError('not-found', 'This server holds no such link. Its owner may be away.');
      reply.hijack();
      sockets.handleUpgrade(request.raw, request.raw.socket, Buffer.alloc(0), (socket) => {
        link.audience.admit(socket, link);
      });
    },
    handler: (_request, reply) => reply.callNotFound(),
  });
}
