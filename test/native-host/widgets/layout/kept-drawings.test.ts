import t from 'tap';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const cell = (id) => ({
  id,
  hexpand: true,
  text: { text: id },
  style: { css: 'widget { padding: 2px; border: 1px solid; }' },
});
const row = (index) => ({
  id: `row${index}`,
  layout: { type: 'box' },
  children: [cell(`a${index}`), index === 5 ? { node: 'dot' } : cell(`b${index}`)],
});
const dot = (color) => ({ type: 'node', commands: [['appendColor', color, [0, 0, 9, 9]]] });

t.test("a long column's kept rows draw as a new tree's do, after each kind of change", async (t) => {
  const root = {
    id: 'all',
    layout: { type: 'box', orientation: 'vertical' },
    children: Array.from({ length: 10 }, (_, index) => row(index)),
  };
  await server.call('define', { resources: { dot: dot('red'), tree: { type: 'tree', root } } });
  const draw = async (widget, width) =>
    (
      await server.call('render', {
        width: 200,
        height: 320,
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
    width: () => (width = 150),
  };
  let before = await draw('tree', width);
  for (const [name, change] of Object.entries(changes)) {
    await change();
    const after = await draw('tree', width);
    t.not(Buffer.compare(after, before), 0, `${name} shows`);
    t.equal(
      Buffer.compare(after, await draw(await server.call('getWidget', { tree: 'tree', widget: [] }), width)),
      0,
      name,
    );
    before = after;
  }
});
