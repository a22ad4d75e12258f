import t from 'tap';
import { Framebuffer, Snapshot, ui } from '../../client/index.js';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';
import { BLUE, GREEN, RED, colorOf, pixelAt, square, testClient } from './fixtures.js';
import { startRelay } from './relay.js';
import { watch } from './watcher.js';

const token = 'the-same-on-every-replica';
const uses = (id) => new Snapshot().appendNode(id).toNode();

t.test('a whole session comes back', async (t) => {
  let server = await testServer(t, { token });
  const relay = await startRelay(t, server.url);
  const client = await testClient(t, { url: relay.url, token }, { offsets: 'utf-8' });
  client.on('replayError', (error) => t.error(error));

  const pixel = Uint8Array.from(GREEN);
  const defined = client.define({ photo: { type: 'texture', format: 'rgba', width: 1, height: 1, data: pixel } });
  pixel.fill(9);
  await defined;
  await client.define({ inner: square('lime'), outer: uses('inner'), gone: square('red'), orphan: uses('gone') });
  await client.define({ inner: new Snapshot().appendTexture('photo', [0, 0, 4, 4]).toNode() });
  await t.rejects(client.define({ inner: square('red'), broken: square('no colour') }));
  await client.release('gone');

  client.defineLayout('double', {
    async measure({ children }, orientation) {
      const { minimum } = await children[0].measure(orientation);
      return { minimum: 2 * minimum, natural: 2 * minimum };
    },
    allocate: (_, width, height) => [{ x: 0, y: 0, width, height }],
  });
  const custom = { layout: { type: 'custom', name: 'double' }, children: [{ id: 'a', widthRequest: 10 }] };
  const tree = await client.createTree('tree', ui.row({ id: 'row' }, custom));
  await tree.edit((edit) => edit.set('a', { widthRequest: 15 }).insert('row', { id: 'b', widthRequest: 7 }));
  await t.rejects(tree.edit((edit) => edit.remove('b').remove('nobody')));

  const surface = await client.createSurface({ width: 8, height: 8, format: 'rgba' });
  await surface.resize({ width: 16 });
  const commands = new Snapshot().appendWidget('tree').appendNode('badge').appendHitRegion('all', [0, 0, 16, 8]);
  await surface.present(commands, { resources: { badge: square('red') } });
  const [link, closedLink] = [await surface.share(), await surface.share()];
  await surface.unshare(closedLink);
  await (await client.createSurface({ id: 'destroyed', width: 1, height: 1 })).destroy();

  const mishaps = {
    'a dropped connection': () => relay.drop(),
    'a dead host': () => server.killHosts(),
    'a restarted server': async () => {
      await server.close();
      server = await testServer(t, { token });
      relay.target = server.url;
    },
  };
  for (const [name, mishap] of Object.entries(mishaps)) {
    await watch(t, link);
    await until(() => surface.viewers > 0);
    const local = new Framebuffer().apply(await surface.read({ format: 'rgba' }));
    const flipped = pixelAt(local, 0, 0)[0] === 255 ? ['blue', BLUE] : ['red', RED];
    await client.define({ badge: square(flipped[0]) });
    await Promise.all([client.next('reconnect'), mishap()]);

    await t.test(`after ${name}`, async (t) => {
      t.equal(surface.viewers, 0);
      t.equal((await client.measureText({ text: 'é' })).lines[0].end, 2, 'offsets');
      t.same(await colorOf(client, 'outer'), GREEN, 'resources, as they were sent and only those that succeeded');
      await t.rejects(colorOf(client, 'orphan'), { code: 'unknown-id', message: /gone/ }, 'a released id stays so');
      t.match(await tree.measure('horizontal'), { minimum: 37 }, 'the tree, with its edits and its custom layout');
      t.match(await surface.hitTest(15, 1), [{ tag: 'all' }], 'the surface, at its last size');
      t.same(pixelAt(local.apply(await surface.present()), 0, 0), flipped[1], 'a local copy catches up');
      t.same((await surface.present()).damage, [], 'and damage is small again');
      await t.rejects(client.call('hitTest', { surface: 'destroyed', x: 0, y: 0 }), { code: 'unknown-id' });
      await t.rejects(watch(t, closedLink));
      const viewer = await watch(t, link);
      t.same(pixelAt(viewer.picture, 0, 0), flipped[1], 'the link');
    });
  }
});

t.test('a server with lower limits gets the resources in pieces, and what it refuses is reported', async (t) => {
  const [roomy, tight] = await Promise.all([
    testServer(t, { token }),
    testServer(t, { token, limits: { messageBytes: 20_000, imageSide: 30 } }),
  ]);
  const relay = await startRelay(t, roomy.url);
  const client = await testClient(t, { url: relay.url, token });
  const texture = (width) => ({
    type: 'texture',
    format: 'rgba',
    width,
    height: 30,
    data: new Uint8Array(width * 120).fill(255),
  });
  await client.define({ top: square('red'), wide: texture(31) });
  const photos = Array.from({ length: 20 }, (_, index) => `photo-${index}`);
  await client.define(Object.fromEntries(photos.map((id) => [id, texture(30)])));
  const all = photos.map((id) => ['appendTexture', id, [0, 0, 4, 4]]);
  await client.define({ top: { type: 'node', commands: all } });
  await client.define({ 'photo-0': texture(29) });

  const errors = [];
  client.on('replayError', (error) => errors.push(error));
  relay.target = tight.url;
  relay.drop();
  await client.next('reconnect');
  t.match(errors, [{ code: 'limit-exceeded', path: /^resources\.wide/ }]);
  t.equal(errors.length, 1);
  t.same(await colorOf(client, 'top'), [255, 255, 255, 255]);
});

t.test('a step of the replay that keeps ending the host is left out', async (t) => {
  const server = await testServer(t);
  const client = await testClient(t, server);
  let deadly = false;
  client.defineLayout('trap', {
    measure: () => (deadly ? (server.killHosts(), new Promise(() => {})) : { minimum: 1, natural: 1 }),
    allocate: () => [],
  });
  await client.define({ safe: square('blue') });
  const surface = await client.createSurface({ width: 4, height: 4 });
  await surface.present(new Snapshot().appendWidget({ layout: { type: 'custom', name: 'trap' } }));
  deadly = true;
  server.killHosts();
  t.match(await client.next('replayError'), { code: 'host-crashed' });
  t.same(await colorOf(client, 'safe'), BLUE);
});
