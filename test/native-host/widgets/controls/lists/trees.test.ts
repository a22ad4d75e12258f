import t from 'tap';
import { testServer } from '../../../../support/server.js';

const server = await testServer(t);
const label = (field) => ({ type: 'GtkLabel', label: { field } });
const list = (more) => ({ type: 'RemoteList', id: 'rows', length: 3, ...more });
const view = (cell, model = list({})) => ({ type: 'GtkListView', id: 'view', model, cell });
const draw = async (root) =>
  Buffer.from(
    (
      await server.call('render', {
        width: 200,
        height: 160,
        format: 'rgba',
        commands: [['appendWidget', root, 200, 160]],
      })
    ).data,
  );

t.test('rows that are in the tree draw as the same values written in the cell do, in each kind of view', async (t) => {
  const model = { type: 'RemoteList', rows: [{ count: 42, tint: 'red' }] };
  const cellOf = (count, tint) => ({
    type: 'GtkBox',
    children: [
      { type: 'GtkLabel', label: count },
      { text: { text: count }, color: tint },
    ],
  });
  const views = [
    (cell) => ({ type: 'GtkListView', model, cell }),
    (cell) => ({ type: 'GtkGridView', model, cell }),
    (cell) => ({ type: 'GtkColumnView', model, columns: [{ title: 'Count', cell }] }),
  ];
  for (const viewOf of views) {
    const bound = await draw(viewOf(cellOf({ field: 'count' }, { field: 'tint' })));
    t.ok(bound.equals(await draw(viewOf(cellOf('42', 'red')))), viewOf({}).type);
    t.notOk(bound.equals(await draw(viewOf(cellOf('43', 'red')))));
  }
});

t.test('a faulty cell, column or list is refused with its path', async (t) => {
  const table = (more) => ({ type: 'GtkColumnView', model: list({}), ...more });
  const sortable = { title: 'City', sortable: true, cell: label('city') };
  for (const [root, path, message] of [
    [view({ type: 'GtkLabel', lable: { field: 'city' } }), 'root.cell.lable', /Did you mean "label"/],
    [view({ type: 'GtkBox', children: [{ type: 'GtkLable' }] }), 'root.cell.children[0].type', /GtkLabel/],
    [view({ type: 'GtkBox', children: 7 }), 'root.cell.children', /array/],
    [view({ type: 'GtkFrame', child: { type: 'GtkBox', children: [null] } }), 'root.cell.child.children[0]', /widget/],
    [view({ type: 'GtkBox', children: [view(label('a'))] }), 'root.cell.children[0].type', /cannot hold a GtkListView/],
    [view({ layout: { type: 'custom', name: 'mine' } }), 'root.cell.layout', /custom layout/],
    [view({ type: 'GtkAdjustment' }), 'root.cell.type', /no space/],
    [view('city'), 'root.cell', /widget/],
    [view(label('a'), list({ length: -1 })), 'root.model.length', /0/],
    [view(label('a'), list({ selection: [[0, 2]] })), 'root.model.selection', /selectionMode/],
    [view(label('a'), { type: 'GtkStringList' }), 'root.model', /takes a RemoteList/],
    [{ type: 'GtkDropDown', model: list({}) }, 'root.model', /takes a GtkStringList/],
    [table({ columns: [sortable, { title: 'Size' }] }), 'root.columns[1].cell', /./],
    [table({ columns: [sortable, sortable] }), 'root.columns[1].id', /Another sortable column/],
    [table({ columns: [sortable], sort: { column: 'Citi', order: 'ascending' } }), 'root.sort.column', /"City"/],
  ]) {
    t.match(
      await server.refusal('layout', { root }),
      { path: new RegExp(`^${path.replace(/[[\].]/g, '\\$&')}$`), message },
      path,
    );
  }
});

t.test(
  'the selection stays with its rows as others come and go, and a refused change leaves all as it was',
  async (t) => {
    const model = list({
      length: 1_000_000,
      selectionMode: 'multiple',
      selection: [
        [10, 5],
        [900_000, 100_000],
      ],
    });
    await server.call('define', { resources: { tree: { type: 'tree', root: view(label('a'), model) } } });
    const inList = { tree: 'tree', widget: 'rows' };
    const splice = (...values) => server.call('callWidget', { ...inList, method: 'itemsChanged', arguments: values });
    t.equal(await splice(0, 0, 2), 1_000_002);
    t.equal(await splice(13, 2, 1), 1_000_001);
    const expected = {
      length: 1_000_001,
      selection: [
        [12, 1],
        [14, 2],
        [900_001, 100_000],
      ],
    };
    t.hasStrict(await server.call('getWidget', inList), expected);
    await t.rejects(splice(1_000_001, 1, 0), { code: 'invalid-argument', path: 'arguments[1]' });
    await t.rejects(splice(0, 0, 10_000_000), { code: 'limit-exceeded' });
    const edits = [
      { op: 'set', widget: 'rows', properties: { length: 5 } },
      { op: 'set', widget: 'view', properties: { showSeparators: 'yes' } },
    ];
    await server.refusal('editTree', { tree: 'tree', edits });
    t.hasStrict(await server.call('getWidget', inList), expected);
    await server.call('release', { ids: ['tree'] });
  },
);

t.test('columns are added, moved, changed and removed, and the sort stays with its column', async (t) => {
  const rows = [{ a: 'one', b: 'two', c: 'three' }];
  const column = (name, field = name) => ({ title: name, sortable: true, cell: label(field) });
  const sort = { column: 'b', order: 'descending' };
  const table = (columns, more) => ({ type: 'GtkColumnView', model: { type: 'RemoteList', rows }, columns, ...more });
  await server.call('define', {
    resources: { table: { type: 'tree', root: table([column('a'), column('b')], { sort }) } },
  });
  for (const columns of [
    [column('c'), column('a'), column('b')],
    [column('b'), column('c'), column('a', 'c')],
    [column('a'), column('b')],
  ]) {
    await server.call('editTree', { tree: 'table', edits: [{ op: 'set', widget: [], properties: { columns } }] });
    t.strictSame((await server.call('getWidget', { tree: 'table', widget: [] })).sort, sort);
    t.ok((await draw('table')).equals(await draw(table(columns, { sort }))));
  }
  const edits = [{ op: 'set', widget: [], properties: { columns: [column('a')] } }];
  t.match(await server.refusal('editTree', { tree: 'table', edits }), { message: /No sortable column is called "b"/ });
});
