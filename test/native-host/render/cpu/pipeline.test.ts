// The pipeline's rects, clips, paints and text, held against GTK and against arithmetic.
import fc from 'fast-check';
import t from 'tap';
import { assertAsGtkDraws, drawDirectly } from '../../../support/direct-gtk.js';
import { assertPicture, pixel, raw } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const render = (scene) => server.call('render', raw({ width: 160, height: 120, ...scene }));
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 4, numRuns }).entries();

function crop({ width, data }, left, top) {
  const start = (y) => 4 * ((top + y) * width + left);
  const rows = Array.from({ length: 120 }, (_, y) => data.subarray(start(y), start(y) + 4 * 160));
  return { width: 160, height: 120, data: Buffer.concat(rows) };
}

const between = (min, max, steps = 64) => fc.integer({ min: min * steps, max: max * steps }).map((n) => n / steps);
const level = between(0, 1);
const color = fc.tuple(level, level, level, fc.oneof(fc.constant(1), level));
const backdrop = ['appendColor', [0.9, 0.8, 0.3, 0.75], [0, 0, 160, 120]];

t.test('a rect off the pixel grid covers each pixel by its area', async (t) => {
  const blank = await render({ commands: [backdrop] });
  const side = fc.oneof(between(0, 2), between(0, 170));
  for (const [index, leaf] of sample(fc.tuple(color, fc.tuple(between(-9, 150), between(-9, 110), side, side)), 200)) {
    const [[red, green, blue, alpha], [x, y, width, height]] = leaf;
    const overlap = (at, start, size) => Math.max(0, Math.min(at + 1, start + size) - Math.max(at, start));
    const data = blank.data.map((below, at) => {
      const covered = alpha * overlap((at >> 2) % 160, x, width) * overlap(Math.floor((at >> 2) / 160), y, height);
      return Math.round(255 * [blue, green, red, 1][at % 4] * covered + below * (1 - covered));
    });
    const picture = await render({ commands: [backdrop, ['appendColor', ...leaf]] });
    await assertPicture(t, picture, { ...blank, data }, `rect ${index}`, { tolerance: 1, share: 0 });
  }
});

t.test('a colour or a gradient under a round clip is as GTK draws it', async (t) => {
  const outline = fc.tuple(between(-9, 60), between(-9, 50), between(40, 120), between(40, 90), between(1, 20));
  for (const [index, [clip, from, to]] of sample(fc.tuple(outline, color, color), 100)) {
    const stops = [from, to].map((stop, offset) => [offset, stop.with(3, from[3])]);
    const rect = index % 4 < 2 ? clip.slice(0, 4) : [20, 0, 140, 100];
    const leaf = index % 2 ? ['appendColor', from, rect] : ['appendLinearGradient', rect, [0, 0], [150, 90], stops];
    const scene = { width: 160, height: 120, commands: [backdrop, ['pushRoundedClip', clip], leaf, ['pop']] };
    await assertAsGtkDraws(t, await render(scene), scene, `clip ${index}`, 2);
  }
});

t.test('a radial gradient, and a square border of one colour, are as GTK draws them', async (t) => {
  const parts = fc.tuple(between(-20, 150), between(-20, 120), between(4, 90), between(4, 90), level, color, color);
  for (const [index, [x, y, across, down, start, from, to]] of sample(parts, 80)) {
    const stops = [0, 0.3, 1].map((offset, at) => [offset, (at % 2 ? to : from).with(3, from[3])]);
    const outline = [x, Math.round(y), across, Math.round(down), 0];
    const leaf =
      index % 2
        ? ['appendRadialGradient', [5, 5, 150, 100], [x, y], across, down, start, start + 1, stops]
        : ['appendBorder', outline, [1, 1.25, 2, 0.5], Array(4).fill(from)];
    const scene = { width: 160, height: 120, commands: [backdrop, leaf] };
    await assertPicture(t, await render(scene), drawDirectly(scene), `leaf ${index}`, { tolerance: 2, share: 0 });
  }
});

t.test('an edge that a small shape shares with a clip is faded once', async (t) => {
  const shape = ['appendFill', 'M10.5 10 h30 l-30 30 z', 'winding', 'black'];
  const picture = await render({ commands: [['pushClip', [10.5, 0, 20, 30]], shape, ['pop']] });
  t.ok(Math.abs(pixel(picture, 10, 20)[3] - 127.5) < 2, 'half of the pixel is covered');
});

t.test('a clip that rounding has made smaller than its box draws the same whatever was drawn before', async (t) => {
  // Out here, numbers are 16 apart.
  const far = 1e17;
  const commands = [
    ['translate', [0, far]],
    ['pushRoundedClip', [5, -2 * far, 150, 4 * far, 1]],
    ['translate', [0, -far]],
    ['appendColor', 'red', [0, 0, 160, 120]],
    ['pop'],
  ];
  const first = await render({ height: 119, commands });
  await render({ commands: [['appendFill', 'M0 0 h90 v90 h-90 z', 'winding', 'black']] });
  t.ok(Buffer.from(first.data).equals((await render({ height: 119, commands })).data));
});

/** Markup is always laid out by Pango, and a plain line is not. */
const bothWays = (build) =>
  Promise.all(['text', 'markup'].map((key) => render({ commands: build((text, font) => ({ [key]: text, font })) })));

t.test("a plain line has the bytes that Pango's layout of it gives", async (t) => {
  const lines = fc.tuple(
    fc.string({ unit: fc.constantFrom(...'AVTWYfj_/ri7., éÅ'), minLength: 1, maxLength: 30, size: 'max' }),
    fc.constantFrom('DejaVu Sans 13px', 'DejaVu Serif Italic 31px', 'Cantarell Bold 9px', 'Cantarell 70px'),
    color,
    // Exactly half way between two of a glyph's places, either is right.
    fc.tuple(between(-30, 100), between(-20, 100)).map((origin) => origin.map((value) => value + 2 ** -13)),
    fc.constantFrom(1, 1, 1.25, 2, 0.5),
    fc.constantFrom([0, 0, 160, 120], [30, 20, 70, 50]),
  );
  for (const [index, [text, font, ink, origin, scale, clip]] of sample(lines, 200)) {
    const [ours, gsk] = await bothWays((given) => [
      backdrop,
      ['pushClip', clip],
      ['translate', origin],
      ['scale', scale, scale],
      ['appendLayout', given(text, font), ink],
      ['pop'],
    ]);
    await assertPicture(t, ours, gsk, `line ${index}`, { tolerance: 0, share: 0 });
  }
});

t.test('a line of text has the same ink wherever in a pixel it starts', async (t) => {
  const inkAt = async (origin) => {
    const line = ['appendLayout', { text: 'Wavy fjord', font: 'DejaVu Sans 17px' }, 'black'];
    const { data } = await render({ commands: [['translate', origin], line] });
    return data.reduce((sum, byte) => sum + byte, 0);
  };
  const whole = await inkAt([20, 20]);
  for (const part of [0.25, 0.5, 0.75]) {
    t.ok(Math.abs((await inkAt([20 + part, 20 + part])) / whole - 1) < 0.001, `${part} of a pixel in`);
  }
});

t.test('text is right in a frame whose glyphs overflow their cache several times', async (t) => {
  const [ours, gsk] = await bothWays((given) =>
    Array.from({ length: 150 }, (_, index) => {
      const [size, top] = [10 + (index % 40), (index % 5) * 20];
      // Spaced out, so that no two glyphs share a pixel.
      const text = [...`${index}quickbrownfoxes`.repeat(4)].join(' ');
      // The line's own bounds, at which Cairo may cut it, lie outside this.
      const band = [0, top + Math.ceil(0.3 * size), 160, Math.floor(0.7 * size)];
      return [
        ['appendOutsetShadow', [0, 110, 300 + index, 300, 4], 'blue', 0, 0, 0, 2],
        ['pushClip', band],
        ['translate', [-index - 4, top]],
        ['appendLayout', given(text, `DejaVu Sans ${size}px`), [0, 0, 0, 0.1]],
        ['pop'],
      ];
    }).flat(),
  );
  await assertPicture(t, ours, gsk, 'overflow', { tolerance: 0, share: 0 });
});

t.test('a scaled texture is the bilinear mix of its texels, which repeat past its edges', async (t) => {
  const [width, height] = [23, 17];
  const texel = (x, y) => [(x * 37 + y * 11) % 256, (x * y * 5) % 256, 255 - 10 * y, 255];
  const data = Uint8Array.from(
    Array.from({ length: width * height }, (_, i) => texel(i % width, Math.floor(i / width))).flat(),
  );
  const resources = { image: { type: 'texture', format: 'rgba', width, height, data } };
  const rects = fc.tuple(between(-40, 20, 1), between(-40, 20, 1), between(12, 300, 1), between(9, 200, 1));
  for (const [, rect] of sample(rects, 25)) {
    const picture = await render({ resources, commands: [['appendTexture', 'image', rect]] });
    let worst = 0;
    for (let y = 0; y < 120; y++) {
      for (let x = 0; x < 160; x++) {
        const inside = x >= rect[0] && y >= rect[1] && x < rect[0] + rect[2] && y < rect[1] + rect[3];
        const along = (at, axis, size) =>
          Math.min(size - 1, Math.max(0, ((at + 0.5 - rect[axis]) / rect[axis + 2]) * size - 0.5));
        const [u, v] = [along(x, 0, width), along(y, 1, height)];
        const [column, row] = [Math.floor(u), Math.floor(v)];
        pixel(picture, x, y).forEach((found, channel) => {
          const mix = (line) =>
            texel(column, line)[channel] * (column + 1 - u) + texel(column + 1, line)[channel] * (u - column);
          worst = Math.max(worst, Math.abs(found - (inside ? mix(row) * (row + 1 - v) + mix(row + 1) * (v - row) : 0)));
        });
      }
    }
    // A weight has seven bits, along each of two axes, and the result is rounded down.
    t.ok(worst <= 5, `${rect}: ${worst.toFixed(1)} levels`);
  }
});

t.test('a frame too large to be drawn in place looks the same', async (t) => {
  const commands = [
    backdrop,
    ['appendOutsetShadow', [20, 20, 100, 60, 9], 'black', 0, 2, 0, 6],
    ['pushRoundedClip', [20, 20, 100, 60, 9]],
    [
      'appendLinearGradient',
      [20, 20, 100, 60],
      [0, 0],
      [160, 120],
      [
        [0, 'red'],
        [1, 'blue'],
      ],
    ],
    ['pop'],
    ['appendLayout', { text: 'Far away' }, 'black'],
    ['pushBlur', 12],
    ['appendColor', 'green', [60.5, 70, 40, 20]],
    ['pop'],
  ];
  const large = await render({ width: 4200, height: 4200, commands });
  await assertPicture(t, crop(large, 0, 0), await render({ commands }), 'large', { tolerance: 2, share: 0 });
});
