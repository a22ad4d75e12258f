import t from 'tap';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
await server.call('createSurface', { id: 'main', width: 200, height: 200, scale: 2 });

const show = (commands, resources?) => server.call('present', { surface: 'main', commands, resources, format: 'none' });
const hits = async (x, y) => (await server.call('hitTest', { surface: 'main', x, y })).hits;
const tags = async (x, y) => (await hits(x, y)).map(({ tag }) => tag);
const region = (tag, rounded = [0, 0, 100, 100]) => ['appendHitRegion', tag, rounded];

t.test('regions come topmost first, and an edge belongs to one neighbour', async (t) => {
  await show([region('left'), region('right', [100, 0, 100, 100]), region('over', [50, 0, 100, 20])]);
  t.same(await tags(60, 10), ['over', 'left']);
  t.same(await tags(100, 50), ['right']);
  t.same(await tags(60, 150), []);
});

t.test("a hit is in the region's own coordinates", async (t) => {
  await show([['translate', [100, 20]], ['rotate', 90], ['scale', 2, 4], region('turned')]);
  t.same(await hits(60, 30), [{ tag: 'turned', x: 5, y: 10 }]);
});

t.test('perspective is undone', async (t) => {
  // Half-way to the eye, things look twice their size.
  await show([['perspective', 200], ['translate3d', [0, 0, 100]], region('near')]);
  t.same(await hits(150, 40), [{ tag: 'near', x: 75, y: 20 }]);
  await show([['perspective', 100], ['rotate3d', 60, [0, 1, 0]], region('leaning')]);
  const w = 1 + (40 * Math.sin(Math.PI / 3)) / 100;
  const [hit] = await hits(20 / w, 30 / w);
  t.same([hit.x.toFixed(6), hit.y.toFixed(6)], ['40.000000', '30.000000']);
});

t.test('clips, round corners, fills and strokes cut regions', async (t) => {
  const cases = [
    [
      ['pushClip', [0, 0, 50, 50]],
      [10, 10],
      [60, 10],
    ],
    [
      ['pushRoundedClip', [0, 0, 100, 100, 50]],
      [50, 50],
      [5, 5],
    ],
    [
      ['pushFill', 'M0 0 H100 V100 Z', 'winding'],
      [80, 20],
      [20, 80],
    ],
    [
      ['pushStroke', 'M0 50 H100', { lineWidth: 10 }],
      [30, 53],
      [30, 57],
    ],
  ];
  for (const [push, inside, outside] of cases) {
    await show([push, region('cut'), ['pop']]);
    t.same([await tags(...inside), await tags(...outside)], [['cut'], []], push[0]);
  }
  await show([region('disc', [0, 0, 100, 100, 50])]);
  t.same([await tags(50, 5), await tags(5, 5)], [['disc'], []]);
});

t.test('each tile of a repeat has the region', async (t) => {
  await show([['pushRepeat', [0, 0, 200, 200], [0, 0, 50, 50]], region('cell', [0, 0, 20, 20]), ['pop']]);
  t.same(await hits(110, 55), [{ tag: 'cell', x: 10, y: 5 }]);
  t.same(await hits(130, 55), []);
});

t.test('regions follow a redefined node, draw nothing, and vanish at zero scale', async (t) => {
  await show([['appendNode', 'button']], { button: { type: 'node', commands: [region('old')] } });
  const frame = await show(undefined, { button: { type: 'node', commands: [region('new')] } });
  t.same([frame.damage, await tags(1, 1)], [[], ['new']]);
  await show([['scale', 0, 0], region('flat')]);
  t.same(await tags(0, 0), []);
});
