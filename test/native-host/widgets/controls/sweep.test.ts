import assert from 'node:assert';
import t from 'tap';
import { controlClass } from '../../../../protocol/widgets/controls/classes.js';
import { testServer } from '../../../support/server.js';
import { around, availableClasses, childFor, complaints, slotsOf } from './classes.js';

const server = await testServer(t, { renderer: 'cairo' });
const types = await availableClasses(server);
const pixel = { type: 'texture', format: 'rgba', width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) };
await server.call('define', { resources: { pixel } });

const define = (root) => server.call('define', { resources: { tree: { type: 'tree', root } } });
const draw = () =>
  server.call('render', { width: 64, height: 64, format: 'rgba', commands: [['appendWidget', 'tree', 300]] });
const FAULTS = ['internal-error', 'host-crashed', 'timeout', 'out-of-memory'];

/** Gives the refusal, if there is one. */
async function attempt(method, parameter) {
  const [, , error] = await server.reply(method, parameter);
  if (FAULTS.includes(error?.code)) throw new Error(`${JSON.stringify(parameter).slice(0, 300)}: ${error.message}`);
  return error;
}
const edit = (...edits) => attempt('editTree', { tree: 'tree', edits, layout: { width: 300 } });
const STRINGS = [
  '',
  'a & <b',
  '<b>b</b> <a href="file:///etc/hostname">_c</a>',
  'go-next-symbolic',
  'pixel',
  'it',
  'a',
];

/** Values at each end of what a property takes, found from the host's own refusals. */
async function valuesFor(set) {
  const { message } = await set(Uint8Array.of(0));
  assert.doesNotMatch(message, /another version/, 'the table has the version of each property that this GTK lacks');
  if (/true or false/.test(message)) return [true, false];
  if (/not a valid value/.test(message)) return [...message.matchAll(/"([\w-]+)"/g)].map(([, nick]) => nick);
  if (/an array/.test(message)) return [[], ['a', 'b'], ['spellcheck', 'emoji'], [0, 0, 1, 1]];
  if (!/number/.test(message)) return STRINGS;
  const ends = [];
  for (const far of [-9e15, 9e15]) ends.push(Number(/at (?:least|most) ([^,]+),/.exec((await set(far)).message)[1]));
  return [...ends, 0, 1, 2];
}

const childrenFor = (type) =>
  controlClass(type).children.length > 0 && !/Button$/.test(type) ? [childFor(type, 'a')] : [];

t.test('no value of any property makes GTK complain, and each can be put back', async (t) => {
  for (const type of types) {
    const faults = [];
    await define(around({ type, id: 'it', children: childrenFor(type) }));
    for (const [key, { owner }] of controlClass(type).properties) {
      // GtkWidget's own are tried one by one on a few classes, and all together on the others.
      if (owner === 'GtkWidget' && !['GtkButton', 'GtkWindow', 'GtkPopover'].includes(type)) continue;
      const set = (value) => edit({ op: 'set', widget: 'it', properties: { [key]: value } });
      for (const value of await valuesFor(set)) await set(value);
      if ((await set(null)) && `${type}.${key}` !== 'AdwNavigationPage.title') faults.push(`${key} cannot be put back`);
      if (server.logs.length > 0) faults.push(...(await complaints(server)).map((line) => `${key}: ${line}`));
    }
    if (controlClass(type).kind === 'widget') {
      const common = {
        valign: 'baseline',
        marginTop: 9,
        opacity: 0.5,
        sensitive: false,
        hexpand: true,
        tooltipText: 'Tip',
      };
      for (const properties of [common, { visible: false }, { visible: true }]) {
        if (await edit({ op: 'set', widget: 'it', properties })) faults.push('a common property is refused');
      }
    }
    await draw();
    t.same([...faults, ...(await complaints(server))], [], type);
  }
});

t.test('each listed signal connects, and each method survives any arguments', async (t) => {
  for (const type of types) {
    const { signals, methods, properties, readOnly } = controlClass(type);
    await define(around({ type, id: 'it', children: childrenFor(type) }));
    const notifies = [...properties, ...readOnly].filter(([key, { since }]) => !since && key !== 'strings');
    const on = [...signals.keys(), ...notifies.map(([key]) => `notify::${key}`)];
    const faults = [(await edit({ op: 'set', widget: 'it', properties: { on } }))?.message ?? []].flat();
    for (const method of methods.keys()) {
      for (const values of [[], [1], [-1, 5], ['a'], [true], ['back']]) {
        await attempt('callWidget', { tree: 'tree', widget: 'it', method, arguments: values });
      }
    }
    await draw();
    t.same([...faults, ...(await complaints(server))], [], type);
  }
});

t.test('a child enters and leaves every slot of every class', async (t) => {
  for (const type of types) {
    const faults = [];
    const { children } = controlClass(type);
    for (const slot of [...(children.length > 0 ? [undefined] : []), ...slotsOf(type)]) {
      await define(around({ type, id: 'it' }));
      const insert = (id, index) => ({
        op: 'insert',
        parent: 'it',
        index,
        widget: { ...childFor(type, id, slot), slot },
      });
      const first = await edit(insert('a', 0));
      if (first && !/needs (GTK|libadwaita)/.test(first.message)) faults.push(`${slot}: ${first.message}`);
      await edit(insert('b', 0));
      await edit({ op: 'insert', parent: 'it', widget: { id: 'c', slot, size: { horizontal: [5, 5] } } });
      await edit({ op: 'move', widget: 'a', parent: 'it', index: 0 });
      await draw();
      await edit({ op: 'move', widget: 'a', parent: [] });
      await edit({ op: 'move', widget: 'a', parent: 'it', slot });
      for (const widget of ['b', 'a', 'c']) await edit({ op: 'remove', widget });
      await draw();
      faults.push(...(await complaints(server)).map((line) => `${slot}: ${line}`));
    }
    if (children.length + faults.length > 0) t.same(faults, [], type);
  }
});

t.test('no layout property makes GTK complain', async (t) => {
  for (const type of types.filter((each) => controlClass(each).layoutChild)) {
    await define(around({ type, id: 'it', children: [childFor(type, 'b'), childFor(type, 'a')] }));
    for (const [key, { since }] of controlClass(controlClass(type).layoutChild).properties) {
      const set = (value) => edit({ op: 'setLayoutChild', widget: 'a', properties: { [key]: value } });
      if (since) continue;
      for (const value of [...(await valuesFor(set)), 'rotate(30) scale(2)', null]) await set(value);
    }
    await draw();
    t.same(await complaints(server), [], type);
  }
});
