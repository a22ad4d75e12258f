import fc from 'fast-check';
import t from 'tap';
import { ui } from '../../../../index.js';
import { layoutServer } from './server.js';

const { call, sizesOf } = await layoutServer(t);
const tag = (width, height = 10, more = {}) => ({
  size: { horizontal: [width, width], vertical: [height, height] },
  ...more,
});
const placesOf = async (root, width, height) =>
  (await call('layout', { root, width, height })).children.map(({ x, y, width, height }) => [x, y, width, height]);
const hasAdwaitas = await call('layout', { root: { type: 'AdwWrapBox' } }).then(
  () => true,
  (error) => (/needs libadwaita/.test(error.message) ? false : Promise.reject(error)),
);

// prettier-ignore
t.test('children fill lines, which are aligned, justified and mirrored', async (t) => {
  const tags = (options) => ui.wrap({ childSpacing: 4, lineSpacing: 2, ...options }, tag(40), tag(30, 20), { visible: false }, tag(50));
  t.same(await sizesOf(tags(), 'horizontal'), [50, 128]);
  t.same(await sizesOf(tags(), 'vertical', 100), [32, 32]);
  t.same(await sizesOf(tags(), 'horizontal', 32), [74, 128]);
  for (const [options, expected] of [
    [{}, [[0, 0, 40, 20], [44, 0, 30, 20], [0, 22, 50, 10]]],
    [{ align: 0.5 }, [[13, 0, 40, 20], [57, 0, 30, 20], [25, 22, 50, 10]]],
    [{ justify: 'fill' }, [[0, 0, 53, 20], [57, 0, 43, 20], [0, 22, 50, 10]]],
    [{ justify: 'spread', justifyLastLine: true }, [[0, 0, 40, 20], [70, 0, 30, 20], [0, 22, 100, 10]]],
    [{ direction: 'rtl', wrapReverse: true }, [[60, 12, 40, 20], [26, 12, 30, 20], [50, 0, 50, 10]]],
  ]) {
    t.same(await placesOf(tags(options), 100), expected, JSON.stringify(options));
  }
  t.same(await placesOf(ui.wrap({}), 100), []);
});

const child = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.nat(20), fc.integer({ min: 1, max: 30 }), fc.nat(20), fc.nat(7), fc.nat(7))
  .map(([width, wider, height, taller, across, down]) => ({
    size: { horizontal: [width, width + wider], vertical: [height, height + taller] },
    hexpand: across === 0,
    vexpand: down === 0,
  }));
const properties = fc.record({
  orientation: fc.constantFrom('horizontal', 'vertical'),
  childSpacing: fc.nat(6),
  lineSpacing: fc.nat(6),
  align: fc.constantFrom(0, 0.5, 1),
  justify: fc.constantFrom('none', 'fill', 'spread'),
  justifyLastLine: fc.boolean(),
  lineHomogeneous: fc.boolean(),
  packDirection: fc.constantFrom('start-to-end', 'end-to-start'),
  wrapPolicy: fc.constantFrom('minimum', 'natural'),
  wrapReverse: fc.boolean(),
});
const samples = fc.sample(fc.tuple(properties, fc.array(child, { minLength: 2, maxLength: 8 })), {
  seed: 5,
  numRuns: 150,
});
const roomFor = ({ orientation }) => (orientation === 'horizontal' ? [110, 500] : [500, 110]);

t.test('children lie inside it, and none on another', async (t) => {
  for (const [index, [options, children]] of samples.entries()) {
    const [width, height] = roomFor(options);
    const places = await placesOf(ui.wrap(options, children), width, height);
    const overlap = (a, b) =>
      a !== b && [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);
    const isInside = ([x, y, wide, tall]) => x >= 0 && y >= 0 && x + wide <= width && y + tall <= height;
    t.ok(
      places.every((a) => isInside(a) && !places.some((b) => overlap(a, b))),
      `sample ${index}`,
      { places },
    );
  }
});

t.test("it agrees with libadwaita's own", { skip: !hasAdwaitas && 'this libadwaita has no AdwWrapBox' }, async (t) => {
  for (const [options, children] of samples) {
    // There libadwaita 1.9 puts children outside the widget.
    if (options.orientation === 'vertical' && options.justify === 'spread' && options.packDirection === 'end-to-start')
      continue;
    const theirs = await placesOf({ type: 'AdwWrapBox', ...options, children }, ...roomFor(options));
    t.same(await placesOf(ui.wrap(options, children), ...roomFor(options)), theirs, JSON.stringify(options));
  }
});
