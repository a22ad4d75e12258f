import fc from 'fast-check';
import sharp from 'sharp';
import t from 'tap';
import { isal } from '../../../native-host/bindings/deflate.js';
import { createBitmap, windowOn } from '../../../native-host/images/bitmap.js';
import { isalDeflater, zlibDeflater } from '../../../native-host/images/deflate.js';
import { encodeImage } from '../../../native-host/images/encode.js';
import { recycleOutput } from '../../../native-host/images/output-buffer.js';
import { encodePng } from '../../../native-host/images/png.js';

/** Premultiplied noise, the same for each seed. */
function noise(width, height, alphaAt, seed = 1) {
  const bitmap = createBitmap(width, height);
  const random = () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) >>> 24;
  for (let i = 0; i < width * height; i++) {
    const alpha = alphaAt(i, random());
    for (let channel = 0; channel < 4; channel++)
      bitmap.data[i * 4 + channel] = channel < 3 ? random() % (alpha + 1) : alpha;
  }
  return bitmap;
}

function straight({ width, height, stride, data }) {
  const rgba = Buffer.alloc(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const at = Math.floor(i / width) * stride + (i % width) * 4;
    const alpha = (rgba[i * 4 + 3] = data[at + 3]);
    for (let c = 0; c < 3 && alpha > 0; c++)
      rgba[i * 4 + c] = Math.min(255, Math.round((data[at + 2 - c] * 255) / alpha));
  }
  return rgba;
}

const opaque = () => 255;
const read = (file) => sharp(file, { limitInputPixels: false }).ensureAlpha().raw().toBuffer();

t.test('rgba is each channel divided by alpha and rounded, for every pair of values', async (t) => {
  const bitmap = createBitmap(256, 256);
  for (let i = 0; i < 65_536; i++) bitmap.data.set([i & 255, (i + 85) & 255, (i + 170) & 255, i >> 8], i * 4);
  t.ok(straight(bitmap).equals(encodeImage(bitmap, 'rgba')));
});

for (const name of ['ISA-L', 'ISA-L on two threads', 'zlib']) {
  const skip = name !== 'zlib' && !isal.has('isal_deflate') && 'libisal is not installed';
  t.test(`with ${name}, a PNG holds exactly the pixels of a window of any size`, { skip }, async (t) => {
    const deflater = name === 'zlib' ? zlibDeflater : isalDeflater(name === 'ISA-L' ? 1 : 2);
    const roundTrips = async (bitmap) => straight(bitmap).equals(await read(await encodePng(bitmap, deflater)));
    const alphas = fc.constantFrom(
      opaque,
      () => 0,
      (_, random) => random,
      (i) => (i % 997 === 996 ? 254 : 255),
    );
    const sides = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 300 }));
    const property = fc.asyncProperty(sides, fc.nat(3), alphas, ([width, height], margin, alphaAt) =>
      roundTrips(windowOn(noise(width + margin, height + margin, alphaAt), [margin, margin, width, height])),
    );
    await t.resolves(fc.assert(property, { seed: 7, numRuns: 60 }));
    t.ok(await roundTrips(noise(65_535, 3, (_, random) => random)), 'the widest');
    t.ok(await roundTrips(noise(1, 65_535, opaque)), 'the tallest');
    t.ok(await roundTrips(noise(1100, 900, opaque)), 'megabytes that do not compress');
    t.ok(await roundTrips(noise(701, 501, (i) => (i === 701 * 501 - 1 ? 9 : 255))), 'only the last pixel translucent');
  });
}

t.test('a PNG has alpha only if a pixel needs it', async (t) => {
  const channels = async (bitmap) => (await sharp(await encodeImage(bitmap, 'png')).metadata()).channels;
  const bitmap = noise(7, 3, (i) => (i === 6 ? 254 : 255));
  t.equal(await channels(bitmap), 4);
  t.equal(await channels(windowOn(bitmap, [0, 0, 5, 3])), 3);
});

t.test('an image of 128 megapixels becomes a PNG', async (t) => {
  const bitmap = createBitmap(16_000, 8000);
  bitmap.data.set([30, 20, 10, 255], bitmap.data.length - 4);
  const image = sharp(await encodeImage(bitmap, 'png')).extract({ left: 15_998, top: 7999, width: 2, height: 1 });
  t.same([...(await image.raw().toBuffer())], [0, 0, 0, 0, 10, 20, 30, 255]);
});

t.test("bgra-premultiplied is the bitmap's own memory, unless its rows have gaps", async (t) => {
  const bitmap = noise(4, 4, opaque);
  const rows = encodeImage(windowOn(bitmap, [0, 1, 4, 2]), 'bgra-premultiplied');
  t.equal(rows.buffer, bitmap.data.buffer);
  t.same([rows.byteOffset, rows.length], [16, 32]);
  const column = encodeImage(windowOn(bitmap, [1, 1, 1, 2]), 'bgra-premultiplied');
  t.same([...column], [...bitmap.data.subarray(20, 24), ...bitmap.data.subarray(36, 40)]);
});

t.test('all the rects of one reply stay whole, and the next reply reuses their memory', async (t) => {
  const bitmaps = [1, 2, 3, 4].map((seed) => noise(640, 601, opaque, seed));
  const buffers = [];
  for (let reply = 0; reply < 4; reply++) {
    recycleOutput();
    const results = await Promise.all(bitmaps.map((bitmap, i) => encodeImage(bitmap, i % 2 ? 'png' : 'rgba')));
    for (const [i, result] of results.entries()) t.ok(straight(bitmaps[i]).equals(i % 2 ? await read(result) : result));
    buffers.push(results[0].buffer);
  }
  t.equal(buffers[2], buffers[3]);
});

t.test('a JPEG is flattened on white', async (t) => {
  const bitmap = createBitmap(32, 16);
  for (let i = 0; i < 32 * 16; i++) if (i % 32 >= 16) bitmap.data.set([0, 0, 128, 128], i * 4);
  const pixels = await read(await encodeImage(bitmap, 'jpeg'));
  const found = [...pixels.subarray(0, 4), ...pixels.subarray(-4)];
  [255, 255, 255, 255, 255, 127, 127, 255].forEach((wanted, i) => t.ok(Math.abs(found[i] - wanted) <= 2));
});

t.test('quality trades size, and WebP at 100 is lossless', async (t) => {
  const bitmap = noise(64, 64, (_, random) => Math.max(1, random));
  for (const format of ['jpeg', 'webp']) {
    t.ok((await encodeImage(bitmap, format, 20)).length < (await encodeImage(bitmap, format)).length, format);
  }
  t.ok(straight(bitmap).equals(await read(await encodeImage(bitmap, 'webp', 100))));
});

t.test('JPEG and WebP take their longest side, and refuse one pixel more', async (t) => {
  for (const [format, side] of Object.entries({ jpeg: 65_500, webp: 16_383 })) {
    t.match(await sharp(await encodeImage(createBitmap(side, 1), format)).metadata(), { format, width: side });
    t.throws(() => encodeImage(createBitmap(1, side + 1), format), { code: 'limit-exceeded', message: /Use "png"/ });
  }
});
