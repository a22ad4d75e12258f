import { execFileSync } from 'node:child_process';
import t from 'tap';
import { assertPicture, pixel, raw, readPicture } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const sceneOf = (commands, width = 100, height = 100) => ({
  width,
  height,
  commands: [['appendColor', 'white', [0, 0, width, height]], ...commands],
});

/** A scene as a reader shows its document. */
async function shown(scene, format) {
  const { data } = await server.call('render', { ...scene, format });
  if (format === 'svg') return readPicture(data);
  return readPicture(execFileSync('pdftocairo', ['-png', '-singlefile', '-r', '72', '-', '-'], { input: data }));
}

const [WHITE, BLACK] = [
  [255, 255, 255, 255],
  [0, 0, 0, 255],
];
const line = (path, style) => sceneOf([['appendStroke', path, { lineWidth: 6, ...style }, 'black']]);
const closely = { tolerance: 64, share: 0.005 };

for (const format of ['svg', 'pdf']) {
  t.test(`far geometry is where its near part would be, in ${format}`, async (t) => {
    const shapes = {
      stroke: (far) => line(`M${-far} ${-far}L${far} ${far}`),
      fill: (far) => sceneOf([['appendFill', `M${-far} ${-far}L${far} ${far}H${-far}Z`, 'winding', 'black']]),
      // Each length is a whole number of periods.
      dashes: (far) => line(`M${-far} 50H${far}`, { dash: [12, 8] }),
      'dashes on a curve': (far) => line(`M${-far} 50C0 50 0 50 ${far} 50`, { dash: [12, 8] }),
      clip: (far) =>
        sceneOf([
          ['rotate', 45],
          ['pushRoundedClip', [-far, 0, 2 * far, far, 9]],
          ['appendColor', 'black', [-far, -far, 3 * far, 3 * far]],
          ['pop'],
        ]),
      border: (far) => sceneOf([['appendBorder', [20, 20, far, far, 15], [5, 5, 5, 5], Array(4).fill('black')]]),
    };
    for (const [name, shape] of Object.entries(shapes)) {
      const near = await server.call('render', raw(shape(200)));
      for (const far of name.startsWith('dashes') ? [70_000, 100_000] : [70_000, 100_000, 1e7, 1e9]) {
        await assertPicture(t, await shown(shape(far), format), near, `${format} ${name} ${far}`, closely);
      }
    }
  });

  t.test(`a figure with no length has the caps that SVG gives it, in ${format}`, async (t) => {
    const probes = (picture) => [pixel(picture, 50, 50), pixel(picture, 36, 36), pixel(picture, 33, 50)];
    for (const path of ['M50 50L50 50', 'M50 50Z', 'M5 5H9M50 50C50 50 50 50 50 50']) {
      const capped = async (lineCap) => probes(await shown(line(path, { lineWidth: 30, lineCap }), format));
      t.same(await capped('square'), [BLACK, BLACK, WHITE], `${path}, square`);
      t.same(await capped('butt'), [WHITE, WHITE, WHITE], `${path}, butt`);
    }
    const round = await shown(line('M50 50L50 50', { lineWidth: 30, lineCap: 'round' }), format);
    t.same(probes(round), [BLACK, WHITE, WHITE]);
    const crossed = ['appendStroke', 'M0 50H100M50 50h0', { lineWidth: 30, lineCap: 'square' }, [0, 0, 0, 0.5]];
    const picture = await shown(sceneOf([crossed]), format);
    t.same(pixel(picture, 50, 50), pixel(picture, 10, 50), 'a translucent stroke covers an overlap once');
  });

  t.test(`shadows, masks and borders lie where they do in pixels, in ${format}`, async (t) => {
    const box = ['appendColor', 'blue', [40, 35, 25, 20]];
    const cases = {
      'blurred shadow': [['pushShadow', [['red', 12, 14, 3]]], box, ['pop']],
      'sharp shadow': [['pushShadow', [['red', 12, 14, 0]]], box, ['pop']],
      outset: [['appendOutsetShadow', [30, 30, 40, 30, 8], 'red', 6, 9, 3, 0]],
      inset: [['appendInsetShadow', [30, 30, 40, 30, 8], 'red', 6, 9, 3, 0]],
      border: [['appendBorder', [20, 20, 60, 50, 12], [4, 8, 12, 6], ['red', 'blue', 'blue', 'green']]],
      ...Object.fromEntries(
        ['alpha', 'inverted-alpha', 'luminance'].map((mode) => [
          `${mode} mask`,
          [['pushMask', mode], ['appendColor', 'white', [50, 40, 30, 30]], ['pop'], box, ['pop']],
        ]),
      ),
    };
    for (const [name, commands] of Object.entries(cases)) {
      const expected = await server.call('render', raw(sceneOf(commands)));
      await assertPicture(t, await shown(sceneOf(commands), format), expected, `${format} ${name}`, closely);
    }
  });

  t.test(`a line of 100,000 points and gradients of 1,000 stops are written as ${format}`, async (t) => {
    const points = Array.from({ length: 100_000 }, (_, i) => `${i / 100} ${200 + ((i * i * 7919) % 20_011) / 100}`);
    const long = sceneOf([['appendStroke', `M${points.join('L')}`, { lineWidth: 2 }, 'black']], 1000, 600);
    const { data } = await server.call('render', { ...long, format });
    t.ok(data.length > 200_000, 'the line is all there');
    t.notMatch(Buffer.from(data).toString('latin1'), /<image|\/Image/, 'and is no image');

    const stops = Array.from({ length: 1000 }, (_, i) => [i / 999, [i / 999, 0, 1 - i / 999, i % 2 ? 1 : 0.98]]);
    const rect = [0, 0, 200, 120];
    for (const gradient of [
      ['appendRadialGradient', rect, [100, 60], 100, 60, 0, 1, stops],
      ['appendConicGradient', rect, [100, 60], 30, stops],
    ]) {
      const scene = sceneOf([gradient], 200, 120);
      const expected = await server.call('render', raw(scene));
      await assertPicture(t, await shown(scene, format), expected, `${format} ${gradient[0]}`, { tolerance: 16 });
    }
  });
}
