import t from 'tap';
import { Framebuffer, Snapshot } from '../../client/index.js';
import { testServer } from '../support/server.js';
import { BLUE, CLEAR, RED, colorOf, pixelAt, square, testClient } from './fixtures.js';
import { startRelay } from './relay.js';
import { watch } from './watcher.js';

const server = await testServer(t);
const relay = await startRelay(t, server.url);
const client = await testClient(t, { url: relay.url, token: server.token });
const size = { width: 200, height: 100, format: 'rgba' };
const dot = (x) => new Snapshot().appendColor('white', [0, 0, 200, 100]).appendColor('red', [x, 10, 8, 8]);

t.test('damage applied to a framebuffer gives the full render, through a resize too', async (t) => {
  const surface = await client.createSurface(size);
  const local = new Framebuffer();
  for (const x of [0, 30, 31, 150]) {
    if (x === 31) await surface.resize({ width: 180, scale: 2 });
    local.apply(await surface.present(dot(x)));
    const { width, height, scale } = surface;
    const whole = await client.render({ width, height, scale, format: 'rgba', commands: dot(x) });
    t.ok(Buffer.from(whole.data).equals(local.data), `at ${x}`);
  }
  t.match(local, { width: 360, height: 200 });
  const png = await surface.read();
  t.throws(() => local.apply(png), { code: 'invalid-argument', message: /not raw pixels/ });
});

t.test('moving or fading a layer does not send its content again', async (t) => {
  const surface = await client.createSurface(size);
  const content = new Snapshot();
  for (let count = 0; count < 1000; count++) content.appendColor('red', [0, 0, 10, 10]);
  const layer = surface.createLayer('sprite', content, { x: 5 });
  const local = new Framebuffer().apply(await surface.present(new Snapshot().appendNode(layer.id)));
  t.same([pixelAt(local, 4, 0), pixelAt(local, 5, 0)], [CLEAR, RED]);

  const before = relay.sent;
  layer.place({ y: 50, opacity: 0.2 }).place({ transform: 'scale(2)' });
  local.apply(await surface.present());
  t.ok(relay.sent - before < 300, `${relay.sent - before} bytes were sent`);
  t.same([pixelAt(local, 5, 0), pixelAt(local, 24, 69)], [CLEAR, [255, 0, 0, 51]]);

  await surface.destroy();
  await t.rejects(colorOf(client, 'sprite/content'), { code: 'unknown-id' }, 'and it is freed with its surface');
});

t.test("a refused frame keeps the layers' changes for the next", async (t) => {
  const surface = await client.createSurface(size);
  surface.createLayer('kept', square('blue').commands);
  await t.rejects(surface.present([['pop']]), { code: 'unbalanced-stream' });
  t.same(pixelAt(new Framebuffer().apply(await surface.present([['appendNode', 'kept']])), 0, 0), BLUE);
  await t.resolves(surface.createLayer('never-sent', []).release());
});

t.test('a hit test gives the tags under a point, with local coordinates', async (t) => {
  const surface = await client.createSurface({ ...size, id: 'named' });
  await surface.present(
    new Snapshot()
      .appendHitRegion('back', [0, 0, 200, 100])
      .translate([50, 20])
      .appendHitRegion('button', [0, 0, 30, 30]),
  );
  t.same(await surface.hitTest(55, 27), [
    { tag: 'button', x: 5, y: 7 },
    { tag: 'back', x: 55, y: 27 },
  ]);
  await t.rejects(client.createSurface({ ...size, id: 'named' }), { code: 'duplicate-id' });
});

t.test('no more frames are on their way than there are credits, and order is kept', async (t) => {
  const surface = await client.createSurface({ ...size, credits: 2 });
  await surface.present(dot(0));
  const start = relay.sent;
  await surface.present(dot(1));
  const oneFrame = relay.sent - start;

  const frames = [2, 3, 4, 5, 6].map((x) => surface.present(dot(x)));
  const read = surface.read({ format: 'rgba' });
  const sentAtFirstReply = await frames[0].then(() => relay.sent - start - oneFrame);
  t.ok(sentAtFirstReply <= 2 * (oneFrame + 2), `${sentAtFirstReply} bytes, at ${oneFrame} a frame`);
  t.same(
    (await Promise.all(frames)).map(({ frame }) => frame),
    [3, 4, 5, 6, 7],
  );
  t.equal((await read).frame, 7);
});

t.test('a loop that awaits ready never runs ahead, and one that awaits nothing is stopped', async (t) => {
  const surface = await client.createSurface({ ...size, format: 'none', credits: 3 });
  let [unanswered, most] = [0, 0];
  for (let x = 0; x < 30; x++) {
    await surface.ready();
    most = Math.max(most, ++unanswered);
    void surface.present(dot(x)).then(() => unanswered--);
    await new Promise(setImmediate);
  }
  t.ok(most <= 3, `${most} at most`);
  const flood = await Promise.allSettled(Array.from({ length: 1100 }, () => surface.present()));
  t.match([flood[0], flood.at(-1)], [{ status: 'fulfilled' }, { reason: { code: 'too-many-requests' } }]);
  await t.rejects(client.createSurface({ ...size, credits: 0 }), { path: 'credits' });
});

t.test("a shared surface gets its own viewers' input, until it is unshared", async (t) => {
  const [surface, other] = [await client.createSurface(size), await client.createSurface(size)];
  other.on('input', () => t.fail("another surface's input"));
  await surface.present(dot(0).appendHitRegion('dot', [0, 10, 8, 8]));
  const link = await surface.share();
  t.ok(link.startsWith(`${relay.url}/`) && !link.includes(server.token));
  t.not(await surface.share(), link);

  const counted = surface.next('viewers');
  const viewer = await watch(t, link);
  t.equal(await counted, 1);
  viewer.press(3, 12);
  t.match(await surface.next('input'), { type: 'pointer-down', tag: 'dot', hits: [{ x: 3, y: 12 }] });
  await surface.unshare(link);
  t.equal(await viewer.closed, 4410);
});

t.test('a window is refused where the operator allows none', async (t) => {
  await t.rejects((await client.createSurface(size)).openWindow({ title: 'No' }), { code: 'not-allowed' });
});
