import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { encode } from '../../protocol/wire/messagepack.js';
import { rawConnection } from '../support/server.js';
import { until } from '../support/until.js';
import { gate, metric, scriptedServer } from './scripted-server.js';

t.setTimeout(180_000);
const MiB = 2 ** 20;
const limits = { messageBytes: MiB, pipelinedRequests: 100, unreadBytes: 4 * MiB, requestMs: 60_000 };
const server = await scriptedServer(t, { limits, httpHosts: 1 });
const newestSession = ({ internals }) => [...internals.app.sessions.all].at(-1);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

t.test('pipelined requests are answered in order, and only ping jumps the queue', async (t) => {
  const { folder, open, reachedBy } = gate(t);
  const order = [];
  const calls = [
    server.call('wait', { folder }),
    server.call('echo'),
    server.refusal('shareSurface'),
    server.call('ping'),
  ];
  const all = Promise.all(calls.map((call, index) => call.then(() => order.push(index))));
  await Promise.all([calls[3], reachedBy(1)]).then(open);
  await all;
  t.same(order, [3, 0, 1, 2]);
});

t.test('a request past the credits is refused at once, and the others are served', async (t) => {
  const { folder, open, reachedBy } = gate(t);
  const accepted = [server.call('wait', { folder }), ...times(99, (index) => server.call('echo', { index }))];
  t.match(await server.refusal('echo'), { code: 'too-many-requests', message: /pipelinedRequests/ });
  await reachedBy(1).then(open);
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
  const { folder, open, reachedBy } = gate(t);
  const busy = client.call('wait', { folder });
  await reachedBy(1);
  const rest = times(60, () => client.call('sleep', { ms: 0, padding: new Uint8Array(MiB - 100) }));
  await sleep(500);
  t.ok(client.socket.bufferedAmount > 10 * MiB, 'most of it has not left the client');
  open();
  await t.resolves(Promise.all([busy, ...rest]));
  await client.close();
});

t.test('nothing more is done for a client that does not read, until it does', async (t) => {
  const client = await server.connect();
  await client.call('echo');
  const { stats } = newestSession(server);
  client.socket.pause();
  const frames = times(40, (fill) => client.call('frame', { bytes: 2 * MiB, fill }));
  await until(() => stats.requests > 2);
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
  for (const [room, padding] of [
    [4, MiB - 1000],
    [limits.pipelinedRequests, 0],
  ]) {
    const { folder, open, reachedBy } = gate(t);
    const body = encode({ method: 'wait', folder, padding: new Uint8Array(padding) });
    const responses = times(room + 1, () => server.post('/v1/measure', body));
    const first = await Promise.race(responses);
    t.same([first.status, first.headers.get('retry-after')], [429, '1']);
    await reachedBy(1).then(open);
    t.equal((await Promise.all(responses)).filter(({ ok }) => ok).length, room, `${room} bodies of ${padding} bytes`);
  }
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
  const server = await scriptedServer(t, { limits: { authenticateMs: 2000 } });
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
  await until(async () => (await metric(small, 'snapwire_sessions')) === 1);
  await t.resolves(small.connect());
});

t.test('heartbeats find a dead peer and spare a quiet one', async (t) => {
  const watchful = await scriptedServer(t, { heartbeatMs: 400 });
  const dead = await rawConnection(watchful, { autoPong: false });
  t.equal(await dead.closed, 1006);
  t.same(await watchful.call('echo', { a: 1 }), { a: 1 });
});

t.test('draining finishes what has arrived, refuses the rest, closes with 1001 and leaves no host', async (t) => {
  const leaving = await scriptedServer(t, { drainMs: 60_000, limits });
  const { folder, open, reachedBy } = gate(t);
  const work = [leaving.call('wait', { folder }), leaving.call('echo', { a: 1 })];
  const posted = leaving.post('/v1/measure', { method: 'wait', folder }).then(({ status }) => status);
  await Promise.all([leaving.call('ping'), reachedBy(2)]);
  const pids = leaving.hostPids();
  const closed = leaving.close();
  t.equal((await leaving.refusal('echo')).code, 'shutting-down');
  t.equal((await fetch(`${leaving.url}/healthz`)).status, 503);
  open();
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
