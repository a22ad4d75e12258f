import { readFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { assertPicture, pixel, raw } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';
import { commandsOf, everyKind, partsOf, streamResources } from '../../../support/streams.js';
import { until } from '../../../support/until.js';

const server = await testServer(t, { renderer: 'gl', logLevel: 'debug' });
const cpu = await testServer(t, { renderer: 'cairo' });
const minor = Number((await server.call('hello', {})).gtk.split('.')[1]);
for (const each of [server, cpu]) await each.call('define', { resources: streamResources });

const NO_WORK = { nodesBuilt: 0, texturesUploaded: 0, fallbacks: 0 };
const box = (color, x = 0) => ['appendColor', color, [x, 0, 10, 10]];
/** No GTK has a node for Cairo calls. */
const fallback = (side) => ['appendCairo', [0, 0, side, side], [['setSourceRgb', 0, 0.5, 0], ['paint']]];
let surfaces = 0;

async function openSurface(t, session = server, geometry = { width: 400, height: 200 }) {
  const surface = `surface-${surfaces++}`;
  await session.call('createSurface', { id: surface, ...geometry });
  t.teardown(() => session.reply('destroySurface', { id: surface }));
  return Object.assign((change) => session.call('present', raw({ surface, ...change })), { id: surface });
}

t.test('the cpu back end has no counts', async (t) => {
  t.strictSame((await cpu.call('render', { commands: [box('red')] })).stats, {});
});

t.test('a change builds its own nodes and those above it, and its damage stays apart', async (t) => {
  const present = await openSurface(t);
  const ids = Array.from({ length: 20 }, (_, index) => `cell-${index}`);
  const cell = (red) => ({ type: 'node', commands: [box([red / 255, 0, 0, 1]), box('blue', 5)] });
  const first = await present({
    resources: Object.fromEntries(ids.map((id, index) => [id, cell(index)])),
    commands: ids.flatMap((id) => [
      ['translate', [18, 9]],
      ['appendNode', id],
    ]),
  });
  // A cell is two colours, their container and a transform. The root is a container.
  t.same(first.stats, { ...NO_WORK, nodesBuilt: 20 * 4 + 1 });
  const { stats, damage } = await present({ resources: { 'cell-0': cell(100), 'cell-19': cell(200) } });
  t.same(stats, { ...NO_WORK, nodesBuilt: 2 * 4 + 1 });
  t.same(
    damage.map(({ rect, data }) => [rect, pixel({ width: rect[2], data }, 0, 0)]),
    [
      [
        [18, 9, 10, 10],
        [100, 0, 0, 255],
      ],
      [
        [360, 180, 10, 10],
        [200, 0, 0, 255],
      ],
    ],
  );
  t.same((await present({})).stats, NO_WORK);
});

t.test('a fallback is drawn and uploaded once, for as long as its item is there', async (t) => {
  const present = await openSurface(t);
  const counts = async (...commands) => {
    const { stats } = await present({ commands });
    return [stats.fallbacks, stats.texturesUploaded];
  };
  t.same(await counts(box('red'), fallback(30)), [1, 1]);
  t.same(await counts(box('blue'), fallback(30)), [0, 0], 'in a stream that is sent again, over a change');
  t.same(await counts(['translate', [40, 9]], fallback(30)), [1, 1], 'no longer cut by the edge of the surface');
  t.same(await counts(['translate', [70, 20]], fallback(30)), [0, 0], 'moved by whole pixels');
  t.same(await counts(['translate', [70.5, 20]], fallback(30)), [1, 1], 'moved by part of a pixel');
  t.same(await counts(box('red')), [0, 0]);
  t.same(await counts(['translate', [70.5, 20]], fallback(30)), [1, 1], 'after a frame without it');
});

t.test('a path that has not changed, and a texture, are not uploaded again', async (t) => {
  const present = await openSurface(t);
  const kept = [
    ['appendStroke', 'M0 0L300 150', { lineWidth: 3 }, 'black'],
    ['appendTexture', 'large', [0, 0, 200, 200]],
  ];
  const large = { type: 'texture', format: 'rgba', width: 200, height: 200, data: new Uint8Array(160_000).fill(99) };
  const { stats } = await present({ resources: { large }, commands: [box('red'), ...kept] });
  t.has(stats, { texturesUploaded: 2, fallbacks: 1 });
  t.same((await present({ commands: [box('blue'), ...kept] })).stats, { ...NO_WORK, nodesBuilt: 2 });
});

t.test('a scene reuses the nodes of the one before it', async (t) => {
  const scene = { commands: [box('teal'), fallback(7)] };
  t.equal((await server.call('render', scene)).stats.fallbacks, 1);
  t.same((await server.call('render', scene)).stats, NO_WORK);
});

t.test('the store is bounded, and drops the picture that was drawn longest ago', async (t) => {
  // A sixteenth of this holds two textures of 16 MB, and not three.
  const small = await testServer(t, { renderer: 'gl', limits: { hostBytes: 640 * 2 ** 20 } });
  const open = (side) => openSurface({ teardown() {} }, small, { width: side, height: side });
  const [a, b, c] = [await open(2000), await open(2001), await open(2002)];
  const fallbacks = async (present, color, side = 2100) =>
    (await present({ format: 'none', commands: [fallback(side), box(color)] })).stats.fallbacks;
  for (const present of [a, b, c]) t.equal(await fallbacks(present, 'red'), 1);
  t.same([await fallbacks(c, 'blue'), await fallbacks(b, 'blue'), await fallbacks(a, 'blue')], [0, 0, 1]);

  const large = await open(3400);
  await fallbacks(large, 'red', 3400);
  await fallbacks(large, 'blue', 3400);
  const { damage } = await large({ commands: [fallback(3400), box([0, 0, 0, 0])] });
  t.same(pixel({ width: 10, data: damage[0].data }, 5, 5), [0, 128, 0, 255], 'one too large to keep is still drawn');
});

t.test('the debug log names each fallback, with its command and its cause', async (t) => {
  await server.call('render', { commands: [box('red'), fallback(23)] });
  const record = await until(() => server.logs.find(({ line }) => line?.includes('23×23')));
  t.match(record, { level: 20, line: /^fallback for cairo of command 1, 23×23 pixels: no-node\. / });
});

t.test("a scaled texture is GSK's own node at any scale", { skip: minor < 16 && 'not in this GTK' }, async (t) => {
  for (const scale of [1, 1.5, 2]) {
    const scene = raw({ scale, commands: [['appendScaledTexture', 'noise', 'nearest', [0, 0, 64, 64]]] });
    const picture = await server.call('render', scene);
    t.equal(picture.stats.fallbacks, 0);
    await assertPicture(t, picture, await cpu.call('render', scene), `scaled texture ${scale}`, { share: 0 });
  }
});

t.test('a repeating radial gradient repeats', async (t) => {
  const stops = [0, 1].map((offset) => [offset, [offset, 0, 0, 1]]);
  const commands = [['appendRepeatingRadialGradient', [0, 0, 100, 1], [0.5, 0.5], 20, 20, 0, 1, stops]];
  const picture = await server.call('render', raw({ commands }));
  t.equal(picture.stats.fallbacks, 0);
  for (const x of [10, 30, 70]) t.ok(Math.abs(pixel(picture, x, 0)[0] - 128) <= 3, `halfway at ${x}`);
});

t.test('text is built again once its fonts have been closed', async (t) => {
  const present = await openSurface(t);
  const file = execFileSync('fc-match', ['-f', '%{file}', 'DejaVu Serif']).toString();
  const resources = { serif: { type: 'font', data: readFileSync(file) } };
  const text = ['appendLayout', { text: 'Kept', font: 'DejaVu Serif 30px' }, 'black'];
  await present({ resources, commands: [text] });
  // A host keeps only a few sets of fonts open.
  for (const family of ['DejaVu Sans', 'DejaVu Sans Mono', 'DejaVu Sans:bold', 'DejaVu Serif:bold', 'Cantarell']) {
    const data = readFileSync(execFileSync('fc-match', ['-f', '%{file}', family]).toString());
    await server.call('render', { resources: { other: { type: 'font', data } }, commands: [text] });
  }
  const { stats } = await present({ commands: [box('red', 300), text] });
  t.equal(stats.nodesBuilt, 3, 'the colour, the text and their container');
  await server.call('release', { ids: ['serif'] });
});

t.test('after any changes, kept nodes and damage give the picture that a new session draws', async (t) => {
  const fresh = await server.connect();
  await fresh.call('define', { resources: streamResources });
  const geometry = { width: 160, height: 120, scale: 1.5 };
  const present = await openSurface(t, server, geometry);
  const parts = [];
  for (const [index, [part]] of fc.sample(partsOf(everyKind(), 1), { seed: 8, numRuns: 30 }).entries()) {
    parts[index % 5] = part;
    const commands = commandsOf(parts);
    await present({ commands, format: 'none' });
    const { width, height, damage } = await server.call('readSurface', raw({ surface: present.id, since: 0 }));
    await fresh.call('render', { commands: [box('red')] });
    const expected = await fresh.call('render', raw({ ...geometry, commands }));
    await assertPicture(t, { width, height, data: damage[0].data }, expected, `kept ${index}`, {
      tolerance: 2,
      share: 0.002,
    });
  }
});
