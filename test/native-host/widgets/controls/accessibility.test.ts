import t from 'tap';
import { Adw, Gio, Gtk, ui } from '../../../../client/index.js';
import { flat, press, show, typed } from '../../../client/controls/live.js';
import { testClient } from '../../../client/fixtures.js';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';

const server = await testServer(t, { logLevel: 'debug' });
const client = await testClient(t, server);
const column = (...children) => Gtk.Box({ orientation: 'vertical' }, children);
const strings = () => Gtk.StringList({ strings: ['Small', 'Large'] });

t.test('each kind of control has its role, name, value and states', async (t) => {
  const adjustment = () => Gtk.Adjustment({ lower: 1, upper: 9_999_999, value: 1_234_567 });
  const cases = [
    [
      Gtk.Label({ label: '<b>_Name</b>', useMarkup: true, useUnderline: true, mnemonicWidget: 'c1' }),
      'paragraph',
      'Name',
    ],
    [Gtk.Entry({ text: 'Ada', cssClasses: ['error'] }), 'textbox', 'Name', 'Ada', 'invalid'],
    [Gtk.SearchEntry({ placeholderText: 'Find' }), 'searchbox', 'Find', ''],
    [
      Gtk.TextView({ editable: false, buffer: Gtk.TextBuffer({ text: 'a\nb' }) }),
      'textbox',
      '',
      'a\nb',
      'readonly',
      'multiline',
    ],
    [
      Gtk.Button({ iconName: 'edit-copy-symbolic', tooltipText: 'Copy', sensitive: false }),
      'button',
      'Copy',
      undefined,
      'disabled',
    ],
    [Gtk.Button({ label: '×', accessible: { label: 'Close' } }), 'button', 'Close'],
    [Gtk.ToggleButton({ label: 'Bold', active: true }), 'button', 'Bold', undefined, 'pressed'],
    [Gtk.CheckButton({ label: 'All', inconsistent: true }), 'checkbox', 'All', undefined, 'mixed'],
    [Gtk.CheckButton({ label: 'One', active: true }), 'radio', 'One', undefined, 'checked'],
    [Gtk.CheckButton({ label: 'Two', group: 'c8' }), 'radio', 'Two'],
    [Gtk.Switch({ active: true, accessible: { label: 'Wi-Fi' } }), 'switch', 'Wi-Fi', undefined, 'checked'],
    [Gtk.Scale({ adjustment: adjustment() }), 'slider', '', 1_234_567],
    [Gtk.SpinButton({ adjustment: adjustment() }), 'spinbutton', '', 1_234_567],
    [Gtk.ProgressBar({ fraction: 0.25 }), 'progressbar', '', 0.25],
    [Gtk.DropDown({ model: strings(), selected: 1 }), 'combobox', '', 'Large', 'collapsed', 'haspopup'],
    [
      Gtk.Expander({ label: 'More', expanded: true }, Gtk.Label({ label: 'Inside' })),
      'button',
      'More',
      undefined,
      'expanded',
    ],
    [Gtk.Calendar({ year: 2030, month: 0, day: 31 }), 'group', '', '2030-01-31'],
    [ui.label({ markup: 'Plain <i>text</i> &amp; more' }), 'paragraph', 'Plain text & more'],
  ];
  const rows = [
    [Adw.EntryRow({ title: 'Mail', text: 'a@b' }), 'textbox', 'Mail', 'a@b'],
    [Adw.ComboRow({ title: 'Size', model: strings() }), 'combobox', 'Size', 'Small', 'collapsed', 'haspopup'],
  ];
  const all = [...cases, ...rows];
  const named = all.map(([control], index) => ({ ...control, id: `c${index}` }));
  const root = column(
    named.slice(0, cases.length),
    Adw.PreferencesGroup({}, named.slice(cases.length)),
    Gtk.Button({ label: 'Hidden', visible: false }),
  );
  const { surface } = await show(t, client, root, { height: 1200 });
  const nodes = flat(await surface.readAccessibility());
  all.forEach(([control, ...expected], index) => {
    const { role, name, value, states } = nodes.find(({ widget }) => widget === `c${index}`);
    const found = [role, name, value, ...states.filter((state) => state !== 'focused')];
    t.strictSame(found, expected.length === 2 ? [...expected, undefined] : expected, control.type ?? 'a plain text');
  });
  t.strictSame(nodes.find(({ role }) => role === 'slider').range, [1, 9_999_999]);
  t.notOk(nodes.some(({ name }) => name === 'Hidden'));
});

t.test("a notebook's tabs keep their labels on a live surface", async (t) => {
  const pages = ['Notes', 'History'].map((tabLabel) => Gtk.Label({ layoutChild: { tabLabel } }));
  const { all } = await show(t, client, Gtk.Notebook({}, pages));
  const names = (await all('tab')).map(({ name }) => name);
  t.strictSame(names, ['Notes', 'History']);
});

t.test('a rect is in logical pixels at any scale, and the focus is where the user put it', async (t) => {
  const entry = Gtk.Entry({ id: 'entry', margin: [20, 30], heightRequest: 50 });
  const { surface, find, click } = await show(t, client, column(entry, Gtk.Button({ label: 'Next' })), { scale: 2 });
  t.strictSame((await find('textbox')).rect, [30, 20, 340, 50]);
  const focused = async () =>
    flat(await surface.readAccessibility()).filter(({ states }) => states.includes('focused'));
  await click('textbox');
  t.match(await focused(), { length: 1, 0: { widget: 'entry' } });
  await surface.sendInput(press('Tab'));
  t.match(await focused(), { length: 1, 0: { name: 'Next' } });
});

t.test('menus and dialogs are in the tree while they are open, where a click reaches them', async (t) => {
  const heard = [];
  const items = [
    { label: 'Open', action: 'open' },
    { label: 'Wrap', action: 'wrap', checked: true },
  ];
  const menuModel = Gio.Menu({ items, onActivate: (action, state) => heard.push([action, state]) });
  const responses = [
    { id: 'keep', label: 'Keep' },
    { id: 'delete', label: 'Delete' },
  ];
  const dialog = Adw.MessageDialog({ id: 'ask', heading: 'Delete it?', responses, onResponse: (id) => heard.push(id) });
  const { surface, all, find, click } = await show(
    t,
    client,
    column(Gtk.MenuButton({ label: 'File', menuModel }), dialog),
    { width: 600 },
  );
  t.strictSame(await all('menu'), []);
  await click('button', 'File');
  t.has(await find('menuitemcheckbox', 'Wrap'), { states: ['checked'] });
  await click('menuitem', 'Open');
  await until(async () => (await all('menu')).length === 0);
  await surface.call('ask', 'present');
  t.has(await find('alertdialog', 'Delete it?'), { widget: 'ask', states: ['modal'] });
  await click('button', 'Delete');
  await until(() => heard.length === 2);
  t.strictSame(heard, [['open', null], 'delete']);
});

t.test("a password's text is in no node and no log, even while its user peeks at it", async (t) => {
  const root = column(
    Gtk.ListBox(
      {},
      Gtk.PasswordEntry({ id: 'first', showPeekIcon: true }),
      Adw.PasswordEntryRow({ id: 'second', title: 'PIN' }),
    ),
    Gtk.Entry({ id: 'third', visibility: false }),
    Gtk.Entry({ id: 'fourth', inputPurpose: 'password' }),
  );
  const { surface, all } = await show(t, client, root);
  for (const id of ['first', 'second', 'third', 'fourth']) {
    await surface.call(id, 'grabFocus');
    await surface.sendInput(typed('hunter2'));
    t.equal((await surface.get(id)).text, 'hunter2');
  }
  const [x, y, width, height] = (await all('textbox'))[0].rect;
  await surface.sendInput(
    ['pointer-down', 'pointer-up'].map((type) => ({ type, x: x + width - 16, y: y + height / 2 })),
  );
  t.equal((await all('textbox')).filter(({ states }) => states.includes('protected')).length, 4);
  t.notMatch(JSON.stringify([await surface.readAccessibility(), server.logs]), /hunter2/);
});

t.test('hit regions with a role are read through transforms and clips, on a drawn surface and in a leaf', async (t) => {
  const commands = [
    ['appendHitRegion', 'plain', [0, 0, 100, 100]],
    ['translate', [10, 20]],
    ['scale', 2, 2],
    ['appendAccessibleRegion', 'tools', [0, 0, 30, 10], { role: 'toolbar', name: 'Tools' }],
    ['pushClip', [0, 0, 25, 10]],
    ['appendAccessibleRegion', 'bold', [20, 0, 10, 10], { role: 'button', name: 'Bold', states: ['pressed'] }],
    ['appendAccessibleRegion', 'hidden', [26, 0, 4, 10], { role: 'button', name: 'Hidden' }],
    ['pop'],
    ['appendAccessibleRegion', 'pin', [0, 20, 30, 10], { role: 'textbox', value: '1234', states: ['protected'] }],
  ];
  const regions = (x) => [
    {
      ...{ role: 'toolbar', name: 'Tools', tag: 'tools', states: [], rect: [x + 10, 20, 60, 20] },
      children: [
        { role: 'button', name: 'Bold', tag: 'bold', states: ['pressed'], rect: [x + 50, 20, 10, 20], children: [] },
      ],
    },
    { role: 'textbox', name: '', tag: 'pin', states: ['protected'], rect: [x + 10, 60, 60, 20], children: [] },
  ];
  const drawn = await client.createSurface({ width: 100, height: 100 });
  await drawn.present(commands);
  t.same((await drawn.readAccessibility()).children, regions(0));
  await t.rejects(drawn.present([['appendAccessibleRegion', 'a', [0, 0, 1, 1], { role: 'buton' }]]), { path: /role/ });

  await client.define({ tools: { type: 'node', commands } });
  const { surface } = await show(t, client, Gtk.Box({ marginStart: 30 }, { node: 'tools', widthRequest: 100 }));
  t.same((await surface.readAccessibility()).children, regions(30));
});
