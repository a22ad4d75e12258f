import t from 'tap';
import { ui } from '../../../index.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const text = 'Hamburgefonts 123';
const pixels = async (...command) =>
  (await server.call('render', { width: 400, height: 70, format: 'rgba', commands: [command] })).data;
const drawn = (font) => pixels('appendLayout', { text, font }, 'black');
const measured = (font, more?) => server.call('measureText', { text, font, ...more });

t.test('a font as CSS writes it draws as the same font in Pango’s words', async (t) => {
  const pairs = [
    ['bold 20px Cantarell', 'Cantarell Bold 20px'],
    ['Cantarell 800 20px', 'Cantarell Ultra-Bold 20px'],
    ['Cantarell 20px bold', 'Cantarell Bold 20px'],
    ['bold Cantarell 20px', 'Cantarell Bold 20px'],
    ['italic small-caps 700 condensed 15pt "DejaVu Serif"', 'DejaVu Serif Italic Small-Caps Bold Condensed 20px'],
    ["normal normal 400 20px/normal 'No Such', DejaVu Serif, sans-serif", 'DejaVu Serif 20px'],
    ['"DejaVu Serif", serif 700 20px', 'DejaVu Serif Bold 20px'],
    ['Cantarell, "DejaVu Serif" 20px', 'Cantarell 20px'],
    ['"DejaVu Serif" 15', 'DejaVu Serif 20px'],
    ['bold 20px Nowhere, monospace', 'Monospace Bold 20px'],
    ['20px DejaVu Sans Mono Bold', 'Monospace Bold 20px'],
    ['20px DejaVu Sans Condensed', 'DejaVu Sans Condensed, 20px'],
    ['oblique 10deg 1.25rem serif', 'Serif Oblique 20px'],
    ['125% serif', 'Serif 20px'],
    ['bold x-large serif', 'Serif Bold 24px'],
    ['700 20px', 'Bold 20px'],
    ['Serif 15pt', 'Serif 20px'],
    ['bold 20px Nowhere', 'Bold 20px'],
    ['Nowhere Bold Italic 15', 'Bold Italic 20px'],
  ];
  const plain = await drawn('Sans 16px');
  for (const [css, pango] of pairs) {
    const expected = await drawn(pango);
    t.ok(!Buffer.from(expected).equals(plain) && Buffer.from(expected).equals(await drawn(css)), css);
  }
});

t.test('what Pango reads as a family that exists keeps its meaning', async (t) => {
  t.ok((await measured('Cantarell 600')).height > 800, 'a size in points');
  t.same((await measured('bold 20px "Open Sans", Cantarell')).substitutedFonts, [
    { requested: 'Open Sans', used: 'Cantarell' },
  ]);
  t.match((await measured('Source Sans 3 600 20px')).substitutedFonts, [{ requested: 'Source Sans 3' }]);
  t.match((await measured('Black Ops One 20px')).substitutedFonts, [{ requested: 'Black Ops One' }]);
});

t.test('a line height is in font sizes, and follows a text that shrinks', async (t) => {
  const lines = { text: 'one\ntwo' };
  for (const font of ['20px/1.5 Cantarell', '20px / 30px serif', 'Cantarell 20px/150%'])
    t.equal((await measured(font, lines)).height, 60, font);
  t.equal((await measured('20px/2 serif')).height, 40);
  t.equal((await measured('40px/2 serif', { text: 'Wide', width: 1, shrinkTo: 10 })).height, 20);
  t.match(await server.refusal('measureText', { text, font: '20px/-1 serif' }), { path: 'font', message: /height/ });
  t.match(await server.refusal('measureText', { text, font: 'bold 0px serif' }), { path: 'font', message: /size/ });
});

t.test('a span, a glyph run and a widget take such a font too', async (t) => {
  const commands = (font) => [
    ['appendLayout', { markup: `a <span font="${font}">${text}</span>` }, 'black'],
    ['appendGlyphs', { font, glyphs: [text] }, 'black', [0, 30]],
    ['appendWidget', ui.bin({ font }, ui.label(text))],
    ['appendWidget', ui.bin({ font: 'Monospace 9px' }, ui.label(text, { font }))],
    ['renderLayout', { css: '* { color: red; }' }, 0, 0, { text, font }],
  ];
  for (const css of ['bold 20px Cantarell', 'Cantarell 700 20px']) {
    for (const [index, command] of commands('Cantarell Bold 20px').entries())
      t.ok(Buffer.from(await pixels(...command)).equals(await pixels(...commands(css)[index])), `${css} ${index}`);
  }
  const nested = ui.bin({ font: '10px/3 serif' }, ui.label(text, { font: '2em' }));
  t.match(await server.call('layout', { root: nested }), {
    width: Math.ceil((await measured('Serif 20px')).width),
    height: 60,
  });
});
