import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import t from 'tap';
import { pixel } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';
import { click, column, openLive, press } from './driver.js';

const server = await testServer(t);
const button = { id: 'go', type: 'GtkButton', label: 'Go', on: ['clicked'] };
const scroller = (id, child, more?) => ({
  type: 'GtkScrolledWindow',
  vexpand: true,
  vadjustment: { id, type: 'GtkAdjustment' },
  child,
  ...more,
});
const lines = { type: 'GtkLabel', label: Array.from({ length: 200 }, (_, line) => `Line ${line}`).join('\n') };
const chart = (color) => ({
  chart: {
    type: 'node',
    commands: [
      ['appendColor', color, [0, 0, 100, 50]],
      ['appendHitRegion', 'bar', [10, 10, 30, 30]],
    ],
  },
});

t.test('it draws itself, and the damage of a key is the size of a letter', async (t) => {
  const live = await openLive(t, server, column({ type: 'GtkEntry' }), { css: 'window { background: @blue_3 }' });
  t.same(pixel(await live.still(), 399, 299), [0x35, 0x84, 0xe4, 255]);
  const { frame } = await live.read();
  await live.send(press('m'));
  const { damage } = await live.read(frame);
  t.ok(damage.length > 0 && damage.every(({ rect }) => rect[2] < 40 && rect[3] < 40));
});

t.test('it has any size and scale, light or dark, and clicks still land', async (t) => {
  const live = await openLive(t, server, column(button), {
    css: 'button { all: unset; background: red; min-height: 40px }',
  });
  for (const [width, height, scale] of [
    [200, 100, 2],
    [333, 211, 1.5],
    [100.5, 80.25, 1.1],
    [300, 200, 0.5],
    [400, 300, 1],
  ]) {
    await server.call('resizeSurface', { id: live.id, width, height, scale });
    const picture = await live.picture();
    t.same([picture.width, picture.height], [Math.ceil(width * scale), Math.ceil(height * scale)]);
    t.same(pixel(picture, picture.width - 1, Math.floor(36 * scale)), [255, 0, 0, 255], `the button at ${scale}`);
    t.ok(
      pixel(picture, 1, Math.ceil(44 * scale))[1] > 240 &&
        pixel(picture, picture.width - 1, picture.height - 1)[3] === 255,
    );
    await live.send(click({ x: width - 2, y: 38 }), click({ x: width - 2, y: 42 }), { type: 'pointer-leave' });
    t.same(live.signals(), [['go', 'clicked']]);
  }
  await server.call('styleSurface', { id: live.id, colorScheme: 'dark', css: '' });
  const dark = await live.still();
  t.ok(pixel(dark, 5, 200)[0] < 60 && pixel(dark, 20, 10)[0] < 100);
});

t.test('a tree that needs more room than there is scrolls', async (t) => {
  const live = await openLive(t, server, column({ type: 'GtkLabel', heightRequest: 100_000 }, button));
  t.equal(await live.find('go'), undefined);
  await live.send({ type: 'wheel', x: 100, y: 100, dx: 0, dy: 200_000 });
  await live.click('go');
  t.same(live.signals(), [['go', 'clicked']]);
});

t.test('a wheel scrolls the innermost view by its pixels, and no further', async (t) => {
  const live = await openLive(
    t,
    server,
    scroller('outer', column(scroller('inner', lines, { heightRequest: 100 }), lines)),
  );
  const offsets = async () => [
    Math.floor((await live.get('inner')).value),
    Math.floor((await live.get('outer')).value ?? 0),
  ];
  for (const dy of [15, 1, 1, 120, -7]) await live.send({ type: 'wheel', x: 100, y: 50, dx: 0, dy });
  await live.still();
  t.same(await offsets(), [130, 0]);
  await live.send({ type: 'wheel', x: 100, y: 250, dx: 0, dy: 40 });
  t.same(await offsets(), [130, 40]);
});

t.test('a finger taps and drags, and a source that goes away clicks nothing', async (t) => {
  const live = await openLive(t, server, column(button, scroller('offset', lines)));
  const touch = (type, y) => ({ type: `touch-${type}`, x: 100, y, touch: 2 ** 40 });
  await live.send(touch('begin', 15), touch('end', 15));
  t.same(live.signals(), [['go', 'clicked']]);
  await live.send(touch('begin', 15), touch('cancel', 15), { type: 'pointer-down', x: 100, y: 15 }, { type: 'close' });
  t.same(live.signals(), []);
  await live.send(
    touch('begin', 250),
    [230, 200, 150].map((y) => touch('update', y)),
  );
  t.equal(Math.round((await live.get('offset')).value), 100);
});

t.test('a node leaf follows its node, and gets input in its own coordinates', async (t) => {
  await server.call('define', { resources: chart('red') });
  const leaf = { id: 'plot', node: 'chart', marginStart: 50, marginTop: 20, halign: 'start' };
  const live = await openLive(t, server, column(leaf, { id: 'name', type: 'GtkEntry' }));
  t.same(await live.pixel(60, 30), [255, 0, 0, 255]);
  await server.call('define', { resources: chart('blue') });
  t.same(await live.pixel(60, 30), [0, 0, 255, 255]);

  await live.send({ type: 'pointer-down', x: 70, y: 35 }, { type: 'pointer-up', x: 300, y: 200 }, press('k'));
  t.match(live.taken('input'), [
    {
      type: 'pointer-down',
      source: -1,
      widget: 'plot',
      x: 20,
      y: 15,
      tag: 'bar',
      hits: [{ tag: 'bar' }, { tag: 'plot' }],
    },
    { type: 'pointer-up', widget: 'plot', x: 250, y: 180, hits: { length: 0 } },
    { type: 'key-down', widget: 'plot', key: 'k', tag: 'bar' },
    { type: 'key-up' },
  ]);
  await live.click('name');
  await live.send(press('j'));
  t.same(
    live.taken('input').map(({ type }) => type),
    ['pointer-leave'],
    'what falls on a control stays there',
  );
  t.equal((await live.get('name')).text, 'j');

  await server.call('release', { ids: ['chart'] });
  t.match(await server.next('surfaceFailed'), { surface: live.id, code: 'unknown-id' });
  await server.call('define', { resources: chart('lime') });
  t.same(await live.pixel(60, 30), [0, 255, 0, 255]);
});

t.test('a tree that is too large for Cairo is refused, or reported until it is mended', async (t) => {
  const slab = { type: 'GtkButton', heightRequest: 1_000_000 };
  const tall = column(...Array(9).fill(slab));
  const refusal = { code: 'limit-exceeded', path: 'root', message: /needs 9\d{6} pixels.*GtkScrolledWindow/ };
  await t.rejects(openLive(t, server, tall), refusal);
  await t.rejects(openLive(t, server, scroller('inner', tall)), refusal);

  const live = await openLive(t, server, column(slab));
  const before = await live.pixel(60, 30);
  const define = (root) => server.call('define', { resources: { [live.id]: { type: 'tree', root } } });
  await define(tall);
  t.notSame(await live.pixel(60, 30), before);
  t.match(await server.next('surfaceFailed'), { surface: live.id, ...refusal });
  await define(column(slab));
  t.same(await live.pixel(60, 30), before);
});

t.test('it follows its tree when that is defined again', async (t) => {
  const live = await openLive(t, server, column({ type: 'GtkLabel' }));
  await server.call('define', { resources: { [live.id]: { type: 'tree', root: column(button) } } });
  await live.click('go');
  t.same(live.signals(), [['go', 'clicked']]);
});

t.test('an animation runs only while its frames are read', async (t) => {
  const live = await openLive(t, server, { type: 'GtkSpinner', spinning: true });
  const wakeUps = () => {
    const switches = (pid) =>
      Number(/^voluntary_ctxt_switches:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
    return server.hostPids().reduce((sum, pid) => sum + switches(pid), 0);
  };
  const { frame } = await live.read();
  await until(async () => (await live.read(frame)).frame > frame + 5);
  await until(async () => {
    const before = wakeUps();
    await sleep(500);
    return wakeUps() - before < 8;
  }, 15_000);
  t.pass('the host has stopped waking');
});

t.test('the damage of any input adds up to the whole picture', async (t) => {
  const model = { type: 'GtkStringList', strings: ['a', 'b'] };
  const root = column(
    { type: 'GtkEntry', text: 'some words' },
    { type: 'GtkDropDown', model },
    scroller('offset', lines),
  );
  const live = await openLive(t, server, root, { scale: 1.25 });
  const at = fc.record({ x: fc.integer({ min: -20, max: 420 }), y: fc.integer({ min: -20, max: 120 }) });
  const step = fc.oneof(
    fc.tuple(at, fc.integer({ min: 1, max: 3 })).map(([point, button]) => click(point, { button })),
    at.map((point) => [{ type: 'wheel', ...point, dx: 0, dy: point.x - 200 }]),
    fc.constantFrom('Escape', 'Tab', 'ArrowDown', 'x', 'Dead').map((key) => press(key)),
  );
  let frame = 0;
  const kept = Buffer.alloc(4 * 500 * 375);
  const catchUp = async () => {
    const next = await live.read(frame);
    frame = next.frame;
    for (const {
      rect: [x, y, width, height],
      data,
    } of next.damage) {
      for (let row = 0; row < height; row++)
        kept.set(data.subarray(4 * row * width, 4 * (row + 1) * width), 4 * ((y + row) * 500 + x));
    }
  };
  for (const events of fc.sample(step, { seed: 15, numRuns: 80 })) await live.send(events).then(catchUp);
  await live.send(press('Escape'), { type: 'pointer-leave' });
  // The scroll bar takes a while to fade. Resizing then stacks all of the windows again, where damage has so far kept the pixels up.
  await sleep(3000);
  await live.still().then(catchUp);
  await server.call('resizeSurface', { id: live.id });
  const { data } = await live.picture();
  t.equal(
    kept.reduce((most, value, index) => Math.max(most, Math.abs(value - data[index])), 0),
    0,
  );
});

t.test('a wrong request is refused with its place, and changes nothing', async (t) => {
  const live = await openLive(t, server, column(button));
  await server.call('define', { resources: { spare: { type: 'tree', root: button }, ...chart('red') } });
  const create = (more) =>
    server.refusal('createSurface', { id: 'new', width: 99, height: 99, root: 'spare', ...more });
  t.has(await create({ root: 'spar' }), { code: 'unknown-id', path: 'root' });
  t.has(await create({ root: 'chart' }), { code: 'wrong-resource-type', path: 'root' });
  t.has(await create({ root: live.id }), { path: 'root' });
  t.has(await create({ css: 'a { background: url(a.png) }' }), { code: 'invalid-css', path: 'css' });
  t.has(await create({ width: 9000, scale: 1.1 }), { code: 'limit-exceeded' });
  t.has(await create({ root: undefined, colorScheme: 'dark' }), { path: 'colorScheme' });
  t.has(await server.refusal('present', { surface: live.id }), { code: 'invalid-argument', path: 'surface' });
  const events = [...click({ x: 9, y: 9 }), { type: 'key-down' }];
  t.has(await server.refusal('sendInput', { surface: live.id, events }), { path: 'events[2].key' });
  await live.send(
    click({ x: 3e38, y: -3e38 }),
    { type: 'wheel', x: 9, y: 9, dx: 3e38, dy: -3e38 },
    press('\ud800'),
    press('constructor'),
  );
  t.same(live.signals(), []);
  await server.call('createSurface', { id: 'new', width: 99, height: 99, root: 'spare' });
});

t.test('on a drawn surface, sent input comes back with its hits', async (t) => {
  await server.call('createSurface', { id: 'drawn', width: 50, height: 50 });
  await server.call('present', { surface: 'drawn', commands: [['appendHitRegion', 'all', [0, 0, 50, 50]]] });
  await server.call('sendInput', { surface: 'drawn', events: [{ type: 'pointer-down', x: 5, y: 6 }] });
  t.has(server.notifications.at(-1).parameter, {
    surface: 'drawn',
    source: -1,
    tag: 'all',
    button: 1,
    clicks: 1,
    modifiers: [],
  });
});

t.test('it works in a host that draws with GL, whose default display is Weston', async (t) => {
  const gl = await testServer(t, { renderer: 'gl' });
  await gl.call('define', { resources: chart('red') });
  const live = await openLive(t, gl, column({ node: 'chart' }, { id: 'name', type: 'GtkEntry' }, button));
  await live.click('name');
  await live.send({ type: 'text', text: 'é' }, press('a'));
  await live.click('go');
  t.same(
    [(await live.get('name')).text, live.signals(), await live.pixel(5, 5)],
    ['éa', [['go', 'clicked']], [255, 0, 0, 255]],
  );
  const scene = { width: 1, height: 1, format: 'rgba', commands: [['appendColor', 'blue', [0, 0, 1, 1]]] };
  t.same([...(await gl.call('render', scene)).data], [0, 0, 255, 255]);
  await live.destroy();
});
