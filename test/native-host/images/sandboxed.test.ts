import sharp from 'sharp';
import t from 'tap';
import { testServer } from '../../support/server.js';

const server = await testServer(t);

const TEAL = [0, 128, 128, 255];
const isTeal = (pixel) => TEAL.every((value, i) => Math.abs(pixel[i] - value) <= 4);
const teal = () => sharp({ create: { width: 16, height: 16, channels: 3, background: 'teal' } });
const sceneOf = (data) => ({
  resources: { picture: { type: 'texture', data } },
  commands: [['appendTexture', 'picture', [0, 0, 16, 16]]],
  format: 'rgba',
});

t.test('a confined host decodes each format, and converts profiles', async (t) => {
  for (const format of ['png', 'jpeg', 'webp', 'gif', 'avif', 'tiff']) {
    const image = format === 'gif' ? teal() : teal().withIccProfile('p3');
    const { data } = await server.call('render', sceneOf(await image.toFormat(format, { quality: 100 }).toBuffer()));
    t.ok(isTeal(data), `${format}: ${data.subarray(0, 4).join()}`);
  }
  const { data } = await server.call('render', sceneOf(await teal().toColourspace('cmyk').jpeg().toBuffer()));
  t.ok(data[0] < 64 && data[1] > 100 && data[2] > 100, 'CMYK with no profile');
});

t.test("an SVG's text is drawn with the machine's fonts", async (t) => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><text y="14" font-size="20" font-family="DejaVu Sans" fill="teal">█</text></svg>';
  const { data } = await server.call('render', sceneOf(Buffer.from(svg)));
  t.ok(isTeal(data.subarray((8 * 16 + 8) * 4)));
});

t.test('a confined host encodes each format', async (t) => {
  const scene = { width: 900, height: 700, commands: [['appendColor', 'teal', [0, 0, 900, 700]]] };
  for (const format of ['png', 'jpeg', 'webp']) {
    const image = sharp((await server.call('render', { ...scene, format })).data);
    t.match(await image.metadata(), { format, width: 900, height: 700 });
    t.ok(isTeal((await image.ensureAlpha().raw().toBuffer()).subarray(-4)), format);
  }
  t.match(await server.refusal('render', { width: 16_384, height: 1, format: 'webp' }), {
    code: 'limit-exceeded',
    path: 'format',
  });
});

t.test('a small file that claims a huge size is refused at its place', async (t) => {
  const gif = await teal().gif().toBuffer();
  const frame = gif.indexOf(Buffer.from([0x2c, 0, 0, 0, 0, 16, 0, 16, 0]));
  for (const offset of [6, frame + 5]) gif.fill(0xf0, offset, offset + 4);
  const jpeg = await teal().jpeg().toBuffer();
  const size = jpeg.indexOf(Buffer.from([0xff, 0xc0])) + 5;
  for (const file of [gif, jpeg.fill(0xf0, size, size + 4)]) {
    const refusal = await server.refusal('render', sceneOf(file));
    t.match(refusal, {
      code: /^(limit-exceeded|invalid-image)$/,
      path: 'resources.picture.data',
      message: /large|limit/,
    });
  }
});
