import sharp from 'sharp';
import t from 'tap';
import { defaultLimits } from '../../../protocol/limits.js';
import { splitText } from '../../../protocol/internal/viewer-link.js';
import { checkFrame } from '../../../server/viewers/frame-check.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { openLink } from './page-socket.js';

const server = await testServer(t, { limits: { viewers: 4 }, logLevel: 'debug' });
const secret = 'a secret that is long enough';
const square = (x, color = 'red') => [
  ['appendColor', 'white', [0, 0, 100, 50]],
  ['appendColor', color, [x, 10, 10, 10]],
  ['appendHitRegion', 'square', [x, 10, 10, 10]],
];

async function shared(surface, session = server) {
  await session.call('createSurface', { id: surface, width: 100, height: 50 });
  const present = (commands) => session.call('present', { surface, commands, format: 'none' });
  await present(square(10));
  const share = async (options?) => (await session.call('shareSurface', { surface, secret, ...options })).path;
  const told = (method) =>
    session.notifications
      .filter((each) => each.method === method && each.parameter.surface === surface)
      .map((each) => each.parameter);
  return { present, share, told, path: await share() };
}

const rendered = async (commands) =>
  Buffer.from((await server.call('render', { width: 100, height: 50, commands, format: 'rgba' })).data);
const move = (x) => ({ type: 'pointer-move', x, y: 15, modifiers: [] });

t.test('the page needs no token, has a strict policy, and serves only its own files', async (t) => {
  const page = await fetch(`${server.url}/view`);
  t.equal(page.status, 200);
  t.match(page.headers.get('content-security-policy'), /default-src 'none'; script-src 'self';/);
  t.notMatch(page.headers.get('content-security-policy'), /unsafe|\*/);
  t.equal((await fetch(`${server.url}/view/client/viewer/main.js`)).status, 200);
  for (const path of ['server/options.js', 'client/viewer/..%2f..%2fserver/options.js']) {
    t.not((await fetch(`${server.url}/view/${path}`)).status, 200, path);
  }
});

t.test('a viewer gets the current picture, and then only damage', async (t) => {
  const { present, path } = await shared('damage');
  await present(square(30));
  const viewer = await openLink(server.url, path);
  t.match(await viewer.nextFrame(), { frame: 2, width: 100, height: 50, damage: [{ rect: [0, 0, 100, 50] }] });
  await present(square(30, 'blue'));
  const { damage } = await viewer.nextFrame();
  t.ok(damage.reduce((sum, { rect }) => sum + rect[2] * rect[3], 0) <= 1250);
  t.ok((await viewer.picture()).equals(await rendered(square(30, 'blue'))));
});

t.test('a viewer may come before the first frame', async (t) => {
  await server.call('createSurface', { id: 'early', width: 100, height: 50 });
  const viewer = await openLink(server.url, (await server.call('shareSurface', { surface: 'early', secret })).path);
  await server.call('present', { surface: 'early', commands: square(10) });
  await until(() => viewer.frames.at(-1)?.frame === 1);
  t.ok((await viewer.picture()).equals(await rendered(square(10))));
});

t.test('a slow viewer skips frames, holds nobody up, and catches up in one', async (t) => {
  const { present, path } = await shared('slow');
  const [slow, quick] = [await openLink(server.url, path), await openLink(server.url, path)];
  await Promise.all([slow.nextFrame(), quick.nextFrame()]);
  for (let x = 11; x <= 90; x++) {
    quick.send({ type: 'shown' });
    const { frame } = await present(square(x));
    t.equal((await quick.nextFrame()).frame, frame);
  }
  t.equal(slow.frames.length, 2);
  slow.send({ type: 'shown' });
  await until(() => slow.frames.length === 3);
  t.ok((await slow.picture()).equals(await rendered(square(90))));
});

t.test('input comes in order with its tags, and a flood of moves is merged', async (t) => {
  const { told, path } = await shared('input');
  const viewer = await openLink(server.url, path);
  for (let count = 0; count < 3000; count++) viewer.send(move(count % 100));
  viewer.send({ ...move(12), type: 'pointer-down', button: 1, clicks: 1, surface: 'damage', tag: 'forged' });
  viewer.send({ type: 'text', text: 'é' });
  viewer.socket.close();
  await until(() => told('input').at(-1)?.type === 'close');
  t.match(told('input').slice(-4), [
    { type: 'pointer-move', x: 99 },
    { type: 'pointer-down', tag: 'square', hits: [{ tag: 'square', x: 12, y: 15 }] },
    { type: 'text', text: 'é', tag: 'square' },
    { type: 'close' },
  ]);
  t.ok(told('input').length < 1000);
  t.same(
    told('viewers').map(({ count }) => count),
    [1, 0],
  );
});

t.test('more keys than the backlog holds all arrive', async (t) => {
  const { told, path } = await shared('keys');
  const viewer = await openLink(server.url, path);
  const texts = Array.from({ length: 1500 }, (_, index) => String(index));
  for (const text of texts) viewer.send({ type: 'text', text });
  await until(() => told('input').length === texts.length);
  t.same(
    told('input').map(({ text }) => text),
    texts,
  );
});

t.test('a view-only link sends no input and learns no selection', async (t) => {
  const { told, share, path } = await shared('watch');
  const watchPath = await share({ viewOnly: true });
  t.not(watchPath, path);
  await server.call('setInputHints', { surface: 'watch', cursor: 'text', selection: 'private' });
  const [user, watcher] = [await openLink(server.url, path), await openLink(server.url, watchPath)];
  await Promise.all([user.nextFrame(), watcher.nextFrame()]);
  await until(() => user.messages.length >= 2);
  t.match(user.messages[1], { type: 'hints', hints: { cursor: 'text', selection: 'private' } });
  t.notMatch(JSON.stringify(watcher.messages), /private/);
  watcher.send(move(12));
  t.equal(await watcher.closed, 1008);
  t.same(told('input'), []);
});

t.test('a malformed or oversized message costs a viewer its own connection only', async (t) => {
  const { told, path } = await shared('malformed');
  const cases = [
    ['{', 1008],
    [Buffer.from('{"type":"shown"}'), 1008],
    [JSON.stringify({ ...move(1), x: 1e300 }), 1008],
    [JSON.stringify({ type: 'resize', width: 1e6, height: 10, scale: 1 }), 1008],
    [JSON.stringify({ type: 'close' }), 1008],
    ['x'.repeat(200_000), 1009],
  ];
  for (const [message, code] of cases) {
    const viewer = await openLink(server.url, path);
    viewer.socket.send(message);
    t.equal(await viewer.closed, code);
  }
  t.ok(told('input').every(({ type }) => type === 'close'));
});

t.test('a key opens nothing else, cannot take its link over, and reaches no log', async (t) => {
  const { path, present } = await shared('keyed');
  const key = path.split('#')[1];
  t.equal((await server.post('/v1/render', {}, { authorization: `Bearer ${key}` })).status, 401);
  await t.rejects(openLink(server.url, '/view#unknown'), { status: 404 });
  await t.rejects(openLink(server.url, path, { origin: 'http://elsewhere.test' }), { status: 403 });

  const viewer = await openLink(server.url, path);
  await viewer.nextFrame();
  const other = await server.connect();
  await other.call('createSurface', { id: 'keyed', width: 1, height: 1 });
  t.not((await other.call('shareSurface', { surface: 'keyed', secret: key })).path, path);
  await present(square(50));
  t.equal((await viewer.nextFrame()).frame, 2);

  t.equal((await other.call('shareSurface', { surface: 'keyed', secret })).path, path, 'the secret does take it over');
  t.equal(await viewer.closed, 1001);
  const successor = await openLink(server.url, path);
  await other.close();
  t.equal(await successor.closed, 1001);
  await t.rejects(openLink(server.url, path), { status: 404 });
  for (const hidden of [key, secret]) t.notOk(JSON.stringify(server.logs).includes(hidden));
});

t.test('unsharing and destroying close links', async (t) => {
  const { share, path } = await shared('closing');
  const watchPath = await share({ viewOnly: true });
  const [user, watcher] = [await openLink(server.url, path), await openLink(server.url, watchPath)];
  await server.call('unshareSurface', { surface: 'closing', path });
  t.equal(await user.closed, 4410);
  await t.rejects(openLink(server.url, path), { status: 404 });
  t.equal(watcher.socket.readyState, watcher.socket.OPEN);
  await server.call('destroySurface', { id: 'closing' });
  t.equal(await watcher.closed, 4410);
  await t.rejects(openLink(server.url, watchPath), { status: 404 });
});

t.test('viewers and links past the limit are refused', async (t) => {
  const { share, told, path } = await shared('full');
  const [first] = await Promise.all(Array.from({ length: 4 }, () => openLink(server.url, path)));
  t.equal(await (await openLink(server.url, path)).closed, 1013);
  first.socket.close();
  await until(() => told('input').length > 0);
  t.equal((await (await openLink(server.url, path)).nextFrame()).frame, 1, 'a place that is left can be taken');
  for (let count = 0; count < 3; count++) await share({ secret: secret + count });
  await t.rejects(share({ viewOnly: true }), { code: 'limit-exceeded' });
  t.equal(await share(), path, 'sharing again is no new link');
});

t.test('bad requests are refused with their place', async (t) => {
  const refusals = [
    ['shareSurface', { surface: 'nowhere', secret }, 'unknown-id', 'surface'],
    ['shareSurface', { surface: 'full', secret: 'short' }, 'invalid-argument', 'secret'],
    ['shareSurface', { surface: 'full', secret, viewonly: true }, 'unknown-property', 'viewonly'],
    ['unshareSurface', { surface: 'full', path: '/view#other' }, 'not-found', 'path'],
    ['setInputHints', { surface: 'full', cursor: 'url(x)' }, 'invalid-argument', 'cursor'],
    ['setInputHints', { surface: 'nowhere' }, 'unknown-id', 'surface'],
    ['openWindow', { surface: 'full' }, 'not-allowed', undefined],
  ];
  for (const [method, parameter, code, path] of refusals)
    t.has(await server.refusal(method, parameter), { code, path });
});

t.test("a host's frame has to fit its own description", async (t) => {
  const data = await sharp({ create: { width: 8, height: 4, channels: 4, background: 'red' } })
    .png()
    .toBuffer();
  const timings = { decode: 0, build: 0, draw: 0, encode: 0 };
  const checked = (damage, width = 8) =>
    checkFrame({ frame: 1, width, height: 4, scale: 1, timings, stats: {}, damage }, defaultLimits);
  const whole = { rect: [0, 0, 8, 4], data };
  t.equal(checked([whole]).damage.length, 1);
  t.throws(() => checked([{ rect: [0, 0, 1, 1], data }]));
  t.throws(() => checked([{ rect: [1, 0, 8, 4], data }]));
  t.throws(() => checked([{ ...whole, data: Buffer.alloc(40) }]));
  t.throws(() => checked(Array(100).fill(whole)));
  t.throws(() => checked([whole], 1e6));
  const copying = (rect, from) => checkFrame({ ...checked([]), copies: [{ rect, from }] }, defaultLimits);
  t.equal(copying([0, 0, 8, 3], [0, 1]).copies.length, 1);
  t.throws(() => copying([0, 0, 8, 3], [0, 2]), /outside itself/);
  t.throws(() => copying([1, 0, 8, 3], [0, 1]), /outside itself/);
});

t.test('a long text is never cut inside a character', async (t) => {
  const text = `a${'😀'.repeat(20_000)}`;
  const pieces = splitText(text);
  t.equal(pieces.join(''), text);
  t.ok(pieces.every((piece) => piece.length <= 16_384 && piece.isWellFormed()));
});
