import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import t from 'tap';
import { raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { paintedEdges } from './ink.js';

t.setTimeout(300_000);
const server = await testServer(t);
const subsets = {
  khmer: 'sans-khmer',
  lao: 'sans-lao',
  thai: 'sans-thai',
  myanmar: 'sans-myanmar',
  arabic: 'naskh-arabic',
};
const resources = Object.fromEntries(
  Object.entries(subsets).map(([script, name]) => {
    const file = `@fontsource/noto-${name}/files/noto-${name}-${script}-400-normal.woff`;
    return [script, { type: 'font', data: readFileSync(createRequire(import.meta.url).resolve(file)) }];
  }),
);
await server.call('define', { resources });

const KHMER = 'ថ្ងៃនេះអាកាសធាតុល្អណាស់យើងទៅដើរលេងនៅសួនច្បារ';
const THAI = 'วันนี้อากาศดีมากเราไปเดินเล่นที่สวนสาธารณะ';
const LAO = 'ມື້ນີ້ອາກາດດີຫຼາຍພວກເຮົາໄປຍ່າງຫຼິ້ນຢູ່ສວນ';
const BURMESE = 'ဒီနေ့ရာသီဥတုကောင်းလို့ပန်းခြံကိုသွားကြမယ်';
const LONG = 'Supercalifragilisticexpialidocious';
const measure = (text) => server.call('measureText', text);
const linesOf = async (text) => (await measure(text)).lines.map(({ start, end }) => text.text.slice(start, end));

const MARGIN = 60;
/** Where a label's ink starts and ends, from its left edge. */
async function inkOf(text, width) {
  const { height } = await server.call('layout', { root: { text }, width });
  const commands = [['translate', [MARGIN, 10]], ['appendWidget', { text }, width]]; // prettier-ignore
  const [left, , right] = paintedEdges(
    await server.call('render', raw({ width: width + 2 * MARGIN, height: height + 20, commands })),
    100,
  );
  return [left - MARGIN, right - MARGIN];
}

// prettier-ignore
const word = fc.constantFrom(
  'Go', 'on', 'a', 'WWW', 'illicit', LONG, 'hy\u00adphen\u00ada\u00adtion', 'well-known', 'https://example.com/a_b', 'Привет',
  'שלום', 'مرحبا', 'بالعالم', '今夜、初めて', 'हिन्दी', KHMER, THAI, LAO, BURMESE, '👩‍🚀', 'a🏽', '12.50',
);
const gap = fc.constantFrom(' ', ' ', ' ', ' ', '', '  ', '\n', '\u2028', '\u00a0');
const span = fc.tuple(fc.constantFrom('span', 'span', 'b', 'u', 'big'), word, gap);
const anyText = fc.record(
  {
    markup: fc
      .array(span, { minLength: 1, maxLength: 6 })
      .map((spans) => spans.map(([tag, text, after]) => `<${tag}>${text}</${tag}>${after}`).join('')),
    wrap: fc.constantFrom('word', 'char', 'word-char'),
    ellipsize: fc.constantFrom(undefined, undefined, 'none', 'start', 'middle', 'end'),
    lines: fc.constantFrom(undefined, 1, 2, 3),
    alignment: fc.constantFrom('left', 'center', 'right'),
    direction: fc.constantFrom(undefined, 'ltr', 'rtl'),
    justify: fc.boolean(),
    insertHyphens: fc.boolean(),
    letterSpacing: fc.constantFrom(0, 1.5, 6),
    indent: fc.constantFrom(0, 0, 15, -15),
    shrinkTo: fc.constantFrom(undefined, undefined, 12),
  },
  { requiredKeys: ['markup', 'wrap'] },
);
/** A glyph's ink may overhang its advance. */
const OVERHANG = 3;

t.test('a label paints inside any width from its minimum up', async (t) => {
  let narrowed = 0;
  const staysInside = async (text, spare) => {
    const { minimum, natural } = await server.call('measure', { root: { text }, orientation: 'horizontal' });
    const width = minimum + spare;
    narrowed += Number(width < natural);
    const [left, right] = await inkOf(text, width);
    if (left < -OVERHANG || right > width + OVERHANG) throw new Error(`From ${left} to ${right}, in ${width}`);
  };
  const spare = fc.oneof(fc.nat(12), fc.nat(200));
  await fc.assert(fc.asyncProperty(anyText, spare, staysInside), {
    seed: 18,
    numRuns: 600,
  });
  t.ok(narrowed > 300, `${narrowed} of the labels were narrower than their text`);
});

t.test('a word that is too long for a line of a limited text is broken', async (t) => {
  const text = { text: `Go on ${LONG} now`, font: 'Sans 18px', lines: 3 };
  t.ok((await inkOf(text, 190))[1] <= 190);
  t.has(await measure({ ...text, width: 190 }), { lines: { length: 3 } });
  const long = { text: 'word '.repeat(16_000), font: '14px', lines: 2 };
  t.has(await server.call('layout', { root: { text: long }, width: 200 }), { width: 200 });
  const unbroken = { ...text, wrap: 'word', ellipsize: 'none', lines: 2 };
  t.ok((await server.call('measure', { root: { text: unbroken }, orientation: 'horizontal' })).minimum > 280);
});

t.test('scripts with no spaces break between their words, with no hyphen', async (t) => {
  t.equal((await linesOf({ text: KHMER, font: 'Noto Sans Khmer 20px', width: 150 })).length, 4);
  for (const script of [KHMER, THAI, LAO, BURMESE, KHMER.repeat(60)]) {
    const words = Array.from(new Intl.Segmenter('en', { granularity: 'word' }).segment(script), (each) => each.segment);
    const text = { text: `😀 ${script}`, width: 0 };
    t.same(await linesOf(text), ['😀 ', ...words], script.slice(0, 5));
    t.same((await measure(text)).lines, (await measure({ ...text, insertHyphens: false })).lines);
  }
  const kept = await measure({ markup: `<span allow_breaks="false">${KHMER}</span>`, width: 50 });
  t.equal(kept.lines.length, 1);
});

t.test('U+2028 ends a line of a limited or ellipsized text, as any line end does', async (t) => {
  const boxes = async (end, more) =>
    (await measure({ text: ['one', 'two', 'three', 'four'].join(end), ...more })).lines.map(({ rect }) => rect);
  for (const more of [{ lines: 2 }, { lines: 1 }, { lines: 4 }, { ellipsize: 'end' }, { shrinkTo: 8 }])
    t.same(await boxes('\u2028', { width: 200, ...more }), await boxes('\r\n', { width: 200, ...more }));
});

t.test('letters that join are not spaced apart', async (t) => {
  const font = 'Noto Naskh Arabic 30px';
  const widthOf = async (text) => (await measure({ font, ...text })).width;
  for (const text of ['مرحبا', 'الله', 'مَرْحَبًا']) {
    t.equal(await widthOf({ text, letterSpacing: 5 }), await widthOf({ text }));
    t.equal(await widthOf({ markup: `<span letter_spacing="5120">${text}</span>` }), await widthOf({ text }));
  }
  t.equal(Math.round(await widthOf({ text: 'مرحبا بالعالم', letterSpacing: 5 })), 137);
  const mixed = { markup: 'abc مرحبا <span letter_spacing="0">abc</span>' };
  t.ok(Math.abs((await widthOf({ ...mixed, letterSpacing: 4 })) - (await widthOf(mixed)) - 4 * 4.5) < 0.01);
  const justified = await measure({ text: 'مرحبا بالعالم', font, width: 100, justify: true, offsets: [1] });
  t.equal(justified.lines[0].rect[2], await widthOf({ text: 'مرحبا' }));
  t.equal(justified.carets[0].next, 2);
});
