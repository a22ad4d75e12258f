import t from 'tap';
import { App } from '../../../cli/demo/app.js';
import { OrderBook } from '../../../cli/demo/order-book.js';
import { Readings } from '../../../cli/demo/readings.js';
import { flat, press, typed } from '../../client/controls/live.js';
import { testClient } from '../../client/fixtures.js';
import { openLink } from '../../server/viewers/page-socket.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';

const book = new OrderBook();

t.test('the book sorts by each column, in both directions', async (t) => {
  for (const sortBy of ['number', 'customer', 'cents']) {
    for (const descending of [false, true]) {
      const found = Array.from(book.find({ text: ' PAPER', status: 'Open', sortBy, descending }), (n) => book.get(n));
      const values = found.map((order) => order[sortBy]);
      if (descending) values.reverse();
      t.ok(found.length > 1000 && found.every(({ customer, status }) => /Paper/.test(customer) && status === 'Open'));
      t.ok(values.every((value, index) => index === 0 || values[index - 1] <= value));
    }
  }
});

t.test("a visitor's search outlives the host, and nothing of theirs outlives their visit", async (t) => {
  const errors = t.capture(console, 'error');
  const server = await testServer(t, { limits: { visitorGraceMs: 3000 } });
  const client = await testClient(t, server);
  const readings = new Readings();
  let surface;
  const entrance = await client.openEntrance(
    async (visitor) => (surface = await new App(client, visitor, book, readings).open()),
  );
  const page = { pass: 'p'.repeat(32), width: 500, height: 400, scale: 1, colorScheme: 'light', language: 'en' };
  await (await openLink(server.url, entrance.url, { page })).nextFrame();
  const [{ id }] = entrance.visitors;
  const rows = async () => flat(await surface.readAccessibility()).filter(({ role }) => role === 'row');
  const isFound = async () => /^4242 [^,]+$/.test((await rows()).slice(1).map(({ name }) => name.split('€')[0]));
  await surface.call('search', 'grabFocus');
  await surface.sendInput([...typed('4242'), ...press('Enter')]);
  await until(isFound);

  const back = client.next('reconnect');
  server.killHosts();
  await back;
  const viewer = await openLink(server.url, entrance.url, { page });
  await until(isFound);
  t.equal((await surface.get('search')).text, '4242');

  viewer.socket.close();
  await until(() => entrance.visitors.length === 0);
  await t.rejects(client.release(`memory-${id}`), { code: 'unknown-id' });
  t.same([book.listenerCount('added'), readings.listenerCount('sampled'), errors()], [0, 0, []]);
});
