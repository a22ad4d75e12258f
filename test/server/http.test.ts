import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import t from 'tap';
import { defaultLimits } from '../../protocol/limits.js';
import { decode, encode } from '../../protocol/wire/messagepack.js';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';
import { metric } from './scripted-server.js';

t.setTimeout(180_000);
const server = await testServer(t, { httpHosts: 1, limits: { pipelinedRequests: 4 } });
const scene = { width: 64, height: 48, commands: [['appendColor', '#00ff00', [0, 0, 64, 48]]] };
const green = Buffer.alloc(64 * 48 * 4, '00ff00ff', 'hex');
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const failure = async (response) => ({ status: response.status, ...(await response.json()).error });

t.test('hello joins what the host knows with what the server enforces', async (t) => {
  t.match(await server.call('hello', { offsets: 'utf-8' }), {
    protocol: 1,
    gtk: /^4\.\d+/,
    offsets: 'utf-8',
    sandbox: /bubblewrap|landlock/,
    limits: { ...defaultLimits, pipelinedRequests: 4 },
  });
  t.match(await server.refusal('hello', { ofsets: 'utf-8' }), { code: 'unknown-property', path: 'ofsets' });
});

t.test('a scene as JSON or MessagePack gives a PNG', async (t) => {
  for (const body of [scene, encode(scene)]) {
    const response = await server.post('/v1/render', body);
    t.match(Object.fromEntries(response.headers), { 'content-type': 'image/png', 'server-timing': /draw;dur=\d/ });
    t.same(
      await sharp(await bytesOf(response))
        .ensureAlpha()
        .raw()
        .toBuffer(),
      green,
    );
  }
});

t.test("the query's format and scale win over the body's", async (t) => {
  const response = await server.post('/v1/render?format=rgba&scale=0.5', { ...scene, format: 'svg', scale: 3 });
  t.same([response.headers.get('snapwire-width'), response.headers.get('snapwire-height')], ['32', '24']);
  t.same(await bytesOf(response), green.subarray(0, 32 * 24 * 4));
  const types = { jpeg: 'image/jpeg', webp: 'image/webp', svg: 'image/svg+xml', pdf: 'application/pdf' };
  for (const [format, type] of Object.entries(types)) {
    t.equal((await server.post(`/v1/render?format=${format}`, scene)).headers.get('content-type'), type);
  }
});

t.test("the other routes answer as the WebSocket does, in the request's encoding", async (t) => {
  const root = { id: 'leaf', size: { horizontal: [10, 20], vertical: [5, 7] } };
  const cases = [
    ['measure-text', 'measureText', { text: 'Hello' }],
    ['measure', 'measure', { root, orientation: 'horizontal', forSize: -1 }],
    ['layout', 'layout', { root }],
  ];
  for (const [route, method, parameter] of cases) {
    const expected = await server.call(method, parameter);
    t.same(await (await server.post(`/v1/${route}`, parameter)).json(), expected, route);
    const packed = await server.post(`/v1/${route}`, encode(parameter));
    t.same([packed.headers.get('content-type'), decode(await bytesOf(packed))], ['application/msgpack', expected]);
  }
});

t.test('a bad request gets a 4xx status, a code and its place', async (t) => {
  const post = async (...parts) => failure(await server.post(...parts));
  t.match(await post('/v1/render', { commands: [['apendColor']] }), {
    status: 400,
    code: 'unknown-command',
    path: /^commands\[0\]/,
  });
  t.match(await post('/v1/render', '{\n  "width": }'), { status: 400, code: 'syntax-error', message: /line 2/i });
  t.match(await post('/v1/render', ''), { status: 400 });
  t.match(await post('/v1/render?format=png', '[]'), { status: 400, code: 'invalid-argument' });
  t.match(await post('/v1/render', Uint8Array.of(0x81)), { status: 400, code: 'invalid-message' });
  t.match(await post('/v1/render?format=pgn', scene), { status: 400, path: 'query.format', message: /"png"/ });
  t.match(await post('/v1/render?scale=big', scene), { status: 400, path: 'query.scale', message: /"big"/ });
  t.match(await post('/v1/render?fromat=png', scene), { status: 400, message: /Did you mean "format"/ });
  t.match(await post('/v1/render', scene, { 'content-type': 'text/plain' }), {
    status: 415,
    code: 'unsupported-media-type',
  });
  t.match(await post('/v1/render', { width: 65_536, height: 1 }), { status: 413, code: 'limit-exceeded' });
});

t.test('a .node file is rendered, and a fault in one is refused with its line', async (t) => {
  const type = { 'content-type': 'application/x-gtk-render-node' };
  const pixelsOf = async (body) =>
    Buffer.from(await (await server.post('/v1/render?format=rgba', body, type)).arrayBuffer());
  t.same(await pixelsOf(await (await server.post('/v1/render?format=node', scene)).text()), green, 'our own output');
  const file = 'color { bounds: 5 5 1 1; color: blue; }';
  t.equal((await pixelsOf(Buffer.from(`\uFEFF${file}`, 'utf16le'))).toString('hex'), '0000ffff', 'in UTF-16');
  t.equal((await server.post('/v1/render?scale=3', file, type)).headers.get('snapwire-width'), '3');

  const post = async (body, route = 'render') => failure(await server.post(`/v1/${route}`, body, type));
  t.match(await post('color {\n  color: 22; }'), { status: 400, code: 'syntax-error', message: /^Line 2, column 10/ });
  t.match(await post(`${file}\nblur { blur: 99999; }`), { code: 'limit-exceeded', message: /^Line 2, column 1/ });
  t.match(await post('texture { texture: url("file:///etc/passwd"); }'), { status: 400, message: /data:/ });
  t.match(await post('container {'.repeat(100_000)), { message: /deep/ });
  t.match(await post(''), { status: 400 });
  t.match(await post(file, 'layout'), { status: 415 });
});

t.test('a client that offers HTTP/2 is answered in HTTP/1.1', async (t) => {
  const headers = {
    authorization: `Bearer ${server.token}`,
    'content-type': 'application/json',
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
  };
  const sent = request(`${server.url}/v1/render?format=rgba`, { method: 'POST', headers }).end(JSON.stringify(scene));
  t.same(await buffer((await once(sent, 'response'))[0]), green);
});

t.test('clients that leave in the middle of their requests use up no credit', async (t) => {
  const body = JSON.stringify({ ...scene, scale: 30 });
  const head = `POST /v1/render?format=rgba HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${server.token}\r\n`;
  const whole = `${head}Content-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  for (const text of [whole.slice(0, -5), whole, whole.repeat(3)]) {
    const socket = connect(new URL(server.url).port, '127.0.0.1');
    socket.write(text);
    await (text.length < whole.length ? server.call('hello') : once(socket, 'data'));
    socket.destroy();
  }
  const allFour = async () => {
    const responses = await Promise.all([1, 2, 3, 4].map(() => server.post('/v1/render', scene)));
    return responses.every(({ status }) => status === 200);
  };
  await t.resolves(until(allFour, 10_000));
});

t.test('the metrics show sessions, frames, latency, errors by code and memory', async (t) => {
  const names = ['snapwire_frames_total', 'snapwire_errors_total{code="unknown-command"}'];
  const before = await Promise.all(names.map((name) => metric(server, name)));
  await server.call('render', scene);
  await server.refusal('render', { commands: [['nothing']] });
  await server.refusal('invented"method');
  t.same(await Promise.all(names.map((name) => metric(server, name))), [before[0] + 1, before[1] + 1]);
  t.equal(await metric(server, 'snapwire_request_duration_seconds_count{method="render",transport="websocket"}'), 2);
  t.equal(await metric(server, 'snapwire_request_duration_seconds_count{method="unknown",transport="websocket"}'), 1);
  t.equal(await metric(server, 'snapwire_sessions'), 1);
  t.equal(await metric(server, 'snapwire_hosts'), 2);
  t.ok((await metric(server, 'snapwire_host_memory_bytes')) > 2 ** 20);
});
