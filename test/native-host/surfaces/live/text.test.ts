import t from 'tap';
import { testServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';
import { click, column, openLive, press } from './driver.js';

const server = await testServer(t);
const entry = (id, more?) => ({ id, type: 'GtkEntry', ...more });
const type = (text) => ({ type: 'text', text });
/** As a viewer sends it. */
const typeKey = (key, ...modifiers) => press(key, ...modifiers).toSpliced(1, 0, type(key));
const textOf = async (live, id = 'a') => (await live.get(id)).text;

t.test('an entry takes keys of any layout, once each, and reports them', async (t) => {
  const live = await openLive(t, server, column(entry('a', { on: ['notify::text', 'activate'] })));
  await live.click('a');
  await live.send(
    typeKey('H', 'shift'),
    press('i'),
    typeKey(' '),
    typeKey('ф'),
    typeKey('é'),
    typeKey('😀'),
    press('Enter'),
  );
  t.equal(await textOf(live), 'Hi фé😀');
  t.same(live.signals().slice(-2), [
    ['a', 'notify::text', 'Hi фé😀'],
    ['a', 'activate'],
  ]);
  const many = Array.from({ length: 120 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  await live.send(press('a', 'control'), ...many.map((key) => press(key)), press('ф'));
  t.equal(await textOf(live), `${many.join('')}ф`, 'with more characters than the keymap has keys');
});

t.test('a held key repeats only as its user says', async (t) => {
  const live = await openLive(t, server, column(entry('a')));
  const down = { type: 'key-down', key: 'x' };
  await live.send(down, { ...down, repeat: true }, { ...down, repeat: true });
  await new Promise((resolve) => setTimeout(resolve, 600));
  t.equal(await textOf(live), 'xxx');
});

t.test('Tab, selection, undo and a double click work as in GTK', async (t) => {
  const live = await openLive(t, server, column(entry('a'), entry('b')));
  await live.send(type('one two'), press('Tab'), type('three'), press('Tab', 'shift'), press('End'));
  await live.send(press('ArrowLeft', 'shift', 'control'), press('Backspace'));
  t.same([await textOf(live), await textOf(live, 'b')], ['one ', 'three']);
  await live.send(press('Z', 'control'));
  t.equal(await textOf(live), 'one two', 'Caps Lock does not make it a redo');
  const word = { x: 18, y: 15 };
  await live.send(click(word), click(word), press('Delete'));
  t.equal((await textOf(live)).length, 6, 'two single clicks select nothing');
  await live.set('a', { text: 'one two' });
  await live.send(click(word), click(word, { clicks: 2 }), type('1'));
  t.equal(await textOf(live), '1 two');
  await live.send(click(word, { clicks: 3 }), type('all'));
  t.equal(await textOf(live), 'all');
});

t.test('an input method shows its preedit, and commits it', async (t) => {
  const live = await openLive(t, server, column(entry('a')));
  const before = await live.still();
  await live.send({ type: 'preedit', text: 'nihao' });
  t.notSame((await live.picture()).data, before.data);
  t.equal(await textOf(live), '');
  await live.send({ type: 'preedit', text: '' }, type('你好\0'));
  t.equal(await textOf(live), '你好');
});

t.test('search and password entries take text, and a password cannot be copied', async (t) => {
  const search = { id: 'a', type: 'GtkSearchEntry', on: ['search-changed'] };
  const live = await openLive(t, server, column(search, { id: 'b', type: 'GtkPasswordEntry' }));
  await live.send(type('find'));
  await until(() => live.signals().length > 0);
  await live.click('b');
  await live.send(type('hunter2'), press('a', 'control'), press('c', 'control'));
  await live.click('a');
  await live.send(press('v', 'control'));
  t.same([await textOf(live), await textOf(live, 'b')], ['find', 'hunter2']);
  t.notMatch(JSON.stringify(server.logs), 'hunter2');
});

t.test('a text view takes lines and a long paste, and shares the clipboard with an entry', async (t) => {
  const view = { type: 'GtkTextView', id: 'view', buffer: { type: 'GtkTextBuffer', id: 'buffer' } };
  const live = await openLive(t, server, column(entry('a'), { type: 'GtkScrolledWindow', vexpand: true, child: view }));
  await live.send(type('cut me'), press('a', 'control'), press('x', 'control'));
  await live.click('view');
  await live.send(press('v', 'control'));
  await until(async () => (await textOf(live, 'buffer')) === 'cut me');
  const long = '😀 é\n'.repeat(3000);
  await live.send(press('Enter'), type(long));
  t.ok((await textOf(live, 'buffer')) === `cut me\n${long}`);
  t.equal(await textOf(live), '');
});

t.test("an entry's menu pastes", async (t) => {
  const live = await openLive(t, server, column(entry('a')));
  await live.send(type('ab'), press('a', 'control'), press('c', 'control'), press('End'));
  await live.send(click({ x: 200, y: 15 }, { button: 3 }));
  // The third item.
  await live.send(click({ x: 260, y: 103 }));
  await until(async () => (await textOf(live)) === 'abab', 3000);
  t.pass();
});

t.test('nothing passes between two surfaces, nor from one to the next', async (t) => {
  const first = await openLive(t, server, column(entry('a')), { colorScheme: 'dark', css: 'entry { color: red }' });
  const second = await openLive(t, server, column(entry('a')));
  const fresh = await second.still();
  await first.send(type('secret'), press('a', 'control'), press('c', 'control'));
  await first.send(click({ x: 200, y: 15 }, { button: 3 }), {
    type: 'key-down',
    key: 'Control',
    modifiers: ['control'],
  });
  t.same((await second.picture()).data, fresh.data);
  await second.send(click({ x: 50, y: 15 }), press('v', 'control'), click({ x: 50, y: 15 }, { button: 2 }), press('k'));
  t.equal(await textOf(second), 'k', 'though the other has a menu open');
  await first.destroy();
  const third = await openLive(t, server, column(entry('a')));
  t.ok(Buffer.from((await third.still()).data).equals(fresh.data));
  await third.send(press('v', 'control'), press('z'));
  t.equal(await textOf(third), 'z');
});
