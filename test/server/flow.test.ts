import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { encode } from '../../protocol/messagepack.js';
import { rawConnection } from '../support/server.js';
import { eventually, metric, scriptedServer } from './scripted-server.js';

t.setTimeout(180_000);
const MiB = 2 ** 20;
const limits = { messageBytes: MiB, pipelinedRequests: 100, unreadBytes: 4 * MiB, authenticateMs: 1000 };
const server = await scriptedServer(t, { limits, httpHosts: 1 });
const newestSession = ({ internals }) => [...internals.app.sessions.all].at(-1);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

t.test('pipelined requests are answered in order, and only ping jumps the queue', async (t) => {
  const order = [];
  const calls = [
    server.call('sleep', { ms: 200 }),
    server.call('echo'),
    server.refusal('shareSurface'),
    server.call('ping'),
  ];
  await Promise.all(calls.map((call, index) => call.then(() => order.push(index))));
  t.same(order, [3, 0, 1, 2]);
});

t.test('a request past the credits is refused at once, and the others are served', async (t) => {
  const accepted = [server.call('sleep', { ms: 500 }), ...times(99, (index) => server.call('echo', { index }))];
  t.match(await server.refusal('echo'), { code: 'too-many-requests', message: /pipelinedRequests/ });
  t.same((await Promise.all(accepted)).at(-1), { index: 98 });
});

t.test('a message of the limit is served, one byte more is refused, and a far larger one closes', async (t) => {
  const ofSize = (size) => encode([0, 0, 'sleep', [{ padding: new Uint8Array(size - 24) }]]);
  t.equal(ofSize(MiB).length, MiB);
  t.same(await server.exchange(ofSize(MiB), 0), [1, 0, null, {}]);
  t.match((await server.exchange(ofSize(MiB + 1), 0))[2], { code: 'limit-exceeded', message: /messageBytes/ });
  const client = await server.connect();
  client.socket.send(ofSize(18 * MiB));
  t.equal(await client.closed, 1009);
});

t.test('a fast sender is held back by TCP, and loses nothing', async (t) => {
  const client = await server.connect();
  await client.call('echo');
  const busy = client.call('sleep', { ms: 1000 });
  const rest = times(60, () => client.call('sleep', { ms: 0, padding: new Uint8Array(MiB - 100) }));
  await sleep(500);
  t.ok(client.socket.bufferedAmount > 10 * MiB, 'most of it has not left the client');
  await t.resolves(Promise.all([busy, ...rest]));
  await client.close();
});

t.test('nothing more is done for a client that does not read, until it does', async (t) => {
  const client = await server.connect();
  await client.call('echo');
  const { stats } = newestSession(server);
  client.socket.pause();
  const frames = times(40, (fill) => client.call('frame', { bytes: 2 * MiB, fill }));
  await eventually(() => stats.requests > 2);
  await sleep(500);
  t.ok(stats.requests < 20, `${stats.requests} of 40 were served`);
  client.socket.resume();
  const intact = (await Promise.all(frames)).map(({ data }, fill) => data.equals(Buffer.alloc(2 * MiB, fill)));
  t.same(
    intact,
    times(40, () => true),
    'no frame was drawn over while it waited',
  );
  await client.close();
});

t.test('a client that never reads its notifications is dropped', async (t) => {
  const client = await server.connect();
  const closed = once(newestSession(server), 'close');
  client.socket.pause();
  client.notify('tell', { count: 60, bytes: MiB });
  await t.resolves(closed);
  client.socket.terminate();
});

t.test("one token's HTTP requests are bounded, with 429 and Retry-After", async (t) => {
  await server.post('/v1/measure', { method: 'echo' });
  const body = encode({ method: 'sleep', ms: 500, padding: new Uint8Array(MiB - 100) });
  const responses = await Promise.all(times(6, () => server.post('/v1/measure', body)));
  t.same(responses.map(({ status }) => status).sort(), [200, 200, 200, 200, 429, 429]);
  t.equal(responses.find(({ status }) => status === 429).headers.get('retry-after'), '1');
  t.equal((await server.post('/v1/measure', { method: 'echo' })).status, 200);
});

t.test('an HTTP body past the limit is refused, declared or chunked', async (t) => {
  const chunked = (size) =>
    fetch(`${server.url}/v1/measure`, {
      method: 'POST',
      headers: { authorization: `Bearer ${server.token}`, 'content-type': 'application/json' },
      body: new Blob(['{"method": "pid"}'.padEnd(size)]).stream(),
      duplex: 'half',
    });
  t.equal((await chunked(MiB)).status, 200);
  for (const response of [await server.post('/v1/measure', new Uint8Array(MiB + 1)), await chunked(MiB + 1)]) {
    t.match(
      [response.status, await response.json()],
      [413, { error: { code: 'limit-exceeded', message: /messageBytes/ } }],
    );
  }
});

t.test('a connection that does not send its headers in time is closed', async (t) => {
  const closings = ['', 'GET /v1/session HTTP/1.1\r\n'].map((start) => {
    const socket = connect(new URL(server.url).port, '127.0.0.1').resume();
    socket.write(start);
    return once(socket, 'close');
  });
  await t.resolves(Promise.all(closings));
  t.same(await server.call('echo', { a: 1 }), { a: 1 }, 'an open session is not');
});

t.test('a full server says so, and has room again when a session closes', async (t) => {
  const small = await scriptedServer(t, { limits: { sessions: 2 } });
  const attempts = await Promise.allSettled(times(4, () => small.connect()));
  const admitted = attempts.filter(({ status }) => status === 'fulfilled');
  t.equal(admitted.length, 1);
  const response = await fetch(`${small.url}/v1/session`, { headers: { authorization: `Bearer ${small.token}` } });
  t.match(
    [response.status, response.headers.get('retry-after'), await response.json()],
    [503, '1', { error: { code: 'server-full' } }],
  );
  await admitted[0].value.close();
  await eventually(async () => (await metric(small, 'snapwire_sessions')) === 1);
  await t.resolves(small.connect());
});

t.test('heartbeats find a dead peer and spare a quiet one', async (t) => {
  const watchful = await scriptedServer(t, { heartbeatMs: 400 });
  const dead = await rawConnection(watchful, { autoPong: false });
  t.equal(await dead.closed, 1006);
  t.same(await watchful.call('echo', { a: 1 }), { a: 1 });
});

t.test('draining finishes what has arrived, refuses the rest, closes with 1001 and leaves no host', async (t) => {
  const leaving = await scriptedServer(t, { drainMs: 20_000 });
  await Promise.all([leaving.call('echo'), leaving.post('/v1/measure', { method: 'echo' })]);
  const pids = leaving.hostPids();
  const work = [leaving.call('sleep', { ms: 1500 }), leaving.call('echo', { a: 1 })];
  const posted = leaving.post('/v1/measure', { method: 'sleep', ms: 1500 }, {}).then(({ status }) => status);
  await leaving.call('ping');
  await sleep(300);
  const closed = leaving.close();
  t.equal((await leaving.refusal('echo')).code, 'shutting-down');
  t.equal((await fetch(`${leaving.url}/healthz`)).status, 503);
  t.same(await Promise.all([...work, posted, leaving.closed]), [{}, { a: 1 }, 200, 1001]);
  await closed;
  for (const pid of pids) t.throws(() => process.kill(pid, 0), { code: 'ESRCH' });
});

t.test('what outlasts the time for draining is refused, not left hanging', async (t) => {
  const leaving = await scriptedServer(t, { drainMs: 100 });
  await leaving.call('echo');
  const refusals = [leaving.refusal('spin'), leaving.refusal('echo')];
  await leaving.call('ping');
  await leaving.close();
  t.match(await Promise.all(refusals), [{ code: 'shutting-down' }, { code: 'shutting-down' }]);
});
