import t from 'tap';
import { pdfText, readPdf } from '../../support/pdf.js';
import { pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { BLUE, RED, TEXT, paintedFont, paints, svgFont } from './colr-files.js';
import { boxFont } from './font-files.js';
import { paintedEdges } from './ink.js';

const server = await testServer(t);
const { solid, box, linear, radial, sweep, layers, translate, scaleAround, rotateAround, composite, again } = paints;
const [red, blue, green, purple, clear] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 255, 0, 255],
  [128, 0, 128, 255],
  [0, 0, 0, 0],
];

/** At 128 px, a pixel is 8 font units, and the box is 96 pixels a side from the top left. */
const sceneOf = (data, text = { text: '😀' }) => ({
  width: 200,
  height: 130,
  resources: { font: { type: 'font', data } },
  commands: [['appendLayout', { font: 'Painted 128px', ...text }, 'lime']],
});
const draw = (...given) => server.call('render', raw(sceneOf(...given)));
const near = (t, found, wanted, name) =>
  t.ok(
    wanted.every((value, at) => Math.abs(value - found[at]) <= 8),
    `${name}: ${found} is near ${wanted}`,
  );

t.test('each kind of COLRv1 paint is drawn', async (t) => {
  const half = translate(384, 0, box(solid(BLUE)));
  const cases = {
    solid: [box(solid(RED)), [48, 48, red], [100, 48, clear]],
    "the text's colour": [box(solid(TEXT)), [48, 48, green]],
    alpha: [box(solid(RED, 0.5)), [48, 48, [128, 0, 0, 128]]],
    linear: [box(linear([0, 0, 768, 0, 0, 768])), [0, 48, red], [48, 9, purple], [95, 48, blue]],
    'skewed linear': [box(linear([0, 0, 768, 0, 768, 768])), [48, 48, red], [72, 72, purple]],
    'repeated linear': [box(linear([0, 0, 384, 0, 0, 768], 1)), [49, 48, red], [72, 48, purple]],
    'stops past the ends': [
      box(
        linear([0, 0, 768, 0, 0, 768], 0, [
          [-1, RED],
          [1, BLUE],
        ]),
      ),
      [0, 48, purple],
    ],
    radial: [box(radial([384, 384, 0, 384, 384, 384])), [48, 48, red], [72, 48, purple], [2, 2, blue]],
    sweep: [box(sweep(384, 384, 0, 180)), [90, 47, red], [48, 5, purple], [48, 90, blue]],
    layers: [layers(0, 2), [24, 48, red], [72, 48, blue], [140, 48, blue]],
    scale: [scaleAround(0.5, 768, 768, box(solid(RED))), [72, 24, red], [24, 24, clear], [72, 72, clear]],
    rotation: [rotateAround(90, 384, 384, box(linear([0, 0, 768, 0, 0, 768]))), [48, 95, red], [48, 0, blue]],
    'source in': [composite(half, 5, box(solid(RED))), [24, 48, clear], [72, 48, blue], [120, 48, clear]],
  };
  for (const [name, [paint, ...points]] of Object.entries(cases)) {
    const picture = await draw(paintedFont(paint, { layers: [box(solid(RED)), half] }));
    t.same(picture.warnings, [], name);
    for (const [x, y, wanted] of points) near(t, pixel(picture, x, y), wanted, `${name} at ${x}, ${y}`);
  }
});

t.test('a painted glyph has ink, takes the place of its outline, and is drawn however its text is', async (t) => {
  const font = paintedFont(translate(384, 0, box(solid(RED))), { glyph: 1 });
  const { resources } = sceneOf(font);
  t.same((await server.call('measureText', { text: 'A', font: 'Painted 128px', resources })).ink, [0, 0, 144, 96]);
  for (const text of [{ text: 'A' }, { markup: '<span underline="error" alpha="99%">A</span>' }]) {
    const picture = await draw(font, text);
    near(t, pixel(picture, 120, 48), red, JSON.stringify(text));
    near(t, pixel(picture, 24, 48), clear, 'the outline');
  }
  const glyphs = ['appendGlyphs', { font: 'Painted 128px', glyphs: ['A'] }, 'lime', [0, 96]];
  near(
    t,
    pixel(await server.call('render', raw({ ...sceneOf(font), commands: [glyphs] })), 120, 48),
    red,
    'appendGlyphs',
  );
});

t.test('in a PDF it has its colours, and copies as its character', async (t) => {
  const { data } = await server.call('render', { ...sceneOf(paintedFont(box(solid(RED)))), format: 'pdf' });
  near(t, pixel(await readPdf(data), 48, 48), red, 'its middle');
  t.same(pdfText(data), ['😀']);
  const installed = await server.call('render', { ...sceneOf(undefined), resources: {}, format: 'pdf' });
  t.same(pdfText(installed.data), ['😀'], 'as does a bitmap one that starts on a whole point');
});

t.test('a glyph whose paints are damaged or endless is not blank, and is warned of', async (t) => {
  const doubling = Array.from({ length: 40 }, (_, level) => [
    layers(2 * level + 2, 2),
    layers(2 * level + 2, 2),
  ]).flat();
  for (const font of [
    paintedFont(again(2)),
    paintedFont(Buffer.of(99)),
    paintedFont(layers(0, 2), { layers: doubling }),
  ]) {
    const picture = await draw(font);
    t.ok(paintedEdges(picture).every(Number.isFinite));
    t.match(picture.warnings, [{ code: 'missing-glyphs' }]);
  }
});

t.test('an SVG glyph falls back to its outline, or to the next font, with a warning', async (t) => {
  const outline = await draw(svgFont(), { text: 'A', font: 'Drawn 128px' });
  near(t, pixel(outline, 30, 48), green, 'the outline');
  const emoji = await draw(svgFont(), { text: '😀', font: 'Sans 64px' });
  const installed = await server.call(
    'render',
    raw({ ...sceneOf(svgFont(), { text: '😀', font: 'Sans 64px' }), resources: {} }),
  );
  t.ok(Buffer.from(emoji.data).equals(installed.data));
  for (const { warnings } of [outline, emoji])
    t.match(warnings, [{ code: 'font-substituted', message: /OpenType SVG/ }]);
  t.same((await draw(svgFont(), { text: 'A', font: 'Sans 64px' })).warnings, []);
});

t.test('an uploaded subset leaves the rest of its family to the installed font', async (t) => {
  for (const [family, own, other] of [
    ['Noto Color Emoji', '😀', '🚀'],
    ['DejaVu Serif', 'A', 'Ж'],
  ]) {
    const resources = { font: { type: 'font', data: boxFont({ family, characters: own }) } };
    const measure = (text, style, scene) =>
      server.call('measureText', { text, font: `${family} ${style} 32px`, ...scene });
    for (const style of ['', 'Bold']) {
      const { width } = await measure(other, style);
      t.has(await measure(other, style, { resources }), { width, fonts: [family] });
    }
    t.equal((await measure(own, 'Italic', { resources })).width, 16);
  }
});
