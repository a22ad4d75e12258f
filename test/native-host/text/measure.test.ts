import t from 'tap';
import { testServer } from '../../support/server.js';
import { boxFont } from './font-files.js';

const server = await testServer(t);
await server.call('define', { resources: { boxes: { type: 'font', data: boxFont({ characters: 'AB…-.é𝒜' }) } } });

// Each letter is 16 wide and a space 8. A line is 32 high, with its baseline at 24.
const font = 'Boxes 32px';
const measure = (text) => server.call('measureText', { font, ...text });
const spans = ({ lines }) => lines.map(({ start, end }) => [start, end]);
const rects = ({ lines }) => lines.map(({ rect }) => rect);

t.test("a text's size, baseline and ink follow from its font", async (t) => {
  t.same(await measure({ text: 'AB A' }), {
    width: 56,
    height: 32,
    baseline: 24,
    logical: [0, 0, 56, 32],
    ink: [0, 0, 56, 24],
    lines: [{ start: 0, end: 4, rect: [0, 0, 56, 32], baseline: 24, direction: 'ltr' }],
    wrapped: false,
    ellipsized: false,
    fonts: ['Boxes'],
    substitutedFonts: [],
    missingGlyphs: [],
  });
  t.has(await measure({ text: '' }), { width: 0, height: 32 });
});

t.test('sizes are not rounded, and a point is 4/3 of a pixel', async (t) => {
  t.has(await measure({ text: 'AAA', font: 'Boxes 12.5px' }), { width: 18.75, height: 12.5, baseline: 9.375 });
  t.has(await measure({ text: 'A', font: 'Boxes 24' }), { width: 16, height: 32 });
  t.has(await measure({ text: 'A', font: 'Boxes' }), { width: 8, height: 16 });
});

t.test('spaces count at the end of a paragraph, and not where a line wraps', async (t) => {
  t.equal((await measure({ text: 'AB  ' })).width, 48);
  t.same(rects(await measure({ text: 'AB AB', width: 50 })), [
    [0, 0, 32, 32],
    [0, 32, 32, 32],
  ]);
});

t.test('each wrap mode breaks where it should', async (t) => {
  const text = { text: 'A AAAAA', width: 50, insertHyphens: false };
  t.same(spans(await measure({ ...text, wrap: 'word' })), [
    [0, 2],
    [2, 7],
  ]);
  t.same(spans(await measure({ ...text, wrap: 'char' })), [
    [0, 3],
    [3, 6],
    [6, 7],
  ]);
  t.same(spans(await measure({ ...text, wrap: 'word-char' })), [
    [0, 2],
    [2, 5],
    [5, 7],
  ]);
  t.same(spans(await measure({ ...text, wrap: 'word-char', insertHyphens: true })), [
    [0, 2],
    [2, 4],
    [4, 7],
  ]);
});

t.test('every kind of line end starts a line, unless the text is a single paragraph', async (t) => {
  t.same(spans(await measure({ text: 'A\nA\r\nA\u2029A' })), [
    [0, 1],
    [2, 3],
    [5, 6],
    [7, 8],
  ]);
  t.equal((await measure({ text: 'A\nA', singleParagraphMode: true })).lines.length, 1);
});

t.test('an ellipsized text fits its width', async (t) => {
  for (const ellipsize of ['start', 'middle', 'end']) {
    const { width, height, ellipsized } = await measure({ text: 'AAAAAAAAAA', width: 70, ellipsize });
    t.same([width >= 64 && width <= 70, height, ellipsized], [true, 32, true]);
  }
  t.has(await measure({ text: 'AAAA', width: 70, ellipsize: 'end' }), { width: 64, ellipsized: false });
});

t.test('a limit on lines counts over all paragraphs', async (t) => {
  const text = 'AA AA AA\nB\nAA AA AA\nB';
  for (let lines = 1; lines <= 9; lines++) {
    for (const ellipsize of ['none', 'start', 'middle', 'end']) {
      const { height, ellipsized } = await measure({ text, width: 60, lines, ellipsize });
      t.same([height, ellipsized], [32 * Math.min(lines, 8), lines < 8], `${lines} lines, ${ellipsize}`);
    }
  }
});

t.test('an ellipsis ends a text that is cut between paragraphs', async (t) => {
  t.same(rects(await measure({ text: 'A\nA\nA', lines: 2 })), [
    [0, 0, 16, 32],
    [0, 32, 32, 32],
  ]);
  t.same(rects(await measure({ text: 'A\nA\nA', lines: 2, ellipsize: 'none' }))[1], [0, 32, 16, 32]);
  t.equal((await measure({ text: 'A\u2028A\u2028A', lines: 2 })).height, 64);
  t.equal((await measure({ text: 'A\u2028A\u2028A', lines: 2, width: 100 })).height, 64);
});

t.test('a limit on lines holds under a heading of another size', async (t) => {
  for (const size of ['25%', '400%']) {
    const markup = `<span size="${size}">AAAAAAAAAAAAAA AAAAAAAAAAAAAA AAAAAAAAAAAAAA</span>\nAA AA AA AA`;
    for (const lines of [4, 5]) t.equal((await measure({ markup, width: 60, lines })).lines.length, lines);
  }
});

t.test('alignment, indents and justification move lines', async (t) => {
  t.same((await measure({ text: 'AB', width: 100, alignment: 'center' })).logical, [34, 0, 32, 32]);
  t.same((await measure({ text: 'AB', width: 100, alignment: 'right' })).logical, [68, 0, 32, 32]);
  t.same(rects(await measure({ text: 'AA AA', width: 50, indent: 10 })), [
    [10, 0, 32, 32],
    [0, 32, 32, 32],
  ]);
  t.same(rects(await measure({ text: 'A A AAA', width: 60, justify: true })), [
    [0, 0, 60, 32],
    [0, 32, 48, 32],
  ]);
  t.equal((await measure({ text: 'A A', width: 60, justify: true, justifyLastLine: true })).width, 60);
});

t.test('each kind of spacing adds what it says', async (t) => {
  const baselines = async (more) => (await measure({ text: 'A\nA', ...more })).lines.map((line) => line.baseline);
  t.same(await baselines({ spacing: 5 }), [24, 61]);
  t.same(await baselines({ lineSpacing: 1.5 }), [24, 72]);
  t.same(await baselines({ lineHeight: 2 }), [40, 104]);
  t.equal((await measure({ text: 'AAA', letterSpacing: 4 })).width, 56);
});

t.test('tabs go to their stops, and the last gap repeats', async (t) => {
  t.equal((await measure({ text: 'A\tA\tA\tA', tabs: [50, 120] })).width, 190 + 16);
  t.equal((await measure({ text: '\tAA', tabs: [{ position: 100, alignment: 'right' }] })).width, 100);
  t.equal((await measure({ text: '\tAA', tabs: [{ position: 100, alignment: 'center' }] })).width, 116);
  t.equal((await measure({ text: '\tAA.A', tabs: [{ position: 100, alignment: 'decimal' }] })).width, 124);
});

t.test("markup's spans apply, and offsets leave its tags out", async (t) => {
  t.has(await measure({ markup: 'A<span size="200%">B</span>' }), { width: 48, height: 64, lines: [{ end: 2 }] });
  t.has(await measure({ text: '<b>' }), { lines: [{ end: 3 }] });
});

t.test('points map to offsets', async (t) => {
  const { hits } = await measure({
    text: 'AB\nA',
    points: [
      [3, 5],
      [13, 5],
      [500, 5],
      [9, 40],
      [-1e30, 1e30],
    ],
  });
  t.same(hits, [
    { offset: 0, character: 0, line: 0, inside: true },
    { offset: 1, character: 0, line: 0, inside: true },
    { offset: 2, character: 1, line: 0, inside: false },
    { offset: 4, character: 3, line: 1, inside: true },
    { offset: 3, character: 3, line: 1, inside: false },
  ]);
});

t.test('offsets map to carets, and ranges to rects', async (t) => {
  const { carets, selections } = await measure({
    text: 'AB\r\nA',
    offsets: [0, 2, 5],
    ranges: [
      [5, 1],
      [1, 1],
    ],
  });
  t.has(carets, [
    { rect: [0, 0, 0, 32], line: 0, previous: 0, next: 1 },
    { rect: [32, 0, 0, 32], line: 0, previous: 1, next: 4 },
    { rect: [16, 32, 0, 32], line: 1, previous: 4, next: 5 },
  ]);
  t.same(selections, [
    [
      [16, 0, 16, 32],
      [0, 32, 16, 32],
    ],
    [],
  ]);
});

t.test('offsets count in the unit that hello chose', async (t) => {
  t.teardown(() => server.call('hello', { offsets: 'utf-16' }));
  for (const [offsets, afterTwo] of Object.entries({ 'utf-16': 3, 'utf-8': 6, 'code-points': 2 })) {
    await server.call('hello', { offsets });
    t.has(await measure({ text: 'é𝒜A', offsets: [afterTwo], points: [[33, 5]] }), {
      lines: [{ end: afterTwo + 1 }],
      carets: [{ rect: [32, 0, 0, 32] }],
      hits: [{ offset: afterTwo }],
    });
  }
});

t.test('a batch shares its defaults, and takes text resources', async (t) => {
  await server.call('define', { resources: { title: { type: 'text', text: 'A A', font: 'Boxes 16px' } } });
  const { texts } = await measure({ texts: [{ text: 'A' }, { id: 'title' }, { id: 'title', width: 10 }] });
  t.has(texts, [{ width: 16 }, { width: 20 }, { width: 8, height: 32 }]);
  t.same(await measure({ texts: [] }), { texts: [] });
});

t.test('a request over HTTP brings its own font', async (t) => {
  const data = `data:font/ttf;base64,${boxFont({ advance: 256 }).toString('base64')}`;
  const reply = await server.post('/v1/measure-text', { text: 'AB', font, resources: { own: { type: 'font', data } } });
  t.has(await reply.json(), { width: 16 });
});
