import { definitionsUsedBy, reference, type JsonSchema } from '../../protocol/schema/json-schema.js';
import type { ProtocolDescription } from '../../protocol/schema/description.js';

const inBothEncodings = (schema?: JsonSchema): object => ({
  'application/json': { schema },
  'application/msgpack': { schema },
});

const header = (description: string, type: string): object => ({ description, schema: { type } });

function errorResponses({ errors }: ProtocolDescription): { responses: object; schema: JsonSchema } {
  const content = { 'application/json': { schema: reference('ErrorBody') } };
  const headers = { 'Retry-After': header('With 429 and 503: the seconds to wait', 'integer') };
  const error: JsonSchema = {
    type: 'object',
    properties: {
      code: { type: 'string', enum: Object.keys(errors) },
      message: { type: 'string', description: 'The cause and the remedy' },
      path: { type: 'string', description: 'The place in the request, such as `commands[3].radius`' },
    },
    required: ['code', 'message'],
  };
  return {
    responses: {
      '4XX': { description: 'The request is at fault, and changed nothing', headers, content },
      '5XX': { description: 'The server could not do it', headers, content },
    },
    schema: { type: 'object', properties: { error }, required: ['error'] },
  };
}

/** The HTTP routes, as OpenAPI 3.1. */
export function openApi(protocol: ProtocolDescription): object {
  const { methods, formats } = protocol;
  const failures = errorResponses(protocol);
  const get = (operationId: string, summary: string, responses: object, more = {}): object => ({
    get: { operationId, summary, ...more, responses: { ...responses, ...failures.responses } },
  });
  const post = (method: string, success?: object, parameters?: object[]): object => ({
    post: {
      operationId: method,
      summary: methods[method].summary,
      parameters,
      requestBody: {
        required: true,
        content: {
          ...inBothEncodings(methods[method].parameter),
          ...(method === 'render' && { [formats.node.mediaType]: {} }),
        },
      },
      responses: {
        200: success ?? {
          description: "The result, in the request's encoding",
          content: inBothEncodings(methods[method].result),
        },
        ...failures.responses,
      },
    },
  });
  const image = {
    description: 'The image',
    headers: {
      'Snapwire-Width': header('In device pixels', 'integer'),
      'Snapwire-Height': header('In device pixels', 'integer'),
      'Snapwire-Warnings': header('The codes of its warnings, with commas between them, if it has any', 'string'),
      'Server-Timing': header('Milliseconds for each stage', 'string'),
    },
    content: Object.fromEntries(Object.values(formats).map(({ mediaType }) => [mediaType, {}])),
  };
  const overrides = ['format', 'quality', 'scale'].map((name) => ({
    name,
    in: 'query',
    description: "Overrides the scene's",
    schema: { ...(methods.render.parameter.properties![name] as JsonSchema), default: undefined },
  }));
  const success = (description: string, type: string): object => ({ 200: { description, content: { [type]: {} } } });

  const paths = {
    '/v1/render': post('render', image, overrides),
    '/v1/measure-text': post('measureText'),
    '/v1/measure': post('measure'),
    '/v1/layout': post('layout'),
    '/v1/session': get('session', 'Opens a WebSocket that carries MessagePack-RPC.', {
      101: { description: 'The session has begun' },
    }),
    '/v1/schema': get(
      'schema',
      'Describes every method, command and error.',
      success('The description', 'application/json'),
    ),
    '/healthz': get(
      'health',
      'Tells whether a frame can be rendered.',
      { 200: { description: 'It can' } },
      { security: [] },
    ),
    '/metrics': get('metrics', 'Gives the metrics.', success("Prometheus's text format", 'text/plain')),
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'Snapwire', version: String(protocol.protocol), license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: 'http://127.0.0.1:7420' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: definitionsUsedBy(paths, { ...protocol.$defs, ErrorBody: failures.schema }),
    },
  };
  return JSON.parse(JSON.stringify(document).replaceAll('"#/$defs/', '"#/components/schemas/')) as object;
}
