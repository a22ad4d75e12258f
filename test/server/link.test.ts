import { once } from 'node:events';
import { closeSync, fstatSync, openSync, readSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { encode } from '../../protocol/wire/messagepack.js';
import { rawConnection } from '../support/server.js';
import { until } from '../support/until.js';
import { scriptedServer } from './scripted-server.js';

t.setTimeout(180_000);
const server = await scriptedServer(t, { limits: { callbackMs: 1000 } });

t.test('a callback can measure children, and call back again from inside that', async (t) => {
  server.handle('question', async ({ depth }) =>
    depth === 0
      ? Promise.all([1, 2].map((child) => server.call('measureChild', { child })))
      : server.call('measureChild', { ask: { depth: depth - 1 } }),
  );
  const [asked, queued] = await Promise.all([server.call('ask', { depth: 2 }), server.call('echo', { a: 1 })]);
  t.same(asked, { answer: { answer: { answer: [{ measured: { child: 1 } }, { measured: { child: 2 } }] } } });
  t.same(queued, { a: 1 });
});

t.test('a callback that throws or stalls fails its request, and a late answer does no harm', async (t) => {
  const { pid } = await server.call('pid');
  server.handle('question', () => Promise.reject(new Error('no idea')));
  t.match(await server.refusal('ask'), { code: 'callback-failed', message: /no idea/ });
  const late = sleep(1500, 'late');
  server.handle('question', () => late);
  t.match(await server.refusal('ask'), { code: 'callback-failed', message: /1000 ms/ });
  server.handle('question', () => late.then(() => sleep(10, 'fresh')));
  t.same(await server.call('ask'), { answer: 'fresh' });
  t.same(await server.call('pid'), { pid });
});

t.test('a callback over HTTP fails, and says to use the WebSocket', async (t) => {
  const response = await server.post('/v1/measure', { method: 'ask' });
  t.match(
    [response.status, await response.json()],
    [400, { error: { code: 'callback-failed', message: /WebSocket/ } }],
  );
});

t.test("a host's notifications reach the client, and its events the server", async (t) => {
  const [session] = server.internals.app.sessions.all;
  const event = once(session, 'host-event');
  await session.request('tell', { count: 1 });
  t.same(await event, ['told', { count: 1 }]);
  t.match(await server.next('news'), { index: 0 });
});

t.test('a malformed message is refused, and the next request works', async (t) => {
  const refusal = async (bytes, id) => (await server.exchange(bytes, id))[2];
  t.match(await refusal('text', null), { code: 'invalid-message', message: /binary/ });
  t.match(await refusal(encode({ a: 1 }), null), { code: 'invalid-message', message: /not a MessagePack array/ });
  t.match(await refusal(encode([0, 0, 'echo', {}]), 0), { code: 'invalid-message', message: /array of one parameter/ });
  t.match(await refusal(encode([0, 0, 'echo', [new Date()]]), 0), { message: /byte 9: it has an extension/ });
  t.match(await refusal(Buffer.concat([encode([0, 0, 'echo', [{}]]), encode(1)]), 0), { message: /more bytes follow/ });
  server.socket.send(encode([1, 99, null, 'an answer to nothing']));
  t.same(await server.exchange(encode([0, 0, 'echo', []]), 0), [1, 0, null, {}]);
});

t.test('a notification gets no reply, but its failure is told', async (t) => {
  server.notify('releaseFrame', { id: 'one' });
  t.match(await server.next('notificationFailed'), { method: 'releaseFrame', code: 'invalid-argument', path: 'id' });
});

t.test('frames of every size arrive whole, in shared memory or past it', async (t) => {
  for (const bytes of [0, 100, 8191, 8192, 70_000, 2 ** 26 - 5000, 2 ** 26 + 1]) {
    const { data, other } = await server.call('frame', { bytes, fill: 7 });
    t.ok(data.equals(Buffer.alloc(bytes, 7)) && other.equals(Buffer.alloc(10_000, 8)), `${bytes} bytes`);
  }
});

async function sharing(t, client) {
  const { pid, fd, name } = await client.call('shareFrames');
  const file = openSync(`/proc/${pid}/fd/${fd}`, 'r');
  t.teardown(() => closeSync(file));
  t.equal(readlinkSync(`/proc/self/fd/${file}`), `/memfd:${name} (deleted)`);
  t.type((await client.call('frame', { bytes: 9000, fill: 1 })).data, Buffer, 'frames are plain until it accepts');
  t.has(await client.call('shareFrames', { accept: name }), { accepted: true });
  const read = (data) => {
    if (data instanceof Uint8Array) return data;
    const bytes = Buffer.alloc(data.length);
    readSync(file, bytes, 0, data.length, data.offset);
    return bytes;
  };
  return { file, read };
}

t.test('a shared frame stays as it is until it is released, however much is pipelined', async (t) => {
  const client = await server.connect();
  const { read } = await sharing(t, client);
  const frame = (fill) => client.reply('frame', { bytes: 100_000, fill });
  const replies = await Promise.all([10, 20, 30, 40, 50, 60].map(frame));
  t.same(
    replies.map(([, , , { data }]) => data instanceof Uint8Array),
    [false, false, false, true, true, true],
  );
  replies.forEach(([, , , { data, other }], index) => {
    const fill = 10 * (index + 1);
    t.ok(read(data).equals(Buffer.alloc(100_000, fill)) && read(other).equals(Buffer.alloc(10_000, fill + 1)));
  });
  client.notify('releaseFrame', { id: replies[1][1] });
  const { data } = (await frame(70))[3];
  t.same(data, replies[1][3].data, 'released memory is used again');

  await client.refusal('exit');
  await client.next('hostLost');
  t.type((await frame(80))[3].data, Buffer, 'a new host starts plain');
  t.ok(read(data).equals(Buffer.alloc(100_000, 70)), 'what is held outlives its host');
  await client.close();
  await until(() => server.internals.app.sessions.all.size === 1);
  t.ok(read(data).equals(Buffer.alloc(100_000, 70)), 'and its session');
});

t.test("an idle session's shared memory is freed", async (t) => {
  const client = await server.connect();
  const { file } = await sharing(t, client);
  t.ok(fstatSync(file).blocks > 0);
  await t.resolves(until(() => fstatSync(file).blocks === 0));
  t.ok((await client.call('frame', { bytes: 100, fill: 1 })).data.equals(Buffer.alloc(100, 1)));
  await client.close();
});

t.test('frames are not shared on a wrong name, or through a proxy', async (t) => {
  t.has(await server.call('shareFrames', { accept: 'guess' }), { accepted: false });
  const headers = { authorization: `Bearer ${server.token}`, 'x-forwarded-for': '127.0.0.2' };
  const proxied = await rawConnection(server, { headers });
  t.equal((await proxied.refusal('shareFrames')).code, 'not-allowed');
});
