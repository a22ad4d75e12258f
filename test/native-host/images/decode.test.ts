import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { rgb } from 'culori';
import sharp from 'sharp';
import t from 'tap';
import { decodeTexture } from '../../../native-host/images/decode.js';
import { defaultLimits } from '../../../protocol/limits.js';
import { cmykTiff, floatTiff, jpegWithProfile, paddedTiff, pngFile } from './image-files.js';

const decode = (data, fields = {}, limits = {}) => decodeTexture({ data, ...fields }, { ...defaultLimits, ...limits });

/** Premultiplied, in the order red, green, blue, alpha. */
const pixel = ({ data, stride }, x = 0, y = 0) => [2, 1, 0, 3].map((channel) => data[y * stride + x * 4 + channel]);
const premultiplied = ([r, g, b, a]) => [(r * a) / 255, (g * a) / 255, (b * a) / 255, a];
const distance = (one, other) => Math.max(...one.map((value, i) => Math.abs(value - other[i])));
const near = (t, found, wanted, within, name = 'pixel') =>
  t.ok(distance(found, wanted) <= within, `${name}: ${found} is within ${within} of ${wanted.map(Math.round)}`);
const inSrgb = (color) => ['r', 'g', 'b'].map((key) => 255 * Math.min(1, Math.max(0, rgb(color)[key]))).concat(255);

const CORNERS = [
  [200, 40, 40, 255],
  [40, 200, 40, 255],
  [40, 40, 200, 255],
  [220, 220, 60, 255],
];
/** 64 by 32, with the quarters coloured clockwise from the top left. */
function quarters() {
  const colorAt = (i) => CORNERS[i < 64 * 16 ? Number(i % 64 >= 32) : 3 - Number(i % 64 >= 32)].slice(0, 3);
  const pixels = Buffer.from(Array.from({ length: 64 * 32 }, (_, i) => colorAt(i)).flat());
  return sharp(pixels, { raw: { width: 64, height: 32, channels: 3 } });
}
const cornersOf = (bitmap) =>
  [1, 3, 3, 1].flatMap((x, i) => pixel(bitmap, (bitmap.width * x) / 4, (bitmap.height * (i < 2 ? 1 : 3)) / 4));

t.test('a PNG of each colour type and depth decodes, interlaced or not', async (t) => {
  const depths = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  const palette = Array.from({ length: 256 }, (_, i) => [255 - i, (i * 90) % 256, i, 255 - ((i * 77) % 256)]);
  for (const [type, each] of Object.entries(depths)) {
    for (const [depth, interlaced] of each.flatMap((depth) => [false, true].map((flag) => [depth, flag]))) {
      const [colorType, levels] = [Number(type), 2 ** depth];
      const count = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }[colorType];
      const samplesAt = (x, y) => Array.from({ length: count }, (_, i) => (x * 7919 + y * 4099 + i * 20_011) % levels);
      const used = palette.slice(0, levels);
      const chunks = colorType === 3 ? { PLTE: used.flatMap((c) => c.slice(0, 3)), tRNS: used.map((c) => c[3]) } : {};
      const bitmap = await decode(pngFile({ width: 11, height: 9, colorType, depth, interlaced, chunks, samplesAt }));
      let worst = 0;
      for (let i = 0; i < 99; i++) {
        const samples = samplesAt(i % 11, Math.floor(i / 11));
        const [a, b, c, d] = samples.map((sample) => (sample * 255) / (levels - 1));
        const wanted = {
          0: [a, a, a, 255],
          2: [a, b, c, 255],
          3: palette[samples[0]],
          4: [a, a, a, b],
          6: [a, b, c, d],
        };
        worst = Math.max(worst, distance(pixel(bitmap, i % 11, Math.floor(i / 11)), premultiplied(wanted[colorType])));
      }
      t.ok(worst <= (depth === 16 ? 2 : 0.5), `type ${type}, ${depth} bits, interlaced ${interlaced}: ${worst}`);
    }
  }
});

t.test("a PNG's one transparent colour is transparent", async (t) => {
  const samplesAt = (x) => [x * 9, 5, 6];
  const bitmap = await decode(
    pngFile({ width: 2, height: 1, colorType: 2, chunks: { tRNS: [0, 9, 0, 5, 0, 6] }, samplesAt }),
  );
  t.same([...pixel(bitmap, 0), ...pixel(bitmap, 1)], [0, 5, 6, 255, 0, 0, 0, 0]);
});

const files = {
  png: await quarters().png().toBuffer(),
  jpeg: await quarters().jpeg({ quality: 95 }).toBuffer(),
  'progressive JPEG': await quarters().jpeg({ quality: 95, progressive: true }).toBuffer(),
  webp: await quarters().webp({ quality: 95 }).toBuffer(),
  'lossless WebP': await quarters().webp({ lossless: true }).toBuffer(),
  gif: await quarters().gif().toBuffer(),
  avif: await quarters().avif({ quality: 90, effort: 0 }).toBuffer(),
  '10-bit AVIF': await quarters().avif({ quality: 90, effort: 0, bitdepth: 10 }).toBuffer(),
  tiff: await quarters().tiff({ compression: 'lzw' }).toBuffer(),
};
const plain = await quarters().png().toBuffer();
const profiled = {
  'P3 PNG': await sharp(plain).withIccProfile('p3').png().toBuffer(),
  'P3 JPEG': await sharp(plain).withIccProfile('p3').jpeg({ quality: 98 }).toBuffer(),
  'P3 WebP': await sharp(plain).withIccProfile('p3').webp({ lossless: true }).toBuffer(),
  'P3 AVIF': await sharp(plain).withIccProfile('p3').avif({ lossless: true, effort: 0 }).toBuffer(),
};

t.test('each format decodes, and its profile converts to sRGB', async (t) => {
  for (const [name, file] of Object.entries({ ...files, ...profiled })) {
    const bitmap = await decode(file);
    t.same([bitmap.width, bitmap.height], [64, 32], name);
    near(t, cornersOf(bitmap), CORNERS.flat(), 5, name);
  }
});

t.test('a profile applies at 8 and 16 bits', async (t) => {
  const iCCP = Buffer.concat([Buffer.from('p3\0\0'), deflateSync((await sharp(profiled['P3 PNG']).metadata()).icc)]);
  for (const depth of [8, 16]) {
    const samplesAt = () => [0.8, 0.4, 0.2].map((value) => value * (2 ** depth - 1)).map(Math.round);
    const bitmap = await decode(pngFile({ width: 1, height: 1, colorType: 2, depth, chunks: { iCCP }, samplesAt }));
    near(t, pixel(bitmap), inSrgb('color(display-p3 0.8 0.4 0.2)'), 2, `${depth} bits`);
  }
});

t.test('a grey profile applies at 8 and 16 bits', async (t) => {
  // The least that a profile can be: a white point, and a curve with no points, which is linear light.
  const profile = Buffer.alloc(188);
  const d50 = Buffer.from('0000f6d6000100000000d32d', 'hex');
  profile.writeUInt32BE(188);
  profile.write('\x02\x10\0\0mntrGRAYXYZ ', 8, 'latin1');
  profile.write('acsp', 36);
  profile.set(d50, 68);
  profile.write('\0\0\0\x02wtpt\0\0\0\x9c\0\0\0\x14kTRC\0\0\0\xb0\0\0\0\x0cXYZ ', 128, 'latin1');
  profile.set(d50, 164);
  profile.write('curv', 176);
  const iCCP = Buffer.concat([Buffer.from('linear\0\0'), deflateSync(profile, { level: 0 })]);
  for (const depth of [8, 16]) {
    const samplesAt = () => [(2 ** depth - 1) / 5];
    const bitmap = await decode(pngFile({ width: 1, height: 1, colorType: 0, depth, chunks: { iCCP }, samplesAt }));
    near(t, pixel(bitmap), inSrgb('color(srgb-linear 0.2 0.2 0.2)'), 2, `${depth} bits`);
  }
});

t.test('a CMYK JPEG shows the colours of printing inks, with a profile or without', async (t) => {
  // Paper, then process cyan, magenta and yellow as they are quoted for American presses. Others differ by a tenth.
  const inks = { '0,0,0,0': 'white', '255,0,0,0': '#00aeef', '0,255,0,0': '#ec008c', '0,0,255,0': '#fff200' };
  const { icc } = await sharp(await sharp(plain).withIccProfile('cmyk').jpeg().toBuffer()).metadata();
  for (const [ink, color] of Object.entries(inks)) {
    const untagged = await sharp(cmykTiff(ink.split(',')))
      .pipelineColourspace('cmyk')
      .toColourspace('cmyk')
      .jpeg()
      .toBuffer();
    for (const file of [untagged, jpegWithProfile(untagged, icc)]) {
      t.match(await sharp(file).metadata(), { space: 'cmyk', hasProfile: file !== untagged });
      near(t, pixel(await decode(file)), inSrgb(color), 25, ink);
    }
  }
});

t.test('each EXIF orientation comes out upright', async (t) => {
  // For each orientation, the stored corner that shows at the top left, top right, bottom right and bottom left.
  for (const [index, order] of ['0123', '1032', '2301', '3210', '0321', '3012', '2103', '1230'].entries()) {
    const orientation = index + 1;
    const bitmap = await decode(await quarters().withMetadata({ orientation }).jpeg({ quality: 95 }).toBuffer());
    t.equal(bitmap.width, orientation > 4 ? 32 : 64);
    near(
      t,
      cornersOf(bitmap),
      [...order].flatMap((corner) => CORNERS[corner]),
      5,
      `orientation ${orientation}`,
    );
  }
});

t.test('an animation gives its first frame', async (t) => {
  const frames = [plain, await sharp(plain).negate().toBuffer()];
  for (const format of ['gif', 'webp']) {
    const bitmap = await decode(
      await sharp(frames, { join: { animated: true } })
        .toFormat(format)
        .toBuffer(),
    );
    t.equal(bitmap.height, 32);
    near(t, cornersOf(bitmap), CORNERS.flat(), 5, format);
  }
});

t.test("a PNG's cICP chunk converts to sRGB", async (t) => {
  const spaces = { 'srgb-linear': [1, 8, 0, 1], 'display-p3': [12, 13, 0, 1], srgb: [1, 13, 0, 1] };
  for (const [space, cICP] of Object.entries(spaces)) {
    for (const depth of [8, 16]) {
      const samplesAt = () => [0.8, 0.4, 0.2, 0.6].map((value) => Math.round(value * (2 ** depth - 1)));
      const bitmap = await decode(pngFile({ width: 1, height: 1, depth, chunks: { cICP }, samplesAt }));
      near(t, pixel(bitmap), premultiplied(inSrgb(`color(${space} 0.8 0.4 0.2)`).with(3, 153)), 1, space);
    }
  }
  const grey = (cICP, level) =>
    pngFile({ width: 1, height: 1, colorType: 0, chunks: { cICP }, samplesAt: () => [level] });
  near(t, pixel(await decode(grey([9, 16, 0, 1], 148))), [255, 255, 255, 255], 1, "PQ's reference white");
  near(t, pixel(await decode(grey([1, 13, 0, 0], 16))), [0, 0, 0, 255], 0, "a narrow range's black");
  await t.rejects(decode(grey([1, 99, 0, 1], 0)), { code: 'invalid-image', message: /transfer 99/ });
});

t.test("an AVIF's numbered colour space converts to sRGB", async (t) => {
  const file = await sharp(plain).avif({ lossless: true, effort: 0 }).toBuffer();
  file[file.indexOf('colrnclx') + 9] = 12;
  near(t, pixel(await decode(file)), inSrgb({ mode: 'p3', r: 200 / 255, g: 40 / 255, b: 40 / 255 }), 2);
});

t.test('a float TIFF is read as GTK writes it', async (t) => {
  const cases = [
    [Float32Array.of(0.5, 0.25, 1), 3, false, [127.5, 63.75, 255, 255]],
    [Float32Array.of(0.5, 0.25, 1, 0.5), 4, false, [63.75, 31.9, 127.5, 127.5]],
    [Float32Array.of(0.25, 0.125, 0.5, 0.5), 4, true, [63.75, 31.9, 127.5, 127.5]],
    [Uint16Array.of(0x3800, 0x3400, 0x3c00), 3, false, [127.5, 63.75, 255, 255]],
    [Uint16Array.of(0x3400, 0x3000, 0x3800, 0x3800), 4, true, [63.75, 31.9, 127.5, 127.5]],
    [Float32Array.of(7, -1, NaN), 3, false, [255, 0, 0, 255]],
  ];
  for (const [samples, channels, associated, wanted] of cases) {
    near(t, pixel(await decode(floatTiff(samples, channels, associated))), wanted, 1);
  }
});

t.test("a TIFF's unspecified fourth channel is not alpha", async (t) => {
  t.same(pixel(await decode(paddedTiff([10, 20, 30, 0]))), [10, 20, 30, 255]);
});

const svg = (body, size = 'width="20" height="10"') =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" ${size}>${body}</svg>`,
  );

t.test('an SVG is drawn sharp at the size asked for', async (t) => {
  const file = svg('<rect width="10" height="10" fill="red"/>');
  t.match(await decode(file), { width: 20, height: 10 });
  t.match(await decode(file, { height: 30 }), { width: 60, height: 30 });
  const large = await decode(file, { width: 400 });
  t.match(large, { width: 400, height: 200 });
  t.same([...pixel(large, 199, 9), ...pixel(large, 200, 9)], [255, 0, 0, 255, 0, 0, 0, 0]);
  const stretched = await decode(file, { width: 400, height: 20 });
  near(t, [...pixel(stretched, 195, 9), ...pixel(stretched, 205, 9)], [255, 0, 0, 255, 0, 0, 0, 0], 1);
  t.match(await decode(`data:image/svg+xml,${svg('<rect width="100%" height="100%" fill="%23f00"/>')}`), { width: 20 });
});

/** An SVG of 9 pixels by `height`, in each way that a file can be saved or can state its size. */
function svgForms(height) {
  const body = '<title>é</title><rect width="9" height="100%" fill="red"/>';
  const sized = (size) => svg(body, `width="9" ${size}`);
  const text = sized(`height="${height}"`).toString();
  const utf16 = (start) => Buffer.from(start + text, 'utf16le');
  const forms = {
    gzipped: gzipSync(text),
    'with a byte-order mark': `\ufeff${text}`,
    'in UTF-16': utf16('\ufeff'),
    'in big-endian UTF-16': utf16('<?xml version="1.0" encoding="UTF-16"?>').swap16(),
    'in gzipped UTF-16': gzipSync(utf16('\ufeff')),
    'in Latin-1': Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1'),
    'after a comment': `<!-- <svg width="1" height="1"> ${' '.repeat(70_000)} -->${text}`,
    'with a prefix': text
      .replace('<svg ', '<svg:svg xmlns:svg="http://www.w3.org/2000/svg" ')
      .replace('/svg>', '/svg:svg>'),
    'after a ">"': sized(`id=">" height="${height}"`),
    'by an entity': `<!DOCTYPE svg [<!-- ] --><!ENTITY decoy "<svg>"><!ENTITY h '${height}'>]>${sized('height="&h;"')}`,
    'with Windows line ends': `<?xml version="1.0"?>\r\n<!-- 😀 -->\r\n${text.replaceAll('" ', '"\r\n ').replace('<svg ', '<svg\r\n')}`,
    'after a long attribute': sized(`id="${'😀'.repeat(5000)}" height="${height}"`),
    'with a nested entity elsewhere': `<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>${sized(`id="&b;" height="${height}"`)}`,
    'by a character reference': sized(`height="&#x31;${String(height).slice(1)}"`),
    'by its font': sized(`height="1em" font-size="${height}"`),
    'by its style': sized(`height="1" style='font-family: "a&amp;b"; height: ${height}px !important'`),
    'by its view box': sized(`viewBox="0,0 9 ${height}"`),
    'in picas': sized(`height="${height / 12}pc"`),
  };
  return Object.entries(forms).map(([form, file]) => [form, Buffer.from(file)]);
}

t.test("an SVG's size is read and checked, however it is saved or stated", async (t) => {
  for (const [form, file] of svgForms(10)) {
    const bitmap = await decode(file);
    t.same([bitmap.width, bitmap.height, pixel(bitmap, 8, 9)], [9, 10, [255, 0, 0, 255]], form);
  }
  for (const [form, file] of svgForms(1e9)) {
    await t.rejects(decode(file), { code: 'limit-exceeded', path: 'data', message: /along a side/ }, form);
  }
});

t.test('no style sheet or default changes the size that was checked', async (t) => {
  const rect = '<rect width="20" height="10"/>';
  const files = [
    svg('<style>#a { height: 1e9px !important }</style>', 'id="a" viewBox="0 0 20 10"'),
    svg(rect, String.raw`style="h\65ight: 1e9px !important; width: 20px; /*"`),
    `<!DOCTYPE svg [<!ATTLIST svg viewBox CDATA "0 0 1 1e9" height CDATA "1e9">]>${svg(rect, '')}`,
  ];
  for (const file of files) t.match(await decode(Buffer.from(file)), { width: 20, height: 10 });
});

t.test('an SVG that cannot be unpacked, read or drawn is refused with the cause', async (t) => {
  const cases = [
    [gzipSync(svg(' '.repeat(2 ** 20))), {}, 'limit-exceeded', /unpacks to more than 65,536 bytes/],
    [gzipSync(gzipSync(svg(''))), {}, 'invalid-image', /not an SVG/],
    [gzipSync(svg('')).subarray(0, 30), {}, 'invalid-image', /end of file/],
    [`<?xml version="1.0" encoding="UTF-7"?>${svg('')}`, {}, 'invalid-image', /"UTF-7"/],
    [Buffer.from(`\n${svg('é')}`, 'latin1'), {}, 'invalid-image', /Line 2.*UTF-8/],
    [`<!DOCTYPE html><html>${svg('')}</html>`, {}, 'invalid-image', /<svg> element/],
    [svg('', ''), {}, 'invalid-image', /no size/],
    [svg('', '\nwidth=20'), {}, 'invalid-image', /not well-formed XML\. Line 2, column 7: unquoted/],
    [svg('').subarray(0, 30), {}, 'invalid-image', /is whole/],
    [svg('', 'width="1" height="10000"'), { width: 20_000, height: 1 }, 'limit-exceeded', /20000 by 200000000/],
  ];
  for (const [file, fields, code, message] of cases) {
    await t.rejects(decode(Buffer.from(file), fields, { messageBytes: 2 ** 16 }), { code, path: 'data', message });
  }
});

t.test('an SVG reaches no file', async (t) => {
  const folder = t.testdir();
  const fill = '<rect width="20" height="10" fill="red"/>';
  const planted = { 'a.png': plain, 'a.svg': svg(fill), 'a.css': 'rect { fill: red }', 'a.xml': fill };
  for (const [name, contents] of Object.entries(planted)) writeFileSync(join(folder, name), contents);
  const paints = async (file) => (await decode(file).catch(() => ({ data: [] }))).data.some(Boolean);
  const uses = {
    'a.png': (url) => svg(`<image href="${url}" width="20" height="10"/>`),
    'a.svg': (url) => svg(`<xi:include href="${url}"/>`),
    'a.css': (url) => svg(`<style>@import url("${url}");</style><rect width="20" height="10" fill="none"/>`),
  };
  const types = { 'a.png': 'image/png', 'a.svg': 'image/svg+xml', 'a.css': 'text/css' };
  const before = process.cwd();
  process.chdir(folder);
  t.teardown(() => process.chdir(before));
  for (const [name, use] of Object.entries(uses)) {
    t.ok(await paints(use(`data:${types[name]};base64,${Buffer.from(planted[name]).toString('base64')}`)), 'inline');
    for (const url of [name, join(folder, name), `file://${join(folder, name)}`]) t.notOk(await paints(use(url)), name);
  }
  t.notOk(await paints(Buffer.from(`<!DOCTYPE svg [<!ENTITY e SYSTEM "file://${folder}/a.xml">]>${svg('&e;')}`)));
});

t.test('a file that is cut short is refused', async (t) => {
  for (const [name, file] of Object.entries({ ...files, svg: svg('<rect width="10" height="10" fill="red"/>') })) {
    for (const kept of [0.05, 0.3, 0.6, 0.85]) {
      const cut = file.subarray(0, Math.floor(file.length * kept));
      await t.rejects(decode(cut), { code: 'invalid-image', path: 'data' }, `${name}, ${kept}`);
    }
  }
});

t.test('what is no image is refused with the formats that are', async (t) => {
  await t.rejects(decode(Buffer.from('just some words')), { code: 'invalid-image', message: /PNG, JPEG/ });
  await t.rejects(decode(new Uint8Array()), { code: 'invalid-image', message: /no bytes/ });
  await t.rejects(decode('/tmp/picture.png'), { code: 'invalid-argument', path: 'data', message: /data: URL/ });
  await t.rejects(decode(plain, { width: 5 }), { code: 'invalid-argument', path: 'width' });
});

t.test('the size is checked before any pixel is decoded', async (t) => {
  const refusal = (limit) => ({ code: 'limit-exceeded', message: new RegExp(limit) });
  await t.rejects(decode(pngFile({ width: 60_000, height: 60_000 })), refusal('imagePixels'));
  await t.rejects(decode(pngFile({ width: 65_536, height: 1 })), refusal('imageSide'));
  await t.rejects(decode(svg('', 'width="30000" height="30000"')), refusal('imagePixels'));
  await t.rejects(decode(svg(''), { width: 1e6 }), refusal('imageSide'));
  await t.rejects(decode(new Uint8Array(4), { format: 'rgba', width: 1e5, height: 1 }), refusal('imageSide'));
  await t.rejects(decode(plain, {}, { imagePixels: 64 * 32 - 1 }), refusal('imagePixels'));
  await t.resolves(decode(plain, {}, { imagePixels: 64 * 32 }));
});

t.test('raw pixels are copied, from any alignment, and must be as many as their size says', async (t) => {
  const message = Uint8Array.of(9, 255, 102, 0, 51).subarray(1);
  const size = { width: 1, height: 1 };
  t.same(pixel(await decode(message, { format: 'rgba', ...size })), [51, 20, 0, 51]);
  const bitmap = await decode(message.fill(40, 0, 2), { format: 'bgra-premultiplied', ...size });
  message.fill(0);
  t.same(pixel(bitmap), [0, 40, 40, 51]);
  await t.rejects(decode(message, { format: 'rgba', width: 2, height: 1 }), {
    code: 'invalid-image',
    message: /8 bytes/,
  });
  await t.rejects(decode(message, { format: 'rgba', width: 1 }), { code: 'invalid-argument', path: 'height' });
});
