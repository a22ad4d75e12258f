import t from 'tap';
import { layoutServer } from './server.js';
import { column, group, leaf, row } from './trees.js';

const { call, refusal, sizesOf } = await layoutServer(t, { limits: { widgets: 5000 } });

async function refuses(t, root, code, path, message = /./) {
  const error = await refusal('layout', { root });
  t.same([error.code, path && error.path], [code, path], path);
  t.match(error.message, message);
}

t.test('a faulty tree is refused with the place and the cause', async (t) => {
  const under = (layout, child) => group(layout, [{}, child]);
  const second = 'root.children[1]';
  const cases = [
    [row([{ id: 'a' }, row([{ id: 'a' }])]), 'duplicate-id', `${second}.children[0].id`, /"a"/],
    [group({ type: 'bin', id: 'm' }, [{}, group({ type: 'bin', id: 'm' }, [])]), 'duplicate-id', `${second}.layout.id`],
    [under('box', { hexapnd: true }), 'unknown-property', `${second}.hexapnd`, /Did you mean "hexpand"/],
    [under('box', { halign: 'centre' }), 'invalid-argument', `${second}.halign`, /Did you mean "center"/],
    [under('box', { marginTop: 40000 }), 'invalid-argument', `${second}.marginTop`],
    [under('box', { widthRequest: 1.5 }), 'invalid-argument', `${second}.widthRequest`],
    [under('box', 'label'), 'invalid-argument', second],
    [under('boks', {}), 'invalid-argument', 'root.layout.type', /Did you mean "box"/],
    [under({ type: 'box', rowSpacing: 1 }, {}), 'unknown-property', 'root.layout.rowSpacing'],
    [under('box', { layoutChild: { row: 1 } }), 'unknown-property', `${second}.layoutChild.row`, /box layout/],
    [under('grid', { layoutChild: { measure: true } }), 'unknown-property', `${second}.layoutChild.measure`],
    [under('grid', { layoutChild: { row: 2 ** 31 } }), 'invalid-argument', `${second}.layoutChild.row`],
    [{ layoutChild: { row: 1 } }, 'unknown-property', 'root.layoutChild.row', /root/],
    [under('fixed', { layoutChild: { transform: 'spin(3)' } }), 'invalid-transform', `${second}.layoutChild.transform`],
    [
      under('fixed', leaf('a', 500, 5, { layoutChild: { transform: 'perspective(100) rotateY(-60)' } })),
      'invalid-transform',
      `${second}.layoutChild.transform`,
    ],
    [group('center', [{}, {}, {}, {}]), 'invalid-layout', 'root.children[3]', /three places/],
    [
      group('center', Array(2).fill({ layoutChild: { position: 'end' } })),
      'invalid-layout',
      `${second}.layoutChild.position`,
    ],
    [under('box', leaf('a', [9, 3], 1)), 'invalid-layout', `${second}.size.horizontal`, /minimum, 9, is above/],
    [under('box', { size: { vertical: [5, 9, 3] } }), 'invalid-layout', `${second}.size.vertical`, /both baselines/],
    [under('box', { size: { vertical: [5, 9, 6, 6] } }), 'invalid-layout', `${second}.size.vertical`, /inside/],
    [under('box', { size: { horizontal: [5, 9, 1, 1] } }), 'invalid-argument', `${second}.size.horizontal`],
    [under('box', { text: { text: 'a' }, children: [{}] }), 'invalid-layout', `${second}.text`],
    [under('box', { text: { text: 'a' }, texture: 'b' }), 'invalid-layout', `${second}.texture`],
    [under('box', { text: { markup: '<b>' } }), 'invalid-markup', `${second}.text.markup`],
    [under('box', { color: 'reddish' }), 'invalid-argument', `${second}.color`],
    [under('box', { paintable: 'nothing' }), 'unknown-id', `${second}.paintable`],
    [
      under('box', { marginTop: 30000, style: { css: 'widget { padding: 3000px; }' } }),
      'invalid-layout',
      `${second}.style`,
    ],
    ['nothing', 'unknown-id', 'root'],
    [7, 'invalid-argument', 'root'],
  ];
  for (const [root, ...expected] of cases) await refuses(t, root, ...expected);
  t.same(await sizesOf(leaf('a', 3, 3), 'vertical'), [3, 3], 'the connection lives on');
});

t.test('the place is the same in a resource and in a stream', async (t) => {
  const root = row([leaf('a', [9, 3], 1)]);
  const place = 'root.children[0].size.horizontal';
  t.equal((await refusal('define', { resources: { t: { type: 'tree', root } } })).path, `resources.t.${place}`);
  t.equal(
    (await refusal('render', { width: 1, height: 1, commands: [['appendWidget', root]] })).path,
    `commands[0].${place}`,
  );
});

const nested = (depth, wrap, innermost = leaf('end', 1, 1)) =>
  depth === 1 ? innermost : wrap(nested(depth - 1, wrap, innermost));

t.test('the limits on widgets and nesting hold, for a whole tree and for edits', async (t) => {
  await call('layout', { root: row(Array(4999).fill({})) });
  await refuses(t, row(Array(5000).fill({})), 'limit-exceeded', 'root', /"widgets"/);
  await refuses(
    t,
    nested(513, (child) => row([child])),
    'limit-exceeded',
    undefined,
    /"nesting"/,
  );

  const deep = row([nested(511, (child) => row([child]), { id: 'end' }), row([], { id: 'other' })]);
  await call('define', { resources: { tree: { type: 'tree', root: deep } } });
  const edit = async (edit) => (await refusal('editTree', { tree: 'tree', edits: [edit] })).message;
  t.match(await edit({ op: 'insert', parent: 'end', widget: {} }), /"nesting"/);
  t.match(await edit({ op: 'move', parent: 'end', widget: 'other' }), /"nesting"/);
  t.match(await edit({ op: 'insert', parent: 'other', widget: row(Array(4500).fill({})) }), /"widgets"/);
});

t.test("sizes that would overflow GTK's integers are refused before it adds them", async (t) => {
  const overflowing = {
    sum: row(Array(3000).fill(leaf(undefined, 1e6, 1))),
    homogeneous: nested(40, (child) => group({ type: 'box', homogeneous: true }, [child, {}])),
    center: nested(40, (child) => group('center', [child])),
    scale: nested(5, (child) => group('fixed', [{ ...child, layoutChild: { transform: 'scale(1000)' } }])),
    move: group('fixed', [{ layoutChild: { transform: 'translate(3e9, 0)' } }]),
    grid: group({ type: 'grid', columnHomogeneous: true }, [
      leaf('a', 1e6, 1),
      { layoutChild: { column: 1, columnSpan: 9000 } },
    ]),
    text: group({ type: 'box', orientation: 'vertical', homogeneous: true }, [
      { text: { text: 'a '.repeat(2000), font: 'DejaVu Sans 200px', wrap: 'word', width: 1 } },
      ...Array(4900).fill({}),
    ]),
  };
  for (const root of Object.values(overflowing)) await refuses(t, root, 'limit-exceeded', undefined, /overflows/);
  t.same(await sizesOf(column(Array(400).fill(leaf(undefined, 1, 1e6))), 'vertical'), [4e8, 4e8]);
});

t.test('grids whose gaps would fill the stack are refused', async (t) => {
  const corner = (line) => ({ column: line, row: line });
  const sparse = (child) =>
    group('grid', [{ ...child, layoutChild: corner(-32767) }, leaf(undefined, 2, 2, { layoutChild: corner(32767) })]);
  t.same(await sizesOf(nested(2, sparse), 'horizontal'), [3, 3]);
  await refuses(t, nested(3, sparse), 'limit-exceeded', 'root.layout', /rows and columns/);
});
