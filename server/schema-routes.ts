import type { FastifyPluginAsync } from 'fastify';

export const schemaRoutes: FastifyPluginAsync = async (app) => {
  let body: string | undefined;
  app.get('/v1/schema', async (_request, reply) => {
    // Few servers are ever asked, so none pays for this at its start.
    body ??= JSON.stringify((await import('../protocol/schema/description.js')).describeProtocol());
    return reply.type('application/json; charset=utf-8').send(body);
  });
};
