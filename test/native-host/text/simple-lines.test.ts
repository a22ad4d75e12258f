import '../../support/display.js';
import fc from 'fast-check';
import t from 'tap';
import { fontMapFor } from '../../../native-host/text/fonts/font-maps.js';
import { layOut } from '../../../native-host/text/layout/layouts.js';
import { linesOf, runsOf } from '../../../native-host/text/layout/lines.js';
import { knownBits, lineFont, simpleLine } from '../../../native-host/text/layout/simple-lines.js';

const map = fontMapFor([]);

// prettier-ignore
const FONTS = [
  '', 'DejaVu Sans 13px', 'DejaVu Sans Bold Oblique 9.5', 'DejaVu Serif 31px', 'DejaVu Sans Mono 12', 'Cantarell 11',
  'Cantarell Italic 40px', 'Cantarell Light 17px @wght=650', 'Cantarell Small-Caps 14', 'WenQuanYi Micro Hei Bold 15px',
  'Lohit Devanagari, DejaVu Serif 20px', 'Noto Color Emoji 12', 'No Such Font 3px', 'DejaVu Math TeX Gyre 200px',
];

const character = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(' ', ' ', ' ', ...'AVTWYfilo.,1/') },
  { weight: 4, arbitrary: fc.integer({ min: 0x20, max: 0x7e }).map((code) => String.fromCharCode(code)) },
  { weight: 1, arbitrary: fc.integer({ min: 0xa0, max: 0x24f }).map((code) => String.fromCharCode(code)) },
  { weight: 1, arbitrary: fc.constantFrom(...'£°·–—‘’“”•…€()[]') },
);
const anyText = fc.record(
  {
    text: fc.oneof(
      fc.string({ unit: character, maxLength: 40, size: 'max' }),
      fc.string({ unit: fc.constantFrom(...'0123456789 .,/#*()-'), maxLength: 12 }),
    ),
    font: fc.constantFrom(...FONTS),
    width: fc.integer({ min: 0, max: 900 }),
    wrap: fc.constantFrom('word', 'char', 'word-char'),
    ellipsize: fc.constantFrom('start', 'end'),
    lines: fc.integer({ min: 1, max: 2 }),
  },
  { requiredKeys: ['text', 'font'] },
);

t.test("a simple line has the font, glyphs and extents of Pango's own layout", async (t) => {
  let simple = 0;
  const same = (text) => {
    const line = simpleLine(text, map);
    if (line === undefined) return true;
    simple++;
    const { blocks, logical, ink, baseline } = layOut(text, map);
    const runs = blocks.flatMap(linesOf).flatMap(runsOf);
    const expected = [runs.map((run) => [run.font, ...run.glyphs.map(knownBits)]), logical, ink, baseline];
    const glyphs = line.glyphs.flatMap((part) => [...part]);
    return String([lineFont(text.font, map), glyphs, line.logical, line.ink, line.baseline]) === String(expected);
  };
  fc.assert(fc.property(anyText, same), { seed: 7, numRuns: 10_000 });
  t.ok(simple > 3000, `${simple} of the texts were simple`);
});

t.test('a line is simple up to the width at which Pango would wrap it', async (t) => {
  const text = { text: 'Two words', font: 'DejaVu Sans 13px' };
  const [, , width] = layOut(text, map).logical;
  t.same(
    simpleLine({ ...text, width: width + 1 / 1024 }, map).logical,
    layOut({ ...text, width: width + 1 / 1024 }, map).logical,
  );
  t.equal(simpleLine({ ...text, width: width - 1 / 1024 }, map), undefined);
});

t.test('other scripts, line ends and options are left to Pango', async (t) => {
  for (const text of [
    { text: 'שלום' },
    { text: 'a\nb' },
    { text: 'a\tb' },
    { text: 'a', letterSpacing: 1 },
    { markup: 'a' },
  ]) {
    t.equal(simpleLine(text, map), undefined);
  }
});
