import fc from 'fast-check';
import t from 'tap';
import { pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { boxFont } from './font-files.js';
import { drawText, paintedEdges } from './ink.js';

const server = await testServer(t);
const fonts = { boxes: boxFont(), red: boxFont({ family: 'Red', color: [255, 0, 0] }) };
await server.call('define', {
  resources: Object.fromEntries(Object.entries(fonts).map(([id, data]) => [id, { type: 'font', data }])),
});
const drawGlyphs = (run, offset, scene = {}) =>
  server.call('render', raw({ width: 100, height: 50, commands: [['appendGlyphs', run, 'black', offset]], ...scene }));

t.test('a text is painted where it was measured, at any scale', async (t) => {
  const words = fc.constantFrom('Wave', 'jiggly', 'fjord', '1984', 'שלום', 'مرحبا', '天地', 'E\n', 'Hi\t');
  const anyText = fc.record(
    {
      text: fc.array(words, { minLength: 1, maxLength: 6 }).map((all) => all.join(' ')),
      font: fc.constantFrom('DejaVu Sans 13px', 'DejaVu Serif Italic 17.3px', 'Cantarell Bold 11'),
      width: fc.integer({ min: 70, max: 250 }),
      alignment: fc.constantFrom('left', 'center', 'right'),
      letterSpacing: fc.constantFrom(0, 1.5),
    },
    { requiredKeys: ['text', 'font'] },
  );
  const paintsAsMeasured = async (text, scale) => {
    const [x, y, width, height] = (await server.call('measureText', text)).ink;
    const commands = [
      ['translate', [20, 10]],
      ['appendLayout', text, 'black'],
    ];
    const painted = paintedEdges(await drawText(server, text, { width: 480, height: 280, scale, commands }));
    const measured = [20 + x, 10 + y, 20 + x + width, 10 + y + height];
    // A font that is slanted for lack of an italic reports its glyphs' boxes slanted, which are wider than their ink.
    const slack = text.font.includes('Italic') ? 4 * scale : 2;
    const insets = painted.map((edge, side) => (side < 2 ? 1 : -1) * (edge - measured[side] * scale));
    return insets.every((inset) => inset > -1.5 && inset < slack);
  };
  await fc.assert(fc.asyncProperty(anyText, fc.constantFrom(1, 1.25, 1.5, 2, 3), paintsAsMeasured), {
    seed: 3,
    numRuns: 60,
  });
  t.pass('every edge is where it was measured');
});

t.test('a long line ends at the same place at every scale', async (t) => {
  const text = { text: 'A'.repeat(100), font: 'Boxes 10.5px' };
  for (const scale of [1, 1.25, 1.5, 4]) {
    const [, , right] = paintedEdges(await drawText(server, text, { width: 600, height: 20, scale }), 127);
    t.ok(Math.abs(right - 525 * scale) <= 1, `${right} at ${scale}`);
  }
});

t.test('antialiasing is grey', async (t) => {
  const commands = [
    ['appendColor', 'white', [0, 0, 200, 100]],
    ['appendLayout', { text: 'Wavy lines' }, 'black'],
  ];
  const { data } = await drawText(server, {}, { commands });
  t.ok(data.some((value) => value > 50 && value < 200));
  t.ok(data.every((value, index) => index % 4 === 3 || value === data[index - (index % 4)]));
});

t.test("markup's colours, backgrounds and lines are painted, and count in the bounds", async (t) => {
  const markup = '<span color="red">A</span><span background="blue"> </span>A<span underline="single"> </span>';
  const picture = await drawText(server, { markup, font: 'Boxes 32px' }, { width: undefined, height: undefined });
  t.same(picture.bounds, [0, 0, 48, 32]);
  t.same(
    [pixel(picture, 8, 8), pixel(picture, 20, 30), pixel(picture, 30, 8)],
    [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
      [0, 0, 0, 255],
    ],
  );
  t.ok(Array.from({ length: 8 }, (_, row) => pixel(picture, 44, 24 + row)[3]).some((alpha) => alpha > 100));
});

t.test('a text that is scaled far up still draws, and so does what follows it', async (t) => {
  for (const text of [{ text: 'A' }, { markup: '<span color="black">A</span>' }]) {
    for (const factor of [100, 400, 5000]) {
      const commands = [
        ['save'],
        ['translate', [10, 10]],
        ['scale', factor, factor],
        ['appendLayout', { ...text, font: 'Boxes 32px' }, 'black'],
        ['restore'],
        ['appendColor', 'red', [0, 0, 5, 5]],
      ];
      const picture = await drawText(server, {}, { commands });
      t.same(
        [pixel(picture, 2, 2), pixel(picture, 7, 50), pixel(picture, 100, 50)],
        [
          [255, 0, 0, 255],
          [0, 0, 0, 0],
          [0, 0, 0, 255],
        ],
        `${factor} times`,
      );
    }
  }
});

t.test('a text that is scaled to almost nothing leaves the rest of the scene', async (t) => {
  for (const factor of [1e-3, 1e-8]) {
    const commands = [
      ['save'],
      ['scale', factor, 1],
      ['appendLayout', { text: 'Aa🟥' }, 'black'],
      ['restore'],
      ['appendColor', 'red', [0, 0, 5, 5]],
    ];
    t.same(pixel(await drawText(server, {}, { commands }), 2, 2), [255, 0, 0, 255]);
  }
});

t.test('glyphs go by index or by character, with their own or given advances and offsets', async (t) => {
  const font = 'Boxes 16px';
  t.same(paintedEdges(await drawGlyphs({ font, glyphs: [[1], 'A B'] }, [10, 20])), [10, 8, 38, 20]);
  t.same(
    paintedEdges(
      await drawGlyphs(
        {
          font,
          glyphs: [
            [1, 30],
            [1, 0, 2, 5],
          ],
        },
        [10, 20],
      ),
    ),
    [10, 8, 50, 25],
  );
  t.same((await drawGlyphs({ font, glyphs: [[1]] }, [0.5, 20])).bounds, [0.5, 8, 8, 12]);
});

t.test('a glyph can lie between pixels', async (t) => {
  for (const scale of [1, 2]) {
    const picture = await drawGlyphs({ font: 'Boxes 16px', glyphs: [[1]] }, [10.25 / scale, 20], { scale });
    t.ok(Math.abs(pixel(picture, 10, 15 * scale)[3] - 191) <= 2);
  }
});

t.test('a colour glyph keeps its colour', async (t) => {
  t.same(pixel(await drawGlyphs({ font: 'Red 16px', glyphs: [[1]] }, [10.5, 20]), 14, 15), [255, 0, 0, 255]);
  t.same(pixel(await drawText(server, { text: 'A', font: 'Red 32px' }), 8, 8), [255, 0, 0, 255]);
});

t.test('without antialiasing, each pixel is on or off', async (t) => {
  const { data } = await drawGlyphs({ font: 'DejaVu Sans 20px', glyphs: ['Wave'], antialias: 'none' }, [5, 30]);
  t.same([...new Set(data)].sort(), [0, 255]);
});

t.test('a glyph that the font lacks is blank, and a character that it lacks is a box', async (t) => {
  const font = 'Boxes 16px';
  t.same(paintedEdges(await drawGlyphs({ font, glyphs: [[999, 10], [1]] }, [0, 20])), [10, 8, 18, 20]);
  t.ok(paintedEdges(await drawGlyphs({ font, glyphs: ['z'] }, [0, 20]))[2] > 5);
});

t.test('letter spacing around a character of no width is painted as it is measured', async (t) => {
  const text = { text: 'A\u200bA\u2060A', font: 'Boxes 32px', letterSpacing: 10 };
  t.equal(paintedEdges(await drawText(server, text))[2], (await server.call('measureText', text)).width);
});

t.test('the last lines of a long text are painted where they are measured', async (t) => {
  const text = { markup: `<span color="red">${'AB AB\n'.repeat(2000)}B</span>`, font: 'Boxes 32px' };
  for (const scale of [1, 100]) {
    const commands = [
      ['scale', scale, scale],
      ['translate', [0, -2000 * 32]],
      ['appendLayout', text, 'black'],
    ];
    const picture = await drawText(server, text, { commands });
    t.same(
      [pixel(picture, 5, 5), paintedEdges(picture)],
      [[255, 0, 0, 255], scale === 1 ? [0, 0, 16, 24] : [0, 0, 200, 100]],
    );
  }
});

t.test("a colour's alpha fades colour glyphs too", async (t) => {
  const alphaOf = async (command) => pixel(await drawText(server, {}, { commands: [command] }), 12, 12)[3];
  const half = [0, 0, 0, 0.5];
  t.ok(Math.abs((await alphaOf(['appendLayout', { text: '🟥', font: '24px' }, half])) - 128) <= 1);
  t.ok(Math.abs((await alphaOf(['appendGlyphs', { font: 'Red 32px', glyphs: ['A'] }, half, [0, 24]])) - 128) <= 1);
});
