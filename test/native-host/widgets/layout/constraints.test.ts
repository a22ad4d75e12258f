import fc from 'fast-check';
import t from 'tap';
import { layoutServer } from './server.js';
import { group, leaf, row } from './trees.js';

const { call, reply, refusal, boxesOf, sizesOf } = await layoutServer(t);

const constrained = (layout, children, more = {}) => group({ type: 'constraint', ...layout }, children, more);
const tie = (target, targetAttribute, source, sourceAttribute, more = {}) => ({
  target,
  targetAttribute,
  source,
  sourceAttribute,
  ...more,
});
const hold = (target, targetAttribute, constant, more = {}) => ({ target, targetAttribute, constant, ...more });
const pair = () => [leaf('a', [10, 40], 20), leaf('b', [10, 40], 20)];
const atTop = ['V:|[a]', 'V:|[b]'];

t.test('constraints hold with their multipliers and constants', async (t) => {
  const constraints = [
    tie('a', 'left', 'super', 'left', { constant: 5 }),
    tie('a', 'width', 'super', 'width', { multiplier: 0.25 }),
    tie('a', 'center-y', 'super', 'center-y'),
    tie('b', 'left', 'a', 'right', { constant: 10 }),
    tie('b', 'right', 'super', 'right'),
    tie('b', 'bottom', 'super', 'bottom', { constant: -4 }),
    tie('b', 'height', 'a', 'width', { multiplier: 0, constant: 30 }),
  ];
  t.same(await boxesOf(constrained({ constraints }, pair()), 200, 100), { a: [5, 40, 50, 20], b: [65, 66, 135, 30] });
});

t.test('the stronger of two wishes wins, within what is required', async (t) => {
  const widthUnder = async (...constraints) =>
    (await boxesOf(constrained({ constraints, vfl: ['H:|[a]', 'V:|[a]'] }, [leaf('a', [10, 40], 20)]), 200, 50)).a[2];
  t.equal(await widthUnder(hold('a', 'width', 70, { strength: 'weak' })), 40);
  t.equal(
    await widthUnder(hold('a', 'width', 70, { strength: 'strong' }), hold('a', 'width', 90, { strength: 5000 })),
    70,
  );
  t.equal(
    await widthUnder(hold('a', 'width', 70, { strength: 'strong' }), hold('a', 'width', 60, { relation: 'le' })),
    60,
  );
  t.equal(await widthUnder(hold('a', 'width', 55, { relation: 'ge' })), 55);
});

t.test('a guide takes room between its bounds', async (t) => {
  const guides = [{ name: 'gap', minWidth: 10, natWidth: 30, maxWidth: 50, strength: 'strong' }];
  const root = constrained({ guides, vfl: ['H:|[a][gap][b(==a)]|', ...atTop] }, pair());
  t.same(await boxesOf(root, 130, 20), { a: [0, 0, 50, 20], b: [80, 0, 50, 20] });
  t.same(await boxesOf(root, 40, 20), { a: [0, 0, 10, 20], b: [30, 0, 10, 20] });
});

t.test('the Visual Format Language gives spacings, sizes and measurements', async (t) => {
  const root = constrained(
    { vfl: ['H:|-[a(==b*2)]-12-[b]-|', 'V:|-[a]-|', 'V:|-3-[b(a.height+5)]'], vspacing: 6 },
    pair(),
  );
  t.same(await boxesOf(root, 178), { a: [8, 6, 100, 20], b: [120, 3, 50, 25] });
  t.equal((await sizesOf(root, 'horizontal'))[0], 8 + 20 + 12 + 10 + 8);
  t.same(await sizesOf(root, 'vertical'), [32, 32]);
});

t.test('a spacing of at least some size grows, and one of at most some size does not', async (t) => {
  const root = (gap) => constrained({ vfl: [`|[a(40)]-(${gap})-[b]|`, ...atTop] }, pair());
  t.same((await boxesOf(root('>=20'), 300, 20)).b, [260, 0, 40, 20]);
  t.same((await boxesOf(root('<=20'), 300, 20)).b, [60, 0, 240, 20]);
});

t.test('start and end mirror from right to left, constants and all', async (t) => {
  const constraints = [hold('c', 'start', 7), tie('d', 'start', 'super', 'width', { multiplier: 0.25, constant: 2 })];
  const vfl = ['H:|-5-[a(30)]-(>=10)-[b]-20-|', ...atTop, 'V:|[c]', 'V:|[d]'];
  const children = [...pair(), leaf('c', 9, 9), leaf('d', 9, 9)];
  const found = await boxesOf(constrained({ constraints, vfl }, children, { direction: 'rtl' }), 200, 20);
  t.same([found.a[0], found.b[0], found.c[0], found.d[0]], [165, 20, 184, 139]);
});

t.test('constraints that cannot stretch to the room lay out at its top left', async (t) => {
  const root = constrained({ vfl: ['H:|[a(40)][b(40)]|', 'V:|[a]|', 'V:|[b]|'] }, pair());
  t.same(await boxesOf(root, 300, 50), { a: [0, 0, 40, 50], b: [40, 0, 40, 50] });
});

t.test('constraint layouts nest, and sit among other managers', async (t) => {
  const inner = constrained({ vfl: ['H:|-2-[a]-2-|', 'V:|-2-[a]-2-|'] }, [leaf('a', 10, 10)], { id: 'inner' });
  const outer = constrained({ vfl: ['H:|-[inner]-|', 'V:|-[inner]-|'] }, [inner], { id: 'outer', hexpand: true });
  t.same(await boxesOf(row([leaf('first', 20, 5), outer]), 100), {
    ...{ first: [0, 0, 20, 30], outer: [20, 0, 80, 30] },
    ...{ inner: [8, 8, 64, 14], a: [2, 2, 60, 10] },
  });
});

t.test('faults are refused with their place', async (t) => {
  const cases = [
    [{ constraints: [hold('c', 'width', 1)] }, 'unknown-id', 'constraints[0].target', /"c"/],
    [{ constraints: [tie('a', 'top', 'nobody', 'top')] }, 'unknown-id', 'constraints[0].source', /"nobody"/],
    [
      { constraints: [hold('a', 'width', 20), hold('b', 'top', 0), hold('a', 'width', 30)] },
      'conflicting-constraints',
      'constraints[2]',
    ],
    [{ constraints: [hold('a', 'width', 5)] }, 'conflicting-constraints', 'constraints[0]', /minimum/],
    [{ vfl: ['[a(20)]', '[b(==a,>=30)]'] }, 'conflicting-constraints', 'vfl[1]'],
    [{ vfl: ['|[a]|', 'H:|-[c]'] }, 'invalid-vfl', 'vfl[1]', /Column 6: .*"c"/],
    [{ vfl: ['[a]?[b]'] }, 'invalid-vfl', 'vfl[0]', /Column 4/],
    [{ vfl: ['[a(b.widht)]'] }, 'invalid-vfl', 'vfl[0]', /Did you mean "width"/],
    [{ vfl: ['[a(b/0)]'] }, 'invalid-vfl', 'vfl[0]', /zero/],
    [{ vfl: ['[a(99999999999)]'] }, 'invalid-vfl', 'vfl[0]', /out of range/],
    ...['', '|', '||', '[a', '[a]-', '-[a]', '[a]-5[b]', '|[a]|[b]', 'X:[a]'].map((line) => [
      { vfl: [line] },
      'invalid-vfl',
      'vfl[0]',
    ]),
    [{ guides: [{ name: 'a' }] }, 'duplicate-id', 'guides[0].name'],
    [{ guides: [{ name: 'g', minWidth: 9, maxWidth: 3 }] }, 'invalid-layout', 'guides[0]'],
  ];
  for (const [layout, code, path, message = /./] of cases) {
    const error = await refusal('layout', { root: constrained(layout, pair()) });
    t.match([error.code, error.path, error.message], [code, `root.layout.${path}`, message], JSON.stringify(layout));
  }
  const huge = constrained({ vfl: ['[a(1000000)]', '[b(a*100)]'] }, pair());
  t.match(await refusal('layout', { root: huge }), { code: 'limit-exceeded', path: 'root.layout' });
});

t.test('an edit that breaks the constraints is refused, and the tree stays as it was', async (t) => {
  const root = constrained({ vfl: ['H:|[a(40)][b]|', ...atTop] }, pair());
  await call('define', { resources: { tree: { type: 'tree', root } } });
  const edit = (...edits) => refusal('editTree', { tree: 'tree', edits });
  t.match(await edit({ op: 'set', widget: 'a', properties: { widthRequest: 50 } }), {
    code: 'conflicting-constraints',
  });
  t.match(await edit({ op: 'remove', widget: 'b' }), { code: 'invalid-vfl', path: 'root.layout.vfl[0]' });
  t.same(await boxesOf('tree', 100, 20), { a: [0, 0, 40, 20], b: [40, 0, 60, 20] });
});

t.test('any system of constraints is laid out or refused, and none upsets the solver', async (t) => {
  const name = fc.constantFrom('super', 'a', 'b', 'hidden', 'g');
  const attribute = fc.constantFrom(
    ...'left right top bottom start end width width height center-x center-y baseline'.split(' '),
  );
  const constraint = fc.record({
    ...{
      target: name,
      targetAttribute: attribute,
      source: name,
      sourceAttribute: fc.option(attribute, { nil: 'none' }),
    },
    relation: fc.constantFrom('le', 'eq', 'ge'),
    multiplier: fc.constantFrom(1, 1, 1, 1, 1, 0, -1, 2, 0.5, 1 / 3, 0.1, 0.01, 100),
    constant: fc.integer({ min: -50, max: 100 }),
    strength: fc.constantFrom('required', 'required', 'strong', 'medium', 'weak', 500),
  });
  const outcomes = { 'laid out': 0, 'conflicting-constraints': 0, 'limit-exceeded': 0, 'invalid-layout': 0 };
  const property = fc.asyncProperty(
    fc.array(constraint, { maxLength: 12, size: 'max' }),
    fc.nat(300),
    async (constraints, width) => {
      const children = [...pair(), leaf('hidden', 5, 5, { visible: false })];
      const root = constrained({ constraints, guides: [{ name: 'g', natWidth: 20 }] }, children);
      const [, , error] = await reply('layout', { root, width });
      if (error && !(error.code in outcomes)) throw new Error(error.message);
      outcomes[error?.code ?? 'laid out']++;
    },
  );
  const numRuns = 300 * Number(process.env.EFFORT ?? 1);
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns, endOnFailure: true });
  t.ok(outcomes['laid out'] > 150 && outcomes['conflicting-constraints'] > 10, JSON.stringify(outcomes));
});
