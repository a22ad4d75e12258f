import t from 'tap';
import { commandTable } from '../../../protocol/commands/table.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const box = [0, 0, 10, 10];
const ramp = [
  [0, 'red'],
  [1, 'blue'],
];
const node = (...commands) => ({ type: 'node', commands });

async function assertRefused(t, scene, code, path, message = /./) {
  const error = await server.refusal('render', { width: 10, height: 10, ...scene });
  t.same([error.code, error.path], [code, path]);
  t.match(error.message, message);
}

// prettier-ignore
const faults = {
  'a misspelt command': [[['apendColor', 'red', box]], 'unknown-command', '[0]', /Did you mean "appendColor"/],
  'a name from Object.prototype': [[['constructor']], 'unknown-command', '[0]'],
  'something that is not a command': [[['save'], 'restore'], 'invalid-argument', '[1]', /array/],
  'a missing argument': [[['appendColor', 'red']], 'invalid-argument', '[0].rect', /got nothing/],
  'an argument too many': [[['rotate', 1, 2]], 'invalid-argument', '[0]', /takes \(degrees\)/],
  'a string for a number': [[['pushBlur', '4'], ['pop']], 'invalid-argument', '[0].radius'],
  NaN: [[['appendColor', 'red', [0, NaN, 1, 1]]], 'invalid-argument', '[0].rect[1]', /NaN/],
  'a number that is infinite as a float': [[['translate', [1e39, 0]]], 'invalid-argument', '[0].point[0]'],
  'a channel from 0 to 255': [[['appendColor', [255, 0, 0, 1], box]], 'invalid-argument', '[0].color[0]', /0 to 1/],
  'an unknown colour': [[['appendColor', 'rgb(1,', box]], 'invalid-argument', '[0].color', /CSS colour/],
  'a negative radius': [[['pushRoundedClip', [...box, -1]], ['pop']], 'invalid-argument', '[0].rounded[4]'],
  'a misspelt nick': [[['pushBlend', 'multipy'], ['pop'], ['pop']], 'invalid-argument', '[0].mode', /"multiply"/],
  'a misspelt key': [[['appendStroke', 'M0 0', { linewidth: 1 }, 'red']], 'unknown-property', '[0].stroke.linewidth', /"lineWidth"/],
  'an extra pop': [[['pop']], 'unbalanced-stream', '[0]'],
  'an extra restore': [[['save'], ['restore'], ['restore']], 'unbalanced-stream', '[2]'],
  'a missing pop': [[['save'], ['restore'], ['pushMask', 'alpha'], ['pop']], 'unbalanced-stream', '[2]', /pushMask/],
  'a missing restore': [[['save']], 'unbalanced-stream', '[0]'],
  'a restore across a push': [[['save'], ['pushOpacity', 1], ['restore'], ['pop']], 'unbalanced-stream', '[2]', /index 1/],
  'a pop across a save': [[['pushOpacity', 1], ['save'], ['pop'], ['restore']], 'unbalanced-stream', '[2]'],
  'a texture ended outside a shader': [[['pushOpacity', 1], ['glShaderPopTexture'], ['pop']], 'unbalanced-stream', '[1]'],
  'one stop': [[['appendConicGradient', box, [0, 0], 0, [[0, 'red']]]], 'invalid-gradient', '[0].stops'],
  'falling stops': [[['appendLinearGradient', box, [0, 0], [1, 1], ramp.toReversed()]], 'invalid-gradient', '[0].stops[1][0]'],
  'a radius of nothing': [[['appendRadialGradient', box, [0, 0], 1e-60, 1, 0, 1, ramp]], 'invalid-gradient', '[0].hradius'],
  'an end before the start': [[['appendRadialGradient', box, [0, 0], 1, 1, 1, 1, ramp]], 'invalid-gradient', '[0].end'],
  'bad path data': [[['appendFill', 'M 0 0 X', 'winding', 'red']], 'invalid-path', '[0].path', /pos 6/],
  'a misspelt transform': [[['transform', 'rotat(3)']], 'invalid-transform', '[0].transform', /"rotate"/],
  'transforms that overflow together': [[['scale', 1e30, 1], ['scale', 1e30, 1]], 'invalid-transform', '[1]'],
  'bad markup': [[['appendLayout', { markup: '<b>open' }, 'red']], 'invalid-markup', '[0].text.markup'],
  'an unknown id': [[['appendTexture', 'absent', box]], 'unknown-id', '[0].texture', /"absent"/],
};

for (const [name, [commands, code, place, message]] of Object.entries(faults)) {
  t.test(`${name} is refused at its place, and the next request works`, async (t) => {
    await assertRefused(t, { commands }, code, `commands${place}`, message);
    t.same(
      [...(await server.call('render', { commands: [['appendColor', 'red', [0, 0, 1, 1]]], format: 'rgba' })).data],
      [255, 0, 0, 255],
    );
  });
}

t.test('every argument of every command refuses NaN', async (t) => {
  for (const [name, { args }] of Object.entries(commandTable)) {
    for (const [argument, type] of args)
      t.throws(() => type.parse(NaN), { code: 'invalid-argument' }, `${name}.${argument}`);
  }
});

t.test('a fault inside a resource is reported there', async (t) => {
  const resources = {
    outer: node(['appendNode', 'inner']),
    inner: node(['save'], ['restore'], ['appendNode', 'absent']),
  };
  await assertRefused(t, { resources }, 'unknown-id', 'resources.inner.commands[2].node');
  await assertRefused(t, { resources: { 'a b': node(['pop']) } }, 'unbalanced-stream', 'resources["a b"].commands[0]');
  await assertRefused(
    t,
    { resources: { a: { type: 'texture', data: Uint8Array.of(1, 2, 3) } } },
    'invalid-image',
    'resources.a.data',
  );
  await assertRefused(t, { resources: { a: { type: 'textur' } } }, 'invalid-argument', 'resources.a.type', /"texture"/);
  await assertRefused(
    t,
    { resources: { a: node() }, commands: [['appendTexture', 'a', box]] },
    'wrong-resource-type',
    'commands[0].texture',
  );
});

t.test("a scene's own keys are checked", async (t) => {
  await assertRefused(t, { comands: [] }, 'unknown-property', 'comands', /"commands"/);
  await assertRefused(t, { scale: 0 }, 'invalid-argument', 'scale');
  await assertRefused(t, { format: 'jpg' }, 'invalid-argument', 'format', /"jpeg"|"png"/);
  await assertRefused(t, { width: undefined }, 'empty-scene', 'width');
});

t.test('what is refused only while it is drawn names its command, in whichever stream that is', async (t) => {
  const far = ['appendStroke', 'M0 0 H100000', { lineWidth: 1, lineCap: 'round', dash: [0.5] }, 'red'];
  const inside = [['appendColor', 'red', box], ['pushOpacity', 0.5], ['scale', 1e6, 1e6], far, ['pop']];
  const resources = { line: node(...inside), picture: { type: 'paintable', commands: inside, width: 10, height: 10 } };
  for (const format of ['png', 'svg']) {
    const refused = (commands, path) =>
      assertRefused(t, { format, resources, commands }, 'limit-exceeded', path, /stroke/);
    await refused(inside, 'commands[3]');
    await refused([['save'], ['appendNode', 'line'], ['restore']], 'resources.line.commands[3]');
    await refused(
      [
        ['rotate', 1],
        ['appendPaintable', 'picture', box],
      ],
      'commands[1]',
    );
  }
});
