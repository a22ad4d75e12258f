import t from 'tap';
import { Gtk, RemoteList } from '../../../../../client/index.js';
import { press, show, typed } from '../../../../client/controls/live.js';
import { testClient } from '../../../../client/fixtures.js';
import { testServer } from '../../../../support/server.js';
import { until } from '../../../../support/until.js';

const server = await testServer(t);
const client = await testClient(t, server);
const label = (field) => Gtk.Label({ label: { field } });
const numbered = (start, count) => Array.from({ length: count }, (_, index) => ({ name: `Row ${start + index}` }));
const listOf = (model, more?) =>
  Gtk.ScrolledWindow({}, Gtk.ListView({ id: 'view', model, cell: label('name'), ...more }));
const names = (nodes) => nodes.map(({ name }) => name);
const selected = (nodes) => names(nodes.filter(({ states }) => states.includes('selected')));

t.test('a million rows are scrolled, selected and activated, and only those near the sight are fetched', async (t) => {
  let [fetched, selection, activated] = [0];
  const list = new RemoteList(1_000_000, (start, count) => ((fetched += count), numbered(start, count)));
  const model = list.model({ selectionMode: 'multiple', onNotifySelection: (ranges) => (selection = ranges) });
  const { surface, all, find, click } = await show(
    t,
    client,
    listOf(model, { onActivate: (row) => (activated = row) }),
  );
  await click('listitem', 'Row 1');
  await click('listitem', 'Row 3', { modifiers: ['shift'] });
  await click('listitem', 'Row 5', { modifiers: ['control'] });
  t.strictSame(selection, [
    [1, 3],
    [5, 1],
  ]);
  t.strictSame(selected(await all('listitem')), ['Row 1', 'Row 2', 'Row 3', 'Row 5']);
  await surface.sendInput(press('a', 'control'));
  t.strictSame(selection, [[0, 1_000_000]]);

  await surface.sendInput([{ type: 'wheel', x: 50, y: 50, dx: 0, dy: 400 }]);
  await until(async () => (await all('listitem'))[0].name !== 'Row 0');
  await surface.sendInput(press('End'));
  for (const clicks of [1, 2]) await click('listitem', 'Row 999998', { clicks });
  t.equal(activated, 999_998);
  await surface.call('view', 'scrollTo', 500_000);
  await find('listitem', 'Row 500000');
  t.ok(fetched < 2000, `${fetched} rows were fetched`);
});

t.test('a grid view selects one item at a time, by pointer and by key', async (t) => {
  const model = RemoteList.of(numbered(0, 50)).model({ id: 'rows' });
  const grid = Gtk.GridView({ model, cell: label('name'), minColumns: 3, maxColumns: 3 });
  const { surface, click } = await show(t, client, Gtk.ScrolledWindow({}, grid));
  await click('gridcell', 'Row 0');
  await click('gridcell', 'Row 4', { modifiers: ['shift'] });
  t.strictSame((await surface.get('rows')).selection, [[4, 1]]);
  await surface.sendInput(press('ArrowDown'));
  t.strictSame((await surface.get('rows')).selection, [[7, 1]]);
});

t.test("a header's click is reported, and the client sorts", async (t) => {
  const rows = [
    { name: 'b', size: 3 },
    { name: 'a', size: 2 },
    { name: 'c', size: 1 },
  ];
  const list = RemoteList.of(rows);
  const columns = ['name', 'size'].map((id) => ({ id, title: id, sortable: true, cell: label(id) }));
  function onNotifySort({ column, order }) {
    rows.sort((a, b) => (a[column] < b[column] === (order === 'ascending') ? -1 : 1));
    return list.reset();
  }
  const { all, find, click } = await show(
    t,
    client,
    Gtk.ScrolledWindow({}, Gtk.ColumnView({ model: list, columns, onNotifySort })),
  );
  await find('row', 'b 3');
  for (const [header, expected] of [
    ['name', 'a 2,b 3,c 1'],
    ['name', 'c 1,b 3,a 2'],
    ['size', 'c 1,a 2,b 3'],
  ]) {
    await click('columnheader', header);
    await t.resolves(
      until(async () => String(names(await all('row')).slice(1)) === expected, 5000),
      expected,
    );
  }
});

t.test('rows are inserted, removed and changed, and the selection follows its row', async (t) => {
  const rows = numbered(0, 4);
  const list = RemoteList.of(rows);
  let selection;
  const { all, click } = await show(
    t,
    client,
    listOf(list.model({ onNotifySelection: (ranges) => (selection = ranges) })),
  );
  await click('listitem', 'Row 2');
  // None is awaited, so answers and changes cross.
  rows.unshift({ name: 'First' }, { name: 'Second' });
  void list.insert(0, 2);
  rows.splice(3, 1);
  void list.remove(3);
  rows[3] = { name: 'Changed' };
  void list.change(3);
  await until(async () => String(names(await all('listitem'))) === 'First,Second,Row 0,Changed,Row 3');
  t.strictSame(selected(await all('listitem')), ['Changed']);
  t.strictSame(selection, [[3, 1]]);
  await t.rejects(list.remove(4, 2), { code: 'invalid-argument', path: 'count' });
});

t.test("a cell's signal carries its row, and what was typed in one row does not show in another", async (t) => {
  const heard = [];
  const cell = Gtk.Box(
    {},
    Gtk.Button({ label: { field: 'name' }, onClicked: ({ row }) => heard.push(row) }),
    Gtk.Entry(),
  );
  const list = new RemoteList(5000, numbered);
  const { surface, all, find, click } = await show(t, client, listOf(list, { cell }));
  await click('button', 'Row 2');
  await click('textbox');
  await surface.sendInput(typed('mine'));
  t.equal((await all('textbox'))[0].value, 'mine');
  await list.reset();
  await surface.call('view', 'scrollTo', 4000);
  await find('button', 'Row 4000');
  t.strictSame([...new Set((await all('textbox')).map(({ value }) => value))], ['']);
  await click('button', 'Row 4000');
  t.strictSame(heard, [2, 4000]);
});

t.test('a client that does not answer leaves placeholders, and input goes on', async (t) => {
  const waiting = [];
  const list = new RemoteList(
    1_000_000,
    (start, count) => new Promise((answer) => waiting.push(() => answer(numbered(start, count)))),
  );
  const root = Gtk.Box({ orientation: 'vertical' }, Gtk.Entry({ id: 'entry' }), { ...listOf(list), vexpand: true });
  const { surface, all, find, click } = await show(t, client, root);
  await until(() => waiting.length > 0);
  t.strictSame([...new Set(names(await all('listitem')))], ['']);
  await click('textbox');
  await surface.sendInput(typed('still here'));
  t.equal((await surface.get('entry')).text, 'still here');
  for (let row = 10_000; row < 100_000; row += 10_000) await surface.call('view', 'scrollTo', row);
  t.ok(waiting.length <= 8, `${waiting.length} fetches for ten jumps`);
  const answering = setInterval(() => waiting.splice(0).forEach((answer) => answer()), 10);
  t.teardown(() => clearInterval(answering));
  await find('listitem', 'Row 90000');
});

t.test('a failed fetch, a malformed answer and a bad value are each reported, and the list recovers', async (t) => {
  const answers = [
    () => Promise.reject(new Error('The database is down')),
    () => [7],
    () => [{ name: 'Good' }, { name: ['Bad'] }, {}],
  ];
  const list = new RemoteList(3, () => (answers.length > 1 ? answers.shift() : answers[0])());
  const { errors, all, find } = await show(t, client, listOf(list));
  await find('listitem', 'Good');
  t.match(errors, [
    { message: /The database is down/ },
    { path: 'rows[0]' },
    { path: 'rows[1].name', message: /string/ },
  ]);
  t.strictSame(names(await all('listitem')), ['Good', '', '']);
});
