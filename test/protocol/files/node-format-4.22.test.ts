// What GTK 4.22 added to the nodes that were there before it.
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { assertPicture, pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const draw = (text) => server.call('render', raw(parseNodeFile(text)));
const near = (t, actual, expected, name?) =>
  t.ok(
    actual.every((level, index) => Math.abs(level - expected[index]) <= 3),
    `${name ?? ''} ${actual} is near ${expected}`,
  );

const data = (bytes) =>
  `data: url("data:application/gzip;base64,${gzipSync(Buffer.from(bytes.buffer)).toString('base64')}");`;
const onePixel = (fields, bytes, kind = 'memory') =>
  `texture { texture: ${kind} { width: 1; height: 1; stride: 16; ${fields} ${data(bytes)} } }`;
const bgraOf = (text) => [...parseNodeFile(text).resources.texture1.data];

t.test(
  "a memory texture is read in each order, depth and kind of alpha, by either of the format's names",
  async (t) => {
    const [orange, faint] = [
      [0, 128, 255, 255],
      [0, 32, 64, 64],
    ];
    const cases = {
      BGRA8p: [Uint8Array.of(0, 32, 64, 64), faint],
      ARGB8: [Uint8Array.of(64, 255, 128, 0), faint],
      XBGR8: [Uint8Array.of(9, 0, 128, 255), orange],
      r8g8b8: [Uint8Array.of(255, 128, 0), orange],
      RGBA16: [Uint16Array.of(0xffff, 0x8080, 0, 0x4040), faint],
      'r16g16b16a16-float-premultiplied': [Uint16Array.of(0x3400, 0x3000, 0, 0x3400), faint],
      RGB32f: [Float32Array.of(2, 0.5, NaN), orange],
      GA8: [Uint8Array.of(128, 64), [32, 32, 32, 64]],
      G16: [Uint16Array.of(0x2020), [32, 32, 32, 255]],
      A8: [Uint8Array.of(64), [64, 64, 64, 64]],
    };
    for (const [format, [bytes, expected]] of Object.entries(cases))
      t.same(bgraOf(onePixel(`format: ${format};`, bytes)), expected, format);
    t.same(
      bgraOf(onePixel('format: RGB32f; color-state: srgb-linear;', Float32Array.of(0.5, 0, 1))),
      [255, 0, 188, 255],
    );
    t.same(bgraOf(onePixel('fourcc: "AB24"; premultiplied: false;', Uint8Array.of(255, 128, 0, 64), 'dmabuf')), faint);
  },
);

t.test('a memory texture has an offset and a stride, and may be named', async (t) => {
  const texture = `"grey" memory { format: G8; width: 2; height: 2; offset: 1; stride: 3; ${data(Uint8Array.of(9, 1, 2, 9, 3, 4, 9, 9))} }`;
  const picture = await draw(
    `texture { texture: ${texture} bounds: 0 0 2 2; } texture { bounds: 2 0 2 2; texture: "grey"; }`,
  );
  t.same([...picture.data.filter((_, index) => index % 4 === 0)], [1, 2, 1, 2, 3, 4, 3, 4]);
});

t.test('a raw texture that cannot be read is refused with the cause', async (t) => {
  const good = onePixel('format: RGBA8;', new Uint8Array(4));
  const cases = [
    [good.replace('height: 1', 'height: 2'), /needs 20 bytes, but its data has 4/],
    [good.replace('stride: 16', 'stride: 3'), /stride is 3, but a row takes 4/],
    [good.replace('width: 1;', ''), /needs "width"/],
    [good.replace('width: 1', 'width: 0'), /above 0/],
    [good.replace('height: 1', 'height: 1e9'), /too many bytes/],
    [good.replace('RGBA8', 'NV12'), /YUV is not supported/],
    [good.replace('base64,', 'base64,AAAA'), /not gzipped/],
    [onePixel('fourcc: "NV12";', new Uint8Array(4), 'dmabuf'), /"NV12" is not supported/],
    ['repeat { repeat: reflect; }', /only mode that is supported/],
    ['blend { color-state: srgb-linear; }', /only colour state that is supported/],
  ];
  for (const [text, message] of cases) t.throws(() => parseNodeFile(text), { message });
});

t.test("a gradient's repeat says what lies beyond its ends", async (t) => {
  // The pixel at 22, 0 is a quarter of the way into the second period.
  const expected = { none: [0, 0, 0, 0], pad: [0, 0, 255, 255], repeat: [191, 0, 64, 255], reflect: [64, 0, 191, 255] };
  const shapes = [
    'linear-gradient { start: 10 0; end: 20 0;',
    'radial-gradient { start: 0 0.5 10; end: 0 0.5 20;',
    'radial-gradient { start: 5 0.5 5; end: 0 0.5 20;',
  ];
  for (const shape of shapes) {
    for (const [repeat, color] of Object.entries(expected)) {
      const picture = await draw(`${shape} bounds: 0 0 40 1; stops: 0 red, 1 blue; repeat: ${repeat}; }`);
      near(t, pixel(picture, 12, 0), [191, 0, 64, 255], shape);
      near(t, pixel(picture, 22, 0), color, `${shape} ${repeat}`);
    }
  }
});

t.test('circles and an aspect ratio draw what a centre and two radii do', async (t) => {
  const older = 'repeating-radial-gradient { center: 20 30; hradius: 20; vradius: 10; start: 0.1; end: 0.5; }';
  const newer = 'radial-gradient { start: 20 30 2; end: 20 30 10; aspect-ratio: 2; repeat: repeat; }';
  await assertPicture(t, await draw(newer), await draw(older), 'concentric');
  const offCenter = await draw(
    'radial-gradient { start: 10.5 20.5 0; end: 20 30 40; aspect-ratio: 2; stops: 0 red, 1 blue; }',
  );
  near(t, pixel(offCenter, 10, 20), [255, 0, 0, 255], 'the first centre');
});

t.test('a gradient mixes straight colours if it is not premultiplied', async (t) => {
  const halfWay = async (more) =>
    pixel(await draw(`linear-gradient { end: 0 51; stops: 0 red, 1 rgba(0,0,255,0); ${more} }`), 0, 25);
  near(t, await halfWay(''), [128, 0, 0, 128]);
  near(t, await halfWay('premultiplied: false;'), [64, 0, 64, 128]);
});
