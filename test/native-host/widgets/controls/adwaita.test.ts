import assert from 'node:assert';
import t from 'tap';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';
import { click, press } from '../../surfaces/live/driver.js';
import { availableClasses, around, box, childFor, complaints, label } from './classes.js';
import { controlClass } from '../../../../protocol/widgets/controls/classes.js';
import { openControls } from './working.js';

const server = await testServer(t, { renderer: 'cairo' });
const types = await availableClasses(server);
const open = (t, ...children) => openControls(t, server, box(...children));
const needs = (type) => ({ skip: !types.includes(type) && `this libadwaita has no ${type}` });
const button = (id, more = {}) => ({ id, type: 'GtkButton', label: id, on: ['clicked'], ...more });

t.afterEach(async () => assert.deepEqual(await complaints(server), []));

t.test('header bars, status pages and preference rows take input', async (t) => {
  const toggle = { id: 'toggle', type: 'GtkCheckButton', valign: 'center', on: ['toggled'] };
  const rows = [
    { id: 'row', type: 'AdwActionRow', title: 'Row', activatableWidget: 'toggle', children: [toggle] },
    { id: 'more', type: 'AdwExpanderRow', title: 'More', on: ['notify::expanded'], children: [label()] },
  ];
  const root = box(
    { type: 'AdwHeaderBar', children: [button('back'), button('menu', { slot: 'end' })] },
    { type: 'AdwPreferencesGroup', children: rows },
    { type: 'AdwStatusPage', title: 'Empty', vexpand: true, child: button('add') },
  );
  const ui = await openControls(t, server, root, { height: 600 });
  t.ok((await ui.rect('menu'))[0] > 300);
  for (const id of ['back', 'menu', 'add', 'row', 'more']) await ui.tap(id);
  t.same(ui.signals(), [
    ['back', 'clicked'],
    ['menu', 'clicked'],
    ['add', 'clicked'],
    ['toggle', 'toggled'],
    ['more', 'notify::expanded', true],
  ]);
});

t.test('a toast shows, and its button reports under its id', async (t) => {
  const ui = await openControls(t, server, { id: 'overlay', type: 'AdwToastOverlay', child: label() });
  await t.rejects(ui.call('overlay', 'addToast', { titel: 'a' }), { path: 'arguments[0].titel' });
  await ui.call('overlay', 'addToast', {
    id: 'saved',
    title: 'a',
    buttonLabel: 'WWWWWWWWWWWW',
    timeout: 0,
    on: ['button-clicked', 'dismissed'],
  });
  await ui.still();
  await ui.send(click({ x: 200, y: 255 }));
  t.same(ui.signals().sort(), [
    ['saved', 'button-clicked'],
    ['saved', 'dismissed'],
  ]);
});

for (const type of ['AdwMessageDialog', 'AdwAlertDialog']) {
  t.test(`an ${type} answers, and can be shown again with other responses`, needs(type), async (t) => {
    const responses = (...ids) => ids.map((id) => ({ id, label: id }));
    const dialog = {
      id: 'ask',
      type,
      heading: 'Delete?',
      body: 'It is gone for good.',
      responses: responses('no', 'yes'),
      closeResponse: 'no',
      defaultResponse: 'yes',
      on: ['response'],
    };
    const ui = await open(t, label(), dialog);
    await ui.call('ask', 'present');
    await ui.still();
    await ui.send(press('Escape'));
    t.same(await ui.nextSignals(), [['ask', 'response', 'no']]);
    await until(async () => (await ui.get('ask')).visible === false);
    await ui.set('ask', { responses: responses('later'), defaultResponse: 'later', visible: true });
    await ui.still();
    await ui.send(press('Enter'));
    t.same(await ui.nextSignals(), [['ask', 'response', 'later']]);
    await ui.set('ask', { visible: true });
    await ui.still();
    await ui.edit({ op: 'remove', widget: 'ask' });
  });
}

t.test('a leaflet folds when the surface narrows, and a carousel turns', async (t) => {
  const pane = (id) => label(id, { id, widthRequest: 150, hexpand: true });
  const ui = await open(
    t,
    { id: 'leaflet', type: 'AdwLeaflet', on: ['notify::folded'], children: [pane('a'), pane('b')] },
    { id: 'carousel', type: 'AdwCarousel', vexpand: true, on: ['page-changed'], children: [pane('c'), pane('d')] },
  );
  await ui.still();
  ui.signals();
  await ui.drag(await ui.point('carousel', 0.9), await ui.point('carousel', 0.05));
  t.same(await ui.nextSignals(), [['carousel', 'page-changed', 1]]);
  await server.call('resizeSurface', { id: ui.id, width: 200 });
  t.same((await ui.nextSignals())[0], ['leaflet', 'notify::folded', true]);
});

t.test('a breakpoint changes a property with the width', needs('AdwBreakpointBin'), async (t) => {
  const breakpoints = [{ condition: 'max-width: 300px', setters: { row: { orientation: 'vertical' } } }];
  const child = { id: 'row', type: 'GtkBox', on: ['notify::orientation'], children: [label(), label()] };
  const ui = await openControls(t, server, {
    id: 'bin',
    type: 'AdwBreakpointBin',
    widthRequest: 100,
    heightRequest: 100,
    breakpoints,
    child,
  });
  await server.call('resizeSurface', { id: ui.id, width: 200 });
  t.same(await ui.nextSignals(), [['row', 'notify::orientation', 'vertical']]);
  await t.rejects(ui.set('bin', { breakpoints: [{ condition: 'narrow', setters: {} }] }), {
    path: 'edits[0].properties.breakpoints[0].condition',
  });
});

t.test('a navigation view pushes, and Escape pops', needs('AdwNavigationView'), async (t) => {
  const page = (tag) => ({ id: tag, type: 'AdwNavigationPage', tag, title: tag, child: button(`in-${tag}`) });
  const ui = await openControls(t, server, {
    id: 'view',
    type: 'AdwNavigationView',
    on: ['popped'],
    children: [page('home'), page('detail')],
  });
  await ui.call('view', 'pushByTag', 'detail');
  await ui.still();
  await ui.send(press('Escape'));
  t.same(ui.signals(), [['view', 'popped', 'detail']]);
});

t.test('every class takes clicks and keys on a live surface without a complaint', async (t) => {
  const ui = await open(t);
  const keys = ['Tab', ' ', 'ArrowDown', 'End', 'Enter', 'Escape', 'F10', 'Escape'].flatMap((key) => press(key));
  for (const type of types) {
    const children = controlClass(type).children.length > 0 ? [childFor(type, 'child')] : [];
    // libadwaita warns of its own sizes if an alert has no body and its window is short.
    const body = type === 'AdwAlertDialog' ? 'Body' : undefined;
    await ui.edit({
      op: 'insert',
      parent: [],
      widget: around({ type, id: 'it', children, ...(body && { heading: body, body }) }),
    });
    if (controlClass(type).kind === 'dialog') await ui.call('it', 'present');
    await ui.send(click({ x: 20, y: 10 }), keys);
    await ui.edit({ op: 'remove', widget: [0] });
    t.same(await complaints(server), [], type);
  }
});
