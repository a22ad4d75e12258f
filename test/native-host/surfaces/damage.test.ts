import fc from 'fast-check';
import t from 'tap';
import { raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { command, commandsOf, everyKind, partsOf, streamResources } from '../../support/streams.js';

const server = await testServer(t, { renderer: 'cairo' });
await server.call('define', { resources: streamResources });
let surfaces = 0;

/** A surface, with the picture that a client gets by applying each frame's damage. */
async function openSurface(geometry) {
  const id = `surface-${surfaces++}`;
  await server.call('createSurface', { id, ...geometry });
  let picture = new Uint8Array();
  return {
    id,
    picture: () => picture,
    close: () => server.call('destroySurface', { id }),
    async present(change) {
      const frame = await server.call('present', raw({ surface: id, ...change }));
      if (picture.length !== frame.width * frame.height * 4) picture = new Uint8Array(frame.width * frame.height * 4);
      for (const { rect, data } of frame.damage) {
        const [x, y, width, height] = rect;
        for (let row = 0; row < height; row++) {
          picture.set(data.subarray(row * width * 4, (row + 1) * width * 4), ((y + row) * frame.width + x) * 4);
        }
      }
      return frame;
    },
  };
}

const rectsOf = ({ damage }) => damage.map(({ rect }) => rect);
const box = (color, x, y) => ['appendColor', color, [x, y, 10, 10]];
const node = (...commands) => ({ type: 'node', commands });

/** Every list of parts in a tree, the tree itself included. */
const listsIn = (parts) => [
  parts,
  ...parts.flatMap(({ children = [], content }) => (content ? [content] : children).flatMap(listsIn)),
];

t.test('after any changes, the damage applied to the last frame is a full render, byte for byte', async (t) => {
  const kinds = everyKind();
  const withNodes = (...ids) => ({
    ...kinds,
    leaves: [...kinds.leaves, ...ids.flatMap((id) => Array(3).fill(command('appendNode', fc.constant(id))))],
  });
  const edit = fc.record({
    target: fc.constantFrom('root', 'root', 'outer', 'inner'),
    list: fc.nat(),
    index: fc.nat(),
    action: fc.constantFrom('insert', 'replace', 'remove', 'move'),
    part: partsOf(kinds, 1).map(([part]) => part),
  });
  const streams = fc.record({
    root: partsOf(withNodes('outer', 'inner')),
    outer: partsOf(withNodes('inner'), 2),
    inner: partsOf(kinds, 1),
  });
  let partial = 0;
  const property = fc.asyncProperty(
    streams,
    fc.array(edit, { minLength: 4, maxLength: 6 }),
    fc.constantFrom(1, 1.25, 1.5, 2),
    async (given, edits, scale) => {
      const parts = structuredClone(given);
      const geometry = { width: 160, height: 120, scale };
      const surface = await openSurface(geometry);
      const definition = (id) => ({ [id]: node(...commandsOf(parts[id])) });
      try {
        await surface.present({
          commands: commandsOf(parts.root),
          resources: { ...definition('outer'), ...definition('inner') },
        });
        for (const { target, list, index, action, part } of edits) {
          const lists = listsIn(parts[target]);
          const items = lists[list % lists.length];
          const removed = items.splice(
            index % (items.length || 1),
            action === 'insert' ? 0 : 1,
            ...(/insert|replace/.test(action) ? [structuredClone(part)] : []),
          );
          if (action === 'move') items.push(...removed);
          const frame = await surface.present(
            target === 'root' ? { commands: commandsOf(parts.root) } : { resources: definition(target) },
          );
          const damaged = rectsOf(frame).reduce((sum, rect) => sum + rect[2] * rect[3], 0);
          if (damaged > 0 && damaged < frame.width * frame.height) partial++;
          // As a scene of its own, with every resource anew, it shares nothing with the surface.
          const resources = { ...definition('outer'), ...definition('inner') };
          const full = await server.call('render', raw({ ...geometry, resources, commands: commandsOf(parts.root) }));
          const at = full.data.findIndex((byte, place) => byte !== surface.picture()[place]);
          if (at >= 0)
            throw new Error(
              `Pixel ${(at >> 2) % full.width}, ${Math.floor(at / 4 / full.width)} is ${surface.picture()[at]}, not ${full.data[at]}`,
            );
        }
      } finally {
        await surface.close();
      }
    },
  );
  const runs = Number(process.env.PROPERTY_RUNS ?? 120);
  await fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: runs,
    endOnFailure: true,
  });
  t.ok(partial > runs, `${partial} frames were redrawn in part`);
});

t.test('a large backdrop is redrawn exactly under a small change', async (t) => {
  const geometry = { width: 900, height: 700, scale: 1.5 };
  const surface = await openSurface(geometry);
  const stream = (x) => [
    [
      'appendRadialGradient',
      [0, 0, 900, 700],
      [300, 200],
      700,
      500,
      0,
      1,
      [
        [0, 'navy'],
        [1, 'orange'],
      ],
    ],
    ['pushOpacity', 0.5],
    ['appendTexture', 'noise', [0.5, 0.5, 890, 690]],
    box('red', x, 335),
    ['pop'],
  ];
  await surface.present({ commands: stream(160) });
  t.same(rectsOf(await surface.present({ commands: stream(166) })), [[240, 502, 24, 16]]);
  const full = await server.call('render', raw({ ...geometry, commands: stream(166) }));
  t.equal(Buffer.compare(full.data, surface.picture()), 0);
});

t.test('the first frame is all damage, and the same stream again is none', async (t) => {
  const surface = await openSurface({ width: 100, height: 50, scale: 1.5 });
  t.match(await surface.present({ commands: [box('red', 0, 0)] }), { frame: 1, damage: [{ rect: [0, 0, 150, 75] }] });
  const again = await surface.present({ commands: [box('red', 0, 0)] });
  t.same([again.frame, again.damage], [2, []]);
});

t.test('a resent stream is damaged only where it changed, even with items put in before the others', async (t) => {
  const surface = await openSurface({ width: 1000, height: 1000 });
  const grid = Array.from({ length: 2500 }, (_, i) => box('teal', (i % 50) * 20, Math.floor(i / 50) * 20));
  await surface.present({ commands: grid });
  const frame = await surface.present({ commands: [box('red', 10, 10), ...grid.with(2499, box('blue', 980, 980))] });
  t.same(rectsOf(frame), [
    [10, 10, 10, 10],
    [980, 980, 10, 10],
  ]);
});

t.test('redefining a node damages each of its uses, and no more', async (t) => {
  const surface = await openSurface({ width: 400, height: 400 });
  await surface.present({
    resources: { dot: node(box('red', 0, 0)), pair: node(['appendNode', 'dot'], box('black', 100, 0)) },
    commands: [
      ['appendNode', 'pair'],
      ['translate', [0, 200]],
      ['scale', 2, 2],
      ['appendNode', 'pair'],
    ],
  });
  t.same(rectsOf(await surface.present({ resources: { dot: node(box('blue', 0, 0)) } })), [
    [0, 0, 10, 10],
    [0, 200, 20, 20],
  ]);
  await server.call('define', { resources: { dot: node(box('lime', 0, 0)) } });
  t.equal((await surface.present({})).damage.length, 2, 'a change made by define shows in the next frame');
});

t.test('a refused present changes neither the resources, the stream nor the pixels', async (t) => {
  const surface = await openSurface({ width: 40, height: 40 });
  await surface.present({ resources: { kept: node(box('red', 0, 0)) }, commands: [['appendNode', 'kept']] });
  const resources = { kept: node(box('blue', 20, 20)) };
  const tooFar = [
    ['scale', 1e6, 1e6],
    ['appendStroke', 'M0 0 H100000', { lineWidth: 1, lineCap: 'round', dash: [0.5] }, 'red'],
  ];
  for (const commands of [[['appendNode', 'absent']], [['pop']], [box('lime', 0, 0), ...tooFar]]) {
    await server.refusal('present', { surface: surface.id, resources, commands });
  }
  const frame = await surface.present({});
  t.same([frame.frame, frame.damage], [2, []]);
  const { damage } = await server.call('readSurface', raw({ surface: surface.id }));
  t.equal(Buffer.compare(damage[0].data, surface.picture()), 0);
});

t.test('a resized surface keeps its stream, and is all damage', async (t) => {
  const surface = await openSurface({ width: 40, height: 40 });
  await surface.present({ commands: [box('red', 0, 0)] });
  await server.call('resizeSurface', { id: surface.id, width: 60, scale: 2 });
  t.same(rectsOf(await surface.present({})), [[0, 0, 120, 80]]);
  t.same([...surface.picture().subarray(19 * 4, 21 * 4)], [0, 0, 255, 255, 0, 0, 0, 0]);
});

t.test('readSurface gives what changed since a frame, or all when that is too long ago', async (t) => {
  const surface = await openSurface({ width: 400, height: 400 });
  const since = async (frame) => rectsOf(await server.call('readSurface', { surface: surface.id, since: frame }));
  await surface.present({ commands: [] });
  await surface.present({ commands: [box('red', 0, 0)] });
  await surface.present({ commands: [box('red', 0, 0), box('red', 300, 300)] });
  t.same(await since(3), []);
  t.same(await since(2), [[300, 300, 10, 10]]);
  t.same(await since(1), [
    [0, 0, 10, 10],
    [300, 300, 10, 10],
  ]);
  for (let count = 0; count < 70; count++) await surface.present({});
  t.same(await since(3), [[0, 0, 400, 400]]);
});

t.test('an unknown or repeated surface id is refused', async (t) => {
  await server.call('createSurface', { id: 'main', width: 1, height: 1 });
  t.match(await server.refusal('createSurface', { id: 'main', width: 1, height: 1 }), {
    code: 'duplicate-id',
    path: 'id',
  });
  t.match(await server.refusal('present', { surface: 'mian' }), {
    code: 'unknown-id',
    path: 'surface',
    message: /"main"/,
  });
  await server.call('destroySurface', { id: 'main' });
  t.match(await server.refusal('destroySurface', { id: 'main' }), { code: 'unknown-id', path: 'id' });
});
