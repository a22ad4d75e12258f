import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { LiveTree } from '../../../client/controls/live-tree.js';
import { applyEdits } from '../../../client/widgets/apply-edits.js';

const { widget } = fc.letrec((tie) => ({
  widget: fc.record(
    {
      type: fc.constantFrom('GtkBox', 'GtkFrame', undefined),
      id: fc.constantFrom(...'abcdef'),
      opacity: fc.constantFrom(0, 0.5),
      slot: fc.constantFrom('start', 'end'),
      layoutChild: fc.record({ row: fc.nat(1), column: fc.nat(1) }, { requiredKeys: ['row'] }),
      layout: fc.constantFrom({ type: 'box' }, { type: 'grid' }),
      child: fc.oneof({ maxDepth: 2, depthIdentifier: 'tree' }, fc.constant(undefined), tie('widget')),
      children: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'tree' },
        fc.constant([]),
        fc.array(tie('widget'), { maxLength: 4 }),
      ),
    },
    { requiredKeys: ['type'] },
  ),
}));

/** Without repeated or made-up ids, empty lists, and the keys that its kind of widget lacks. */
function tidy({ id, type, child, layout, layoutChild = {}, children = [], ...rest }, ids = new Set()) {
  const own = id === undefined || id.startsWith('~') || ids.has(id) ? undefined : (ids.add(id), id);
  const whole = {
    ...rest,
    id: own,
    type,
    layoutChild: Object.keys(layoutChild).length > 0 ? layoutChild : undefined,
    layout: type ? undefined : layout,
    children: children.length > 0 ? children.map((each) => tidy(each, ids)) : undefined,
    child: type && child ? tidy(child, ids) : undefined,
  };
  return JSON.parse(JSON.stringify(whole));
}

/** A tree whose requests go to a copy of what the host would hold. */
async function followed(root) {
  const host = { root: undefined, edits: [] };
  const call = async (method, { resources, edits }) => {
    host.root = method === 'define' ? resources.tree.root : applyEdits(host.root, (host.edits = edits));
  };
  const tree = new LiveTree({ call }, 'tree', root);
  await tree.define();
  return { tree, host };
}

t.test('the edits of any series of updates make the tree that was described last', async (t) => {
  const property = fc.asyncProperty(fc.array(widget, { minLength: 2, maxLength: 4 }), async (given) => {
    const [first, ...later] = given.map((each) => tidy(each));
    const { tree, host } = await followed(first);
    for (const root of later) {
      await tree.update(root);
      if (host.root.children.length !== 1 || !isDeepStrictEqual(tidy(host.root.children[0]), root)) return false;
    }
    return true;
  });
  await t.resolves(fc.assert(property, { seed: 1, numRuns: 500 }));
});

t.test('moving one child of a thousand is one edit, from either end', async (t) => {
  const children = Array.from({ length: 1000 }, (_, index) => ({ type: 'GtkLabel', id: `n${index}` }));
  const { tree, host } = await followed({ type: 'GtkBox', children });
  await tree.update({ type: 'GtkBox', children: [...children.slice(1), children[0]] });
  t.match(host.edits, { length: 1, 0: { op: 'move', widget: 'n0', index: 999 } });
  await tree.update({ type: 'GtkBox', children });
  t.match(host.edits, { length: 1, 0: { op: 'move', widget: 'n0', index: 0 } });
});

t.test('an array that the program has changed in place is sent again', async (t) => {
  const root = { type: 'GtkDropDown', model: { type: 'GtkStringList', strings: ['a'] } };
  const { tree, host } = await followed(root);
  root.model.strings.push('b');
  await tree.update(root);
  t.match(host.edits, [{ op: 'set', properties: { strings: ['a', 'b'] } }]);
});
