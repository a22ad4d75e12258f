import t from 'tap';
import { commandTable } from '../../../protocol/commands/table.js';
import { pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const [CLEAR, RED, GREEN, BLUE, BLACK, WHITE] = [
  [0, 0, 0, 0],
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [255, 255, 255, 255],
];
const ALL = [0, 0, 100, 100];
const fill = (color, rect = ALL) => ['appendColor', color, rect];
const dot = fill('red', [0, 0, 10, 10]);
const pop = ['pop'];
const grey = (level) => [level, level, level, 255];
const ramp = [
  [0, 'black'],
  [1, 'white'],
];
const resources = {
  pair: { type: 'texture', format: 'rgba', width: 2, height: 1, data: Uint8Array.of(0, 0, 0, 255, 255, 255, 255, 255) },
  dot: { type: 'node', commands: [dot] },
  card: { type: 'paintable', width: 20, height: 20, commands: [dot, fill('blue', [10, 10, 50, 50])] },
};
const block = { text: '█', font: 'DejaVu Sans 40px' };
const passThrough = `uniform sampler2D u_texture1;
void mainImage(out vec4 color, in vec2 at, in vec2 size, in vec2 uv) { color = GskTexture(u_texture1, uv).grba; }`;

// For each command: a stream, then points with the premultiplied colour that arithmetic gives them.
// prettier-ignore
const cases = {
  appendColor: [[fill([1, 0, 0, 0.5], [10, 10, 20, 20])], [10, 10, [128, 0, 0, 128]], [30, 30, CLEAR]],
  appendBorder: [[['appendBorder', ALL, [2, 4, 6, 8], ['red', 'lime', 'blue', 'black']]],
    [50, 1, RED], [50, 2, CLEAR], [96, 50, GREEN], [50, 94, BLUE], [7, 50, BLACK], [8, 50, CLEAR]],
  appendLinearGradient: [[['appendLinearGradient', ALL, [0, 0], [100, 0], ramp]], [24, 5, grey(62)], [74, 5, grey(190)]],
  appendRepeatingLinearGradient: [[['appendRepeatingLinearGradient', ALL, [0, 0], [0, 50], ramp]],
    [5, 12, grey(64)], [5, 62, grey(64)]],
  appendRadialGradient: [[['appendRadialGradient', ALL, [0.5, 0.5], 80, 40, 0, 1, ramp]],
    [40, 0, grey(128)], [0, 20, grey(128)], [99, 99, WHITE]],
  appendRepeatingRadialGradient: [[['appendRepeatingRadialGradient', ALL, [0.5, 0.5], 40, 40, 0, 1, ramp]],
    [10, 0, grey(64)], [50, 0, grey(64)]],
  appendConicGradient: [[['appendConicGradient', ALL, [50.5, 50.5], 0, ramp]],
    [90, 50, grey(64)], [50, 90, grey(128)], [10, 50, grey(191)], [99, 99, grey(96)]],
  appendInsetShadow: [[['appendInsetShadow', ALL, 'red', 10, 0, 5, 0]], [14, 50, RED], [15, 50, CLEAR], [50, 4, RED]],
  appendOutsetShadow: [[['appendOutsetShadow', [20, 20, 40, 40], 'red', 10, 10, 2, 0]],
    [71, 71, RED], [72, 71, CLEAR], [50, 50, CLEAR]],
  appendTexture: [[['appendTexture', 'pair', ALL]], [5, 5, BLACK], [62, 5, grey(191)], [95, 5, WHITE]],
  appendScaledTexture: [[['appendScaledTexture', 'pair', 'nearest', ALL]], [49, 5, BLACK], [50, 5, WHITE]],
  appendFill: [[['appendFill', 'M0 0H90V90H0Z M30 30H60V60H30Z', 'even-odd', 'red']], [10, 10, RED], [45, 45, CLEAR]],
  appendStroke: [[['appendStroke', 'M0 50H100', { lineWidth: 10, dash: [20, 10], dashOffset: 5 }, 'red']],
    [14, 45, RED], [15, 50, CLEAR], [25, 54, RED], [25, 55, CLEAR]],
  appendLayout: [[['appendLayout', block, 'red']], [12, 20, RED], [60, 20, CLEAR]],
  appendGlyphs: [[['appendGlyphs', { font: block.font, glyphs: ['█'] }, 'red', [50, 80]]], [62, 70, RED], [40, 70, CLEAR]],
  appendNode: [[['translate', [50, 0]], ['appendNode', 'dot']], [55, 5, RED], [5, 5, CLEAR]],
  appendPaintable: [[['appendPaintable', 'card', [0, 0, 80, 40]]], [39, 19, RED], [79, 39, BLUE], [80, 39, CLEAR]],
  appendWidget: [[['appendWidget', { style: { css: 'widget { background: red }' }, marginStart: 10 }, 50, 50]],
    [10, 0, RED], [9, 0, CLEAR], [50, 0, CLEAR]],
  appendCairo: [[['appendCairo', [0, 0, 50, 50], [['setSourceRgb', 1, 0, 0], ['paint']]]], [49, 49, RED], [50, 49, CLEAR]],
  appendLink: [[['appendLink', 'https://example.com/', ALL]], [50, 50, CLEAR]],
  appendAccessibleRegion: [[['appendAccessibleRegion', 'tag', ALL, { role: 'button' }]], [50, 50, CLEAR]],
  appendHitRegion: [[['appendHitRegion', 'tag', ALL]], [50, 50, CLEAR]],
  pushOpacity: [[['pushOpacity', 0.5], fill('red'), fill('blue', [0, 0, 50, 50]), pop], [5, 5, [0, 0, 128, 128]]],
  // One standard deviation inside an edge, 84.1% of a Gaussian is covered.
  pushBlur: [[['pushBlur', 19], fill('red', [-99, -99, 149, 299]), pop], [40, 50, [214, 0, 0, 214]], [59, 50, [41, 0, 0, 41]]],
  pushClip: [[['pushClip', [50, 0, 50, 50]], fill('red'), pop], [50, 0, RED], [49, 0, CLEAR]],
  pushRoundedClip: [[['pushRoundedClip', [...ALL, 50, 0, 0, 0]], fill('red'), pop], [10, 10, CLEAR], [99, 0, RED]],
  pushColorMatrix: [[['pushColorMatrix', [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], [0, 0, 0.5, 0]], dot, pop],
    [5, 5, [0, 255, 128, 255]]],
  pushRepeat: [[['pushRepeat', [0, 0, 65, 100], [0, 0, 20, 20]], dot, pop], [45, 85, RED], [55, 85, CLEAR], [66, 5, CLEAR]],
  pushShadow: [[['pushShadow', [['blue', 5, 0, 0], ['lime', 0, 20, 0]]], dot, pop], [7, 5, RED], [12, 5, BLUE], [5, 25, GREEN]],
  pushFill: [[['pushFill', 'M0 0H100V100Z', 'winding'], dot, fill('blue', [50, 0, 50, 100]), pop],
    [8, 1, RED], [80, 20, BLUE], [60, 90, CLEAR]],
  pushStroke: [[['pushStroke', 'M20 5H60', { lineWidth: 10, lineCap: 'square' }], fill('red'), pop], [15, 0, RED], [14, 0, CLEAR]],
  pushDebug: [[['pushDebug', '%s%n'], dot, pop], [5, 5, RED]],
  pushBlend: [[['pushBlend', 'difference'], fill('white'), pop, dot, pop], [5, 5, [0, 255, 255, 255]], [50, 50, WHITE]],
  pushCrossFade: [[['pushCrossFade', 0.25], fill('blue'), pop, dot, pop], [5, 5, [64, 0, 191, 255]], [50, 50, [0, 0, 191, 191]]],
  pushMask: [[['pushMask', 'luminance'], fill('lime', [0, 0, 50, 50]), pop, fill('red'), pop],
    [5, 5, [182, 0, 0, 182]], [60, 60, CLEAR]],
  pushComponentTransfer: [[['pushComponentTransfer', { type: 'linear', m: -1, b: 1 }, { type: 'table', values: [1, 0] },
    { type: 'gamma', amp: 1, exp: 2, ofs: 0 }, { type: 'discrete', values: [0, 1] }], fill([0.2, 0, 0.5, 0.8], [0, 0, 10, 10]), pop],
    [5, 5, [204, 255, 64, 255]], [50, 50, CLEAR]],
  pushComposite: [[fill('blue'), ['pushComposite', 'source'], fill('black', [0, 0, 50, 50]), pop, dot, pop],
    [5, 5, RED], [30, 30, CLEAR], [60, 60, BLUE]],
  pushIsolation: [[fill('blue'), ['pushIsolation', ['background']], fill('lime'), ['pushComposite', 'clear'], dot, pop, pop, pop],
    [5, 5, BLUE], [30, 30, GREEN]],
  pushCopy: [[dot, ['pushCopy'], fill('blue'), ['appendPaste', ALL, 0], pop], [5, 5, RED], [50, 50, BLUE]],
  appendPaste: [[dot, ['pushCopy'], fill('blue'), ['pushCopy'], ['translate', [50, 0]], ['appendPaste', [0, 0, 5, 50], 1], pop, pop],
    [52, 5, RED], [57, 5, BLUE], [5, 5, BLUE]],
  pushDisplacement: [[['pushDisplacement', ALL, ['red', 'green'], [20, 5], [-60, -60], [0.5, 0.5]], fill('yellow'), pop, dot, pop],
    [25, 10, RED], [25, 4, CLEAR], [5, 5, CLEAR]],
  pushArithmetic: [[['pushArithmetic', [0, 0, 50, 50], [0.5, 0.25, 0.25, 0]], fill('white'), pop, dot, pop],
    [5, 5, [255, 64, 64, 255]], [20, 20, [64, 64, 64, 64]], [60, 60, CLEAR]],
  pushGlShader: [[['pushGlShader', { source: passThrough }, ALL], dot, ['glShaderPopTexture'], pop], [5, 5, GREEN], [5, 95, CLEAR]],
  glShaderPopTexture: [[['pushGlShader', { source: passThrough }, ALL], ['glShaderPopTexture'], pop], [5, 5, CLEAR]],
  save: [[['translate', [20, 0]], ['save'], dot, ['restore']], [25, 5, RED]],
  restore: [[['save'], ['translate', [20, 0]], ['restore'], dot], [5, 5, RED], [25, 5, CLEAR]],
  pop: [[['pushOpacity', 1], ['translate', [20, 0]], pop, dot], [5, 5, RED], [25, 5, CLEAR]],
  translate: [[['translate', [20, 30]], dot], [20, 30, RED], [19, 30, CLEAR]],
  translate3d: [[['translate3d', [20, 30, 40]], dot], [20, 30, RED], [19, 30, CLEAR]],
  rotate: [[['translate', [50, 50]], ['rotate', 90], dot], [45, 55, RED], [55, 55, CLEAR]],
  rotate3d: [[['rotate3d', 60, [0, 1, 0]], fill('red')], [49, 50, RED], [50, 50, CLEAR]],
  scale: [[['scale', 2, 3], dot], [19, 29, RED], [20, 29, CLEAR], [19, 30, CLEAR]],
  scale3d: [[['scale3d', 2, 3, 4], dot], [19, 29, RED], [20, 29, CLEAR]],
  // The far edge, at x = 100 cos 60° and z = -100 sin 60°, projects to 50 / 1.866 = 26.8, and is 53.6 high.
  perspective: [[['perspective', 100], ['rotate3d', 60, [0, 1, 0]], fill('red')], [25, 50, RED], [28, 50, CLEAR], [25, 59, CLEAR], [1, 90, RED]],
  transform: [[['transform', 'translate(40, 0) skewX(45) scale(2)'], dot], [60, 15, RED], [45, 15, CLEAR]],
  transformMatrix: [[['transformMatrix', [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 30, 0, 0, 1]], dot], [49, 9, RED], [50, 9, CLEAR]],
  renderBackground: [[['renderBackground', { css: 'widget { background: red }' }, 10, 10, 20, 20]], [10, 10, RED], [9, 10, CLEAR]],
  renderFrame: [[['renderFrame', { css: 'widget { border: 4px solid red }' }, 0, 0, 50, 50]], [3, 25, RED], [4, 25, CLEAR]],
  renderFocus: [[['renderFocus', { css: 'widget { outline: 4px solid red }' }, 10, 10, 50, 50]], [6, 25, RED], [10, 25, CLEAR]],
  renderLayout: [[['renderLayout', { css: 'widget { color: blue }' }, 50, 50, block]], [62, 70, BLUE], [12, 20, CLEAR]],
  renderInsertionCursor: [[['renderInsertionCursor', { css: 'widget { caret-color: red }' }, 50, 0, block, 0, 'ltr']],
    [50, 20, RED], [60, 20, CLEAR]],
};

async function assertPixels(t, scene, points, tolerance = 3) {
  const picture = await server.call('render', raw({ width: 100, height: 100, resources, ...scene }));
  for (const [x, y, expected] of points) {
    const found = pixel(picture, x, y);
    const near = found.every((channel, index) => Math.abs(channel - expected[index]) <= tolerance);
    t.ok(near, `${x}, ${y} is ${expected}`, { found });
  }
}

for (const name of Object.keys(commandTable)) {
  t.test(name, (t) => assertPixels(t, { commands: cases[name][0] }, cases[name].slice(1)));
}

t.test('each mask mode takes its own coverage', async (t) => {
  // Half-transparent green has an alpha of 128, and a luminance of 0.7152 times that.
  const coverages = {
    alpha: [128, 0],
    'inverted-alpha': [127, 255],
    luminance: [91, 0],
    'inverted-luminance': [36, 0],
  };
  for (const [mode, [inside, outside]] of Object.entries(coverages)) {
    const commands = [['pushMask', mode], fill([0, 1, 0, 0.5], [0, 0, 50, 100]), pop, fill('black'), pop];
    await assertPixels(t, { commands }, [
      [5, 5, [0, 0, 0, inside]],
      [95, 5, [0, 0, 0, outside]],
    ]);
  }
});

t.test('a gradient to transparent keeps its hue', (t) =>
  assertPixels(
    t,
    {
      commands: [
        [
          'appendLinearGradient',
          ALL,
          [0.5, 0],
          [100.5, 0],
          [
            [0, 'red'],
            [1, 'transparent'],
          ],
        ],
      ],
    },
    [[50, 0, [128, 0, 0, 128]]],
  ),
);

t.test('an outset shadow shows though its box is out of sight', async (t) => {
  for (const radius of [0, 8]) {
    const commands = [['appendOutsetShadow', [-900, -300, 800, 800, 10], 'red', 300, 0, 0, radius]];
    await assertPixels(t, { commands }, [[50, 50, RED]]);
  }
});

t.test('radii too large for their rect make a pill', (t) =>
  assertPixels(t, { commands: [['pushRoundedClip', [0, 0, 100, 40, 999]], fill('red'), pop] }, [
    [50, 0, RED],
    [2, 20, RED],
    [3, 3, CLEAR],
  ]),
);

t.test('a scale scales blurs and shadows', async (t) => {
  const edge = [-99, -99, 139, 299];
  const streams = [
    [['pushBlur', 12], fill('black', edge), pop],
    [['pushShadow', [['black', 200, 0, 12]]], fill('black', [-299, -99, 139, 299]), pop],
    [['appendOutsetShadow', [-299, -99, 139, 299], 'black', 200, 0, 0, 12]],
  ];
  for (const scale of [1.25, 1.5, 2]) {
    for (const commands of streams) {
      const picture = await server.call('render', raw({ width: 100, height: 10, scale, commands }));
      let variance = 0;
      for (let x = 1; x < picture.width; x++) {
        variance += ((pixel(picture, x - 1, 5)[3] - pixel(picture, x, 5)[3]) / 255) * (x / scale - 40) ** 2;
      }
      const found = Math.sqrt(variance);
      t.ok(Math.abs(found - 6) < 0.9, `${commands[0][0]} at ${scale} has a deviation near 6`, { found });
    }
  }
});

t.test('layers side by side leave no seam at a fractional scale', async (t) => {
  const commands = [
    fill('red'),
    ...[0, 33].flatMap((x) => [['pushOpacity', 0.999], fill('red', [x, 0, 33, 100]), pop]),
  ];
  await assertPixels(
    t,
    { scale: 1.25, commands },
    [40, 41, 42].map((x) => [x, 5, RED]),
    0,
  );
});

t.test('what GTK would draw as nothing draws nothing', async (t) => {
  const empties = Object.entries(cases)
    .filter(([name]) => commandTable[name].children.length > 0)
    .map(([name, [stream]]) => [stream.find(([used]) => used === name), ...commandTable[name].children.map(() => pop)]);
  const leaves = Object.keys(cases).filter((name) => /^(append|push|render)/.test(name));
  const flattened = leaves.map((name) => [['scale', 0, 0], ...cases[name][0]]);
  const behind = [['perspective', 100], ['translate3d', [0, 0, 200]], fill('red')];
  for (const commands of [[], ...empties, ...flattened, behind, [fill('red', [5, 5, 0, 10])]]) {
    const { data } = await server.call('render', raw({ width: 100, height: 100, resources, commands }));
    t.ok(
      data.every((byte) => byte === 0),
      commands.map(([name]) => name).join(' '),
    );
  }
});

t.test('shapes far larger than the picture still cover it', async (t) => {
  const vast = [-1e9, -1e9, 2e9, 2e9];
  const streams = [
    [fill('red', vast)],
    [['pushRoundedClip', [...vast, 8]], fill('red', [-1e30, -1e30, 2e30, 2e30]), pop],
    [['appendBorder', [0, 0, 1e9, 1e9], [60, 60, 60, 60], ['red', 'red', 'red', 'red']]],
    [
      [
        'appendLinearGradient',
        vast,
        [0, 0],
        [10, 0],
        [
          [0, 'red'],
          [1, 'red'],
        ],
      ],
    ],
    [['pushBlur', 4000], fill('red', vast), pop],
    [['pushRepeat', vast, [0, 0, 3, 3]], dot, pop],
    [['translate', [0, -5e6]], fill('red', [0, 5e6, 100, 100])],
  ];
  for (const commands of streams) await assertPixels(t, { commands }, [[50, 50, RED]]);
});
