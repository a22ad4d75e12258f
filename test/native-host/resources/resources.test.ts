import t from 'tap';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const node = (...commands) => ({ type: 'node', commands });
const solid = (color) => node(['appendColor', color, [0, 0, 1, 1]]);
const use = (id) => ['appendNode', id];
const define = (resources) => server.call('define', { resources });
const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];

async function colorOf(id, resources?, on = server) {
  return [...(await on.call('render', { width: 1, height: 1, format: 'rgba', resources, commands: [use(id)] })).data];
}

t.test('define tells the size or bounds of each resource, in whatever order they refer to each other', async (t) => {
  const result = await define({
    moved: node(['translate', [5, 6]], ['appendTexture', 'image', [0, 0, 30, 20]]),
    framed: { type: 'paintable', width: 50, height: 40, commands: [use('moved')] },
    image: { type: 'texture', format: 'rgba', width: 3, height: 2, data: new Uint8Array(24) },
  });
  t.same(result, {
    moved: { width: 30, height: 20, bounds: [5, 6, 30, 20] },
    framed: { width: 50, height: 40, bounds: [5, 6, 30, 20] },
    image: { width: 3, height: 2 },
  });
});

t.test('redefining an id changes everything that refers to it', async (t) => {
  const texel = (rgba) => ({ type: 'texture', format: 'rgba', width: 1, height: 1, data: Uint8Array.from(rgba) });
  await define({ top: node(use('middle')), middle: node(use('leaf')), leaf: solid('red') });
  await define({ leaf: solid('blue') });
  t.same(await colorOf('top'), BLUE);
  await define({ leaf: node(['appendPaintable', 'texel', [0, 0, 1, 1]]), texel: texel(RED) });
  t.same(await colorOf('top'), RED);
  await define({ texel: texel(BLUE) });
  t.same(await colorOf('top'), BLUE);
});

t.test("a scene's resources hide the session's, for that request only", async (t) => {
  await define({ wrapper: node(use('hidden')), hidden: solid('red') });
  t.same(await colorOf('wrapper', { hidden: solid('blue'), extra: solid('lime') }), BLUE);
  t.same(await colorOf('wrapper'), RED);
  await t.rejects(colorOf('extra'), { code: 'unknown-id' });
});

t.test('a refused define or release changes nothing', async (t) => {
  await define({ stable: solid('red'), user: node(use('stable')) });
  await server.refusal('define', {
    resources: { stable: solid('blue'), added: solid('red'), broken: node(use('absent')) },
  });
  t.match(await server.refusal('release', { ids: ['stable', 'absent'] }), { code: 'unknown-id', path: 'ids[1]' });
  t.same(await colorOf('user'), RED);
  await t.rejects(colorOf('added'), { code: 'unknown-id' });
});

t.test('a cycle is refused, however it comes about', async (t) => {
  t.match(await server.refusal('define', { resources: { self: node(use('self')) } }), {
    code: 'resource-cycle',
    path: 'resources.self.commands[0].node',
  });
  await define({ a: node(use('b')), b: node(use('c')), c: solid('red') });
  t.match(await server.refusal('define', { resources: { c: node(use('a')) } }), {
    code: 'resource-cycle',
    message: /"c" → "a" → "b" → "c"/,
  });
  t.same(await colorOf('a'), RED);
});

t.test('what refers to a released id is refused until that is defined again', async (t) => {
  await define({ holder: node(use('held')), held: solid('red') });
  await server.call('release', { ids: ['held'] });
  await t.rejects(colorOf('holder'), { code: 'unknown-id', path: 'resources.holder.commands[0].node' });
  await define({ held: solid('blue') });
  t.same(await colorOf('holder'), BLUE);
});

t.test('ids are any strings, and belong to their session', async (t) => {
  t.match(await server.refusal('define', { resources: { ['__proto__']: solid('red') } }), {
    path: 'resources.__proto__',
  });
  const ids = ['constructor', '😀 "x"'];
  t.same(Object.keys(await define(Object.fromEntries(ids.map((id) => [id, solid('red')])))), ids);
  for (const id of ids) t.same(await colorOf(id), RED);
  await t.rejects(colorOf('constructor', undefined, await server.connect()), { code: 'unknown-id' });
});
