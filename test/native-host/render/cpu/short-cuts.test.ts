import fc from 'fast-check';
import t from 'tap';
import { shortCutNames } from '../../../../protocol/internal/short-cuts.js';
import { assertPicture, raw } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';
import { command, commandsOf, everyKind, partsOf, streamResources, valuesOf } from '../../../support/streams.js';

async function serverWithout(t, names) {
  process.env.SNAPWIRE_CPU_DISABLE = names;
  try {
    return await testServer(t, { renderer: 'cairo' });
  } finally {
    delete process.env.SNAPWIRE_CPU_DISABLE;
  }
}

// Most short cuts need whole pixels, which few of the random shapes have.
const { color, rect, rounded, point, stopsOf } = valuesOf(1);
const onPixels = fc.oneof(
  fc.tuple(
    command('pushClip', rect),
    command('appendColor', color, rect),
    command('appendOutsetShadow', rounded, color, ...[1, 2, 3, 6].map(fc.constant)),
  ),
  fc.tuple(
    command('pushRoundedClip', rounded),
    command('appendLinearGradient', fc.constant([-20, -20, 220, 180]), point, point, stopsOf(color)),
  ),
  fc.tuple(
    command('pushClip', rect),
    command(
      'appendTexture',
      fc.constant('noise'),
      point.map((at) => [...at, 16, 16]),
    ),
  ),
);
const scenes = fc
  .sample(fc.tuple(partsOf(everyKind(), 2), fc.array(onPixels, { maxLength: 4 }), color), { seed: 6, numRuns: 80 })
  .map(([parts, groups, backdrop], index) => ({
    width: 160,
    height: 120,
    scale: [1, 1, 2, 1.5][index % 4],
    resources: streamResources,
    commands: [
      ['appendColor', backdrop, [0, 0, 160, 120]],
      ...commandsOf(parts),
      ...groups.flatMap((group) => [...group, ['pop']]),
    ],
  }));
const drawAll = async (server) => {
  const pictures = [];
  for (const scene of scenes) pictures.push(await server.call('render', raw(scene)));
  return pictures;
};
const withAll = await drawAll(await serverWithout(t, ''));

for (const name of [...shortCutNames, 'all']) {
  t.test(`the pipeline gives the same bytes without ${name}`, async (t) => {
    for (const [index, picture] of (await drawAll(await serverWithout(t, name))).entries()) {
      await assertPicture(t, picture, withAll[index], `${name} ${index}`, { tolerance: 0, share: 0 });
    }
  });
}

t.test('a name that no short cut has is refused', (t) =>
  t.rejects(serverWithout(t, 'nine-path'), /no short cut "nine-path".*"nine-patch"/),
);
