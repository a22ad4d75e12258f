// Coverage, held against arithmetic, and against Skia.
import { Path2D, createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import t from 'tap';
import { pixel, raw } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const render = (commands, size = 100) => server.call('render', raw({ width: size, height: size, commands }));
const alphaAt = (picture, x, y) => pixel(picture, x, y)[3];
const inkOf = ({ data }) => data.reduce((sum, level, at) => sum + (at % 4 === 3 ? level / 255 : 0), 0);
const between = (min, max) => fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((n) => n / 100);
const point = fc.tuple(between(-10, 110), between(-10, 110));
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 5, numRuns }).entries();

/** The area of a convex polygon inside a pixel. */
function areaIn(polygon, x, y) {
  const sides = [(p) => p[0] - x, (p) => x + 1 - p[0], (p) => p[1] - y, (p) => y + 1 - p[1]];
  const cut = (points, depth) =>
    points.flatMap((from, index) => {
      const to = points[(index + 1) % points.length];
      const share = depth(from) / (depth(from) - depth(to));
      const crossing =
        depth(from) >= 0 !== depth(to) >= 0 ? [from.map((value, axis) => value + share * (to[axis] - value))] : [];
      return [...(depth(from) >= 0 ? [from] : []), ...crossing];
    });
  const left = sides.reduce(cut, polygon);
  return (
    Math.abs(left.reduce((sum, [ax, ay], index) => sum + ax * left.at(index - 1)[1] - ay * left.at(index - 1)[0], 0)) /
    2
  );
}

function worstError(picture, polygon) {
  let worst = 0;
  for (let at = 0; at < picture.width * picture.height; at++) {
    const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
    worst = Math.max(worst, Math.abs(alphaAt(picture, x, y) - 255 * areaIn(polygon, x, y)));
  }
  return worst;
}

t.test("a triangle covers each pixel by the area that it has there, as a fill and as a path's content", async (t) => {
  const near = point.map((place) => place.map((value) => value / 2 - 10));
  for (const [index, corners] of sample(fc.tuple(near, near, near), 40)) {
    const fill = ['appendFill', `M${corners.join('L')}Z`, index % 2 ? 'winding' : 'even-odd', 'black'];
    const halves = [0, 16].map((x) => ['appendColor', 'black', [x, 0, 16, 32]]);
    for (const commands of [[fill], [['pushFill', fill[1], fill[2]], ...halves, ['pop']]]) {
      t.ok(worstError(await render(commands, 32), corners) < 0.75, `triangle ${index}`);
    }
  }
});

t.test('a rotated rect, the same rect as a clip, and a stroke of its shape cover each pixel by area', async (t) => {
  for (const [index, [degrees, length, width]] of sample(
    fc.tuple(between(0, 360), between(0.1, 30), between(0.1, 20)),
    30,
  )) {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const rect = [0, -width / 2, length, width];
    const corners = [
      [0, -0.5],
      [1, -0.5],
      [1, 0.5],
      [0, 0.5],
    ].map(([along, across]) => [
      16 + cos * along * length - sin * across * width,
      16 + sin * along * length + cos * across * width,
    ]);
    const ways = [
      [['appendColor', 'black', rect]],
      [['appendStroke', `M0 0H${length}`, { lineWidth: width }, 'black']],
      [
        ['pushClip', rect],
        ['appendColor', 'black', [-99, -99, 200, 200]],
        ['appendColor', 'transparent', rect],
        ['pop'],
      ],
    ];
    for (const way of ways) {
      const picture = await render([['translate', [16, 16]], ['rotate', degrees], ...way], 32);
      t.ok(worstError(picture, corners) < 0.75, `${way[0][0]} ${index}`);
    }
  }
});

t.test('discs, rings and caps have the area that geometry gives them', async (t) => {
  const circle = (r) => `M${50 - r} 50a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
  const stroke = (path, style) => ['appendStroke', path, style, 'black'];
  const cases = [
    [['appendFill', circle(4), 'winding', 'black'], Math.PI * 16],
    [['appendFill', circle(40), 'winding', 'black'], Math.PI * 1600],
    [['appendBorder', [10, 10, 80, 80, 40], [5, 5, 5, 5], ['red', 'lime', 'blue', 'black']], Math.PI * (1600 - 1225)],
    [stroke(circle(30), { lineWidth: 6 }), Math.PI * 360],
    [stroke(circle(5), { lineWidth: 50 }), Math.PI * 900],
    [
      stroke('M40 45h20l-10 15z', { lineWidth: 14, lineJoin: 'round' }),
      150 + 7 * (20 + 2 * Math.hypot(10, 15)) + Math.PI * 49,
    ],
    [stroke('M20.5 20.5h50v50h-50z', { lineWidth: 2 }), 400],
    [stroke('M50 50L50 50', { lineWidth: 30, lineCap: 'square' }), 900],
    [stroke('M50 50Z', { lineWidth: 30, lineCap: 'round' }), Math.PI * 225],
    [stroke('M50 50C50 50 50 50 50 50', { lineWidth: 30, lineCap: 'square' }), 900],
    [stroke('M50 50L50 50M20 20', { lineWidth: 30 }), 0],
    [stroke('M5 50H95', { lineWidth: 4, lineCap: 'square', dash: [0, 20] }), 80],
    [stroke('M5 50H95', { lineWidth: 4, dash: [10], dashOffset: -5 }), 180],
  ];
  for (const [command, area] of cases) {
    const ink = inkOf(await render([command]));
    t.ok(Math.abs(ink - area) <= 0.01 * area, `${JSON.stringify(command)}: ${ink} of ${area}`);
  }
});

t.test('far geometry looks like the same shape from near by', async (t) => {
  const shapes = {
    diagonal: (far) => [['appendStroke', `M${-far} ${-far}L${far} ${far}`, { lineWidth: 2 }, 'black']],
    'half plane': (far) => [['appendFill', `M${-far} ${-far}L${far} ${far}H${-far}Z`, 'winding', 'black']],
    curve: (far) => [['appendStroke', `M${-far} ${-far}Q0 0 ${far} ${far}`, { lineWidth: 2 }, 'black']],
    corner: (far) => [['appendStroke', `M50 50H${far}V${far}H50Z`, { lineWidth: 8 }, 'black']],
    'rotated rect': (far) => [
      ['rotate', 30],
      ['appendColor', 'black', [20, -5, far, far]],
    ],
    border: (far) => [['appendBorder', [20, 20, far, far, 9], [4, 4, 4, 4], Array(4).fill('black')]],
    shadow: (far) => [['appendOutsetShadow', [40, 40, far, far, 9], 'black', 0, 0, 2, 8]],
  };
  for (const [name, shape] of Object.entries(shapes)) {
    const near = await render(shape(200));
    t.ok(inkOf(near) > 100, name);
    for (const far of [7e4, 1e5, 1e7, 1e12, 2 ** 100]) {
      const { data } = await render(shape(far));
      t.ok(
        data.every((level, at) => Math.abs(level - near.data[at]) <= 1),
        `${name} at ${far}`,
      );
    }
  }
});

t.test('dashes keep their place on a line that starts far out of view', async (t) => {
  const dashed = (start) => render([['appendStroke', `M${start} 50H200`, { lineWidth: 2, dash: [6, 4] }, 'black']]);
  t.same((await dashed(-9e6)).data, (await dashed(-10)).data);
});

t.test('a line of 100,000 points fills the band that it wanders in', async (t) => {
  const heights = fc.sample(between(200, 400), { seed: 1, numRuns: 100_000 });
  const path = `M${heights.map((y, index) => `${index / 100} ${y}`).join('L')}`;
  const commands = [['appendStroke', path, { lineWidth: 2 }, [0, 0, 0, 0.5]]];
  const picture = await server.call('render', raw({ width: 1000, height: 600, commands }));
  t.same(
    [180, 220, 300, 380, 420].map((y) => alphaAt(picture, 500, y)),
    [0, 128, 128, 128, 0],
  );
});

t.test('a gradient of 1,000 stops has each of them', async (t) => {
  const stops = Array.from({ length: 1000 }, (_, index) => [
    Math.ceil(index / 2) / 500,
    index % 4 < 2 ? 'red' : 'blue',
  ]);
  const commands = [['appendRadialGradient', [0, 0, 1000, 1], [0, 0.5], 1000, 1000, 0, 1, stops]];
  const picture = await server.call('render', raw({ width: 1000, height: 1, commands }));
  t.ok(Array.from({ length: 1000 }).every((_, x) => pixel(picture, x, 0)[0] === (x % 4 < 2 ? 255 : 0)));
});

t.test('a shadow of a small radius is a Gaussian of half that deviation', async (t) => {
  const picture = await render([['appendOutsetShadow', [-100, -100, 110, 300], 'black', 40, 0, 0, 2]]);
  // The normal distribution's tail, at the middles of the pixels.
  [238, 176, 79, 17].forEach((level, at) => t.ok(Math.abs(alphaAt(picture, 48 + at, 50) - level) <= 4, `pixel ${at}`));
});

/** Skia's coverage is the mean of a picture at this many times the size, since its own antialiasing is coarser. */
const ZOOM = 8;

function skiaCoverage({ matrix, clip, path, rule, stroke }) {
  const context = createCanvas(100 * ZOOM, 100 * ZOOM).getContext('2d');
  context.scale(ZOOM, ZOOM);
  if (clip) {
    context.roundRect(...clip);
    context.clip();
  }
  context.transform(...matrix);
  if (stroke) {
    const { dash, dashOffset, ...style } = stroke;
    Object.assign(context, style, { lineDashOffset: dashOffset }).setLineDash(dash);
    context.stroke(new Path2D(path));
  } else context.fill(new Path2D(path), rule === 'winding' ? 'nonzero' : 'evenodd');
  const { data } = context.getImageData(0, 0, 100 * ZOOM, 100 * ZOOM);
  const means = new Float64Array(100 * 100);
  for (let at = 0; at < data.length / 4; at++) {
    means[Math.floor(at / (100 * ZOOM * ZOOM)) * 100 + Math.floor((at % (100 * ZOOM)) / ZOOM)] +=
      data[4 * at + 3] / ZOOM ** 2;
  }
  return means;
}

t.test('random fills, strokes, dashes, clips and transforms agree with Skia', async (t) => {
  const segment = fc.oneof(
    point.map((to) => `L${to}`),
    fc.tuple(point, point).map((points) => `Q${points.join(' ')}`),
    fc.tuple(point, point, point).map((points) => `C${points.join(' ')}`),
    fc
      .tuple(between(5, 60), between(5, 60), between(0, 90), fc.nat(1), fc.nat(1), point)
      .map((all) => `A${all.join(' ')}`),
  );
  const figure = fc
    .tuple(point, fc.array(segment, { minLength: 1, maxLength: 3 }), fc.constantFrom('', 'Z'))
    .map(([start, segments, end]) => `M${start}${segments.join('')}${end}`)
    // A stroke that runs back along itself counts the pixels of its edges twice.
    .filter((path) => !/^M[^A-Z]*L[^A-Z]*Z$/.test(path));
  const stroke = fc.record({
    lineWidth: between(1, 14),
    lineCap: fc.constantFrom('butt', 'round', 'square'),
    lineJoin: fc.constantFrom('miter', 'round', 'bevel'),
    miterLimit: fc.constantFrom(2, 4, 10),
    dash: fc.constantFrom([], [], [24, 20], [30, 18, 5, 18]),
    dashOffset: between(-20, 20),
  });
  const scale = fc.tuple(between(0.6, 1.4), between(-0.5, 0.5), between(-0.5, 0.5), between(0.6, 1.4));
  const shapes = fc.record({
    matrix: fc
      .tuple(scale, fc.boolean())
      .map(([[a, b, c, d], flips]) => (flips ? [-a, b, -c, d, 100, 0] : [a, b, c, d, 0, 0])),
    clip: fc.option(fc.tuple(between(0, 30), between(0, 30), between(50, 90), between(50, 90), between(0, 24)), {
      freq: 2,
    }),
    path: figure,
    rule: fc.constantFrom('winding', 'even-odd'),
    stroke: fc.option(stroke, { freq: 3 }),
  });
  let [painted, different] = [0, 0];
  for (const [index, shape] of sample(shapes, 200)) {
    const { matrix, clip, path, rule, stroke } = shape;
    const [a, b, c, d, e, f] = matrix;
    const commands = [
      ['pushRoundedClip', clip ?? [0, 0, 100, 100]],
      ['transformMatrix', [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1]],
      stroke ? ['appendStroke', path, stroke, 'black'] : ['appendFill', path, rule, 'black'],
      ['pop'],
    ];
    const { data } = await render(commands);
    const expected = skiaCoverage(shape);
    const ink = expected.filter((level, at) => level > 0 || data[4 * at + 3] > 0).length;
    const off = expected.filter((level, at) => Math.abs(level - data[4 * at + 3]) > 48).length;
    // Summed area is not exact in a pixel that two edges share, as they do all along a sharp corner.
    t.ok(off <= 6 + 0.05 * ink, `shape ${index}: ${off} of ${ink} pixels differ`, { shape });
    painted += ink;
    different += off;
  }
  t.ok(painted > 100_000 && different < 0.003 * painted, `${different} of ${painted} pixels differ in all`);
});
