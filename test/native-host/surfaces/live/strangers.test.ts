import fc from 'fast-check';
import t from 'tap';
import { testServer } from '../../../support/server.js';
import { click, column, openLive, press } from './driver.js';

// The server fails the test on a GLib critical, and a host that has died refuses the next request.
const server = await testServer(t);
const entry = { id: 'entry', type: 'GtkEntry', text: 'some words to drag about', tooltipText: 'A tip' };
const drag = (type, ...xs) =>
  xs.map((x, step) => ({
    type: type[Math.sign(step) + Number(step === xs.length - 1)],
    x,
    y: 15,
    ...(type[0] === 'touch-begin' && { touch: 1 }),
  }));
const MOUSE = ['pointer-down', 'pointer-move', 'pointer-up'];
const FINGER = ['touch-begin', 'touch-update', 'touch-end'];

t.test('a drag of selected text is called off, and the pointer works afterwards', async (t) => {
  const live = await openLive(t, server, column(entry, { id: 'go', type: 'GtkButton', on: ['clicked'] }));
  await live.send(press('a', 'control'), drag(MOUSE, 30, 50, 90, 200, 300));
  await live.click('go');
  t.same([live.signals(), (await live.get('entry')).text], [[['go', 'clicked']], entry.text]);
});

t.test("a finger on a caret's handle, and the key for emoji, do no harm", async (t) => {
  const live = await openLive(t, server, column(entry));
  await live.send(press('.'), drag(FINGER, 140, 140), drag(FINGER, 2, 2), {
    type: 'touch-begin',
    x: 27,
    y: 7,
    touch: 2,
  });
  await live.send(press('End'), press('.', 'control'), press('!'));
  t.equal((await live.get('entry')).text, '.!');
});

for (const [type, method] of [
  ['GtkWindow', 'present'],
  ['GtkPopover', 'popup'],
]) {
  t.test(`a ${type} far larger than the surface does no harm`, async (t) => {
    const huge = { id: 'huge', type, child: { type: 'GtkLabel', widthRequest: 40_000, heightRequest: 40_000 } };
    const live = await openLive(
      t,
      server,
      column(entry, type === 'GtkPopover' ? { type: 'GtkMenuButton', popover: huge } : huge),
    );
    await live.call('huge', method);
    await live.send(press('Escape'));
    t.equal((await live.picture()).width, 400);
  });
}

t.test('random input, resizes and destruction at any moment leave the host sound', async (t) => {
  const point = fc.record({ x: fc.integer({ min: -20, max: 420 }), y: fc.integer({ min: -20, max: 200 }) });
  const keys = ['Escape', 'Tab', 'Enter', ' ', 'ArrowDown', 'F10', 'ContextMenu', 'a', 'D', 'I', 'u', '.', 'v', 'z'];
  const events = fc.oneof(
    fc
      .tuple(point, fc.constantFrom(1, 1, 3, 9), fc.integer({ min: 1, max: 3 }))
      .map(([at, button, clicks]) => click(at, { button, clicks })),
    fc.tuple(point, fc.constantFrom(...MOUSE)).map(([at, type]) => [{ type, ...at }]),
    fc
      .tuple(point, fc.constantFrom(...FINGER, 'touch-cancel'), fc.nat(2))
      .map(([at, type, touch]) => [{ type, ...at, touch }]),
    point.map(({ x }) => drag(FINGER, x, x)),
    fc.tuple(fc.constantFrom(...keys), fc.subarray(['shift', 'control'])).map(([key, held]) => press(key, ...held)),
    fc.constantFrom(
      { type: 'preedit', text: 'ab' },
      { type: 'text', text: 'é' },
      { type: 'focus', focused: false },
      { type: 'close' },
    ),
  );
  const menuModel = { type: 'GMenu', items: [{ label: 'More', submenu: [{ label: 'Go', action: 'go' }] }] };
  const model = { type: 'GtkStringList', strings: ['a', 'b'] };
  const root = column(
    entry,
    { type: 'GtkMenuButton', menuModel },
    { type: 'GtkDropDown', model },
    { type: 'GtkTextView', vexpand: true },
  );
  const rounds = Number(process.env.LIVE_ROUNDS ?? 12);
  for (const [round, steps] of fc
    .sample(fc.array(events, { minLength: 50, maxLength: 60 }), { seed: 15, numRuns: rounds })
    .entries()) {
    const live = await openLive(t, server, root);
    await live.send(...steps.slice(0, 30));
    await server.call('resizeSurface', { id: live.id, width: 30 + ((round * 97) % 400), scale: 1 + (round % 3) / 2 });
    await live.send(...steps.slice(30));
    await live.destroy();
  }
  t.same(server.criticals, []);
});
