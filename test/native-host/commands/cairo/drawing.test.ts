import t from 'tap';
import { testServer } from '../../../support/server.js';

const server = await testServer(t);

const [RED, BLUE, BLACK, CLEAR] = ['255,0,0,255', '0,0,255,255', '0,0,0,255', '0,0,0,0'];
const checker = {
  type: 'texture',
  format: 'rgba',
  width: 2,
  height: 1,
  data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255),
};
const sceneOf = (calls, { rect = [0, 0, 40, 40], before = [], ...rest } = {}) => ({
  width: 40,
  height: 40,
  resources: { checker },
  commands: [...before, ['appendCairo', rect, calls]],
  format: 'rgba',
  ...rest,
});

/** Gives the colours at x and y pairs. */
async function draw(calls, options) {
  const { data, width } = await server.call('render', sceneOf(calls, options));
  return (...places) => places.map(([x, y]) => data.subarray((y * width + x) * 4, (y * width + x + 1) * 4).join());
}
const near = (t, [found], wanted, within) =>
  t.ok(
    found.split(',').every((value, i) => Math.abs(value - wanted[i]) <= within),
    `${found} is near ${wanted}`,
  );
const square = (x, y, side) => [['rectangle', x, y, side, side], ['fill']];
const fade = [
  [0, 'red'],
  [1, 'blue'],
];

t.test('absolute, relative and SVG paths enclose the same area', async (t) => {
  const paths = [
    [['moveTo', 10, 10], ['lineTo', 30, 10], ['curveTo', 30, 15, 30, 25, 30, 30], ['lineTo', 10, 30], ['closePath']],
    [
      ['moveTo', 5, 5],
      ['relMoveTo', 5, 5],
      ['relLineTo', 20, 0],
      ['relCurveTo', 0, 5, 0, 15, 0, 20],
      ['relLineTo', -20, 0],
    ],
    [['rectangle', 0, 0, 40, 40], ['newPath'], ['appendPath', 'M10 10h20v20h-20z']],
  ];
  for (const path of paths) {
    const at = await draw([...path, ['fill']]);
    t.same(at([10, 10], [29, 29], [9, 10], [30, 29]), [BLACK, BLACK, CLEAR, CLEAR]);
  }
});

t.test('arc turns clockwise and arcNegative the other way', async (t) => {
  const half = (name) => draw([['newSubPath'], [name, 20, 20, 15, 0, Math.PI], ['fill']]);
  t.same((await half('arc'))([20, 30], [20, 10]), [BLACK, CLEAR]);
  t.same((await half('arcNegative'))([20, 30], [20, 10]), [CLEAR, BLACK]);
});

t.test('the fill rule decides whether an inner shape is a hole', async (t) => {
  const nested = [['rectangle', 0, 0, 40, 40], ...square(10, 10, 20)];
  t.same((await draw(nested))([20, 20]), [BLACK]);
  t.same((await draw([['setFillRule', 'even-odd'], ...nested]))([20, 20]), [CLEAR]);
});

t.test('widths, caps, joins and dashes shape a stroke', async (t) => {
  const corner = [['setLineWidth', 10], ['moveTo', 10, 10], ['lineTo', 30, 10], ['lineTo', 30, 30], ['stroke']];
  t.same((await draw(corner))([9, 10], [34, 5], [20, 14], [20, 15]), [CLEAR, BLACK, BLACK, CLEAR]);
  t.same((await draw([['setLineCap', 'square'], ['setLineJoin', 'bevel'], ...corner]))([5, 5], [34, 5]), [
    BLACK,
    CLEAR,
  ]);
  t.same((await draw([['setMiterLimit', 1], ...corner]))([34, 5]), [CLEAR]);
  t.same((await draw([['setDash', [4], -2], ...corner]))([11, 10], [12, 10], [15, 10], [16, 10]), [
    CLEAR,
    BLACK,
    BLACK,
    CLEAR,
  ]);
});

t.test('the preserving calls keep the path', async (t) => {
  const calls = [
    ['rectangle', 10, 10, 20, 20],
    ['fillPreserve'],
    ['setSourceRgb', 1, 0, 0],
    ['strokePreserve'],
    ['clipPreserve'],
  ];
  const at = await draw([...calls, ['setSourceRgba', 0, 0, 1, 1], ['stroke']]);
  t.same(at([20, 20], [9, 20], [10, 20]), [BLACK, RED, BLUE]);
});

t.test('gradients follow their geometry, extend and matrix', async (t) => {
  const paint = (pattern) => draw([['setSource', pattern], ['paint']]);
  const linear = { type: 'linear', start: [0.5, 0], end: [20.5, 0], stops: fade };
  near(t, (await paint(linear))([5, 0]), [191, 0, 64, 255], 2);
  near(t, (await paint({ ...linear, extend: 'reflect' }))([25, 0]), [64, 0, 191, 255], 2);
  t.same((await paint({ ...linear, extend: 'none' }))([25, 0]), [CLEAR]);
  near(t, (await paint({ ...linear, matrix: [0, 1, 1, 0, 0, 0] }))([30, 5]), [191, 0, 64, 255], 2);
  const radial = { type: 'radial', start: [20.5, 20.5, 0], end: [20.5, 20.5, 10], stops: fade };
  near(t, (await paint(radial))([23, 24]), [127, 0, 127, 255], 2);
  t.same((await paint({ type: 'solid', color: 'blue' }))([0, 0]), [BLUE]);
});

t.test("a mesh blends its corners' colours, however its sides are given", async (t) => {
  const corners = [
    [0, 0],
    [39, 0],
    [39, 39],
    [0, 39],
  ];
  const sides = [0, 0, 13, 0, 26, 0, 39, 0, 39, 13, 39, 26, 39, 39, 26, 39, 13, 39, 0, 39, 0, 26, 0, 13];
  const curved = Array.from({ length: 12 }, (_, i) => sides.slice(i * 2, i * 2 + 2));
  for (const points of [corners, curved, [...curved, [13, 13], [26, 13], [26, 26], [13, 26]]]) {
    const at = await draw([
      ['setSource', { type: 'mesh', patches: [{ points, colors: ['red', 'lime', 'blue', 'black'] }] }],
      ['paint'],
    ]);
    near(t, at([19, 19]), [64, 64, 64, 255], 8);
    near(t, at([38, 0]), [0, 255, 0, 255], 16);
  }
  const triangle = { points: corners.slice(0, 3), colors: ['red', 'red', 'red'] };
  t.same((await draw([['setSource', { type: 'mesh', patches: [triangle] }], ['paint']]))([30, 5], [5, 30]), [
    RED,
    CLEAR,
  ]);
});

t.test('textures and recordings are sources and masks', async (t) => {
  t.same((await draw([['setSourceSurface', 'checker', 5, 6], ['paint']]))([5, 6], [6, 6], [7, 6]), [RED, BLUE, CLEAR]);
  t.same((await draw([['maskSurface', 'checker', 5, 6]]))([6, 6], [7, 6]), [BLACK, CLEAR]);
  const tiles = {
    type: 'texture',
    texture: 'checker',
    extend: 'repeat',
    filter: 'nearest',
    matrix: [0.1, 0, 0, 0.1, 0, 0],
  };
  t.same((await draw([['setSource', tiles], ['paint']]))([9, 0], [10, 0], [20, 39]), [RED, BLUE, RED]);
  for (const corner of [0, -10, 10]) {
    const dots = {
      type: 'recording',
      rect: [corner, corner, 10, 10],
      calls: square(corner, corner, 5),
      extend: 'repeat',
    };
    const at = await draw([
      ['setSourceRgb', 1, 0, 0],
      ['mask', dots],
    ]);
    t.same(at([4, 4], [5, 4], [30, 34], [30, 35]), [RED, CLEAR, RED, CLEAR], `a tile at ${corner}`);
  }
});

t.test('a group is composited as one layer', async (t) => {
  const at = await draw([
    ['pushGroup'],
    ...square(0, 0, 20),
    ...square(10, 10, 20),
    ['popGroupToSource'],
    ['paintWithAlpha', 0.2],
  ]);
  t.same(at([5, 5], [15, 15]), ['0,0,0,51', '0,0,0,51']);
});

t.test('operators act on what the calls drew, and never on what lies under them', async (t) => {
  const before = [['appendColor', 'red', [0, 0, 40, 40]]];
  t.same((await draw([['paint'], ['setOperator', 'clear'], ...square(0, 0, 20)], { before }))([5, 5], [25, 5]), [
    RED,
    BLACK,
  ]);
  const screen = [
    ['setSourceRgb', 0, 1, 0],
    ['paint'],
    ['setOperator', 'screen'],
    ['setSourceRgb', 0, 0, 1],
    ['paint'],
  ];
  t.same((await draw(screen, { before }))([5, 5]), ['0,255,255,255']);
});

t.test('transforms compose, and restore undoes them', async (t) => {
  const turned = [
    ['translate', 20, 20],
    ['rotate', Math.PI / 2],
    ['scale', 2, 1],
    ['transform', [1, 0, 0, 1, 1, 0]],
  ];
  const at = await draw([['save'], ...turned, ...square(0, 0, 5), ['restore'], ...square(0, 0, 1)]);
  t.same(at([15, 22], [19, 31], [19, 21], [20, 22], [0, 0]), [BLACK, BLACK, CLEAR, CLEAR, BLACK]);
});

t.test('setMatrix, identityMatrix and resetClip go back no further than the command', async (t) => {
  const options = { before: [['translate', [10, 10]]], rect: [0, 0, 20, 20], scale: 2 };
  const reset = await draw(
    [
      ['scale', 9, 9],
      ['identityMatrix'],
      ...square(0, 0, 2),
      ['scale', 9, 9],
      ['setMatrix', [1, 0, 0, 1, 5, 0]],
      ...square(0, 0, 2),
    ],
    options,
  );
  t.same(reset([20, 20], [23, 23], [24, 20], [30, 20], [34, 20]), [BLACK, BLACK, CLEAR, BLACK, CLEAR]);
  const clipped = [['rectangle', 0, 0, 1, 1], ['clip']];
  t.same((await draw([...clipped, ['paint']], options))([21, 21], [22, 22]), [BLACK, CLEAR]);
  t.same((await draw([...clipped, ['resetClip'], ['paint']], options))([19, 19], [59, 59], [60, 60]), [
    CLEAR,
    BLACK,
    CLEAR,
  ]);
});

t.test('antialiasing can be turned off, and a coarse tolerance makes a polygon of a circle', async (t) => {
  near(t, (await draw(square(0.75, 0, 9)))([0, 0]), [0, 0, 0, 64], 2);
  t.same((await draw([['setAntialias', 'none'], ...square(0.75, 0, 9)]))([0, 0]), [CLEAR]);
  const disc = [['arc', 20, 20, 20, 0, 2 * Math.PI], ['fill']];
  const area = async (calls) =>
    (await server.call('render', sceneOf(calls))).data.reduce((sum, byte) => sum + byte) / 255;
  t.ok(Math.abs((await area(disc)) - Math.PI * 400) < 10);
  t.ok((await area([['setTolerance', 9], ...disc])) < Math.PI * 400 - 50);
});

t.test('redefining a texture changes the calls that use it', async (t) => {
  const commands = [['appendCairo', [0, 0, 2, 1], [['setSourceSurface', 'late', 0, 0], ['paint']]]];
  await server.call('createSurface', { id: 'surface', width: 2, height: 1 });
  await server.call('present', { surface: 'surface', resources: { late: checker }, commands, format: 'rgba' });
  const late = { ...checker, data: new Uint8Array(8).fill(255) };
  const { damage } = await server.call('present', { surface: 'surface', resources: { late }, format: 'rgba' });
  t.same([...damage[0].data], [...late.data]);
});

t.test('calls stay vector in SVG', async (t) => {
  const { data } = await server.call('render', sceneOf([['arc', 20, 20, 15, 0, 3], ['stroke']], { format: 'svg' }));
  t.match(Buffer.from(data).toString(), /<path/);
  t.notMatch(Buffer.from(data).toString(), /<image/);
});

// Cairo's overrun shows only where its mask all but fills a buffer of about 4,000 bytes.
const nearlyFull = [60, 61, 62, 63, 64].map((height) => ({ width: 64, height, rect: [0, 0, 64, height] }));
const steps = [
  ['rectangle', 0, 0, 30.5, 20.5],
  ['rectangle', 40.5, 30.5, 100, 100],
];
const redOnBlue = (operator) => [
  ['setSourceRgb', 0, 0, 1],
  ['paint'],
  ['setSourceRgb', 1, 0, 0],
  ['setOperator', operator],
];

t.test('an unbounded operator draws under a clip of several rects off the pixel grid', async (t) => {
  for (const size of nearlyFull) {
    for (const call of [['paint'], ['paintWithAlpha', 1], ['mask', { type: 'solid', color: 'black' }]]) {
      const at = await draw([...redOnBlue('in'), ...steps, ['clip'], call], size);
      t.same(at([5, 5], [50, 50], [35, 25]), [RED, RED, BLUE]);
      // A polygon's edge is placed to the nearest fifteenth of a pixel.
      near(t, at([30, 5]), [127.5, 0, 127.5, 255], 255 / 30);
    }
  }
});

t.test('an unbounded operator fills and strokes several rects off the pixel grid', async (t) => {
  const inside = { in: RED, out: CLEAR, 'dest-in': BLUE, 'dest-atop': BLUE };
  for (const size of nearlyFull) {
    for (const [operator, color] of Object.entries(inside)) {
      const filled = await draw([...redOnBlue(operator), ...steps, ['fill']], size);
      t.same(filled([5, 5], [50, 50], [35, 25]), [color, color, CLEAR], operator);
      const stroked = await draw([...redOnBlue(operator), ...steps, ['stroke']], size);
      t.same(stroked([30, 5], [40, 50], [50, 50]), [color, color, CLEAR], operator);
    }
  }
});

t.test('a mask is whole where the rects of its clip meet', async (t) => {
  const stops = [
    [0, 'black'],
    [1, '#0000'],
  ];
  const mask = ['mask', { type: 'linear', start: [0, 0], end: [40, 0], stops }];
  const clip = [['rectangle', 0, 0, 100, 100], ['rectangle', 18, 11.58, 70, 12], ['clip']];
  const column = Array.from({ length: 38 }, (_, y) => [9, y + 2]);
  const at = await draw([...square(0, 0, 1), ...clip, mask]);
  t.same(new Set(at(...column)), new Set([`0,0,0,${Math.round(255 * (1 - 9.5 / 40))}`]));
});

t.test('an unbounded operator keeps a gradient in place under a clip', async (t) => {
  const source = ['setSource', { type: 'linear', start: [0, 0], end: [40, 0], stops: fade }];
  const clip = [['arc', 20, 20, 19, 0, 7], ['clip']];
  const at = await draw([['paint'], ...clip, source, ['setOperator', 'in'], ...square(15.5, 15.5, 10)]);
  near(t, at([20, 20]), [124, 0, 131, 255], 2);
  t.same(at([10, 20], [0, 0]), [CLEAR, BLACK]);
});

t.test('a preserved path is as it was, after a clip or an unbounded operator', async (t) => {
  const path = [['scale', 2, 2], ['rectangle', 2, 2, 5, 5], ['rectangle', 10, 10, 5, 5], ['newSubPath']];
  const after = [['setOperator', 'over'], ['arc', 4, 15, 2, 0, 3], ['setLineCap', 'square'], ['stroke']];
  const pixels = async (calls) => (await server.call('render', sceneOf([...path, ...calls, ...after]))).data;
  const plain = await pixels([]);
  t.ok(plain.some(Boolean));
  t.same(await pixels([['clipPreserve'], ['resetClip']]), plain);
  t.same(await pixels([['setOperator', 'in'], ['fillPreserve'], ['strokePreserve']]), plain);
});

t.test('a call that Cairo would fail on is refused with its place', async (t) => {
  const line = [
    ['moveTo', 0, 0],
    ['lineTo', 1e5, 0],
  ];
  const recording = (calls, rect = [0, 0, 1, 1]) => [['setSource', { type: 'recording', rect, calls }]];
  const deep = (levels) => (levels === 0 ? [] : recording(deep(levels - 1)));
  // prettier-ignore
  const cases = [
    [[['moveTO', 0, 0]], 'unknown-command', '[0]', /"moveTo"/],
    [[['cairo_set_line_width', 1]], 'unknown-command', '[0]', /"setLineWidth"/],
    [[['fill'], ['moveTo', 0]], 'invalid-argument', '[1].y'],
    [[['lineTo', NaN, 0]], 'invalid-argument', '[0].x'],
    [[['fill', 1]], 'invalid-argument', '[0]', /no arguments/],
    [['fill'], 'invalid-argument', '[0]'],
    [[['setOperator', 'multipy']], 'invalid-argument', '[0].operator', /"multiply"/],
    [[['mask', { type: 'solid', colour: 'red' }]], 'unknown-property', '[0].pattern.colour', /"color"/],
    [[['mask', { type: 'linear', start: [0, 0], end: [1, 1], stops: [[0, 'rde']] }]], 'invalid-argument', '[0].pattern.stops[0][1]'],
    [[['mask', { type: 'mesh', patches: [{ points: [[0, 0]], colors: ['red', 'red', 'red'] }] }]], 'invalid-argument', '[0].pattern.patches[0].points'],
    [[['restore']], 'unbalanced-stream', '[0]'],
    [[['popGroupToSource']], 'unbalanced-stream', '[0]'],
    [[['pushGroup'], ['restore']], 'unbalanced-stream', '[1]', /index 0/],
    [[['fill'], ['save']], 'unbalanced-stream', '[1]'],
    [[['scale', 0, 1]], 'invalid-transform', '[0]'],
    [[['scale', 1e-9, 1e-9], ['scale', 1e-9, 1e-9]], 'invalid-transform', '[1]'],
    [[['mask', { type: 'solid', color: 'red', matrix: [1, 2, 2, 4, 0, 0] }]], 'invalid-transform', '[0].pattern.matrix'],
    [[...line, ['fill'], ['relLineTo', 1, 1]], 'invalid-path', '[3]'],
    [[['setDash', [0, 0]]], 'invalid-argument', '[0].dashes'],
    [[['setDash', [1, -1]]], 'invalid-argument', '[0].dashes[1]'],
    [[...line, ['setDash', [0.01]], ['stroke']], 'limit-exceeded', '[3]', /"dashes"/],
    [[...line, ['setDash', [1]], ['scale', 0.001, 0.001], ['stroke']], 'limit-exceeded', '[4]', /"dashes"/],
    [[['arc', 0, 0, 1, 0, 1e9]], 'limit-exceeded', '[0].angle2', /radians/],
    [[['arc', 0, 0, 1e30, 0, 1]], 'limit-exceeded', '[0].radius'],
    [[['scale', 1e4, 1e4], ['lineTo', 1e4, 0]], 'limit-exceeded', '[1]'],
    [[['setLineWidth', 1e30], ['stroke']], 'limit-exceeded', '[1]'],
    [Array(513).fill(['save']), 'limit-exceeded', '[512]', /"nesting"/],
    [[['setSourceSurface', 'nothing', 0, 0]], 'unknown-id', '[0].texture'],
    [recording([['restore']]), 'unbalanced-stream', '[0].pattern.calls[0]'],
    [recording([], [0, 0, 6e4, 6e4]), 'limit-exceeded', '[0].pattern.rect'],
    [deep(17), 'limit-exceeded', '[0].pattern.calls'.repeat(16) + '[0].pattern'],
  ];
  for (const [calls, code, place, message = /\.|\?/] of cases) {
    const refusal = await server.refusal('render', sceneOf(calls));
    t.same([refusal.code, refusal.path], [code, `commands[0].calls${place}`]);
    t.match(refusal.message, message);
  }
  t.same((await draw([['paint']]))([0, 0]), [BLACK], 'the connection lives on');
});
