import sharp from 'sharp';
import t from 'tap';
import { tableOf } from '../../../bench/scenes/controls.js';
import { dice } from '../../../bench/scenes/dice.js';
import { startShapedLink } from '../../../bench/shaped-link.js';
import { Framebuffer, Snapshot, connect } from '../../../client/index.js';
import { unpackFrame } from '../../../protocol/internal/viewer-link.js';
import { openLink } from '../../server/viewers/page-socket.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await connect({ url: server.url, token: server.token });
t.teardown(() => client.close());

async function open(t, surface, through = (link) => link) {
  const page = await browser.newPage();
  t.teardown(() => page.close());
  const frames = [];
  page.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => typeof payload === 'string' || frames.push(unpackFrame(payload))),
  );
  await page.goto(through(await surface.share({ viewOnly: true })));
  await page.waitForSelector('#surface[data-frame]');
  /** Whether the canvas holds what a fresh one would, given the surface's whole picture. */
  const isExact = async () => {
    const { damage } = await surface.read({ format: 'png' });
    return page.evaluate(async (base64) => {
      const shown = document.querySelector('#surface');
      const png = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
      const image = await createImageBitmap(png, { colorSpaceConversion: 'none' });
      const fresh = new OffscreenCanvas(image.width, image.height);
      fresh.getContext('2d').drawImage(image, 0, 0);
      const [one, other] = [shown, fresh].map(
        (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
      );
      return one.length === other.length && one.every((value, index) => value === other[index]);
    }, Buffer.from(damage[0].data).toString('base64'));
  };
  return { page, frames, isExact };
}

/** A pane of text between a header and a sidebar, which stand still, and under a mark, which need not. */
function pane({ x, y, mark = 0, background = 'white' }) {
  const snapshot = new Snapshot().appendColor(background, [0, 0, 400, 300]).appendColor('navy', [0, 0, 400, 20]);
  snapshot.appendLayout({ text: 'Side\n'.repeat(12) }, 'gray').pushClip([60, 20, 340, 280]);
  const text = Array.from({ length: 50 }, (_, row) => `${row * 7919} row ${row ** 3} `.repeat(5)).join('\n');
  snapshot.save().translate([-x, -y]).appendLayout({ text }, 'black').restore().pop();
  return snapshot.appendColor('#ff000080', [390, mark, 6, 40]);
}

const pixelsIn = (frame) => frame.damage.reduce((sum, { rect }) => sum + rect[2] * rect[3], 0);

t.test('a scroll in any direction is a copy and a strip, but only for a viewer that asks', async (t) => {
  const surface = await client.createSurface({ width: 400, height: 300, format: 'none' });
  await surface.present(pane({ x: 0, y: 0 }));
  const { page, frames, isExact } = await open(t, surface);
  const plain = await openLink(server.url, await surface.share());
  t.teardown(() => plain.socket.terminate());
  await plain.nextFrame();
  let [x, y] = [0, 0];
  for (const [dx, dy] of [
    [0, 15],
    [0, -4],
    [12, 0],
    [-5, 0],
    [6, 7],
  ]) {
    plain.send({ type: 'shown' });
    const { frame } = await surface.present(pane({ x: (x += dx), y: (y += dy) }));
    await page.waitForSelector(`#surface[data-frame="${frame}"]`);
    await until(() => frames.at(-1).frame === frame);
    const [{ rect, from }] = frames.at(-1).copies;
    t.same([from[0] - rect[0], from[1] - rect[1]], [dx, dy]);
    t.ok(pixelsIn(frames.at(-1)) < (340 * 280) / 5, `${pixelsIn(frames.at(-1))} pixels`);
    t.ok(await isExact());
    t.equal((await plain.nextFrame()).copies, undefined);
  }
  t.ok((await plain.picture()).equals(Buffer.from((await surface.read({ format: 'rgba' })).damage[0].data)));
});

t.test("at rest, the page's picture equals a drawn surface's", async (t) => {
  const surface = await client.createSurface({ width: 400, height: 300, format: 'none' });
  await surface.present(pane({ x: 0, y: 0 }));
  const { page, frames, isExact } = await open(t, surface);
  for (let seed = 1; seed <= 12; seed++) {
    const { between, pick } = dice(seed);
    if (seed % 3 === 0) await surface.resize({ width: pick([333, 400]), height: 300, scale: pick([1, 1.5, 2]) });
    const state = { x: 30, y: 100, mark: 0, background: pick(['white', 'transparent', '#00ff0040']) };
    let frame;
    for (let step = 0; step < 6; step++) {
      state.x += pick([0, 0, 2 * Math.round(between(-10, 10))]);
      state.y += pick([2, -14, 40, 1, between(-30, 30)]);
      state.mark = between(0, 260);
      ({ frame } = await surface.present(pane(state)));
    }
    await page.waitForSelector(`#surface[data-frame="${frame}"]`);
    t.ok(await isExact(), `seed ${seed}`);
  }
  t.ok(frames.some(({ copies }) => copies));
});

t.test('readers that go at different paces each get copies, and an exact picture', async (t) => {
  const surface = await client.createSurface({ width: 400, height: 300, format: 'none' });
  const readers = [1, 2, 5].map((pace) => ({ pace, since: 0, local: new Framebuffer() }));
  for (let step = 0; step <= 10; step++) {
    await surface.present(pane({ x: 0, y: 7 * Math.abs(step - 7) }));
    const whole = Buffer.from((await surface.read({ format: 'rgba' })).damage[0].data);
    for (const reader of readers.filter(({ pace }) => step % pace === 0)) {
      const frame = await surface.read({ since: reader.since, format: 'rgba', copies: true });
      reader.since = frame.frame;
      t.ok(whole.equals(reader.local.apply(frame).data));
      // The view turns back at step 7, so at step 8 one reader finds it where it was.
      t.equal('copies' in frame, step > 0 && !(step === 8 && reader.pace === 2), `step ${step}, pace ${reader.pace}`);
    }
  }
});

t.test("at rest, the page's picture equals a live table's", async (t) => {
  const surface = await client.createSurface({ width: 500, height: 300, root: tableOf(1000) });
  const { frames, isExact } = await open(t, surface);
  const { pick } = dice(1);
  for (let step = 0; step < 10; step++) {
    const seen = frames.length;
    await surface.sendInput([{ type: 'wheel', x: 200, y: 150, dx: 0, dy: step ? pick([15, 40, -7]) : 120 }]);
    await until(() => frames.length > seen);
  }
  await t.resolves(until(isExact));
  t.ok(frames.some(({ copies }) => copies));
});

t.test('at any scale, a live table moves by whole device pixels, and so is copied', async (t) => {
  for (const scale of [1, 1.25, 1.5]) {
    const surface = await client.createSurface({ width: 640, height: 480, scale, root: tableOf(1000) });
    const scroll = () => surface.sendInput([{ type: 'wheel', x: 200, y: 150, dx: 0, dy: 13 }]);
    await scroll();
    const { frames, isExact } = await open(t, surface);
    await until(isExact);
    const find = (node) => (node.name === 'job-9' ? [node] : node.children.flatMap(find));
    const rowTop = async () => find(await client.call('readAccessibility', { surface: surface.id }))[0].rect[1];
    const [first, start] = [frames.length, await rowTop()];
    for (let step = 0; step < 8; step++) {
      const seen = frames.length;
      await scroll();
      // A frame of a hover or a scrollbar is not the step's, and two steps in one frame would count once.
      await until(() => frames.slice(seen).some((frame) => frame.copies || pixelsIn(frame) > 100_000));
    }
    await t.resolves(until(isExact));
    const copied = frames.slice(first).filter(({ copies }) => copies);
    // A list keeps its place as a fraction of its height, which can cost it a pixel.
    t.ok(Math.abs(start - (await rowTop()) - 8 * 13) <= 1, 'what a step leaves over is kept for the next');
    const cheap = copied.filter((frame) => pixelsIn(frame) < (640 * 480 * scale ** 2) / 3);
    t.ok(cheap.length >= 7, `${cheap.length} steps were cheap, where only that pixel may spoil one`);
  }
});

t.test('on a slow link a photo comes lossy first, text does not, and both are exact at rest', async (t) => {
  const link = await startShapedLink(server.url, { bitsPerSecond: 10e6, roundTripMs: 60 });
  t.teardown(link.close);
  const { between } = dice(1);
  const noise = Buffer.from(Array.from({ length: 3 * 400 * 900 }, () => between(0, 255)));
  const photo = sharp(noise, { raw: { width: 400, height: 900, channels: 3 } }).blur(1.5);
  await client.call('define', { resources: { photo: { type: 'texture', data: await photo.png().toBuffer() } } });
  const surface = await client.createSurface({ width: 400, height: 300, format: 'none' });
  const photoAt = (y) => new Snapshot().appendTexture('photo', [0, -y, 400, 900]);
  await surface.present(photoAt(0));
  const { page, frames, isExact } = await open(t, surface, link.through);
  const show = async (snapshot) => {
    const { frame } = await surface.present(snapshot);
    await page.waitForSelector(`#surface[data-frame="${frame}"]`);
  };
  const kinds = (some) => [
    ...new Set(some.flatMap(({ damage }) => damage).map(({ lossy }) => (lossy ? 'lossy' : 'exact'))),
  ];

  // The first of these shows the link's rate. The second's lossy pixels are copied before they are mended.
  await show(photoAt(300));
  const timed = frames.length;
  for (const y of [600, 590, 570]) await show(photoAt(y));
  await t.resolves(until(isExact));
  t.same(kinds(frames.slice(timed)), ['lossy', 'exact']);
  t.ok(frames.some(({ copies }) => copies));

  const seen = frames.length;
  await show(
    new Snapshot().appendColor('white', [0, 0, 400, 300]).appendLayout({ text: 'Total 12.50\n'.repeat(20) }, 'black'),
  );
  t.ok(await isExact());
  const [{ data }] = frames.at(-1).damage;
  t.same(kinds(frames.slice(seen)), ['exact']);
  t.ok((await sharp(data).metadata()).isPalette, 'few colours are indexed');
});
