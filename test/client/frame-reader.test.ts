import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { WebSocketServer } from 'ws';
import { openSocket } from '../../client/connection/node-socket.js';
import { until } from '../support/until.js';

async function pair(t) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const seen = { messages: [], closes: [] };
  const listener = {
    message: (bytes) => seen.messages.push(Buffer.from(bytes)),
    activity() {},
    closed: (...details) => seen.closes.push(details),
  };
  const url = new URL(`ws://127.0.0.1:${server.address().port}`);
  const [[peer, request], socket] = await Promise.all([
    once(server, 'connection'),
    openSocket({ url, timeoutMs: 5000 }, listener),
  ]);
  t.teardown(() => (socket.drop(), server.close()));
  return { peer, wire: request.socket, ...seen };
}

t.test('whole messages, fragments, pings and the close all arrive, in order', async (t) => {
  const { peer, messages, closes } = await pair(t);
  const sent = [0, 1, 125, 126, 65_535, 65_536, 3_000_000, 7].map((size) => randomBytes(size));
  const pong = once(peer, 'pong');
  for (const message of sent) {
    peer.send(message);
    peer.send(message.subarray(0, message.length >> 1), { fin: false });
    peer.ping();
    peer.send(message.subarray(message.length >> 1));
  }
  await pong;
  peer.close(1001, 'away');
  await until(() => closes.length > 0);
  t.same(
    messages.map((message, index) => message.equals(sent[index >> 1])),
    Array(16).fill(true),
  );
  t.same(closes, [[1001, 'away']]);
});

t.test('a header may arrive a byte at a time', async (t) => {
  const { wire, messages } = await pair(t);
  const payload = randomBytes(70_000);
  for (const byte of [0x82, 127, 0, 0, 0, 0, 0, 0x01, 0x11, 0x70]) {
    wire.write(Buffer.of(byte));
    await setTimeout(2);
  }
  wire.write(payload);
  await until(() => messages.length > 0);
  t.ok(messages[0].equals(payload));
});

t.test('an absurd length ends the connection before anything is allocated', async (t) => {
  const { wire, closes } = await pair(t);
  wire.write(Buffer.of(0x82, 127, 0, 0, 1, 0, 0, 0, 0, 0));
  await until(() => closes.length > 0);
  t.equal(closes[0][0], 1006);
});
