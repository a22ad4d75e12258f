import t from 'tap';
import { settle } from '../../../server/options.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { openLink } from './page-socket.js';

const SECRET = 'a secret of some length';
const pageOf = (who) => ({
  pass: who.padEnd(32, '_'),
  width: 320,
  height: 480,
  scale: 2,
  colorScheme: 'dark',
  language: 'de-CH',
});

async function entranceOn(t, options?) {
  const server = await testServer(t, options);
  const { path } = await server.call('openEntrance', { id: 'door', secret: SECRET });
  const visit = (who, more?) => openLink(server.url, path, { page: pageOf(who), ...more });
  async function admit(visitor, color) {
    await server.call('createSurface', { id: color, width: 1, height: 1 });
    await server.call('present', { surface: color, commands: [['appendColor', color, [0, 0, 1, 1]]] });
    await server.call('admit', { visitor, surface: color });
  }
  return { server, path, visit, admit };
}

const seen = async (page) => (await page.nextFrame(), [...(await page.picture())]);

t.test('each visitor sees and works their own surface, and has it again after a reload', async (t) => {
  const { server, visit, admit } = await entranceOn(t);
  const ada = await visit('ada');
  const { visitor, ...details } = await server.next('visitor');
  t.strictSame(details, {
    entrance: 'door',
    width: 320,
    height: 480,
    scale: 2,
    colorScheme: 'dark',
    language: 'de-CH',
  });
  const bob = await visit('bob');
  await admit((await server.next('visitor')).visitor, 'blue');
  await admit(visitor, 'red');
  t.strictSame(await seen(ada), [255, 0, 0, 255]);
  t.strictSame(await seen(bob), [0, 0, 255, 255]);
  bob.send({ type: 'text', text: 'hi' });
  t.has(await server.next('input'), { surface: 'blue', text: 'hi' });

  ada.socket.close();
  const again = await visit('ada');
  t.has(await server.next('visitor'), { visitor });
  t.strictSame(await seen(again), [255, 0, 0, 255]);

  const impostor = await visit(visitor);
  t.not((await server.next('visitor')).visitor, visitor, "a visitor's name is not their pass");
  t.strictSame(impostor.frames, []);

  await server.call('closeEntrance', { id: 'door' });
  t.strictSame(await Promise.all([again.closed, bob.closed, impostor.closed]), [4410, 4410, 4410]);
  await t.rejects(visit('ada'), { status: 404 });
});

t.test('a visitor is turned away with a message, or reported once their grace is over', async (t) => {
  const { server, visit } = await entranceOn(t, { limits: { visitorGraceMs: 50 } });
  const refused = await visit('ada');
  const { visitor } = await server.next('visitor');
  const stranger = await server.connect();
  t.has(await stranger.refusal('turnAway', { visitor, message: 'No' }), { code: 'unknown-id', path: 'visitor' });
  t.has(await server.refusal('admit', { visitor, surface: 'none' }), { code: 'unknown-id', path: 'surface' });
  await server.call('turnAway', { visitor, message: 'Staff only.' });
  await refused.closed;
  t.strictSame(refused.messages.at(-1), { type: 'turnedAway', message: 'Staff only.' });

  (await visit('bob')).socket.close();
  const bob = await server.next('visitor');
  t.strictSame(await server.next('visitorLeft'), { entrance: 'door', visitor: bob.visitor });
});

t.test('newcomers past the limit or the rate wait, and those who are in can come back', async (t) => {
  for (const [limits, code] of [
    [{ visitors: 1 }, 4503],
    [{ visitorsPerMinute: 1 }, 4429],
  ]) {
    const { server, visit } = await entranceOn(t, { limits });
    await visit('ada');
    t.equal(await (await visit('bob')).closed, code);
    await visit('ada');
    await until(() => server.notifications.length === 2);
    t.equal(new Set(server.notifications.map(({ parameter }) => parameter.visitor)).size, 1);
  }
});

t.test('the user header is believed only from a trusted proxy, and makes another visitor', async (t) => {
  const headers = (user) => ({ headers: { 'X-User': user } });
  const trusting = await entranceOn(t, { userHeader: 'X-User', trustProxies: ['127.0.0.0/8'] });
  const arrival = async ({ server, visit }, user) => (await visit('ada', headers(user)), server.next('visitor'));
  const [zoe, eve] = [await arrival(trusting, Buffer.from('Zoë').toString('latin1')), await arrival(trusting, 'eve')];
  t.strictSame([zoe.user, eve.user], ['Zoë', 'eve']);
  t.not(zoe.visitor, eve.visitor);
  t.equal((await arrival(trusting, ['eve', 'zoe'])).user, undefined);
  t.equal(
    (await arrival(await entranceOn(t, { userHeader: 'X-User', trustProxies: ['10.0.0.7'] }), 'eve')).user,
    undefined,
  );
  t.throws(() => settle({ userHeader: 'X-User' }), /--trust-proxy/);
  t.throws(() => settle({ trustProxies: ['10.0.0.0/33'] }), /not an address or a subnet/);
});

t.test('bad requests and bad pages are refused', async (t) => {
  const { server, path } = await entranceOn(t);
  t.strictSame(await server.call('openEntrance', { id: 'door', secret: SECRET }), { path });
  t.has(await server.refusal('openEntrance', { id: 'door', secret: `${SECRET}!` }), { code: 'duplicate-id' });
  t.has(await server.refusal('openEntrance', { id: 'other', secret: 'short' }), { path: 'secret' });
  t.match(await server.refusal('closeEntrance', { id: 'dor' }), { code: 'unknown-id', message: /"door"/ });
  for (const page of [undefined, { ...pageOf('ada'), pass: 'short' }, { ...pageOf('ada'), width: -1 }]) {
    await t.rejects(openLink(server.url, path, { page }), { status: 400 });
  }
});
