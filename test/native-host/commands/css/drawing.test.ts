import t from 'tap';
import { assertPicture, pixel, raw } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';
import { boxFont } from '../../text/font-files.js';
import { paintedEdges } from '../../text/ink.js';

const server = await testServer(t);
await server.call('define', { resources: { boxes: { type: 'font', data: boxFont({ characters: 'ABא𝒜' }) } } });

const [RED, GREEN, BLUE, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];
const draw = (commands, more = {}) => server.call('render', raw({ width: 120, height: 80, commands, ...more }));
const rule = (declarations) => ({ css: `widget { ${declarations} }` });
const box = (command, style, more?) => draw([[command, style, 20, 20, 80, 40]], more);
const middle = async (style) => pixel(await box('renderBackground', style), 60, 40);
const text = { text: 'AB', font: 'Boxes 32px' };

t.test('a background fills its box, inside its corners', async (t) => {
  const picture = await box('renderBackground', rule('background: red; border-radius: 50%;'));
  t.same([pixel(picture, 60, 40), pixel(picture, 23, 23), paintedEdges(picture)], [RED, CLEAR, [20, 20, 100, 60]]);
});

t.test('a frame has the width and the colour of each side', async (t) => {
  const picture = await box('renderFrame', rule('border: 4px solid red; border-left: 10px solid blue;'));
  t.same(
    [pixel(picture, 60, 23), pixel(picture, 60, 24), pixel(picture, 29, 40), pixel(picture, 30, 40)],
    [RED, CLEAR, BLUE, CLEAR],
  );
});

t.test('a dashed frame has gaps, and is sharp at any scale', async (t) => {
  const picture = await box('renderFrame', rule('border: 4px dashed red;'), { scale: 3 });
  const along = Array.from({ length: 200 }, (_, x) => pixel(picture, 80 + x, 66)[3]);
  t.ok(along.filter((alpha) => alpha === 0).length > 40 && along.filter((alpha) => alpha === 255).length > 40);
  t.same(paintedEdges(picture), [60, 60, 300, 180]);
  t.equal(Math.max(...along.map((_, x) => pixel(picture, 80 + x, 72)[3])), 0);
});

t.test('a focus ring lies outside the box by its offset', async (t) => {
  t.same(
    paintedEdges(await box('renderFocus', rule('outline: 2px solid red; outline-offset: 3px;'))),
    [15, 15, 105, 65],
  );
});

t.test('gradients, shadows and blends match the commands that say the same', async (t) => {
  const rect = [20, 20, 80, 40];
  const stops = [
    [0, 'red'],
    [1, 'blue'],
  ];
  const cases = {
    'background: linear-gradient(to right, red, blue)': [['appendLinearGradient', rect, [20, 0], [100, 0], stops]],
    'background: repeating-linear-gradient(red, blue 10px)': [
      ['appendRepeatingLinearGradient', rect, [0, 20], [0, 30], stops],
    ],
    'background: radial-gradient(circle 20px, red, blue)': [
      ['appendRadialGradient', rect, [60, 40], 20, 20, 0, 1, stops],
    ],
    'background: repeating-radial-gradient(circle 20px, red 2px, blue 10px)': [
      ['appendRepeatingRadialGradient', rect, [60, 40], 20, 20, 0.1, 0.5, stops],
    ],
    'background-blend-mode: hue': [],
    'background: image(red) 0 0 / 2px 0; background-blend-mode: multiply': [],
    'background: image(yellow), image(cyan); background-blend-mode: multiply': [['appendColor', 'lime', rect]],
    'background: conic-gradient(from 90deg, red, blue)': [['appendConicGradient', rect, [60, 40], 90, stops]],
    'box-shadow: 2px 3px 8px 1px black': [['appendOutsetShadow', rect, 'black', 2, 3, 1, 8]],
    'box-shadow: inset 2px 3px 8px 1px black': [['appendInsetShadow', rect, 'black', 2, 3, 1, 8]],
    'background: image(yellow) cyan; background-blend-mode: multiply': [['appendColor', 'lime', rect]],
    'background: cross-fade(50% image(red), image(blue))': [['appendColor', [0.5, 0, 0.5, 1], rect]],
    'background: linear-gradient(to right, red, blue) 0 0 / 40px 40px': [20, 60].map((x) => [
      'appendLinearGradient',
      [x, 20, 40, 40],
      [x, 0],
      [x + 40, 0],
      stops,
    ]),
  };
  for (const [css, commands] of Object.entries(cases)) {
    await assertPicture(t, await box('renderBackground', rule(`${css};`)), await draw(commands), css);
  }
});

t.test('classes and state choose the rules', async (t) => {
  const css =
    'widget { background: red; } .on { background: lime; } .on:hover:focus { background: blue; } widget:dir(rtl) { background: black; }';
  t.same(await middle({ css }), RED);
  t.same(await middle({ css, classes: ['on'], state: ['hover'] }), GREEN);
  t.same(await middle({ css, classes: ['on'], state: 'hover' }), GREEN);
  t.same(await middle({ css, classes: ['on'], state: ['prelight', 'focus'] }), BLUE);
  t.same(
    await middle({ css: 'widget:dir(rtl):disabled { background: black; }', state: ['dir-rtl', 'insensitive'] }),
    BLACK,
  );
});

t.test("nothing comes from GTK's theme, from another style or from a transition", async (t) => {
  const themed = { css: '', classes: ['background', 'view', 'frame', 'osd'], state: ['selected', 'focus-visible'] };
  await middle({ css: '* { background: red; }' });
  for (const command of ['renderBackground', 'renderFrame', 'renderFocus'])
    t.notOk((await box(command, themed)).data.some(Boolean));
  t.same(
    await middle({ css: '* { background: red; transition: all 9s; } *:hover { background: blue; }', state: ['hover'] }),
    BLUE,
  );
});

t.test('pt, em and rem are from a font of 16 pixels at 96 dpi', async (t) => {
  for (const [width, pixels] of Object.entries({
    '6pt': 8,
    '0.5em': 8,
    '0.75rem': 12,
    'calc((1em + 2px) * 2 / 4)': 9,
  })) {
    t.equal(paintedEdges(await box('renderFrame', rule(`border-left: ${width} solid;`)))[2], 20 + pixels, width);
  }
});

t.test("a text takes the style's colour, and its font if it has none", async (t) => {
  const style = rule('color: blue; font: 16px Boxes;');
  const picture = await draw([['renderLayout', style, 10, 20, text]]);
  t.same([pixel(picture, 15, 25), paintedEdges(picture)], [BLUE, [10, 20, 42, 44]]);
  t.same(paintedEdges(await draw([['renderLayout', style, 10, 20, { text: 'AB' }]])), [10, 20, 26, 32]);
  t.same(pixel(await draw([['renderLayout', { css: '' }, 10, 20, text]]), 15, 25), BLACK);
});

t.test("a text shadow's standard deviation is half its radius", async (t) => {
  const style = rule('color: red; text-shadow: 0 120px 12px black;');
  const picture = await draw([['renderLayout', style, 40, 0, { text: 'AAA', font: 'Boxes 100px' }]], {
    width: 240,
    height: 220,
  });
  // Across a straight edge, one deviation out leaves 15.9% of the shadow and one in has 84.1%.
  const alphaAt = (x) => (pixel(picture, x - 1, 158)[3] + pixel(picture, x, 158)[3]) / 2 / 255;
  t.ok(
    Math.abs(alphaAt(34) - 0.159) < 0.05 && Math.abs(alphaAt(46) - 0.841) < 0.05,
    `${alphaAt(34)} and ${alphaAt(46)}`,
  );
});

t.test("a style's text shadows are those of pushShadow, on every GTK", async (t) => {
  const cases = {
    '3px 4px blue': [['blue', 3, 4, 0]],
    '-2.5px 0 4px lime, 0 0 9px transparent, 6px 30px rgba(0, 0, 255, 0.5)': [
      ['lime', -2.5, 0, 4],
      [[0, 0, 1, 0.5], 6, 30, 0],
    ],
    '0 9px rgb(10%, 33.3%, 70%)': [[[0.1, 0.333, 0.7, 1], 0, 9, 0]],
    '5px 5px': [['red', 5, 5, 0]],
    none: [],
  };
  for (const [value, shadows] of Object.entries(cases)) {
    const styled = await draw([['renderLayout', rule(`color: red; text-shadow: ${value};`), 10, 10, text]]);
    const plain = await draw([
      ['translate', [10, 10]],
      ['pushShadow', shadows],
      ['appendLayout', text, 'red'],
      ['pop'],
    ]);
    await assertPicture(t, styled, plain, value, { tolerance: 1, share: 0 });
  }
});

t.test("a caret stands at its offset, in the style's colour", async (t) => {
  const picture = await draw([
    ['renderInsertionCursor', rule('caret-color: red;'), 10, 20, { ...text, text: 'A𝒜B' }, 3, 'ltr'],
  ]);
  const [left, top, right, bottom] = paintedEdges(picture);
  t.ok(left <= 42 && right >= 42 && right - left <= 3);
  t.same([top, bottom, pixel(picture, 42, 30)], [20, 52, RED]);
});

t.test('a caret between directions shows at both its places', async (t) => {
  const style = rule('caret-color: red; -gtk-secondary-caret-color: blue;');
  const picture = await draw([['renderInsertionCursor', style, 10, 20, { ...text, text: 'Aאא' }, 1, 'ltr']]);
  const strongest = (x, channel) => Math.max(...[-1, 0, 1].map((dx) => pixel(picture, x + dx, 30)[channel]));
  t.ok(strongest(26, 0) > 200 && strongest(58, 2) > 200);
});

t.test('a style can be a resource, and redefining it changes what is drawn', async (t) => {
  for (const [color, expected] of [
    ['red', RED],
    ['blue', BLUE],
  ]) {
    await server.call('define', { resources: { card: { type: 'style', ...rule(`background: ${color};`) } } });
    t.same(await middle('card'), expected);
  }
});

t.test('styles stay vector in SVG', async (t) => {
  const style = rule('background: linear-gradient(red, blue); border: 3px solid; border-radius: 9px;');
  const commands = ['renderBackground', 'renderFrame'].map((command) => [command, style, 5, 5, 80, 40]);
  const svg = Buffer.from((await server.call('render', { commands, format: 'svg' })).data).toString();
  t.match(svg, /<linearGradient/);
  t.notMatch(svg, /<image/);
});

t.test('a frame with more styles than the caches hold is drawn whole', async (t) => {
  const commands = Array.from({ length: 2400 }, (_, index) => [
    'renderFrame',
    rule(`border: 2px dotted rgb(${index % 256}, ${index >> 8}, 0);`),
    0,
    0,
    20,
    20,
  ]);
  const picture = await draw(commands);
  t.same(paintedEdges(picture), [0, 0, 20, 20]);
});
