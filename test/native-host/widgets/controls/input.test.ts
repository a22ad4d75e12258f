import t from 'tap';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';
import { press } from '../../surfaces/live/driver.js';
import { box, label } from './classes.js';
import { openControls } from './working.js';

const server = await testServer(t, { renderer: 'cairo' });
const open = (t, ...children) => openControls(t, server, box(...children));
const page = (name) => label(name, { id: name, layoutChild: { name, title: name } });

t.test('buttons, check buttons and switches report the user, and not the client', async (t) => {
  const ui = await open(
    t,
    { id: 'button', type: 'GtkButton', label: 'Go', on: ['clicked'] },
    { id: 'toggle', type: 'GtkToggleButton', label: 'Bold', on: ['toggled'] },
    { id: 'one', type: 'GtkCheckButton', label: 'One', active: true, on: ['notify::active'] },
    { id: 'two', type: 'GtkCheckButton', label: 'Two', group: 'one' },
    { id: 'switch', type: 'GtkSwitch', halign: 'start', on: ['notify::active'] },
    { id: 'off', type: 'GtkButton', label: 'Off', sensitive: false, on: ['clicked'] },
    { id: 'split', type: 'AdwSplitButton', label: 'Open', on: ['clicked'] },
  );
  for (const id of ['button', 'toggle', 'two', 'off', 'split']) await ui.tap(id);
  t.same(ui.signals(), [
    ['button', 'clicked'],
    ['toggle', 'toggled'],
    ['one', 'notify::active', false],
    ['split', 'clicked'],
  ]);
  await ui.tap('switch');
  t.same(await ui.nextSignals(), [['switch', 'notify::active', true]]);
  t.match(await ui.get([]), {
    children: [{}, { active: true }, { active: false }, { active: true }, { active: true }],
  });
  await ui.set('one', { active: true });
  t.equal((await ui.get('two')).active, false, 'a value is set again even if the client gave it before');
  t.same(ui.signals(), []);
});

t.test('a link is a signal, in a label, a link button and a label that libadwaita makes', async (t) => {
  const link = (name) => `<a href="app:${name}">WWWWWWWWWWWWWWWWWWWW</a>`;
  const ui = await open(
    t,
    label(link('label'), { id: 'label', useMarkup: true, on: ['activate-link'] }),
    label(link('deaf'), { id: 'deaf', useMarkup: true }),
    { id: 'button', type: 'GtkLinkButton', label: 'Docs', uri: 'app:button', on: ['activate-link'] },
    { id: 'group', type: 'AdwPreferencesGroup', description: link('group'), on: ['activate-link'] },
  );
  for (const id of ['label', 'deaf', 'button']) await ui.tap(id);
  await ui.tap('group', 0.2, 0.4);
  t.same(
    ui.signals(),
    ['label', 'button', 'group'].map((id) => [id, 'activate-link', `app:${id}`]),
  );
});

t.test('a scale drags, a spin button steps, and bars follow', async (t) => {
  const adjustment = { id: 'amount', type: 'GtkAdjustment', upper: 100, stepIncrement: 1 };
  const ui = await open(
    t,
    { id: 'scale', type: 'GtkScale', adjustment },
    { id: 'spin', type: 'GtkSpinButton', adjustment: 'amount', on: ['notify::value'] },
    { id: 'progress', type: 'GtkProgressBar' },
    { id: 'level', type: 'GtkLevelBar' },
  );
  await ui.drag(await ui.point('scale', 0.2), await ui.point('scale', 1));
  t.same(ui.signals().at(-1), ['spin', 'notify::value', 100]);
  await ui.call('spin', 'grabFocus');
  await ui.send(press('ArrowDown'));
  t.equal((await ui.get('amount')).value, 99);
  for (const [id, values] of [
    ['progress', { fraction: 1 }],
    ['level', { value: 0.6 }],
  ] as const) {
    const { x, y } = await ui.point(id, 0.3);
    const before = await ui.pixel(Math.floor(x), Math.floor(y));
    await ui.set(id, values);
    await ui.still();
    t.notSame(await ui.pixel(Math.floor(x), Math.floor(y)), before, id);
  }
});

t.test('a calendar takes a click on a day', async (t) => {
  const ui = await open(t, {
    id: 'date',
    type: 'GtkCalendar',
    year: 2024,
    month: 1,
    day: 1,
    showHeading: false,
    showDayNames: false,
    on: ['day-selected'],
  });
  await ui.tap('date', 0.5, 2.5 / 6);
  t.same(ui.signals(), [['date', 'day-selected']]);
  t.match(await ui.get('date'), { year: 2024, month: 1, day: 14 }, 'the middle of the third week');
});

t.test('stacks follow their switchers, and a notebook its tabs', async (t) => {
  const ui = await open(
    t,
    { id: 'switcher', type: 'GtkStackSwitcher', stack: 'stack' },
    { id: 'stack', type: 'GtkStack', children: [page('a'), page('b')], on: ['notify::visible-child-name'] },
    { id: 'views', type: 'AdwViewSwitcher', stack: 'view' },
    { id: 'view', type: 'AdwViewStack', children: [page('c'), page('d')], on: ['notify::visibleChildName'] },
    {
      id: 'book',
      type: 'GtkNotebook',
      on: ['switch-page'],
      children: ['e', 'f'].map((id) => label(id, { id, layoutChild: { tabLabel: id, tabExpand: true } })),
    },
  );
  await ui.tap('switcher', 0.75);
  await ui.tap('views', 0.6);
  await ui.tap('book', 0.75, 0.3);
  t.same(ui.signals(), [
    ['stack', 'notify::visible-child-name', 'b'],
    ['view', 'notify::visibleChildName', 'd'],
    ['book', 'switch-page', 'f', 1],
  ]);
});

t.test('panes drag, expanders open, revealers reveal and scrolled windows scroll', async (t) => {
  const ui = await open(
    t,
    { id: 'panes', type: 'GtkPaned', position: 100, wideHandle: true, heightRequest: 40, children: [label(), label()] },
    { id: 'more', type: 'GtkExpander', label: 'More', child: label('Inside', { id: 'inside' }) },
    { id: 'revealer', type: 'GtkRevealer', child: label('Shown', { id: 'shown' }), on: ['notify::child-revealed'] },
    {
      id: 'scroll',
      type: 'GtkScrolledWindow',
      vexpand: true,
      child: label('Long', { id: 'long', heightRequest: 2000 }),
    },
  );
  await ui.drag({ x: 102, y: 20 }, { x: 202, y: 20 });
  t.equal((await ui.get('panes')).position, 200);
  t.notOk(await ui.rect('inside'));
  await ui.tap('more', 0.05);
  t.ok(await ui.point('inside'));
  await ui.set('revealer', { revealChild: true });
  t.same(await ui.nextSignals(), [['revealer', 'notify::child-revealed', true]]);
  const scrolled = async () => (await ui.rect('scroll'))[1] - (await ui.rect('long'))[1];
  await ui.call('scroll', 'scrollTo', null, 500);
  t.equal(await scrolled(), 500);
  await ui.send({ type: 'wheel', ...(await ui.point('scroll')), dx: 0, dy: 100 });
  t.ok(await until(async () => (await scrolled()) > 550));
});

t.test('list and flow boxes name the child that was chosen', async (t) => {
  const ui = await open(
    t,
    {
      id: 'list',
      type: 'GtkListBox',
      on: ['row-activated'],
      children: [label('a', { id: 'a' }), { id: 'b', type: 'GtkListBoxRow', child: label() }],
    },
    {
      id: 'flow',
      type: 'GtkFlowBox',
      on: ['child-activated'],
      children: [label(), { id: 'plain', text: { text: 'Plain' } }],
    },
  );
  for (const id of ['a', 'b', 'plain']) await ui.tap(id);
  t.same(ui.signals(), [
    ['list', 'row-activated', 'a'],
    ['list', 'row-activated', 'b'],
    ['flow', 'child-activated', 'plain'],
  ]);
  t.same(await ui.call('flow', 'getSelectedChildren'), ['plain']);
});

t.test('edits keep what the user is typing, the caret and the focus, and so do refused ones', async (t) => {
  const rows = [{ id: 'name', type: 'AdwEntryRow', title: 'Name', text: '' }];
  const ui = await open(t, { id: 'group', type: 'AdwPreferencesGroup', children: rows });
  await ui.tap('name');
  await ui.send({ type: 'text', text: 'ac' }, press('ArrowLeft'));
  await ui.edit(
    { op: 'insert', parent: 'group', index: 0, widget: { type: 'AdwActionRow', title: 'First' } },
    { op: 'set', widget: 'name', properties: { title: 'Your name' } },
  );
  await ui.send({ type: 'text', text: 'b' });
  t.equal((await ui.get('name')).text, 'abc');
  await t.rejects(
    ui.edit(
      { op: 'set', widget: 'name', properties: { text: 'lost' } },
      { op: 'set', widget: 'group', properties: { tilte: '' } },
    ),
  );
  await ui.send({ type: 'text', text: '-' });
  t.equal((await ui.get('name')).text, 'ab-c');
  await ui.set('name', { text: '' });
  t.equal((await ui.get('name')).text, '');
});

t.test("a search entry's delayed signal is not sent for the client's own text", async (t) => {
  const ui = await open(t, { id: 'search', type: 'GtkSearchEntry', searchDelay: 10, on: ['search-changed'] });
  await ui.set('search', { text: 'a' });
  await ui.still();
  t.same(ui.signals(), []);
  await ui.tap('search');
  await ui.send({ type: 'text', text: 'b' });
  t.same(await ui.nextSignals(), [['search', 'search-changed']]);
});

t.test("GTK's keys for its Inspector and its emoji chooser open nothing", async (t) => {
  const ui = await open(t, { id: 'entry', type: 'GtkEntry' });
  await ui.tap('entry');
  await ui.send(
    press('D', 'control', 'shift'),
    press('I', 'control', 'shift'),
    press('.', 'control'),
    press(';', 'control'),
  );
  await ui.send({ type: 'text', text: 'here' });
  t.equal((await ui.get('entry')).text, 'here');
});
