import t from 'tap';
import { controlClass } from '../../../../protocol/widgets/controls/classes.js';
import { testServer } from '../../../support/server.js';
import { availableClasses, box, label } from './classes.js';

const server = await testServer(t, { renderer: 'cairo' });
const types = (await availableClasses(server)).filter((type) => controlClass(type).kind === 'widget');

t.test('random trees of controls and plain widgets, under random edits, raise no critical', async (t) => {
  let seed = Number(process.env.SEED ?? 1);
  const pick = (choices) => choices[(seed = (seed * 48_271) % 2_147_483_647) % choices.length];
  const containers = types.filter((type) => controlClass(type).children.length > 0);
  let ids = [];
  const placing = () =>
    pick([
      {},
      {},
      { valign: 'baseline', marginTop: pick([0, 40]) },
      { hexpand: true },
      { visible: false },
      { halign: 'end' },
    ]);
  const leaf = () =>
    pick([{ type: pick(types) }, label('Some words', { wrap: true }), { text: { text: 'Plain words', wrap: 'word' } }]);
  const container = () =>
    pick([
      { type: pick(containers) },
      { type: 'GtkBox' },
      { layout: { type: pick(['box', 'bin', 'grid', 'overlay', 'center', 'clamp', 'fixed']) } },
    ]);
  const made = (widget) => ({ ...widget, ...placing(), id: ids[ids.push(`w${ids.length}`) - 1] });
  let accepted = 0;
  for (let round = 0; round < 25; round++) {
    ids = ['w0'];
    await server.call('define', { resources: { tree: { type: 'tree', root: { id: 'w0', ...box() } } } });
    const parents = ['w0'];
    for (let step = 0; step < 30; step++) {
      const [kind, parent] = [pick(['container', 'container', 'leaf', 'leaf', 'move', 'set', 'remove']), pick(parents)];
      const edit = {
        container: () => ({ op: 'insert', parent, widget: made(container()) }),
        leaf: () => ({ op: 'insert', parent, widget: made(leaf()) }),
        move: () => ({ op: 'move', widget: pick(ids), parent, index: 0 }),
        set: () => ({ op: 'set', widget: pick(ids), properties: { visible: true, ...placing() } }),
        remove: () => ({ op: 'remove', widget: pick(ids) }),
      }[kind]();
      const [, , error] = await server.reply('editTree', {
        tree: 'tree',
        edits: [edit],
        layout: { width: pick([50, 600]) },
      });
      if (error?.code.match(/internal|crashed/) || server.criticals.length > 0) {
        const tree = (await server.reply('getWidget', { tree: 'tree', widget: [] }))[3];
        return t.fail(JSON.stringify([server.criticals[0], error, edit, tree]));
      }
      if (!error && ++accepted && kind === 'container') parents.push(edit.widget.id);
    }
    await server.call('render', { width: 64, height: 64, commands: [['appendWidget', 'tree']] });
  }
  t.ok(accepted > 300, `${accepted} edits were accepted`);
});
