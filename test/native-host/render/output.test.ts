import fc from 'fast-check';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { drawNodeFile } from '../../support/direct-gtk.js';
import { poppler, readPdf } from '../../support/pdf.js';
import { assertPicture, pixel, raw, readPicture } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { commandsOf, everyKind, partsOf, streamResources } from '../../support/streams.js';

const server = await testServer(t, { renderer: 'cairo' });
await server.call('define', { resources: streamResources });
const render = (scene, format) => server.call('render', { ...scene, format });
const paper = ['appendColor', 'white', [0, 0, 160, 120]];
const randomScenes = (seed, numRuns) =>
  fc
    .sample(partsOf(everyKind(), 2), { seed, numRuns })
    .map((parts) => ({ width: 160, height: 120, commands: [paper, ...commandsOf(parts)] }));

// prettier-ignore
const drawing = {
  width: 160, height: 120,
  commands: [
    paper,
    ['pushRoundedClip', [10, 10, 140, 100, 20]],
    ['appendLinearGradient', [0, 0, 160, 120], [0, 0], [160, 0], [[0, 'gold'], [1, 'tomato']]],
    ['pushOpacity', 0.5], ['appendFill', 'M20 100 L80 20 L140 100 Z', 'winding', 'navy'], ['pop'],
    ['pop'],
    ['appendStroke', 'M10 60 Q80 0 150 60', { lineWidth: 4, dash: [8, 4] }, 'black'],
    ['pushRepeat', [0, 110, 160, 10], [0, 0, 20, 10]], ['appendColor', 'teal', [0, 0, 10, 10]], ['pop'],
    ['translate', [30, 70]], ['appendLayout', { text: '<a> & "b"', font: 'DejaVu Sans 16px' }, 'black'],
  ],
};
const loosely = { tolerance: 64, share: 0.03 };

t.test('the image is the ceiling of its size times its scale, and starts transparent', async (t) => {
  const { width, height, data } = await render({ width: 10.2, height: 100, scale: 1.1 }, 'rgba');
  t.same([width, height, data.length, data.some(Boolean)], [12, 110, 12 * 110 * 4, false]);
});

t.test('a scene without a size takes the bounds of its content', async (t) => {
  const picture = await render({ scale: 2, commands: [['appendColor', 'red', [-5, 7, 3, 2]]] }, 'bgra-premultiplied');
  t.match(picture, { width: 6, height: 4, bounds: [-5, 7, 3, 2] });
  t.same([pixel(picture, 0, 0), pixel(picture, 5, 3)], Array(2).fill([255, 0, 0, 255]));
});

t.test('SVG and PDF stay vector, and show the same picture', async (t) => {
  const [expected, svg, pdf] = await Promise.all(
    ['bgra-premultiplied', 'svg', 'pdf'].map((format) => render(drawing, format)),
  );
  t.notMatch(Buffer.from(svg.data).toString(), /<image/);
  t.equal(
    poppler('pdfimages', pdf.data, '-list', '-').toString().trim().split('\n').length,
    2,
    'a heading and no image',
  );
  t.match(poppler('pdftotext', pdf.data, '-', '-').toString(), '<a> & "b"');
  await assertPicture(t, await readPicture(svg.data), expected, 'svg', loosely);
  await assertPicture(t, await readPdf(pdf.data), expected, 'pdf', loosely);
});

t.test('any scene looks the same as SVG and as PDF', async (t) => {
  for (const [index, scene] of randomScenes(3, 30).entries()) {
    const expected = await render(scene, 'bgra-premultiplied');
    const roughly = { tolerance: 64, share: 0.08 };
    await assertPicture(t, await readPicture((await render(scene, 'svg')).data), expected, `svg ${index}`, roughly);
    await assertPicture(t, await readPdf((await render(scene, 'pdf')).data), expected, `pdf ${index}`, roughly);
  }
});

t.test('a PDF holds an image at about its own size, however it is placed', async (t) => {
  const texture = (width, height) => {
    const texel = (at) => ((at >> 2) % width < width / 2 ? [255, 0, 0, 255] : [0, 0, 255, 255])[at % 4];
    const data = Uint8Array.from({ length: 4 * width * height }, (_, at) => texel(at));
    return { type: 'texture', format: 'rgba', width, height, data };
  };
  const resources = { square: texture(256, 256), long: texture(4000, 2) };
  const padded = { type: 'texture', texture: 'square', extend: 'pad', matrix: [100, 0, 0, 100, -8000, 0] };
  // prettier-ignore
  const placements = {
    skewed: [['transform', 'matrix(1, 1, 1, 1.2, 0, 0)'], ['appendTexture', 'square', [0, 0, 50, 50]]],
    'long and rotated': [['rotate', 30], ['appendTexture', 'long', [20, -10, 130, 40]]],
    'under a pixel': [['appendTexture', 'square', [4.3, 4.3, 0.01, 0.01]]],
    'padded by Cairo calls': [['appendCairo', [0, 0, 160, 120], [['setSource', padded], ['paint']]]],
  };
  for (const [name, commands] of Object.entries(placements)) {
    const scene = { width: 160, height: 120, resources, commands: [paper, ...commands] };
    const { data } = await render(scene, 'pdf');
    const rows = poppler('pdfimages', data, '-list', '-').toString().trim().split('\n').slice(2);
    const areas = rows.map((row) => row.trim().split(/ +/)).map(([, , , width, height]) => width * height);
    t.ok(areas.length > 0 && Math.max(...areas) <= 320 * 240, name, { areas });
    await assertPicture(t, await readPdf(data), await render(scene, 'bgra-premultiplied'), name, loosely);
  }
});

t.test("node output opens in GTK's parser, and gives the same picture through ours", async (t) => {
  for (const [index, scene] of [drawing, { ...drawing, scale: 1.5 }, ...randomScenes(4, 40)].entries()) {
    const { data, width, height } = await render(scene, 'node');
    t.match(drawNodeFile(Buffer.from(data)), { errors: 0, width, height });
    const again = await server.call('render', raw(parseNodeFile(data)));
    await assertPicture(t, again, await render(scene, 'bgra-premultiplied'), `node ${index}`);
  }
});

t.test('a debug message stays text in node output', async (t) => {
  const { data } = await render({ commands: [['pushDebug', '"; } %s\n\0'], paper, ['pop']] }, 'node');
  t.equal(drawNodeFile(Buffer.from(data)).errors, 0);
  t.match(
    parseNodeFile(data).commands.find(([name]) => name === 'pushDebug'),
    ['pushDebug', /^"; } %s\n/],
  );
});

t.test('an image wider than any surface is tiled with no seam', async (t) => {
  const tiled = await testServer(t);
  // Every 64 pixels it repeats, and so does the picture, unless a tile's edge shows.
  const motif = (x) => [
    ['appendColor', 'red', [x - 5, 4, 11, 8]],
    ['appendFill', `M${x - 20} 0 l30 16 h-30 Z`, 'winding', 'blue'],
  ];
  const commands = [['pushBlur', 9], ...Array.from({ length: 630 }, (_, i) => motif(64 * i)).flat(), ['pop']];
  const picture = await tiled.call('render', raw({ width: 40_000, height: 16, commands }));
  let worst = 0;
  for (let at = 8 * 160_000 + 256; at < 9 * 160_000; at++)
    worst = Math.max(worst, Math.abs(picture.data[at] - picture.data[8 * 160_000 + 256 + (at % 256)]));
  t.ok(worst <= 2, 'each period is like the first', { worst });
  t.ok(pixel(picture, 32_768, 8)[3] > 100, 'and it is not blank');
});
