import t from 'tap';
import { Snapshot } from '../../client/index.js';
import { commandTable } from '../../protocol/commands/table.js';

const rect = [0, 0, 4, 4];
const red = (s) => s.appendColor('red', rect);
const blue = (s) => s.appendColor('blue', rect);
const names = (snapshot) => snapshot.commands.map(([name]) => name);

t.test('each command has a method that records its arguments in order, and chains', async (t) => {
  for (const [name, { args }] of Object.entries(commandTable)) {
    const snapshot = new Snapshot();
    const values = args.map(([argument]) => argument);
    t.equal(snapshot[name](...values), snapshot);
    t.same(snapshot.commands, [[name, ...values]]);
  }
});

t.test('each push has a scoped form that pops once for each layer', async (t) => {
  for (const [name, { kind, args, children }] of Object.entries(commandTable)) {
    if (kind !== 'push' || name === 'pushGlShader') continue;
    const snapshot = new Snapshot()[name.replace('push', 'with')](...args.map(() => 1), ...children.map(() => red));
    t.same(names(snapshot), [name, ...children.flatMap(() => ['appendColor', 'pop'])]);
  }
});

t.test('withSave restores, and withGlShader ends each texture before its pop', async (t) => {
  t.same(names(new Snapshot().withSave(red)), ['save', 'appendColor', 'restore']);
  t.same(names(new Snapshot().withGlShader('id', rect, null)), ['pushGlShader', 'pop']);
  const texture = ['appendColor', 'glShaderPopTexture'];
  t.same(names(new Snapshot().withGlShader('id', rect, {}, red, blue)), [
    'pushGlShader',
    ...texture,
    ...texture,
    'pop',
  ]);
});

t.test('a scope whose callback throws leaves nothing behind', async (t) => {
  const snapshot = red(new Snapshot());
  const fail = (s) => {
    s.pushBlur(2).withOpacity(0.5, blue);
    throw new Error('from the callback');
  };
  t.throws(() => snapshot.withClip(rect, (s) => s.withBlend('multiply', blue, fail)), /from the callback/);
  t.throws(() => snapshot.withGlShader('id', rect, null, blue, fail), /from the callback/);
  t.same(snapshot.commands, [['appendColor', 'red', rect]]);
});

t.test('an async callback is refused, since it would draw outside its scope', async (t) => {
  const snapshot = new Snapshot();
  t.throws(() => snapshot.withOpacity(0.5, async () => {}), { code: 'unbalanced-stream' });
  t.same(snapshot.commands, []);
});

t.test('arguments are copied, so one rect or text can be reused in a loop', async (t) => {
  const [moving, text, snapshot] = [[0, 0, 1, 1], { text: '' }, new Snapshot()];
  for (const x of [1, 2])
    snapshot.appendColor('red', Object.assign(moving, [x])).appendLayout(Object.assign(text, { text: `${x}` }), 'red');
  t.same(
    snapshot.commands.map((command) => command[1].text ?? command[2][0]),
    [1, '1', 2, '2'],
  );
});

t.test('toNode and toPaintable keep what was drawn until then', async (t) => {
  const snapshot = red(new Snapshot());
  const [node, paintable] = [snapshot.toNode(), snapshot.toPaintable([8, 6])];
  blue(snapshot);
  t.same(node, { type: 'node', commands: [['appendColor', 'red', rect]] });
  t.same(paintable, { type: 'paintable', width: 8, height: 6, commands: node.commands });
});

t.test('a snapshot takes in other streams, itself too, and is JSON for a scene file', async (t) => {
  const snapshot = red(new Snapshot()).append([['rotate', 5]]);
  t.same(names(snapshot.append(snapshot)), ['appendColor', 'rotate', 'appendColor', 'rotate']);
  t.equal(JSON.stringify({ commands: new Snapshot().rotate(5) }), '{"commands":[["rotate",5]]}');
});
