import t from 'tap';
import { commandTable } from '../../protocol/commands/table.js';
import { cairoCallTable } from '../../protocol/commands/cairo-calls.js';
import { formatTable } from '../../protocol/values/images.js';
import { describe, fuzz } from './campaign.js';
import { inputOf, kinds } from './inputs/index.js';
import { mapLeaves } from './mutations.js';
import { startTarget } from './target.js';

const [SEED, COUNT] = [1, 3000];
const target = await startTarget();
t.teardown(target.stop);

t.test('random inputs of every kind are drawn or refused, and leave the host as it was', async (t) => {
  const report = await fuzz(target, { seed: SEED, count: COUNT, shrinkMs: 3000 });
  t.strictSame(report.faults.map(describe), []);
  for (const kind of Object.keys(kinds)) {
    const { inputs, refused } = report.kinds[kind];
    t.ok(refused < inputs, `${inputs - refused} of ${inputs} got past validation: ${kind}`);
  }
});

t.test('those inputs use every command, Cairo call and format, and depend only on the seed', async (t) => {
  const unused = new Set([commandTable, cairoCallTable, formatTable].flatMap((table) => Object.keys(table)));
  for (let index = 0; index < COUNT; index++) mapLeaves(inputOf(SEED, index).steps, (leaf) => unused.delete(leaf));
  t.strictSame([...unused], []);
  t.strictSame(inputOf(SEED, 7), inputOf(SEED, 7));
  t.notSame(inputOf(SEED, 7), inputOf(SEED + 1, 7));
});

const scene = (...commands) => [['render', { width: 48, height: 36, format: 'rgba', commands }]];

t.test("the fuzzer notices GTK's error pink, and a request that takes too long", async (t) => {
  t.match(await target.run(scene(['appendColor', '#ff69b4', [0, 0, 48, 36]])), { fault: /pink/ });
  const layers = Array(20_000).fill([['pushBlur', 9], ['appendColor', 'teal', [0, 0, 48, 36]], ['pop']]);
  t.match(await target.run(scene(...layers.flat()), 50), { fault: /^timeout/ });
  t.ok(await target.isSound(), 'and goes on with a new host');
});

t.test('the fuzzer reports a fault once, with its smallest input', async (t) => {
  const failing = {
    run: async (steps) => ({
      fault: JSON.stringify(steps, ['commands']).includes('"appendColor"') ? 'planted' : undefined,
    }),
    isSound: async () => true,
  };
  const { faults, faulty } = await fuzz(failing, { seed: SEED, count: 50, kinds: ['stream'] });
  t.ok(faulty > faults.length);
  t.match(faults[0].steps, [['render', { commands: { length: 1, 0: ['appendColor'] } }]]);
});
