import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { Adw, Gtk, RemoteList, ui } from '../../../client/index.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { testClient } from '../fixtures.js';
import { startRelay } from '../relay.js';
import { flat, press, show, typed } from './live.js';

const server = await testServer(t);
const relay = await startRelay(t, server.url);
const client = await testClient(t, { url: relay.url, token: server.token });
const column = (...children) => Gtk.Box({ orientation: 'vertical' }, children);
const labels = (count) => Array.from({ length: count }, (_, index) => Gtk.Label({ label: `Line ${index}` }));

t.test(
  'an update keeps the focus, the caret, the scroll position and the text, and sends only the difference',
  async (t) => {
    const form = (status) =>
      column(
        status && Gtk.Label({ label: status }),
        Gtk.Entry({ text: 'ac' }),
        Gtk.ScrolledWindow({ id: 'scroller', vexpand: true }, column(labels(200))),
      );
    const { surface, all, find, click } = await show(t, client, form(''));
    await surface.call('scroller', 'scrollTo', 0, 900);
    await click('textbox');
    await surface.sendInput([...press('End'), ...typed('d'), ...press('ArrowLeft'), ...press('ArrowLeft')]);
    const before = relay.sent;
    await surface.update(form('Saved'));
    t.ok(relay.sent - before < 200, `${relay.sent - before} bytes`);
    await find('paragraph', 'Saved');
    await surface.sendInput(typed('b'));
    t.equal((await find('textbox')).value, 'abcd');
    t.equal((await all('scrollbar'))[0].value, 900);
    const unchanged = relay.sent;
    await surface.update(form('Saved'));
    t.equal(relay.sent, unchanged);
  },
);

t.test('a program that repeats what the user typed does not undo later typing, however late it is', async (t) => {
  let handled = 0;
  const form = (text) => column(Gtk.Entry({ id: 'entry', text, onNotifyText }), Gtk.Label({ label: `Hello, ${text}` }));
  async function onNotifyText(text) {
    await sleep(30 * text.length);
    await surface.update(form(text));
    handled++;
  }
  const { surface, find, click } = await show(t, client, form(''));
  await click('textbox');
  await surface.sendInput([...'Ada'].flatMap(typed));
  await until(() => handled > 0);
  await surface.sendInput(typed('!'));
  await find('paragraph', 'Hello, Ada!');
  t.equal((await surface.get('entry')).text, 'Ada!');
  await surface.update(form(''));
  t.equal((await surface.get('entry')).text, '', 'but a value of its own is sent');
});

t.test('a control with an id keeps its text under a new parent and a new root, and `set` clears it', async (t) => {
  const entry = Gtk.Entry({ id: 'entry', text: '' });
  const { surface, click } = await show(t, client, column(entry));
  await click('textbox');
  await surface.sendInput(typed('kept'));
  await surface.update(Gtk.Frame({ label: 'New' }, ui.row({}, ui.label('Plain'), entry)));
  await surface.sendInput(typed('!'));
  t.equal((await surface.get('entry')).text, 'kept!');
  await surface.set('entry', { text: '' });
  t.equal((await surface.get('entry')).text, '');
});

t.test('the text of an entry that goes does not pass to the one after it', async (t) => {
  const form = (both) =>
    column(both && Gtk.Entry({ placeholderText: 'Secret' }), Gtk.Entry({ placeholderText: 'Public' }));
  const { surface, all, click } = await show(t, client, form(true));
  await click('textbox', 'Secret');
  await surface.sendInput(typed('private'));
  await surface.update(form(false));
  t.match(await all('textbox'), { length: 1, 0: { name: 'Public', value: /^$/ } });
});

t.test(
  "a refused tree names its place in the program's own, and the next update starts from the last good one",
  async (t) => {
    const create = (root) => client.createSurface({ width: 100, height: 100, root });
    await t.rejects(create(column(Gtk.Button({ lable: 'x' }))), { path: 'root.children[0].lable' });
    t.throws(() => Gtk.Button({ onClicked: 'save' }), { path: 'onClicked' });
    const { surface, all } = await show(t, client, column(labels(2)));
    for (const [root, path] of [
      [column(labels(1), Gtk.Label({ xalign: 7 })), 'root.children[1].xalign'],
      [column(labels(2), Gtk.Frame({ child: Gtk.Lable() })), 'root.children[2].child.type'],
      [column(Gtk.Entry({ id: 'same' }), Gtk.Entry({ id: 'same' })), 'root.children[1].id'],
      [column(Gtk.Label({ label: () => 'late' })), 'root.children[0].label'],
    ]) {
      t.equal((await surface.update(root).catch((error) => error)).path, path);
    }
    const piled = [3, 4, 5, 1].map((count) => surface.update(column(labels(count))));
    t.strictSame(
      (await all('paragraph')).map(({ name }) => name),
      ['Line 0'],
    );
    await Promise.all(piled);
  },
);

t.test('the newest handler is the one that is called, and a toast has its own', async (t) => {
  const heard = [];
  const form = (word) =>
    Adw.ToastOverlay({ id: 'toasts' }, Gtk.Button({ label: 'Go', valign: 'start', onClicked: () => heard.push(word) }));
  const { surface, click } = await show(t, client, form('old'));
  await surface.update(form('new'));
  await click('button', 'Go');
  await surface.call(
    'toasts',
    'addToast',
    Adw.Toast({ title: 'Deleted', buttonLabel: 'Undo', onButtonClicked: () => heard.push('undo') }),
  );
  await until(async () => (await click('button', 'Undo'), heard.length > 1));
  t.strictSame(heard, ['new', 'undo']);
});

t.test('after a lost connection or host, the tree is back with what the user had entered', async (t) => {
  const rows = [{ name: 'a' }, { name: 'b' }];
  const list = RemoteList.of(rows);
  let clicks = 0;
  const page = (name) => Gtk.Label({ id: name, label: name, layoutChild: { name, title: name } });
  const form = (...pages) =>
    column(
      Gtk.Entry({ placeholderText: 'Name' }),
      Gtk.TextView({ accessible: { label: 'Notes' }, heightRequest: 30 }),
      Gtk.CheckButton({ label: 'Agree', onToggled: () => clicks++ }),
      Gtk.Scale({ adjustment: Gtk.Adjustment({ upper: 100 }) }),
      Gtk.StackSwitcher({ stack: 'stack' }),
      Gtk.Stack({ id: 'stack' }, pages.map(page)),
      Gtk.ColumnView({
        id: 'table',
        model: list,
        columns: [{ title: 'Letter', sortable: true, cell: Gtk.Label({ label: { field: 'name' } }) }],
      }),
    );
  const { surface, find, click } = await show(t, client, form('one', 'two', 'three'), { height: 500 });
  for (const name of ['Name', 'Notes']) {
    await click('textbox', name);
    await surface.sendInput(typed(`My ${name}`));
  }
  for (const target of [['checkbox'], ['slider'], ['tab', 'three'], ['columnheader'], ['row', 'b']])
    await click(...target);
  rows.unshift({ name: 'new' });
  await list.insert(0);
  await find('row', 'new');
  const entered = async () => [
    (await surface.get('table')).sort,
    flat(await surface.readAccessibility()).map(({ role, name, value, states }) => [
      role,
      name,
      value,
      states.filter((state) => state !== 'focused'),
    ]),
  ];
  const problems = [];
  client.on('replayError', (error) => problems.push(error));
  for (const lose of [() => relay.drop(), () => server.killHosts()]) {
    const before = await entered();
    t.match(JSON.stringify(before), /ascending.*My Name.*My Notes.*checked.*"b",null,\["selected"\]/);
    lose();
    await client.next('reconnect');
    await find('row', 'new');
    t.strictSame(await entered(), before);
  }
  // The page that the user chose goes, and the host says nothing of that.
  await surface.update(form('one', 'two'));
  relay.drop();
  await client.next('reconnect');
  t.equal((await find('textbox', 'Name')).value, 'My Name');
  await click('checkbox');
  t.equal(clicks, 2);
  t.strictSame(problems, []);
});
