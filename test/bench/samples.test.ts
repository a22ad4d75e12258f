import t from 'tap';
import { formatTable, targetsTable } from '../../bench/report.js';
import { race, ratio, time } from '../../bench/samples.js';

t.test('a figure is the median with its quartiles, and a ratio pairs the rounds', async (t) => {
  t.same(time([5, 1, 4, 2, 3]), { value: 3, low: 2, high: 4, unit: 'ms' });
  t.same(ratio([2, 20, 200], [1, 10, 100]), { value: 2, low: 2, high: 2, unit: '×' });
});

t.test('each racer runs once a round on the same input, in an order that changes', async (t) => {
  const calls = [];
  const racer = (name) => (input) => calls.push(name + input);
  const staged = { stage: (input) => () => calls.push(`c${input}`) };
  const samples = await race({ a: racer('a'), b: racer('b'), c: staged }, { rounds: 2, warmUp: 1 });
  t.equal(calls.join(' '), 'a0 b0 c0 c1 b1 a1 b2 c2 a2');
  t.same(
    Object.values(samples).map(({ length }) => length),
    [2, 2, 2],
  );
});

t.test('the table of targets says which are missed', async (t) => {
  const target = (value, goal) => ({ what: 'w', against: 'a', measured: { value, unit: '×' }, ...goal });
  const table = targetsTable([target(1.9, { atLeast: 2 }), target(2, { atLeast: 2 }), target(3.1, { atMost: 3 })]);
  t.same(
    table.rows.map((row) => row.at(-1)),
    ['NO', 'yes', 'NO'],
  );
  t.match(formatTable(table), /\| 1\.90× +\| ≥ 2× +\| NO +\|[^]*1 of 3 met/);
});
