import t from 'tap';
import { layoutServer } from './server.js';
import { column, flatten, group, leaf, row } from './trees.js';

const { call, refusal, post, boxesOf, sizesOf, gtkMinor } = await layoutServer(t);

t.test('an allocation lies inside the margins, relative to the parent, and leaves hidden widgets out', async (t) => {
  const inner = row([leaf('a', 10, 10, { marginStart: 3 }), leaf('hidden', 50, 50, { visible: false })], {
    marginTop: 4,
  });
  t.strictSame(await call('layout', { root: row([leaf('first', 20, 30), inner], { id: 'root', marginStart: 7 }) }), {
    ...{ id: 'root', x: 7, y: 0, width: 33, height: 30, baseline: -1, warnings: [] },
    children: [
      { id: 'first', x: 0, y: 0, width: 20, height: 30, baseline: -1, children: [] },
      {
        ...{ x: 20, y: 4, width: 13, height: 26, baseline: -1 },
        children: [{ id: 'a', x: 3, y: 0, width: 10, height: 26, baseline: -1, children: [] }],
      },
    ],
  });
});

t.test('a size that is not given is the natural one, and one below the minimum is raised', async (t) => {
  const root = leaf('a', [10, 30], [20, 40]);
  t.same(await boxesOf(root), { a: [0, 0, 30, 40] });
  t.same(await boxesOf(root, 3, 0), { a: [0, 0, 10, 20] });
  t.same(await boxesOf(root, 15), { a: [0, 0, 15, 40] });
});

t.test('a box shares spare room among the children that expand, and evenly if it is homogeneous', async (t) => {
  const children = [leaf('a', 10, 5), leaf('b', 20, 5, { hexpand: true }), leaf('c', 30, 5, { hexpand: true })];
  t.same(await boxesOf(group({ type: 'box', spacing: 4 }, children), 108), {
    a: [0, 0, 10, 5],
    b: [14, 0, 40, 5],
    c: [58, 0, 50, 5],
  });
  t.same(await boxesOf(group({ type: 'box', homogeneous: true }, children)), {
    a: [0, 0, 30, 5],
    b: [30, 0, 30, 5],
    c: [60, 0, 30, 5],
  });
});

t.test('expansion that is not set follows the children, under every manager', async (t) => {
  for (const type of ['bin', 'box', 'center', 'clamp', 'fixed', 'grid', 'overlay']) {
    const children = [leaf(undefined, 0, 0), leaf(undefined, 10, 10, { hexpand: true })];
    t.equal((await boxesOf(row([group(type, children, { id: 'it' })]), 2000)).it[2], 2000, type);
    t.ok(
      (await boxesOf(row([group(type, children, { id: 'it', hexpand: false })]), 2000)).it[2] < 2000,
      `${type}, set`,
    );
  }
});

t.test('a center layout keeps its middle child centred, and gives unplaced children the free places', async (t) => {
  const children = [
    leaf('end', 30, 5, { layoutChild: { position: 'end' } }),
    leaf('start', 10, 5),
    leaf('middle', 20, 5),
  ];
  t.same(await boxesOf(group('center', children), 200), {
    start: [0, 0, 10, 5],
    middle: [90, 0, 20, 5],
    end: [170, 0, 30, 5],
  });
});

t.test('a clamp centres its child at the maximum size, in either orientation and any unit', async (t) => {
  const clamp = (more) =>
    group({ type: 'clamp', maximumSize: 90, tighteningThreshold: 90, ...more }, [leaf('a', 10, 10)]);
  t.same(await boxesOf(clamp({}), 290, 20), { a: [100, 0, 90, 20] });
  t.same(await boxesOf(clamp({ orientation: 'vertical' }), 20, 290), { a: [0, 100, 20, 90] });
  t.same(await boxesOf(clamp({ unit: 'pt' }), 320, 20), { a: [100, 0, 120, 20] });
});

t.test('a clamp allocates the children that follow a hidden one', async (t) => {
  const root = group('clamp', [leaf('hidden', 5, 5, { visible: false }), leaf('a', 10, 10)]);
  t.same(await boxesOf(root, 50, 20), { a: [0, 0, 50, 20] });
});

t.test('a hidden child has no say in the request mode, and an overlay does without a hidden main child', async (t) => {
  const hidden = { text: { text: 'a b', wrap: 'word' }, visible: false };
  t.match(await call('measure', { root: row([hidden]), orientation: 'vertical' }), { requestMode: 'constant-size' });
  t.same(await sizesOf(group('overlay', [hidden, leaf('a', 10, 10)]), 'horizontal'), [0, 0]);
});

t.test('a grid takes negative positions and spans', async (t) => {
  const root = group({ type: 'grid', columnSpacing: 2, rowSpacing: 3, rowHomogeneous: true }, [
    leaf('a', 10, 5, { layoutChild: { column: -1, row: -1 } }),
    leaf('b', 20, 5, { layoutChild: { row: -1 } }),
    leaf('c', 5, 8, { layoutChild: { column: -1, columnSpan: 2 } }),
  ]);
  t.same(await boxesOf(root), { a: [0, 0, 10, 8], b: [12, 0, 20, 8], c: [0, 11, 32, 8] });
});

t.test('a fixed layout measures through any transform, and reports one that is more than a move', async (t) => {
  const at = (transform, more = {}) => group('fixed', [leaf('a', 20, 10, { layoutChild: { transform }, ...more })]);
  t.same(await boxesOf(at('translate(1.5, 2)', { marginStart: 3 })), { a: [4.5, 2, 20, 10] });
  const turned = await call('layout', { root: at('translate(40, 0) rotate(90) scale(2)') });
  t.same([turned.width, turned.height], [40, 40]);
  t.same(turned.children[0].transform, [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 1, 0, 40, 0, 0, 1]);
  t.same(await sizesOf(at('perspective(100) translateZ(50)'), 'horizontal'), [40, 40]);
});

t.test('an overlay takes its size from its main child, and from those that ask to be measured', async (t) => {
  const overlay = (measure) =>
    group('overlay', [leaf('main', 40, 20), leaf('over', 60, 8, { valign: 'end', layoutChild: { measure } })]);
  t.same(await sizesOf(overlay(false), 'horizontal'), [40, 40]);
  t.same(await boxesOf(overlay(true)), { main: [0, 0, 60, 20], over: [0, 12, 60, 8] });
});

const onBaseline = (id, height, baseline, more = {}) => ({
  id,
  valign: 'baseline',
  size: { horizontal: [10, 10], vertical: [height, height, baseline, baseline] },
  ...more,
});
const baselines = (allocation) => allocation.children.map(({ y, baseline }) => y + baseline);

t.test('children that align to the baseline share one, placed as the manager says', async (t) => {
  const children = [onBaseline('a', 20, 15), onBaseline('b', 30, 10)];
  for (const [baselinePosition, expected] of [
    ['top', 15],
    ['center', 25],
    ['bottom', 35],
  ]) {
    const box = group({ type: 'box', baselinePosition }, children);
    t.same(
      baselines(await call('layout', { root: box, height: 55 })),
      [expected, expected],
      `box, ${baselinePosition}`,
    );
    const cells = children.map((child, column) => ({ ...child, vexpand: true, layoutChild: { column } }));
    const grid = group({ type: 'grid', rowBaselinePositions: [[0, baselinePosition]] }, cells);
    t.same(
      baselines(await call('layout', { root: grid, height: 55 })),
      [expected, expected],
      `grid, ${baselinePosition}`,
    );
  }
});

t.test('measure gives both baselines, below the margin and the padding', async (t) => {
  const root = { size: { vertical: [10, 30, 8, 20] }, marginTop: 5, style: { css: 'widget { padding-top: 2px; }' } };
  t.strictSame(await call('measure', { root, orientation: 'vertical' }), {
    ...{ minimum: 17, natural: 37, minimumBaseline: 15, naturalBaseline: 27 },
    requestMode: 'constant-size',
  });
});

t.test('a root is allocated to the baseline that is given', async (t) => {
  const root = row([onBaseline('a', 20, 15)], { valign: 'baseline', marginTop: 4 });
  const allocation = await call('layout', { root, height: 60, baseline: 40 });
  t.same([allocation.baseline, allocation.children[0].baseline], [36, 36]);
});

t.test("a container whose margin reaches past its row's baseline still allocates its children", async (t) => {
  for (const type of ['bin', 'box', 'center', 'clamp', 'grid']) {
    const low = group(type, [leaf('inside', 10, 10)], { marginTop: 40 });
    const root = group({ type: 'box', baselinePosition: 'top' }, [onBaseline('a', 20, 15), low]);
    t.equal((await boxesOf(root)).inside[3], 10, type);
  }
});

t.test('right to left mirrors order, margins and alignment, all the way down', async (t) => {
  const tree = (direction) =>
    column(
      [
        row([leaf('a', 10, 5, { marginStart: 3 }), leaf('b', 20, 5)]),
        leaf('c', 30, 5, { halign: 'start', marginStart: 4 }),
        group('grid', [leaf('d', 10, 5), leaf('e', 15, 5, { layoutChild: { column: 1 } })]),
        group('center', [leaf('f', 10, 5), leaf('g', 20, 5), leaf('h', 30, 5)]),
        group('overlay', [leaf(undefined, 5, 5), leaf('i', 10, 5, { halign: 'end' })]),
      ],
      { direction },
    );
  const [ltr, rtl] = [await boxesOf(tree('ltr'), 100), await boxesOf(tree('rtl'), 100)];
  for (const [id, [x, y, width, height]] of Object.entries(ltr))
    t.same(rtl[id], [100 - x - width, y, width, height], id);
  const island = column([row([leaf('a', 10, 5)], { direction: 'ltr' })], { direction: 'rtl' });
  t.same(await boxesOf(island, 100), { a: [0, 0, 10, 5] });
});

t.test("a style's margin, border, padding and minimum size count as CSS has them", async (t) => {
  const style = { css: 'widget { margin: 1px; border: 2px solid; padding: 3px 4px 5px 6px; min-width: 50px; }' };
  for (const direction of ['ltr', 'rtl']) {
    const root = group('bin', [leaf('a', 10, 10)], { id: 'card', style, direction });
    t.same(await boxesOf(root), { card: [1, 1, 64, 22], a: [8, 5, 50, 10] }, direction);
  }
  t.same(await boxesOf(leaf('a', 10, 10, { style, widthRequest: 100 })), { a: [1, 1, 98, 22] });
});

t.test('the properties of GTK 4.12 work where they exist, and are refused by name where not', async (t) => {
  const box = group({ type: 'box', orientation: 'vertical', baselineChild: 1 }, [
    leaf('a', 5, 9),
    onBaseline('b', 20, 15),
  ]);
  const center = group(
    { type: 'center', shrinkCenterLast: false },
    ['a', 'b', 'c'].map((id) => leaf(id, [10, 40], 5)),
  );
  if (gtkMinor < 12) {
    t.match(await refusal('layout', { root: box }), { code: 'invalid-layout', path: 'root.layout.baselineChild' });
    t.match(await refusal('layout', { root: center }), {
      code: 'invalid-layout',
      path: 'root.layout.shrinkCenterLast',
    });
  } else {
    t.equal((await call('measure', { root: box, orientation: 'vertical' })).naturalBaseline, 24);
    t.equal((await boxesOf(center, 100)).b[2], 20);
  }
});

const WORDS = 'one two three four five six seven eight nine ten';
const MONO = 'DejaVu Sans Mono 20px';

t.test('wrapping text is height-for-width, and measures as Pango does', async (t) => {
  const text = { text: WORDS, font: MONO, wrap: 'word' };
  const pango = (more) => call('measureText', { ...text, ...more });
  t.match(await call('measure', { root: column([{ text }]), orientation: 'horizontal' }), {
    minimum: Math.ceil((await pango({ text: 'three' })).width),
    natural: Math.ceil((await pango({})).width),
    requestMode: 'height-for-width',
  });
  for (const width of [70, 130, 300, 2000]) {
    const height = Math.ceil((await pango({ width })).height);
    const found = await boxesOf(column([{ id: 'text', text }, leaf('below', 1, 1)]), width);
    t.same([found.text, found.below[1]], [[0, 0, width, height], height], `at ${width}`);
  }
});

t.test('text that does not wrap keeps its size, and one that ellipsizes gives way', async (t) => {
  const width = Math.ceil((await call('measureText', { text: WORDS, font: MONO })).width);
  t.same(await sizesOf({ text: { text: WORDS, font: MONO } }, 'horizontal'), [width, width]);
  const [minimum, natural] = await sizesOf({ text: { text: WORDS, font: MONO, ellipsize: 'end' } }, 'horizontal');
  t.ok(minimum < 30);
  t.equal(natural, width);
});

t.test('texts in different fonts share a baseline', async (t) => {
  const texts = ['DejaVu Sans 10px', 'DejaVu Serif 40px'].map((font) => ({ text: 'Ag', font }));
  const tallest = Math.floor((await call('measureText', texts[1])).baseline);
  const root = row(texts.map((text) => ({ text, valign: 'baseline' })));
  t.same(baselines(await call('layout', { root })), [tallest, tallest]);
});

t.test('a request may bring its own resources, over HTTP too', async (t) => {
  const resources = { pad: { type: 'style', css: 'widget { padding: 5px; }' } };
  const root = leaf('a', 10, 20, { style: 'pad' });
  t.match(await (await post('/v1/layout', { root, resources })).json(), { id: 'a', width: 20, height: 30 });
  t.match(await (await post('/v1/measure', { root, resources, orientation: 'vertical' })).json(), { natural: 30 });
  t.match(await refusal('layout', { root }), { code: 'unknown-id', path: 'root.style' });
});

t.test('a tree as deep as the limit lays out under each manager', async (t) => {
  for (const type of ['bin', 'box', 'center', 'clamp', 'fixed', 'grid', 'overlay']) {
    let root = { id: 'end', text: { text: 'deep down', wrap: 'word' } };
    for (let depth = 1; depth < 512; depth++)
      root = group(type, [{ ...root, layoutChild: type === 'center' ? { position: 'center' } : {} }]);
    t.equal(flatten(await call('layout', { root, width: 300 })).length, 512, type);
  }
});
