// Component transfers, composites, copies, pastes, isolations, displacement and arithmetic.
import fc from 'fast-check';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { porterDuffOperators } from '../../../protocol/values/filters.js';
import { drawDirectly, drawNodeFile } from '../../support/direct-gtk.js';
import { assertPicture, pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { command, commandsOf, partsOf, transfersOf, valuesOf } from '../../support/streams.js';

const server = await testServer(t);
const skip = Number((await server.call('hello')).gtk.split('.')[1]) < 22 && 'these nodes came in GTK 4.22';
const SIZE = { width: 160, height: 120 };
const render = (scene) => server.call('render', raw({ ...SIZE, ...scene }));
const fill = (color, rect = [0, 0, 160, 120]) => ['appendColor', color, rect];
const pop = ['pop'];

const values = valuesOf(1);
const { number, color, opaque, rect, fraction } = values;
const kinds = {
  leaves: [command('appendColor', color, rect), command('appendPaste', rect, fc.constantFrom(0, 0, 1))],
  pushes: [
    { weight: 3, arbitrary: command('pushCopy') },
    command('pushIsolation', fc.subarray(['background', 'copy-paste'])),
    command('pushOpacity', fc.constant(0.75)),
  ],
  pairs: [command('pushComposite', fc.constantFrom(...porterDuffOperators))],
  transforms: [command('translate', fc.tuple(number(-20, 40), number(-20, 40)))],
};
const streams = fc
  .sample(partsOf(kinds, 2), { seed: 8, numRuns: 200 })
  .map((parts) => [fill([0, 0.5, 0.5, 1], [20, 20, 90, 70]), ['pushCopy'], ...commandsOf(parts), pop]);
const transfer = transfersOf(values);
const filters = fc
  .sample(
    fc.tuple(
      fc.oneof(
        command('pushComponentTransfer', transfer, transfer, transfer, fc.constant({ type: 'identity' })),
        command('pushArithmetic', fc.constant([0, 0, 160, 120]), fc.tuple(fraction, fraction, fraction, fraction)),
      ),
      // GTK's Cairo renderer differs from its GPU renderers where a transfer's content is off the origin, or its alpha changes.
      command('appendColor', opaque, fc.constant([0, 0, 160, 120])),
      command('appendColor', opaque, rect),
    ),
    { seed: 8, numRuns: 80 },
  )
  .map(([push, first, second]) => [push, first, ...(push[0] === 'pushArithmetic' ? [pop] : []), second, pop]);
const displaced = [
  ['pushDisplacement', [10, 10, 140, 100], ['red', 'blue'], [12, 30], [40, -20], [0.5, 0.5]],
  fill('red'),
  fill('blue', [0, 60, 160, 60]),
  pop,
  fill('teal', [30, 30, 60, 60]),
  pop,
];

t.test('each Porter-Duff operator gives what their paper says, inside its mask alone', async (t) => {
  // The share of the source, and of the backdrop, where each has an alpha of 0.6 and 0.8.
  const factors = [
    [1, 0],
    [0, 1],
    [1, 0.4],
    [0.2, 1],
    [0.8, 0],
    [0, 0.6],
    [0.2, 0],
    [0, 0.4],
    [0.8, 0.4],
    [0.2, 0.6],
    [0.2, 0.4],
    [0, 0],
  ];
  for (const [index, operator] of porterDuffOperators.entries()) {
    const picture = await render({
      commands: [
        fill([0, 0, 1, 0.8]),
        ['pushComposite', operator],
        fill('black', [0, 0, 80, 120]),
        pop,
        fill([1, 0, 0, 0.6]),
        pop,
      ],
    });
    const [red, blue] = [153 * factors[index][0], 204 * factors[index][1]];
    t.ok(
      [red, 0, blue, red + blue].every((level, at) => Math.abs(pixel(picture, 5, 5)[at] - level) <= 1),
      operator,
    );
    t.same(pixel(picture, 100, 5), [0, 0, 204, 204]);
  }
});

t.test('random copies, pastes, composites and isolations are as GTK draws them', { skip }, async (t) => {
  for (const [index, commands] of streams.entries()) {
    await assertPicture(t, await render({ commands }), drawDirectly({ ...SIZE, commands }), `background ${index}`, {
      tolerance: 3,
      share: 0,
    });
  }
});

t.test('random component transfers are as GTK draws them', { skip }, async (t) => {
  for (const [index, commands] of filters.filter(([[name]]) => name === 'pushComponentTransfer').entries()) {
    await assertPicture(t, await render({ commands }), drawDirectly({ ...SIZE, commands }), `transfer ${index}`, {
      tolerance: 3,
      share: 0,
    });
  }
});

t.test(
  "a component transfer is as GSK's own node draws it on a GPU, over gaps in its content too",
  { skip },
  async (t) => {
    const [cpu, gpu] = [await testServer(t, { renderer: 'cairo' }), await testServer(t, { renderer: 'gl' })];
    for (const [index, [push, , leaf]] of filters.filter(([[name]]) => name === 'pushComponentTransfer').entries()) {
      const scene = raw({
        ...SIZE,
        commands: [push.with(4, push[1 + (index % 3)]), fill('orange', [30, 20, 9, 9]), leaf, pop],
      });
      const expected = await gpu.call('render', scene);
      t.equal(expected.stats.fallbacks, 0);
      await assertPicture(t, await cpu.call('render', scene), expected, `gpu transfer ${index}`, {
        tolerance: 3,
        share: 0,
      });
    }
  },
);

t.test('`node` output draws the same, in GTK and read back', async (t) => {
  for (const [index, commands] of [...streams.slice(0, 60), ...filters, displaced].entries()) {
    const picture = await render({ commands });
    const { data } = await server.call('render', { ...SIZE, commands, format: 'node' });
    const inGtk = drawNodeFile(Buffer.from(data));
    t.equal(inGtk.errors, 0);
    await assertPicture(t, inGtk, picture, `file ${index}`, { tolerance: 4, share: 0 });
    await assertPicture(t, await render(parseNodeFile(data)), picture, `read back ${index}`, {
      tolerance: 4,
      share: 0,
    });
  }
});

t.test("`node` output holds GTK's own nodes, and no texture", { skip }, async (t) => {
  const commands = [...streams.slice(0, 30), ...filters, displaced].flat();
  const text = Buffer.from((await server.call('render', { ...SIZE, commands, format: 'node' })).data).toString();
  for (const type of ['component-transfer', 'composite', 'copy', 'paste', 'isolation', 'displacement', 'arithmetic']) {
    t.match(text, new RegExp(` ${type} ("\\w+" )?{`));
  }
  t.notMatch(text, /texture|cross-fade/);
});

t.test('a file may spell each of them, and leave out what has a default', async (t) => {
  const { commands } = parseNodeFile(`
    component-transfer { red: levels(3); green: linear(0.5, 0.1); blue: gamma(1, 2, 0); alpha: table(0, 1); }
    composite { operator: xor; } copy { child: paste { depth: 2; } } isolation { isolations: not background; }
    displacement { channels: blue alpha; max: 3 4; } arithmetic { k: 1 2 3 4; }`);
  t.same(
    commands.filter(([name]) => name !== 'pop' && name !== 'appendColor'),
    [
      [
        'pushComponentTransfer',
        { type: 'levels', n: 3 },
        { type: 'linear', m: 0.5, b: 0.1 },
        { type: 'gamma', amp: 1, exp: 2, ofs: 0 },
        { type: 'table', values: [0, 1] },
      ],
      ['pushComposite', 'xor'],
      ['pushCopy'],
      ['appendPaste', [0, 0, 50, 50], 2],
      ['pushIsolation', ['copy-paste']],
      ['pushDisplacement', [0, 0, 50, 50], ['blue', 'alpha'], [3, 4], [10, 10], [0.5, 0.5]],
      ['pushArithmetic', [0, 0, 50, 50], [1, 2, 3, 4]],
    ],
  );
  t.throws(() => parseNodeFile('component-transfer { red: linear(1); }'), /linear\(\) takes 2 numbers, not 1/);
});

const glass = (x) => [
  ['pushCopy'],
  ['pushClip', [x, 40, 60, 40]],
  ['pushBlur', 6],
  ['appendPaste', [x - 9, 31, 78, 58], 0],
  pop,
  pop,
  pop,
];

t.test('damage follows a paste, and no further', async (t) => {
  await server.call('createSurface', { id: 'copied', ...SIZE });
  const present = (color) =>
    server.call(
      'present',
      raw({
        surface: 'copied',
        commands: [
          fill(color, [4, 4, 8, 8]),
          ['pushCopy'],
          ['translate', [100, 60]],
          ['appendPaste', [0, 0, 50, 50], 0],
          pop,
        ],
      }),
    );
  await present('red');
  t.same(
    (await present('blue')).damage.map(({ rect }) => rect),
    [
      [4, 4, 8, 8],
      [104, 64, 8, 8],
    ],
  );
});

t.test('sixty panes of frosted glass, each over the others, are drawn', async (t) => {
  const commands = [
    fill('red'),
    fill('blue', [0, 60, 160, 60]),
    ...Array.from({ length: 60 }, (_, x) => glass(20 + x)).flat(),
  ];
  const [red, , blue, alpha] = pixel(await render({ commands }), 80, 55);
  t.ok(red > 128 && blue > 64 && alpha === 255, `${red}, ${blue}`);
});

t.test('a paste inside a node shows what lies under each use of the node', async (t) => {
  const resources = {
    shift: { type: 'node', commands: [['pushCopy'], ['translate', [0, 60]], ['appendPaste', [0, 0, 10, 10], 0], pop] },
  };
  const commands = [
    fill('red', [0, 0, 80, 20]),
    fill('blue', [80, 0, 80, 20]),
    ['appendNode', 'shift'],
    ['translate', [100, 0]],
    ['appendNode', 'shift'],
  ];
  const picture = await render({ resources, commands });
  t.same(
    [pixel(picture, 5, 65), pixel(picture, 105, 65)],
    [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ],
  );
});

t.test('a paste has no hit regions of its own', async (t) => {
  await server.call('createSurface', { id: 'hits', ...SIZE });
  const commands = [
    ['appendHitRegion', 'a', [0, 0, 10, 10]],
    fill('red', [0, 0, 10, 10]),
    ['pushCopy'],
    ['translate', [50, 0]],
    ['appendPaste', [0, 0, 10, 10], 0],
    pop,
  ];
  await server.call('present', { surface: 'hits', commands });
  t.same((await server.call('hitTest', { surface: 'hits', x: 55, y: 5 })).hits, []);
});
