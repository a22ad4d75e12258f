import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP relay on loopback in front of a test's server, to break the connection in the ways that a network does. */
export async function startRelay(t, url) {
  const pairs = new Set<{ near; far }>();
  const relay = {
    url: '',
    target: url,
    /** When each connection came. */
    arrivals: [] as number[],
    /** Bytes from clients. */
    sent: 0,
    /** Bytes to clients. */
    received: 0,
    refusing: false,
    /** While set, what the server says is lost. */
    muted: false,
    drop() {
      for (const { near, far } of pairs) [near, far].forEach((socket) => socket.destroy());
    },
    /** Leaves the present connections open and silent, as a pulled cable does. */
    freeze() {
      for (const { near, far } of pairs) [near, far].forEach((socket) => socket.pause());
    },
  };
  const server = createServer({ noDelay: true }, (near) => {
    relay.arrivals.push(performance.now());
    if (relay.refusing) return near.destroy();
    const far = connect({ host: '127.0.0.1', port: Number(new URL(relay.target).port), noDelay: true });
    const pair = { near, far };
    pairs.add(pair);
    near.on('data', (bytes) => ((relay.sent += bytes.length), far.write(bytes)));
    far.on('data', (bytes) => ((relay.received += bytes.length), relay.muted || near.write(bytes)));
    near.on('error', () => {}).on('close', () => (pairs.delete(pair), far.destroy()));
    far.on('error', () => {}).on('close', () => near.end());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  relay.url = `http://127.0.0.1:${server.address().port}`;
  t.teardown(() => {
    relay.drop();
    server.close();
  });
  return relay;
}
