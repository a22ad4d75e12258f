import t from 'tap';
import { pixel } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';
import { click, column, openLive, press } from './driver.js';

const server = await testServer(t);
const minor = Number((await server.call('hello')).gtk.split('.')[1]);
const button = (id, more?) => ({ id, type: 'GtkButton', label: id, on: ['clicked'], ...more });
const same = (a, b) => Buffer.from(a.data).equals(b.data);

for (const scale of [1, 1.5]) {
  t.test(`a popover stays inside the surface, takes input and leaves no trace, at scale ${scale}`, async (t) => {
    const content = { ...column(button('inside'), { id: 'note', type: 'GtkEntry' }), widthRequest: 250 };
    const popover = { id: 'popover', type: 'GtkPopover', child: content, on: ['closed'] };
    const opener = { id: 'open', type: 'GtkMenuButton', halign: 'end', valign: 'end', vexpand: true, popover };
    const live = await openLive(t, server, column(button('behind'), opener), { scale });
    const before = await live.still();
    await live.click('open');
    const inside = await live.find('inside');
    t.ok(inside.y < (await live.find('open')).y, 'it flips upwards');
    const { hits } = await server.call('hitTest', { surface: live.id, x: 370, y: inside.y });
    t.ok(hits[0].tag === 'inside' && hits[0].x > 200, 'and slides to the left');
    await live.click('inside');
    await live.click('note');
    await live.send({ type: 'text', text: 'hi' });
    t.equal((await live.get('note')).text, 'hi');
    await live.send(click({ x: 20, y: 100 }), { type: 'pointer-leave' });
    t.same(live.signals(), [
      ['inside', 'clicked'],
      ['popover', 'closed'],
    ]);
    const band = ({ data, width }) => ({ data: data.subarray(4 * width * 60 * scale, 4 * width * 250 * scale) });
    t.ok(same(band(await live.still()), band(before)));
  });
}

t.test('a drop-down is worked by pointer and by keys, and closes when the surface is resized', async (t) => {
  const model = { type: 'GtkStringList', strings: ['Small', 'Medium', 'Large'] };
  const live = await openLive(t, server, column({ id: 'size', type: 'GtkDropDown', model, on: ['notify::selected'] }));
  await live.click('size');
  await live.send(press('ArrowDown'), press('Enter'));
  await live.click('size');
  await live.send({ type: 'pointer-move', x: 100, y: 135 }, click({ x: 100, y: 135 }));
  t.same(
    live.signals(),
    [1, 2].map((index) => ['size', 'notify::selected', index]),
  );
  await live.click('size');
  await server.call('resizeSurface', { id: live.id, width: 380 });
  await live.send(click({ x: 100, y: 60 }));
  t.same(live.signals(), []);
});

t.test('a menu is worked by pointer, keys, mnemonics and accelerators, and so is its submenu', async (t) => {
  const items = [
    { label: '_Save', action: 'save', accel: '<Control>s' },
    { label: 'Save _As', action: 'save-as', accel: '<Control><Shift>s' },
    { label: '_View', submenu: [{ label: '_Zoom', action: 'zoom', accel: '<Control>plus' }] },
  ];
  const menuModel = { id: 'menu', type: 'GMenu', items, on: ['activate'] };
  const live = await openLive(
    t,
    server,
    column({ id: 'open', type: 'GtkMenuButton', menuModel }, { type: 'GtkEntry' }),
  );
  const chosen = () => live.signals().map(([, , action]) => action);
  await live.send(press('s', 'control'), press('S', 'shift', 'control'), press('+', 'shift', 'control'), press('s'));
  t.same(chosen(), ['save', 'save-as', 'zoom']);
  const ways = {
    save: [click({ x: 200, y: 68 })],
    'save-as': [press('a')],
    zoom: [press('ArrowUp'), press('Enter'), press('z')],
  };
  for (const [action, steps] of Object.entries(ways)) {
    await live.click('open');
    for (const step of steps) await live.still().then(() => live.send(step));
    await live.still();
    t.same(chosen(), [action]);
  }
});

t.test('a tooltip comes after a rest, and goes with the pointer', async (t) => {
  const live = await openLive(t, server, column(button('help', { tooltipText: 'A long word of advice' })));
  const isDark = async () => {
    const picture = await live.picture();
    return Array.from({ length: 60 }, (_, y) => pixel(picture, 200, 40 + y)[0]).filter((red) => red < 100).length > 10;
  };
  await live.send({ type: 'pointer-move', x: 199, y: 15 }, { type: 'pointer-move', x: 200, y: 15 });
  t.notOk(await isDark());
  await until(isDark, 5000);
  await live.send({ type: 'pointer-leave' });
  await until(async () => !(await isDark()), 5000);
});

t.test('a modal window is centred, takes the keyboard, and gives it back', async (t) => {
  const child = column({ id: 'inner', type: 'GtkEntry' });
  const dialog = { id: 'dialog', type: 'GtkWindow', modal: true, title: 'Ask', child };
  const live = await openLive(t, server, column({ id: 'outer', type: 'GtkEntry' }, button('behind'), dialog));
  const behind = await live.find('behind');
  await live.call('dialog', 'present');
  t.ok(Math.abs((await live.find('inner')).x - 200) <= 16);
  await live.send({ type: 'text', text: 'in' }, click({ x: 5, y: behind.y }));
  t.same(live.signals(), []);
  await live.call('dialog', 'close');
  await live.send({ type: 'text', text: 'out' });
  t.same([(await live.get('inner')).text, (await live.get('outer')).text], ['in', 'out']);
  await live.call('dialog', 'present');
  t.ok(await live.find('inner'), 'it can be shown again');
});

for (const type of ['AdwMessageDialog', 'AdwAlertDialog']) {
  const skip = type === 'AdwAlertDialog' && minor < 14 && 'this libadwaita lacks it';
  t.test(`an ${type} is answered by a key`, { skip }, async (t) => {
    const responses = [
      { id: 'no', label: 'No' },
      { id: 'yes', label: 'Yes' },
    ];
    const dialog = {
      id: 'ask',
      type,
      heading: 'Sure?',
      responses,
      defaultResponse: 'yes',
      closeResponse: 'no',
      on: ['response'],
    };
    const live = await openLive(t, server, column(button('behind'), dialog));
    for (const [key, response] of [
      ['Enter', 'yes'],
      ['Escape', 'no'],
    ]) {
      await live.call('ask', 'present');
      await live.still();
      await live.send(press(key));
      const seen = [];
      await until(() => seen.push(...live.signals()) > 0, 5000);
      t.same(seen, [['ask', 'response', response]]);
      await live.still();
    }
  });
}
