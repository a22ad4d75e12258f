import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';

const MiB = 2 ** 20;
const server = await testServer(t, { limits: { stalledMs: 3000, unreadBytes: 20 * MiB, messageBytes: MiB } });
const small = { width: 1, height: 1, commands: [] };
const frame = JSON.stringify({ width: 2048, height: 2048, commands: [] });
const head = (length) =>
  `POST /v1/render?format=rgba HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${server.token}\r\n` +
  `Content-Type: application/json\r\nContent-Length: ${length}\r\n\r\n`;

function send(t, text) {
  const socket = connect(new URL(server.url).port, '127.0.0.1').on('error', () => {});
  t.teardown(() => socket.destroy());
  socket.write(text);
  return socket;
}

async function waitAsTold(t, body) {
  let response;
  await until(async () => (response = await server.post('/v1/render', body)).status === 429);
  const seconds = Number(response.headers.get('retry-after'));
  t.ok(seconds >= 2 && seconds <= 4, `${seconds} s`);
  await sleep(1000 * seconds);
  t.equal((await server.post('/v1/render', body)).status, 200);
}

t.test('readers that stall are dropped by the time that Retry-After names', async (t) => {
  const readers = [1, 2].map(() => send(t, head(frame.length) + frame));
  await Promise.all(readers.map((socket) => once(socket, 'readable')));
  await waitAsTold(t, small);
});

t.test('so are senders that stall', async (t) => {
  for (let count = 0; count < 4; count++) send(t, `${head(MiB)}{`);
  await sleep(1000);
  await waitAsTold(t, small);
});

t.test('a reader that is slow, but goes on, gets all of its reply', async (t) => {
  const socket = send(t, head(frame.length) + frame);
  let bytes = 0;
  for await (const chunk of socket) {
    const before = bytes;
    if ((bytes += chunk.length) > 16 * MiB) break;
    if (Math.floor(bytes / MiB) > Math.floor(before / MiB)) await sleep(350);
  }
  t.ok(bytes > 16 * MiB);
});
