import t from 'tap';
import { summaryTable } from '../../bench/report.js';

const targets = (what, goal, values) =>
  Object.entries(values).map(([scene, value]) => ({
    what,
    against: '',
    scene,
    measured: { value, unit: '×' },
    ...goal,
  }));

t.test('the summary gives the worst scene and the geometric mean of each target', async (t) => {
  const { rows } = summaryTable([
    ...targets('speed', { atLeast: 2 }, { a: 8, b: 1, c: 8 }),
    ...targets('size', { atMost: 1 }, { a: 0.25, b: 4 }),
    ...targets('one scene alone', { atMost: 1 }, { a: 1 }),
  ]);
  t.same(
    rows.map(([what, , , scene, worst, mean, met]) => [what, scene, worst.value, mean.value.toFixed(6), met]),
    [
      ['speed', 'b', 1, '4.000000', '2 of 3'],
      ['size', 'b', 4, '1.000000', '1 of 2'],
    ],
  );
});
