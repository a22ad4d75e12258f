import t from 'tap';
import { testServer } from '../../support/server.js';

// The cap on each host's memory and time turns a late refusal into another error.
const server = await testServer(t, { limits: { hostBytes: 768 * 2 ** 20, requestMs: 30_000 } });
const small = await testServer(t, { limits: { commands: 1000, resources: 3, resourceBytes: 40_000, surfaces: 2 } });

const dot = ['appendColor', 'red', [0, 0, 1, 1]];
const node = (...commands) => ({ type: 'node', commands });
const scene = (rest) => ({ width: 10, height: 10, format: 'rgba', ...rest });
const nested = (depth, open, close, inside = [dot]) => [
  ...Array(depth).fill(open),
  ...inside,
  ...Array(depth).fill(close),
];
const chain = (length, link) =>
  Object.fromEntries(Array.from({ length }, (_, i) => [`n${i}`, i === 0 ? node(dot) : node(...link(`n${i - 1}`))]));

async function assertPast(t, limit, method, parameter, on = server) {
  t.match(await on.refusal(method, parameter), { code: 'limit-exceeded', message: `"${limit}"` });
}

/** Works at a limit's value, and is refused just past it. */
async function assertEdge(t, limit, value, sceneAt, on = server) {
  await t.resolves(on.call('render', scene(sceneAt(value))));
  await assertPast(t, limit, 'render', scene(sceneAt(value + 1)), on);
}

t.test('nesting of pushes, saves and nodes', async (t) => {
  await assertEdge(t, 'nesting', 512, (depth) => ({ commands: nested(depth, ['pushOpacity', 0.999], ['pop']) }));
  await assertEdge(t, 'nesting', 512, (depth) => ({ commands: nested(depth, ['pushBlur', 0.1], ['pop']) }));
  await assertEdge(t, 'nesting', 512, (depth) => ({ commands: nested(depth, ['save'], ['restore']) }));
  await assertEdge(t, 'nesting', 512, (depth) => ({
    resources: chain(depth, (id) => [['appendNode', id]]),
    commands: [['appendNode', `n${depth - 1}`]],
  }));
  const fromTheTop = Object.entries(chain(20_000, (id) => [['appendNode', id]])).reverse();
  await assertPast(t, 'nesting', 'define', { resources: Object.fromEntries(fromTheTop) });
});

t.test('commands, counting each use of a node', async (t) => {
  await assertEdge(t, 'commands', 1000, (count) => ({ commands: Array(count).fill(dot) }), small);
  await assertPast(t, 'commands', 'define', {
    resources: chain(60, (id) => [
      ['appendNode', id],
      ['appendNode', id],
    ]),
  });
  await assertPast(
    t,
    'commands',
    'render',
    scene({ commands: nested(40, ['pushShadow', [['red', 1, 1, 0]]], ['pop']) }),
  );
});

t.test('the size of an image', async (t) => {
  await assertEdge(t, 'imageSide', 65_535, (width) => ({ width, height: 1 }));
  await assertPast(t, 'imagePixels', 'render', scene({ width: 16_000, height: 8001 }));
  await assertPast(t, 'imageSide', 'render', scene({ scale: 1e30 }));
  await assertPast(t, 'imageSide', 'render', { commands: [['appendColor', 'red', [0, 0, 1e9, 1]]] });
  await assertPast(t, 'imagePixels', 'createSurface', { id: 'huge', width: 16_000, height: 8001 });
});

t.test('the radius of blurs and shadows', async (t) => {
  await assertEdge(t, 'blurRadius', 4096, (radius) => ({ commands: [['pushBlur', radius], dot, ['pop']] }));
  await assertEdge(t, 'blurRadius', 4096, (radius) => ({
    commands: [['pushShadow', [['red', 0, 0, radius]]], dot, ['pop']],
  }));
  for (const name of ['appendInsetShadow', 'appendOutsetShadow']) {
    await assertEdge(t, 'blurRadius', 4096, (radius) => ({
      scale: 50,
      commands: [[name, [2, 2, 5, 5], 'red', 0, 0, 0, radius]],
    }));
  }
});

t.test('tiny dashes on a long path', async (t) => {
  const dashed = (length) => ({
    commands: [['appendStroke', `M0 0 H${length}`, { lineWidth: 1, dash: [0.5, 0.5] }, 'red']],
  });
  await assertEdge(t, 'dashes', 1_000_000, dashed);
});

t.test('huge repeat bounds cost only what is seen', async (t) => {
  const commands = [['pushRepeat', [-1e9, -1e9, 2e9, 2e9], [0, 0, 1e8, 1e8]], dot, ['pop']];
  t.same([...(await server.call('render', scene({ commands }))).data.subarray(0, 8)], [255, 0, 0, 255, 0, 0, 0, 0]);
});

t.test("layers that would not fit in the host's memory", async (t) => {
  const commands = nested(100, ['pushMask', 'alpha'], ['pop'], [['appendColor', 'red', [0, 0, 4000, 4000]]]);
  const masks = commands.flatMap((command) => (command[0] === 'pop' ? [command, commands[100], command] : [command]));
  await assertPast(t, 'hostBytes', 'render', scene({ width: 4000, height: 4000, commands: masks }));
});

t.test("a session's resources, their bytes and its surfaces", async (t) => {
  const texture = (height) => ({
    type: 'texture',
    format: 'rgba',
    width: 100,
    height,
    data: new Uint8Array(400 * height),
  });
  await small.call('define', { resources: { a: node(), b: node(), c: texture(100) } });
  await assertPast(t, 'resources', 'define', { resources: { d: node() } }, small);
  await assertPast(t, 'resourceBytes', 'define', { resources: { c: texture(101) } }, small);
  await assertPast(t, 'resourceBytes', 'createSurface', { id: 'one', width: 1, height: 1 }, small);
  await small.call('release', { ids: ['c'] });
  await small.call('createSurface', { id: 'one', width: 99, height: 100 });
  await small.call('createSurface', { id: 'two', width: 1, height: 100 });
  await assertPast(t, 'surfaces', 'createSurface', { id: 'three', width: 1, height: 1 }, small);
  await assertPast(t, 'resourceBytes', 'resizeSurface', { id: 'two', width: 2 }, small);
});
