import t from 'tap';
import { pixel } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { drawText, paintedEdges } from './ink.js';

const server = await testServer(t);
const measure = (text) => server.call('measureText', { font: 'DejaVu Sans 20px', ...text });
const caretXs = async (text, offsets) => (await measure({ ...text, offsets })).carets.map(({ rect }) => rect[0]);
const descends = (values) => values.every((value, index) => index === 0 || value < values[index - 1]);

t.test('right-to-left text starts at the right', async (t) => {
  const { lines, logical } = await measure({ text: 'שלום', width: 200 });
  t.equal(lines[0].direction, 'rtl');
  t.equal(logical[0] + logical[2], 200);
  t.ok(descends(await caretXs({ text: 'שלום' }, [0, 1, 2, 3, 4])));
});

t.test('Arabic letters join', async (t) => {
  const [joined, apart] = await Promise.all(['بببب', 'ب\u200cب\u200cب\u200cب'].map((text) => measure({ text })));
  t.ok(joined.width < 0.7 * apart.width);
});

t.test('mixed directions reorder a run, split the caret and split a selection', async (t) => {
  const text = 'ab שלום cd';
  t.ok(descends(await caretXs({ text }, [4, 5, 6])));
  const { carets, selections } = await measure({ text, offsets: [1, 3], ranges: [[1, 5]] });
  t.same(carets[0].weak, carets[0].rect);
  t.equal(carets[1].weak[0] - carets[1].rect[0], (await measure({ text: 'שלום' })).width);
  t.equal(selections[0].length, 2);
});

t.test('a direction that is given overrides that of the letters', async (t) => {
  const { lines, logical } = await measure({ text: 'abc!', direction: 'rtl', width: 200 });
  t.same([lines[0].direction, logical[0] + logical[2]], ['rtl', 200]);
  t.has(await measure({ text: 'שלום', direction: 'ltr', width: 200 }), { lines: [{ direction: 'ltr', rect: [0] }] });
});

t.test('emoji joined with ZWJ, flags and skin tones are each one glyph and one step of the caret', async (t) => {
  const { width } = await measure({ text: '👨' });
  for (const text of ['👨‍👩‍👧‍👦', '🇳🇿', '👍🏽', '1️⃣']) {
    t.has(await measure({ text, offsets: [0], points: [[width - 1, 5]], width: 1, wrap: 'char' }), {
      width,
      fonts: ['Noto Color Emoji'],
      lines: { length: 1 },
      carets: [{ next: text.length }],
      hits: [{ offset: text.length }],
    });
  }
});

t.test('emoji are painted in colour, at the size of the font', async (t) => {
  const picture = await drawText(server, { text: '🟥', font: 'Sans 40px' });
  const [red, green] = pixel(picture, 25, 25);
  t.ok(red > 200 && green < 100);
  const [left, , right] = paintedEdges(picture);
  t.ok(right - left > 38 && right - left < 52);
});

t.test('CJK breaks between characters, but not before a full stop or after an opening bracket', async (t) => {
  const starts = async (text) =>
    (await measure({ text, width: 65, font: 'WenQuanYi Micro Hei 20px' })).lines.map(({ start }) => start);
  t.same(await starts('天地玄黄宇宙洪荒'), [0, 3, 6]);
  t.same(await starts('天地玄。宇宙'), [0, 2, 5]);
  t.same(await starts('天地「玄黄'), [0, 2]);
});

t.test('a Devanagari syllable is shaped as one, and a combining mark takes no step of the caret', async (t) => {
  const [conjunct, letters] = await Promise.all(['क्ष', 'कष'].map((text) => measure({ text })));
  t.ok(conjunct.width < 0.7 * letters.width);
  t.has(await measure({ text: 'e\u0301x', offsets: [0] }), { carets: [{ next: 2 }] });
});

t.test('features and the language choose glyphs', async (t) => {
  const width = async (text) => (await measure(text)).width;
  t.equal(await width({ text: 'AV', features: 'kern=0' }), (await width({ text: 'A' })) + (await width({ text: 'V' })));
  t.ok((await width({ text: 'AV' })) < (await width({ text: 'AV', features: '-kern, liga off' })));
  const [russian, serbian] = await Promise.all(
    ['ru', 'sr'].map((language) => drawText(server, { text: 'б', font: 'DejaVu Serif 60px', language })),
  );
  t.notOk(Buffer.from(russian.data).equals(serbian.data));
});

t.test('the result names each font that was substituted', async (t) => {
  t.has(await measure({ text: 'a', font: 'No Such Font 12' }), {
    fonts: ['DejaVu Sans'],
    substitutedFonts: [{ requested: 'No Such Font', used: 'DejaVu Sans' }],
  });
  t.same((await measure({ markup: '<span face="Absent, DejaVu Serif, Unneeded">a</span>' })).substitutedFonts, [
    { requested: 'Absent', used: 'DejaVu Serif' },
  ]);
  for (const [font, family] of Object.entries({
    Monospace: 'DejaVu Sans Mono',
    serif: 'DejaVu Serif',
    'dejavu sans': 'DejaVu Sans',
  })) {
    const { fonts, substitutedFonts } = await measure({ text: 'a', font });
    t.same([fonts, substitutedFonts], [[family], []]);
  }
});

t.test('the result names each character that no font has, and a box is drawn for it', async (t) => {
  t.same((await measure({ text: 'a\u{10fffd}b\u{10fffd}\u{10fffc}' })).missingGlyphs, [
    { character: '\u{10fffd}', offset: 1 },
    { character: '\u{10fffc}', offset: 6 },
  ]);
  t.same((await measure({ text: 'a\u200b\t\u00ad\n\u200d' })).missingGlyphs, []);
  t.ok(paintedEdges(await drawText(server, { text: '\u{10fffd}' }))[2] > 5);
});
