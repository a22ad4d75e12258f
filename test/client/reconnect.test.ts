import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';
import { BLUE, RED, colorOf, square, testClient } from './fixtures.js';
import { startRelay } from './relay.js';

const server = await testServer(t, { warmHosts: 1 });

async function relayed(t, options = {}, target = server) {
  const relay = await startRelay(t, target.url);
  const client = await testClient(t, { url: relay.url, token: target.token }, options);
  await client.define({ dot: square('red') });
  return { relay, client };
}

const trap = { root: { layout: { type: 'custom', name: 'trap' } }, orientation: 'horizontal' };

t.test('requests whose replies were lost run again, in order, on the state before them', async (t) => {
  const { relay, client } = await relayed(t);
  const before = relay.received;
  relay.muted = true;
  const requests = [
    colorOf(client, 'dot'),
    client.release('dot'),
    client.define({ dot: square('blue') }),
    colorOf(client, 'dot'),
  ];
  await until(() => relay.received > before);
  relay.drop();
  relay.muted = false;
  t.match(await client.next('disconnect'), { code: 'connection-lost' });
  t.equal(client.connected, false);
  const madeMeanwhile = colorOf(client, 'dot');
  t.match(await Promise.all([...requests, madeMeanwhile]), { 0: RED, 3: BLUE, 4: BLUE });
});

t.test('a request that kills its host each time is given up, and those behind it go on', async (t) => {
  const { client } = await relayed(t);
  let tries = 0;
  client.defineLayout('trap', {
    measure: () => (tries++, server.killHosts(), new Promise(() => {})),
    allocate: () => [],
  });
  const [deadly, innocent] = [client.measure(trap), colorOf(client, 'dot')];
  await t.rejects(deadly, { code: 'host-crashed' });
  t.equal(tries, 3);
  t.same(await innocent, RED);
});

t.test('a request that runs out of time is not tried again', async (t) => {
  const strict = await testServer(t, { limits: { requestMs: 1500, callbackMs: 60_000 } });
  const { client } = await relayed(t, {}, strict);
  let tries = 0;
  client.defineLayout('trap', { measure: () => (tries++, new Promise(() => {})), allocate: () => [] });
  const [slow, innocent] = [client.measure(trap), colorOf(client, 'dot')];
  await t.rejects(slow, { code: 'timeout' });
  t.equal(tries, 1);
  t.same(await innocent, RED);
});

t.test('heartbeats find a silent peer, and leave an idle one alone', async (t) => {
  const { relay, client } = await relayed(t, { heartbeatMs: 60 });
  await setTimeout(500);
  t.equal(relay.arrivals.length, 1);
  relay.freeze();
  const color = colorOf(client, 'dot');
  t.match(await client.next('disconnect'), { message: /heartbeats/ });
  t.same(await color, RED);
});

t.test('tries grow further apart, requests do not wait for ever, and the client still comes back', async (t) => {
  const { relay, client } = await relayed(t, { reconnect: { firstDelayMs: 10, maxDelayMs: 400, waitMs: 100 } });
  relay.refusing = true;
  relay.drop();
  await t.rejects(colorOf(client, 'dot'), { code: 'connection-lost', message: /not come back/ });
  await until(() => relay.arrivals.length >= 7);
  t.ok(relay.arrivals[6] - relay.arrivals[5] >= 150, 'the sixth wait is at least half of 10 × 2⁵ ms');
  relay.refusing = false;
  await client.next('reconnect');
  t.same(await colorOf(client, 'dot'), RED);
});

t.test('a draining server hands every request on to the next', async (t) => {
  const leaving = await testServer(t, { token: server.token });
  const { relay, client } = await relayed(t, {}, leaving);
  relay.target = server.url;
  const colors = [];
  for (let count = 0; count < 60; count++) {
    if (count === 20) void leaving.close();
    void client.define({ dot: square([count / 255, 0, 0, 1]) });
    colors.push(colorOf(client, 'dot'));
    await new Promise(setImmediate);
  }
  t.same(
    (await Promise.all(colors)).map(([red]) => red),
    [...colors.keys()],
  );
  await leaving.close();
  t.same(await colorOf(client, 'dot'), [59, 0, 0, 255]);
});

t.test('a token that is no longer taken ends the client', async (t) => {
  const { relay, client } = await relayed(t);
  relay.target = (await testServer(t)).url;
  relay.drop();
  const closed = client.next('close');
  await t.rejects(colorOf(client, 'dot'), { code: 'unauthorized' });
  t.match(await closed, { code: 'unauthorized' });
});

t.test('without reconnect, a drop rejects everything', async (t) => {
  const { relay, client } = await relayed(t, { reconnect: false });
  relay.drop();
  await t.rejects(colorOf(client, 'dot'), { code: 'connection-lost' });
  await t.rejects(client.hello(), { code: 'connection-lost' });
  t.equal(relay.arrivals.length, 1);
});

t.test('closing while disconnected rejects what waits, and stops trying', async (t) => {
  const { relay, client } = await relayed(t, { reconnect: { firstDelayMs: 60_000, maxDelayMs: 60_000 } });
  relay.drop();
  await client.next('disconnect');
  await Promise.all([t.rejects(client.hello(), { code: 'connection-lost', message: /closed/ }), client.close()]);
  t.equal(relay.arrivals.length, 1);
});
