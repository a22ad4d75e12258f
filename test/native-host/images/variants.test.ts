// Each picture is held against Chromium's.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import t from 'tap';
import { launchBrowser } from '../../support/browser.js';
import { assertPicture, raw, readPicture } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { animatedPng, pngFile } from './image-files.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const page = await browser.newPage();
const scratch = t.testdir();

const textureOf = (data) => ({ resources: { image: { type: 'texture', data } } });

/** A canvas gets an animation's first frame. Chromium stretches the image, or the `source` that it was made from, to our size. */
async function compare(t, name, data, { type = 'image/png', source = data, ...allowed } = {}) {
  const { width, height } = (await server.call('define', textureOf(data))).image;
  const commands = [
    ['appendColor', 'silver', [0, 0, width, height]],
    ['appendTexture', 'image', [0, 0, width, height]],
  ];
  const theirs = await page.evaluate(
    async ([src, width, height]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'silver' });
      context.fillRect(0, 0, width, height);
      context.drawImage(image, 0, 0, width, height);
      return canvas.toDataURL().split(',')[1];
    },
    [`data:${type};base64,${source.toString('base64')}`, width, height],
  );
  const ours = await server.call('render', raw({ width, height, commands }));
  await assertPicture(t, ours, await readPicture(Buffer.from(theirs, 'base64')), name, allowed);
  return [width, height];
}

const frame = (samplesAt, chunks) => pngFile({ width: 32, height: 32, samplesAt, chunks });
const fading = frame((x, y) => [255, 6 * y, 0, 8 * x]);
const blue = frame(() => [0, 0, 255, 255]);

function avif(flags, ...frames) {
  const inputs = frames.map((data, index) => (writeFileSync(join(scratch, `${index}.png`), data), `${index}.png`));
  execFileSync('avifenc', ['--min', '0', '--max', '0', ...flags, ...inputs, 'out.avif'], { cwd: scratch });
  return readFileSync(join(scratch, 'out.avif'));
}

t.test('an animation shows its first frame', async (t) => {
  await compare(t, 'animated AVIF', avif([], fading, fading), { source: fading });
  await compare(
    t,
    'animated AVIF, opaque',
    avif(
      [],
      frame(() => [255, 0, 0, 255]),
      blue,
    ),
  );
  await compare(t, 'APNG', animatedPng(fading, blue, { hidesFirst: false }));
  await compare(t, 'APNG with a hidden picture', animatedPng(blue, fading, { hidesFirst: true }));

  const gif = await sharp(blue).removeAlpha().gif().toBuffer();
  gif.writeUInt16LE(50, 6);
  gif.writeUInt16LE(40, 8);
  const descriptor = gif.indexOf(Buffer.of(0x2c, 0, 0, 0, 0, 32, 0, 32, 0));
  gif.set([9, 0, 4, 0], descriptor + 1);
  t.same(await compare(t, 'a GIF frame smaller than its screen', gif), [50, 40]);
});

t.test('premultiplied alpha, rotation and gamma are applied', async (t) => {
  await compare(t, 'premultiplied AVIF', avif(['--premultiply'], fading), { source: fading });
  await compare(
    t,
    'rotated AVIF',
    avif(
      ['--irot', '1'],
      frame((x, y) => [8 * x, 8 * y, 0, 255]),
    ),
  );
  await compare(
    t,
    'linear PNG',
    frame((x) => [8 * x, 128, 40, 255], { gAMA: [0, 1, 0x86, 0xa0] }),
  );
  await compare(
    t,
    'PNG of gamma 2.2',
    frame((x) => [8 * x, 128, 40, 255], { gAMA: [0, 0, 0xb1, 0x8f] }),
    { tolerance: 10 },
  );
});

t.test('what cannot be read is named', async (t) => {
  const tracksOnly = avif([], blue, blue);
  tracksOnly.write('free', tracksOnly.indexOf('meta'));
  for (const [data, message] of [
    [tracksOnly, /animated AVIF with no still image/],
    [Buffer.from('BM\x46\0\0\0\0\0\0\0\x36\0\0\0', 'latin1'), /BMP/],
    [Buffer.from('\0\0\0\x18ftypheic\0\0\0\0', 'latin1'), /HEIC/],
  ]) {
    t.match(await server.refusal('define', textureOf(data)), { code: 'invalid-image', message });
  }
});

const SVG = { type: 'image/svg+xml' };
const svg = (body, root = 'width="200" height="100"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`);

t.test("inside an SVG, lengths are a browser's, and its own size has 72 pixels an inch", async (t) => {
  const lengths = ['1in', '72pt', '6pc', '25.4mm', '2.54cm', '6em', '6rem', '48%'];
  await compare(
    t,
    'units',
    svg(lengths.map((width, row) => `<rect y="${12 * row}" width="${width}" height="8"/>`).join('')),
    SVG,
  );
  const corner = '<rect x="160" y="64" width="32" height="32" fill="red"/>';
  t.same(await compare(t, 'inches', svg(corner, 'width="2in" height="1in"'), SVG), [144, 72]);
  t.same(await compare(t, 'mixed units', svg(corner, 'width="192" height="1in"'), SVG), [192, 72]);
});

t.test("an SVG's background and custom properties are drawn", async (t) => {
  const root = 'width="200" height="100" viewBox="50 50 10 10" style="background: #cfc"';
  await compare(t, 'background', svg('<rect x="52" y="52" width="4" height="4"/>', root), SVG);
  const sheet = '<style>:root { --a: teal; --b: var(--a) } .a { fill: var(--b, red) }</style>';
  const own = '<g style="--a: navy"><rect x="100" width="50" height="50" style="fill: var(--a)"/></g>';
  await compare(t, 'custom properties', svg(`${sheet}<rect class="a" width="50" height="50"/>${own}`), SVG);
});

t.test("emoji in an SVG's text have their colours, and their place among the rest", async (t) => {
  const cover = '<rect x="90" y="50" width="60" height="20" fill="teal"/>';
  const cases = {
    plain: svg('<text x="20" y="70" font-size="48pt">🟥&#x1F7E6;</text>'),
    grouped: svg(
      `<g opacity=".6" transform="rotate(8)" font-size="60"><text x="50%" y="60" text-anchor="middle">🟩<tspan>🟥</tspan></text></g>${cover}`,
    ),
    tiny: svg(
      '<style>text { font-size: 6px }</style><text x="6" y="12">🟦</text>',
      'width="200" height="100" viewBox="5 5 20 10"',
    ),
  };
  // The two place a bitmap glyph up to a pixel apart.
  for (const [name, data] of Object.entries(cases))
    await compare(t, `emoji, ${name}`, data, { ...SVG, tolerance: 24, share: 0.05 });
});
