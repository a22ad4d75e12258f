import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import t from 'tap';
import { checkPdf, pdfTable, pdfText, poppler, readPdf } from '../../../support/pdf.js';
import { assertPicture, pixel, readPicture } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const render = (scene, format) => server.call('render', { ...scene, format });
const pdfOf = async (scene) => checkPdf((await render(scene, 'pdf')).data);
const paper = ['appendColor', 'white', [0, 0, 400, 120]];
const textScene = (text, resources = {}, color = 'black') => {
  const commands = [paper, ['translate', [10, 10]], ['appendLayout', text, color]];
  return { width: 400, height: 120, resources, commands };
};

t.test('text copies as it was written', async (t) => {
  for (const text of [
    { text: 'Total 12.50', font: 'Cantarell 16px', features: 'tnum' },
    { text: 'Old style 1984, 1/2', font: 'Cantarell 16px', features: 'onum,frac' },
    { text: 'office waffle fjord', font: 'DejaVu Serif 16px' },
    { text: 'ﬁ and fi, Ω and \u2126', font: 'DejaVu Serif 16px' },
    { text: 'Ελληνικά и русский', font: 'DejaVu Sans 16px' },
    { text: 'किताब क्षत्रिय हिन्दी', font: 'Lohit Devanagari 16px' },
    { text: '漢字かな', font: 'Sans 16px' },
    { text: 'שלום', font: 'DejaVu Sans 16px' },
    { text: 'مرحبا', font: 'DejaVu Sans 16px' },
    { text: 'سلام عليكم', font: 'DejaVu Sans 16px' },
    { text: 'e\u0301 n\u0303 q\u0307', font: 'DejaVu Sans 16px' },
  ]) {
    const scene = textScene(text);
    const pdf = await pdfOf(scene);
    t.same(pdfText(pdf), [text.text]);
    const expected = await render(scene, 'bgra-premultiplied');
    await assertPicture(t, await readPdf(pdf), expected, text.text, { tolerance: 96, share: 0.01 });
  }
  const markup = '<span font_features="tnum">12</span> <u>and</u> <b>34</b>';
  t.same(pdfText(await pdfOf(textScene({ markup, font: 'Cantarell 16px' }))), ['12 and 34']);
});

t.test('so does text in an uploaded font', async (t) => {
  const data = readFileSync(execFileSync('fc-match', ['-f', '%{file}', 'Cantarell']).toString());
  const scene = textScene(
    { text: 'Total 12.50', font: 'Cantarell 16px', features: 'tnum' },
    { own: { type: 'font', data } },
  );
  t.same(pdfText(await pdfOf(scene)), ['Total 12.50']);
});

t.test('what an ellipsis hides is not in the file', async (t) => {
  const text = { text: 'Account number 12345678901234567890', font: 'Sans 16px', width: 90, ellipsize: 'end' };
  t.match(pdfText(await pdfOf(textScene(text)))[0], /^Account[ n]*…$/);
});

t.test('characters that no font has, or that are none, leave the rest whole', async (t) => {
  for (const odd of ['\u{10fffd}', '\uffff', '\ufdd0', '\ud800', '\u200d', '\u00ad', '\t']) {
    t.match(pdfText(await pdfOf(textScene({ text: `one ${odd} two`, font: 'Sans 16px' })))[0], /one[^]*two/);
  }
});

t.test('an emoji has the resolution of its font, is held once, and copies', async (t) => {
  for (const color of ['black', '#0008']) {
    const scene = textScene({ text: 'one 😀 two 😀', font: 'Sans 16px' }, {}, color);
    const pdf = await pdfOf(scene);
    const images = pdfTable('pdfimages', pdf, '-list').filter(([, , type]) => type === 'image');
    t.ok(images.length === 2 && images.every(([, , , width]) => width >= 128), 'both are fine', { images });
    t.equal(images[0][10], images[1][10], 'and are one object');
    t.match(pdfText(pdf)[0], /^one 😀 two 😀$/u);
    const expected = await render(scene, 'bgra-premultiplied');
    await assertPicture(t, await readPdf(pdf), expected, `emoji ${color}`, { tolerance: 96, share: 0.004 });
  }
});

t.test('a page has its exact size', async (t) => {
  const pdf = await pdfOf({ width: 595.276, height: 841.89 });
  t.match(poppler('pdfinfo', pdf, '-').toString(), /595\.276 x 841\.89 pts \(A4\)/);
});

function photo() {
  const data = Buffer.from(
    Array.from({ length: 3 * 300 * 200 }, (_, at) => [(at / 3) % 300, at / 900, (at * at) % 23][at % 3]),
  );
  return sharp(data, { raw: { width: 300, height: 200, channels: 3 } });
}
const photoScene = (data) => ({
  width: 120,
  height: 120,
  resources: { photo: { type: 'texture', data } },
  commands: [paper, ['appendTexture', 'photo', [10, 10, 100, 100]]],
});

t.test('a JPEG is embedded as it is', async (t) => {
  const jpeg = await photo().jpeg().toBuffer();
  t.ok(Buffer.from(await pdfOf(photoScene(jpeg))).includes(jpeg));
  t.ok(Buffer.from((await render(photoScene(jpeg), 'svg')).data).includes(jpeg.toString('base64')));
});

t.test('whatever its orientation or its colours, it looks as it does in a picture', async (t) => {
  const kinds = [
    ...[2, 3, 4, 5, 6, 7, 8].map((orientation) => [
      `orientation ${orientation}`,
      photo().withMetadata({ orientation }),
      true,
    ]),
    ['grey', photo().toColourspace('b-w'), true],
    ['Display P3', photo().withIccProfile('p3'), false],
    ['CMYK', photo().toColourspace('cmyk'), false],
  ];
  for (const [name, image, isKept] of kinds) {
    const scene = photoScene(await image.jpeg().toBuffer());
    const [pdf, expected] = [await pdfOf(scene), await render(scene, 'bgra-premultiplied')];
    t.equal(pdfTable('pdfimages', pdf, '-list')[0][8] === 'jpeg', isKept, name);
    const within = { tolerance: 24, share: 0.05 };
    await assertPicture(t, await readPdf(pdf), expected, `${name} in PDF`, within);
    await assertPicture(t, await readPicture((await render(scene, 'svg')).data), expected, `${name} in SVG`, within);
  }
});

t.test('the sides of a border that have no width leave no hairline', async (t) => {
  const middles = [[30, 10], [50, 30], [30, 50], [10, 30]]; // prettier-ignore
  for (let sides = 1; sides < 15; sides++) {
    for (const radius of [0, 8]) {
      const widths = [0, 1, 2, 3].map((side) => 2 * ((sides >> side) & 1));
      const border = ['appendBorder', [10, 10, 40, 40, radius], widths, Array(4).fill('black')];
      const scene = { width: 60, height: 60, commands: [paper, border] };
      const pdf = (await render(scene, 'pdf')).data;
      const picture = await readPicture(poppler('pdftoppm', pdf, '-png', '-singlefile', '-r', '72', '-'));
      const inked = middles.map(([x, y]) => [-1, 0].some((by) => pixel(picture, x + by, y + by)[0] < 250));
      t.same(inked, widths.map(Boolean), `${widths} with radius ${radius}`);
      const expected = await render(scene, 'bgra-premultiplied');
      await assertPicture(t, await readPdf(pdf), expected, `border ${sides} ${radius}`, {
        tolerance: 48,
        share: 0.002,
      });
    }
  }
});

t.test('the same scene gives the same bytes, later and in another session', async (t) => {
  const scene = photoScene(await photo().png().toBuffer());
  // prettier-ignore
  scene.commands.push(
    ['pushOpacity', 0.5], ['appendLayout', { markup: 'a <b>b</b> 😀 漢' }, 'red'], ['pushBlur', 2], paper, ['pop'], ['pop'],
    ['pushRepeat', [0, 0, 50, 50], [0, 0, 9, 9]], ['appendColor', 'teal', [0, 0, 4, 4]], ['pop'],
  );
  const files = (from) =>
    Promise.all(
      ['svg', 'pdf'].map(async (format) => Buffer.from((await from.call('render', { ...scene, format })).data)),
    );
  const first = await files(server);
  t.notMatch(poppler('pdfinfo', first[1], '-').toString(), /Date: +\w/);
  for (const from of [server, await testServer(t, { renderer: 'cairo' })]) {
    t.same(
      (await files(from)).map((file, index) => file.equals(first[index])),
      [true, true],
    );
  }
});
