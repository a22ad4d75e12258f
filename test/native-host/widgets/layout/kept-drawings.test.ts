import t from 'tap';
import { dice } from '../../../../bench/scenes/dice.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const cell = (id) => ({
  id,
  hexpand: true,
  text: { text: id },
  style: id.endsWith('3') ? 'frame' : { css: 'widget { padding: 2px; border: 1px solid; }' },
});
const row = (index) => ({
  id: `row${index}`,
  layout: { type: 'box' },
  children: [cell(`a${index}`), index === 5 ? { node: 'dot' } : cell(`b${index}`)],
});
const frame = (width) => ({ type: 'style', css: `widget { border: ${width}px solid; }` });
const dot = (color) => ({ type: 'node', commands: [['appendColor', color, [0, 0, 9, 9]]] });

t.test("a long column's kept rows draw as a new tree's do, after each kind of change", async (t) => {
  const root = {
    id: 'all',
    layout: { type: 'box', orientation: 'vertical' },
    children: Array.from({ length: 70 }, (_, index) => row(index)),
  };
  await server.call('define', { resources: { dot: dot('red'), frame: frame(2), tree: { type: 'tree', root } } });
  const draw = async (widget, width) =>
    (
      await server.call('render', {
        width: 200,
        height: 1900,
        format: 'rgba',
        commands: [['appendWidget', widget, width]],
      })
    ).data;
  const edit = (change) => () => server.call('editTree', { tree: 'tree', edits: [change] });
  let width = 200;
  const changes = {
    text: edit({ op: 'set', widget: 'a2', properties: { text: { text: 'two\nlines' } } }),
    'inherited colour': edit({ op: 'set', widget: 'all', properties: { color: 'blue' } }),
    direction: edit({ op: 'set', widget: 'all', properties: { direction: 'rtl' } }),
    move: edit({ op: 'move', widget: 'row9', parent: 'all', index: 0 }),
    resource: () => server.call('define', { resources: { dot: dot('green') } }),
    style: () => server.call('define', { resources: { frame: frame(3) } }),
    'a late row': edit({ op: 'set', widget: 'b66', properties: { text: { text: 'x' } } }),
    hiding: edit({ op: 'set', widget: 'row40', properties: { visible: false } }),
    'a margin': edit({ op: 'set', widget: 'row35', properties: { marginTop: 3 } }),
    removal: edit({ op: 'remove', widget: 'row1' }),
    width: () => (width = 150),
  };
  await server.call('createSurface', { id: 'view', width: 200, height: 1900 });
  const presented = async (first) => {
    await server.call('present', {
      surface: 'view',
      format: 'none',
      commands: first ? [['appendWidget', 'tree', width]] : undefined,
    });
    return (await server.call('readSurface', { surface: 'view', format: 'rgba' })).damage[0].data;
  };
  let before = await presented(true);
  for (const [name, change] of Object.entries(changes)) {
    await change();
    const after = await presented(name === 'width');
    t.not(Buffer.compare(after, before), 0, `${name} shows`);
    t.equal(
      Buffer.compare(after, await draw(await server.call('getWidget', { tree: 'tree', widget: [] }), width)),
      0,
      name,
    );
    before = after;
  }
});

t.test('after any edits, a long column is laid out and drawn as a new one is', async (t) => {
  const { between, pick } = dice(7);
  const words = (id) => ({ id, text: { text: 'word '.repeat(between(1, 9)), wrap: pick(['word', undefined]) } });
  const ids = Array.from({ length: 104 }, (_, index) => `w${index}`);
  const root = { id: 'all', layout: { type: 'box', orientation: 'vertical', spacing: 2 }, children: ids.map(words) };
  await server.call('define', { resources: { long: { type: 'tree', root } } });
  const index = () => Math.floor(between(0, ids.length - 1));
  const set = (properties, widget = pick(ids)) => ({ op: 'set', widget, properties });
  const edits = [
    () => set({ text: words().text }),
    () => set({ text: words().text }),
    () => set(pick([{ marginTop: 5 }, { halign: 'center' }, { valign: 'end' }, { height: 7 }, { width: 50 }])),
    () => set({ vexpand: pick([true, false]) }),
    () => set({ visible: pick([true, false]) }),
    () => set({ size: { vertical: [3, 30] }, text: null }),
    () => set({ style: { css: `widget { padding: ${index() % 5}px; }` } }, 'all'),
    () => ({ op: 'move', widget: pick(ids), parent: 'all', index: index() }),
    () => ({ op: 'insert', parent: 'all', index: index(), widget: words(ids[ids.push(`w${ids.length}`) - 1]) }),
  ];
  for (let step = 0; step < 60; step++) {
    const edit = pick(edits)();
    await server.call('editTree', {
      tree: 'long',
      edits: [edit.properties?.text ? set({ ...edit.properties, size: null }) : edit],
    });
    const fresh = await server.call('getWidget', { tree: 'long', widget: [] });
    const room = { width: pick([400, 400, 400, 380]), height: pick([undefined, undefined, undefined, 100, 5000]) };
    const commands = (tree) => [
      ['scale', 0.25, 0.25],
      ['appendWidget', tree, room.width, room.height ?? null],
    ];
    const [kept, made] = await Promise.all(
      ['long', fresh].map(async (tree) => [
        await server.call('layout', { root: tree, ...room }),
        await server.call('measure', { root: tree, orientation: 'horizontal', forSize: 4000 }),
        Buffer.from((await server.call('render', { width: 100, height: 800, commands: commands(tree) })).data).toString(
          'base64',
        ),
      ]),
    );
    t.same(kept, made, `step ${step}: ${JSON.stringify(edit)}`);
  }
});
