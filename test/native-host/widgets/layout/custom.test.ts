import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { connect, ui } from '../../../../client/index.js';
import { layoutServer } from './server.js';
import { boxes, flatten, group, leaf, row } from './trees.js';

const server = await layoutServer(t, { limits: { callbackMs: 1000 } });
const client = await connect(server);
t.teardown(() => client.close());

/** Children at their natural sizes, in lines that wrap. */
async function flow({ children, data: gap }, width) {
  const widths = await Promise.all(children.map((child) => child.measure('horizontal')));
  const rects = [];
  let [x, y, bottom] = [0, 0, 0];
  for (const [index, { natural }] of widths.entries()) {
    if (x > 0 && width >= 0 && x + natural > width) [x, y] = [0, bottom + gap];
    const { natural: height } = await children[index].measure('vertical', natural);
    rects.push({ x, y, width: natural, height });
    [x, bottom] = [x + natural + gap, Math.max(bottom, y + height)];
  }
  return { rects, bottom };
}

let calls = 0;
client.defineLayout('flow', {
  requestMode: () => 'height-for-width',
  async measure(widget, orientation, forSize) {
    calls++;
    const { rects, bottom } = await flow(widget, orientation === 'vertical' ? forSize : -1);
    if (orientation === 'vertical') return { minimum: bottom, natural: bottom };
    return { minimum: Math.max(...rects.map(({ width }) => width)), natural: rects.at(-1).x + rects.at(-1).width };
  },
  allocate: async (widget, width) => (await flow(widget, width)).rects,
});
const flowOf = (children, more = {}) => ui.custom({ name: 'flow', data: 5, ...more }, children);
const chips = () => [leaf('a', 40, 10), leaf('hidden', 9, 9, { visible: false }), leaf('b', 30, 12), leaf('c', 50, 10)];
const layout = (root, width?) => client.call('layout', { root, width });

t.test('callbacks measure children, and decide the request mode, the size and the places', async (t) => {
  t.match(await client.call('measure', { root: flowOf(chips()), orientation: 'horizontal' }), {
    ...{ minimum: 50, natural: 130 },
    requestMode: 'height-for-width',
  });
  const root = ui.column({}, flowOf(chips(), { id: 'flow' }), leaf('below', 1, 1));
  t.same(boxes(await layout(root, 80)), {
    ...{ flow: [0, 0, 80, 27], below: [0, 27, 80, 1] },
    ...{ a: [0, 0, 40, 10], b: [45, 0, 30, 12], c: [0, 17, 50, 10] },
  });
});

t.test('a callback is told of the widget, its direction and the layout properties of its children', async (t) => {
  let seen;
  client.defineLayout('spy', {
    measure: () => ({ minimum: 10, natural: 20 }),
    allocate(widget, ...room) {
      seen = { ...widget, children: widget.children.map(({ id, layoutChild }) => ({ id, layoutChild })), room };
      return [{ x: -3, y: 2, width: 5, height: 6, baseline: 4 }];
    },
  });
  const child = leaf('a', 5, 5, { layoutChild: { weight: 2 }, valign: 'baseline' });
  const { children } = await layout(ui.custom({ name: 'spy', id: 'it', data: [1], direction: 'rtl' }, child), 33);
  t.same(seen, {
    id: 'it',
    data: [1],
    direction: 'rtl',
    children: [{ id: 'a', layoutChild: { weight: 2 } }],
    room: [33, 20, -1],
  });
  t.match(children, [{ x: -3, y: 2, width: 5, height: 6, baseline: 4 }]);
});

t.test('custom layouts nest', async (t) => {
  t.same(boxes(await layout(flowOf([flowOf(chips(), { id: 'inner' }), leaf('d', 20, 7)]), 140)).d, [0, 17, 20, 7]);
  client.defineLayout('wrapper', {
    measure: ({ children: [child] }, orientation) => child.measure(orientation),
    allocate: (_, width, height) => [{ x: 0, y: 0, width, height }],
  });
  let root = leaf('end', 7, 9);
  for (let depth = 1; depth < 100; depth++) root = ui.custom({ name: 'wrapper', requestMode: 'constant-size' }, root);
  t.match(flatten(await layout(root)).at(-1), { id: 'end', width: 7, height: 9 });
});

t.test('after an edit, only the layouts that it affects are asked again', async (t) => {
  const tree = await client.createTree(
    'two',
    ui.column({}, flowOf(chips(), { id: 'first' }), flowOf([leaf('z', 5, 5)])),
  );
  const room = { width: 80 };
  await tree.layout(room);
  const callsFor = async (edit) => {
    calls = 0;
    await tree.edit(edit, room);
    return calls;
  };
  t.equal(await callsFor([]), 0);
  t.equal(await callsFor((edit) => edit.set('a', { color: 'red', opacity: 0.5 })), 0);
  const one = await callsFor((edit) => edit.set('a', { widthRequest: 45 }));
  t.ok(one > 0);
  t.equal(await callsFor((edit) => edit.layoutChanged('first')), one);
  t.equal(await callsFor((edit) => edit.layoutChanged('first').set('z', { marginTop: 1 })), 2 * one);
});

t.test("a callback that throws, stalls or breaks GTK's rules fails its request, and no other", async (t) => {
  const fine = {
    measure: () => ({ minimum: 10, natural: 10 }),
    allocate: () => [{ x: 0, y: 0, width: 10, height: 10 }],
  };
  const cases = [
    [{ measure: () => Promise.reject(new Error('out of ideas')) }, /out of ideas/],
    [{ measure: () => setTimeout(1200, { minimum: 1, natural: 1 }) }, /within 1000 ms/],
    [{ measure: () => ({ minimum: 9, natural: 3 }) }, /minimum, 9, is above the natural size, 3/],
    [{ measure: () => ({ minimum: -1, natural: 3 }) }, /at minimum/],
    [{ measure: () => ({ minimum: 1.5, natural: NaN }) }, /at minimum/],
    [{ measure: () => ({ minimum: 2 ** 31, natural: 2 ** 31 }) }, /at most/],
    [{ measure: () => ({ minimum: 9, natural: 9, minimumBaseline: 2, naturalBaseline: 2 }) }, /Only a height/],
    [{ measure: () => undefined }, /Expected an object/],
    [{ requestMode: () => 'sideways' }, /"sideways"/],
    [{ allocate: () => [] }, /0 rectangles for 1/],
    [{ allocate: () => [{ x: 0, y: 0, width: 4, height: 10 }] }, /4×10, which needs 10×10/],
  ];
  const root = row([leaf('a', 5, 5), ui.custom({ name: 'faulty', id: 'it' }, leaf('b', 10, 10))]);
  for (const [faults, message] of cases) {
    const tree = await client.createTree('faulty', root);
    client.defineLayout('faulty', { ...fine, ...faults });
    await t.rejects(tree.layout(), { code: 'callback-failed', path: 'root.children[1].layout', message });
    client.defineLayout('faulty', fine);
    t.same(boxes(await tree.layout()), { a: [0, 0, 5, 10], it: [5, 0, 10, 10], b: [0, 0, 10, 10] });
  }
});

t.test('the failure of an inner layout is reported as its own', async (t) => {
  const root = flowOf([leaf('a', 5, 5), ui.custom({ name: 'unheard-of' })]);
  await t.rejects(layout(root), {
    code: 'callback-failed',
    path: 'root.children[1].layout',
    message: /no layout .*unheard-of/,
  });
});

t.test('a layout that needs more, the more room it has, is refused before a box gives up on it', async (t) => {
  client.defineLayout('greedy', {
    requestMode: 'width-for-height',
    measure: (_, __, forSize) => ({ minimum: forSize < 0 ? 1 : 500, natural: 500 }),
    allocate: () => [],
  });
  const root = ui.custom({ name: 'greedy' });
  await t.rejects(client.call('measure', { root, orientation: 'horizontal', forSize: 1e6 }), {
    code: 'callback-failed',
  });
  // GTK 4.8's box goes on to such sizes, and would give a critical there. A later one stops sooner.
  await client
    .call('measure', { root: row([root]), orientation: 'vertical', forSize: 100 })
    .catch((error) => t.equal(error.code, 'callback-failed'));
});

t.test('on the wire, a child is measured by index or id, and only from inside a callback', async (t) => {
  const errors = [];
  server.handle('customMeasure', async ({ callback, orientation }) => {
    errors.push(await server.refusal('measureChild', { callback, orientation, child: 1 }));
    errors.push(await server.refusal('measureChild', { callback: callback + 1, orientation, child: 0 }));
    return server.call('measureChild', { callback, orientation, child: 'a' });
  });
  const root = group({ type: 'custom', name: 'raw', requestMode: 'constant-size' }, [leaf('a', [3, 8], 5)]);
  t.same(await server.sizesOf(root, 'horizontal'), [3, 8]);
  t.match(errors, [
    { code: 'unknown-id', path: 'child' },
    { code: 'invalid-argument', path: 'callback' },
  ]);
  t.match(await server.refusal('measureChild', { callback: 1, orientation: 'vertical', child: 0 }), {
    code: 'callback-failed',
  });
  t.match(await (await server.post('/v1/layout', { root })).json(), { error: { code: 'callback-failed' } });
});

t.test('what a layout has asked of a child comes with its later callbacks, and follows edits', async (t) => {
  const asked = [];
  const raw = await server.connect();
  t.teardown(() => raw.close());
  const widthOf = async ({ callback, measured }) => {
    const known = measured.find(({ child, orientation }) => child === 0 && orientation === 'horizontal');
    asked.push(known === undefined);
    return (known?.measurement ?? (await raw.call('measureChild', { callback, child: 0, orientation: 'horizontal' })))
      .natural;
  };
  raw.handle('customMeasure', async (call) => ({ minimum: 0, natural: await widthOf(call) }));
  raw.handle('customAllocate', async (call) => [{ x: 0, y: 0, width: await widthOf(call), height: 0 }]);
  const layout = { type: 'custom', name: 'any', requestMode: 'constant-size' };
  await raw.call('define', {
    resources: { tree: { type: 'tree', root: { layout, children: [{ id: 'a', widthRequest: 7 }] } } },
  });
  t.equal((await raw.call('layout', { root: 'tree' })).children[0].width, 7);
  await raw.call('editTree', { tree: 'tree', edits: [{ op: 'set', widget: 'a', properties: { widthRequest: 9 } }] });
  t.equal((await raw.call('layout', { root: 'tree' })).children[0].width, 9);
  t.same(asked, [true, false, false, false, false, false]);
});
