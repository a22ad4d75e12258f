import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { assertAsGtkDraws, drawNodeFile } from '../../support/direct-gtk.js';
import { assertPicture, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { basicLeaves, blendModes, command, commandsOf, partsOf, valuesOf } from '../../support/streams.js';

const server = await testServer(t, { renderer: 'cairo' });
const values = valuesOf(1);
const { number, fraction, color, opaque, rect, rounded } = values;
const allLeaves = basicLeaves(values, values.stopsOf(opaque));
const [insetShadow, outsetShadow] = allLeaves
  .slice(7)
  .map((shadow) => shadow.filter(([, , , , , , blur]) => blur % 2 === 0 && blur !== 2));
const border = allLeaves[1].map((leaf) => leaf.with(3, Array(4).fill(leaf[3][0])));
const leaves = [allLeaves[0], border, ...allLeaves.slice(2, 6), insetShadow];

async function compare(t, streams, tolerance) {
  for (const [index, commands] of fc.sample(streams, { seed: 2, numRuns: 150 }).entries()) {
    const scene = { width: 160, height: 120, commands };
    const picture = await server.call('render', raw(scene));
    await assertAsGtkDraws(t, picture, scene, `${t.name} ${index}`, tolerance);
  }
}

// Left out are the cases in which GTK's Cairo renderer is wrong and Snapwire is not, which the reference scenes cover:
// blurs, gradients of unequal alpha or under an uneven scale, the corners of conic gradients, scaled or rotated shadows,
// shadows of an odd radius, which it rounds, or of 2, which it does not blur, layers at fractional bounds, and on 4.18 an outset shadow whose box is out of view, which it drops.

t.test('random outset shadows', (t) => compare(t, fc.array(outsetShadow, { minLength: 1, maxLength: 3 }), 2));

t.test(
  "random borders of four colours, but for where two meet, which GTK's Cairo renderer leaves jagged",
  async (t) => {
    for (const [index, leaf] of fc.sample(allLeaves[1], { seed: 2, numRuns: 150 }).entries()) {
      const [, [left, top, width, height], widths] = leaf;
      const sideAt = (x, y) => {
        const depths = [y - top, left + width - x, top + height - y, x - left].map(
          (depth, side) => depth / widths[side],
        );
        return depths.indexOf(Math.min(...depths));
      };
      const isOnSeam = (x, y) =>
        new Set([-0.5, 1.5].flatMap((dx) => [sideAt(x + dx, y - 0.5), sideAt(x + dx, y + 1.5)])).size > 1;
      const scene = { width: 160, height: 120, commands: [leaf] };
      await assertAsGtkDraws(t, await server.call('render', raw(scene)), scene, `border ${index}`, 2, isOnSeam);
    }
  },
);

t.test('random leaves, clips and moves', async (t) => {
  const flat = fc.oneof(...leaves);
  const group = fc.tuple(
    fc.tuple(number(-20, 40), number(-20, 40)),
    command('pushClip', rect),
    fc.array(flat, { maxLength: 4 }),
  );
  const streams = fc
    .array(fc.tuple(flat, group), { minLength: 1, maxLength: 4 })
    .map((list) => list.flatMap(([leaf, [by, clip, inner]]) => [leaf, ['translate', by], clip, ...inner, ['pop']]));
  // A box shadow passes through a mask of 8 bits, so each of two that overlap can round the other way.
  await compare(t, streams, 2);
});

t.test('random rotations and scales', async (t) => {
  const transform = fc.oneof(
    command('rotate', number(-40, 40)),
    fc.constantFrom(0.5, 0.75, 1.5, 2).map((by) => ['scale', by, by]),
  );
  const leaf = fc.oneof(
    leaves[0],
    command('appendLinearGradient', rect, fc.constant([0, 0]), fc.constant([150, 90]), values.stopsOf(opaque)),
  );
  const streams = fc.array(fc.tuple(transform, leaf), { minLength: 1, maxLength: 3 });
  await compare(
    t,
    streams.map((list) => list.flatMap((pair) => [['save'], ...pair, ['restore']])),
    1,
  );
});

t.test('random layers', async (t) => {
  const kinds = {
    leaves,
    pushes: [command('pushOpacity', fraction), command('pushClip', rect)],
    pairs: [command('pushBlend', fc.constantFrom(...blendModes.slice(0, 6))), command('pushCrossFade', fraction)],
    transforms: [command('translate', fc.tuple(number(-20, 40), number(-20, 40)))],
  };
  await compare(t, partsOf(kinds, 1).map(commandsOf), 3);
});

t.test('random round clips, shadows, repeats and colour matrices', async (t) => {
  const push = fc.oneof(
    command('pushRoundedClip', rounded),
    command('pushShadow', fc.tuple(fc.tuple(color, number(-9, 9), number(-9, 9), fc.constant(0)))),
    command('pushRepeat', fc.constant([0, 0, 160, 120]), rect),
    command(
      'pushColorMatrix',
      fc.constant([0, 1, 0, 0, 0, 0, 1, 0, 0.5, 0, 0, 0, 0, 0, 0, 1]),
      fc.tuple(fraction, fraction, fraction, fc.constant(0)),
    ),
  );
  const inside = fc.tuple(number(12, 60), number(12, 40), number(16, 80), number(16, 60));
  const content = fc.array(command('appendColor', color, inside), { minLength: 1, maxLength: 4 });
  await compare(
    t,
    fc.tuple(push, content).map(([first, rest]) => [first, ...rest, ['pop']]),
    3,
  );
});

const apps = new URL('../../../../../shared/corpus/apps/', import.meta.url);

t.test('frames of real programs look as GTK draws them', { skip: !existsSync(apps) && 'no files' }, async (t) => {
  const read = (name) => readFileSync(new URL(`${name}.node`, apps));
  const factory = await server.call('render', raw(parseNodeFile(read('widgetfactory'))));
  await assertPicture(t, factory, drawNodeFile(read('widgetfactory')), 'widgetfactory', { tolerance: 32, share: 0.01 });

  // Where a file does not say, GTK 4.8 rounds each glyph's advance, and later versions do not.
  const hintMetrics = (await server.call('hello')).gtk.startsWith('4.8.') ? 'on' : 'off';
  for (const name of ['widgetfactory', 'testswitch']) {
    const text = read(name)
      .toString()
      .replace(/^(\s*)glyphs:/gm, `$1hint-metrics: ${hintMetrics}; glyphs:`);
    const picture = await server.call('render', raw(parseNodeFile(text)));
    await assertPicture(t, picture, drawNodeFile(read(name)), `${name} alike`, { tolerance: 32, share: 0.0005 });
  }
});
