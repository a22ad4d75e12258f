import t from 'tap';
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
