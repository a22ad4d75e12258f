import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { WebSocket } from 'ws';
import { startServer } from '../../index.js';
import { rawConnection, testServer } from '../support/server.js';

t.setTimeout(180_000);
const folder = mkdtempSync(join(tmpdir(), 'access-'));
t.teardown(() => rmSync(folder, { recursive: true }));
const file = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};

const server = await testServer(t, {
  token: 'first-secret',
  tokenFiles: [
    file('tokens', '\ufeff# tenants\r\nsecond-secret\r\n\r\n'),
    file('wide', Buffer.from('\ufeff# more\r third-secret \r', 'utf16le')),
  ],
  allowHosts: ['Render.example.com', '*.internal'],
  allowOrigins: ['https://App.example.com/'],
  logLevel: 'debug',
});
const { host, port } = new URL(server.url);
const bearer = { authorization: 'Bearer first-secret' };
const upgrade = {
  connection: 'upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'AAAAAAAAAAAAAAAAAAAAAA==',
};

/** Always reaches the test's server: a Host among the headers is only text. */
function ask(path, headers, method = 'GET') {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, headers, method, agent: false })
      .on('upgrade', (response, socket) => resolve({ status: response.statusCode }) ?? socket.destroy())
      .on('response', async (response) => {
        const body = await text(response);
        const code = body.startsWith('{') ? JSON.parse(body).error?.code : undefined;
        resolve({ status: response.statusCode, code, headers: response.headers });
      })
      .on('error', reject)
      .end();
  });
}

t.test('every token opens the server, from the option or the file', async (t) => {
  for (const token of ['first-secret', 'second-secret', 'third-secret']) {
    t.equal((await ask('/v1/session', { ...upgrade, authorization: `bearer ${token}` })).status, 101, token);
  }
});

t.test('without a right token, only the health check answers', async (t) => {
  const refused = { status: 401, code: 'unauthorized', headers: { 'www-authenticate': 'Bearer' } };
  for (const authorization of [
    '',
    'Bearer ',
    'Bearer first-secre',
    'Bearer first-secrets',
    'Bearer # tenants',
    'first-secret',
  ]) {
    t.match(await ask('/v1/session', { ...upgrade, authorization }), refused, `"${authorization}"`);
  }
  for (const route of ['render', 'measure-text', 'measure', 'layout'])
    t.match(await ask(`/v1/${route}`, {}, 'POST'), refused);
  t.match(await ask('/metrics?token=first-secret', {}), refused);
  t.equal((await ask('/healthz', {})).status, 200);
});

t.test("a browser's token goes in a subprotocol, which is not sent back", async (t) => {
  const open = (token) =>
    new WebSocket(`ws://${host}/v1/session`, [`bearer.${Buffer.from(token).toString('base64url')}`, 'snapwire']);
  const socket = open('second-secret');
  await once(socket, 'open');
  t.equal(socket.protocol, 'snapwire');
  socket.close();
  await t.rejects(once(open('wrong'), 'open'), /401/);
});

t.test('a foreign Origin is refused, whatever its token', async (t) => {
  const foreign = [
    'https://evil.example',
    'null',
    '',
    'http://127.0.0.1:1',
    'http://app.example.com',
    `http://${host}.evil.example`,
  ];
  for (const origin of foreign) {
    t.match(
      await ask('/v1/session', { ...upgrade, ...bearer, origin }),
      { status: 403, code: 'forbidden-origin' },
      origin,
    );
  }
  t.equal((await ask('/v1/render', { ...bearer, origin: foreign[0] }, 'POST')).status, 403);
  t.equal((await ask('/v1/render', { origin: foreign[0] }, 'OPTIONS')).status, 403);
  for (const origin of [server.url, 'https://app.example.com']) {
    t.equal((await ask('/v1/session', { ...upgrade, ...bearer, origin })).status, 101, origin);
  }
});

t.test('a listed Origin gets CORS, on refusals too', async (t) => {
  const origin = 'https://app.example.com';
  const allowed = { 'access-control-allow-origin': origin };
  t.match(await ask('/v1/render', { origin }, 'OPTIONS'), {
    status: 204,
    headers: { ...allowed, 'access-control-allow-headers': /authorization/ },
  });
  t.match(await ask('/v1/session', { origin }), { status: 401, headers: allowed });
});

t.test('only addresses, localhost and listed names are taken as Host', async (t) => {
  for (const name of [
    'localhost:7420',
    '[::1]:80',
    '127.0.0.9',
    'render.example.com',
    'RENDER.example.com.:443',
    'a.b.internal',
  ]) {
    t.equal((await ask('/healthz', { host: name })).status, 200, name);
  }
  for (const name of [
    'evil.example',
    'localhost.evil.example',
    '127.0.0.1.evil.example',
    'notinternal',
    'a@localhost',
  ]) {
    const rebound = { ...bearer, host: name, origin: `http://${name}` };
    t.match(await ask('/metrics', rebound), { status: 403, code: 'forbidden-host' }, name);
  }
});

t.test('a wrong route or URL gets a coded error', async (t) => {
  t.match(await ask('/nowhere?token=first-secret', bearer), { status: 404, code: 'not-found' });
  t.match(await ask('/%zz?token=first-secret', bearer), { status: 400, code: 'invalid-message' });
  t.match(await ask('/v1/session', bearer), { status: 400, code: 'invalid-message' });
});

t.test('the body of a request to no route is not parsed, since it needs no token', async (t) => {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${server.url}/nowhere`, { method: 'POST', headers, body: '{not JSON' });
  t.match(await response.json(), { error: { code: 'not-found' } });
});

t.test('a route that has no WebSocket declines an upgrade, and answers', async (t) => {
  t.match(await ask('/healthz?token=first-secret', upgrade), { status: 200 });
  t.match(await ask('/view', upgrade), { status: 200 });
  t.match(await ask('/v1/session?any=query', { ...upgrade, ...bearer }), { status: 101 });
});

t.test('a refused upgrade says that its connection closes, so that no proxy uses it again', async (t) => {
  t.match(await ask('/v1/view', upgrade), { status: 404, headers: { connection: 'close' } });
});

t.test('no token reaches the log, even at its most detailed', async (t) => {
  const log = JSON.stringify(server.logs);
  t.match(log, /session opened/);
  t.match(log, /request refused/);
  t.notMatch(log, /-secret|bearer/i);
});

t.test('TLS is a certificate and its key', async (t) => {
  const [tlsCert, tlsKey] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  const flags = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes ${subject}`.split(' ');
  execFileSync('openssl', [...flags, '-keyout', tlsKey, '-out', tlsCert], { stdio: 'ignore' });
  const secure = await testServer(t, { tlsCert, tlsKey });
  t.match(secure.url, /^https:/);
  const client = await rawConnection(secure, { ca: readFileSync(tlsCert) });
  const commands = [['appendColor', 'red', [0, 0, 300, 300]]];
  const { data } = await client.call('render', { commands, format: 'rgba' });
  t.ok(data.equals(Buffer.alloc(360_000, 'ff0000ff', 'hex')));
  await t.rejects(startServer({ tlsCert }), { message: /--tls-key/ });
  await t.rejects(startServer({ tlsCert: tlsKey, tlsKey }), { code: 'file-error' });
});

t.test('options that cannot work are refused with their cause', async (t) => {
  await t.rejects(startServer({ token: '' }), { code: 'invalid-argument', path: 'token' });
  await t.rejects(startServer({ tokenFiles: [file('empty', '\n')] }), { message: /holds no token/ });
  await t.rejects(startServer({ tokenFiles: [file('spaced', 'one\ntwo secrets\n')] }), {
    message: /^(?!.*secrets).*spaced has a fault on line 2/,
  });
  await t.rejects(startServer({ tokenFiles: [join(folder, 'absent')] }), { code: 'file-error' });
  await t.rejects(startServer({ limits: { sesions: 1 } }), { message: /Did you mean "sessions"/ });
  await t.rejects(startServer({ limits: { requestMs: 2 ** 31 } }), { path: 'limits.requestMs' });
  await t.rejects(startServer({ allowOrigins: ['example.com'] }), { message: /not an origin/ });
  await t.rejects(startServer({ allowHosts: ['https://example.com'] }), { message: /not a host name/ });
  await t.rejects(startServer({ port: Number(port) }), { message: /another program has it/ });
});
