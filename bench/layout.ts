import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Allocation } from '../client/index.js';
import type { DirectResult } from './layout/direct.js';
import { WIDTH, rowsOf, widgetTree } from './layout/tree.js';
import { layOutWithYoga, yogaTree } from './layout/yoga.js';
import { median, ratio, time, times, type Samples } from './samples.js';
import type { Bench, Section } from './section.js';

type Timings = Record<'direct' | 'whole' | 'change' | 'yoga' | 'yogaChange', Samples>;

const boxesOf = ({ x, y, width, height, children }: Allocation): number[][] => [
  [x, y, width, height],
  ...children.flatMap(boxesOf),
];

async function timeTree(
  bench: Bench,
  direct: (count: number) => Promise<DirectResult>,
  count: number,
  rounds: number,
): Promise<Timings> {
  const { client } = bench;
  const rows = rowsOf(count);
  const root = widgetTree(rows);
  const available = { width: WIDTH };
  const tree = await client.createTree('benchmark', root);
  assert.deepEqual(
    boxesOf(await tree.layout(available)),
    (await direct(count)).boxes,
    'Both must give the same allocations',
  );
  const kept = yogaTree(rows);
  layOutWithYoga(kept);

  // Each change widens a cell of another row, which moves the rest of that row.
  const change = (round: number): [row: number, width: number] => [(round * 37) % rows.length, 100 + (round % 50)];
  const inProcess: Samples = [];
  const samples = await bench.race(
    {
      direct: async () => inProcess.push((await direct(count)).milliseconds),
      whole: () => client.call('layout', { root, ...available }),
      async change(round) {
        const [row, widthRequest] = change(round);
        const { moved } = await tree.edit((edit) => edit.set(`${row}.2`, { widthRequest }), available);
        assert.ok(moved.length > 0);
      },
      yoga() {
        const page = yogaTree(rows);
        layOutWithYoga(page);
        page.freeRecursive();
      },
      yogaChange(round) {
        const [row, width] = change(round);
        kept.getChild(row).getChild(2).setMinWidth(width);
        layOutWithYoga(kept);
      },
    },
    { rounds, warmUp: Math.ceil(rounds / 3) },
  );
  kept.freeRecursive();
  await tree.release();
  return { ...samples, direct: inProcess.slice(-rounds) };
}

export const layoutSection: Section = {
  name: 'layout',
  async run(bench) {
    // GTK gets a process of its own, which times itself: it needs a display, and an environment to match.
    const child = fork(new URL('./layout/direct.js', import.meta.url));
    bench.own({ close: () => child.connected && child.disconnect() });
    const ended = once(child, 'exit').then(() => Promise.reject(new Error('The process that calls GTK has ended.')));
    const answer = async (): Promise<DirectResult> => (await Promise.race([once(child, 'message'), ended]))[0];
    await answer();
    const direct = (count: number): Promise<DirectResult> => {
      child.send(count);
      return answer();
    };

    const small = await timeTree(bench, direct, 1000, bench.rounds(30));
    const large = await timeTree(bench, direct, 10_000, bench.rounds(5));
    const against = 'GTK in-process, whole tree';
    bench.target({
      what: 'time to send and lay out 1,000 widgets',
      against,
      measured: ratio(small.whole, small.direct),
      atMost: 2,
    });
    bench.target({
      what: 'time to lay them out after one change',
      against: 'sending and laying out the whole tree',
      measured: ratio(small.change, small.whole),
      atMost: 0.1,
    });

    const names: Record<keyof Timings, string> = {
      direct: 'whole tree, GTK in-process',
      whole: 'whole tree, through the socket',
      change: 'one change, through the socket',
      yoga: 'whole tree, Yoga in-process',
      yogaChange: 'one change, Yoga in-process',
    };
    const rows = (Object.keys(names) as (keyof Timings)[]).map((key) => [
      names[key],
      time(small[key]),
      time(large[key]),
      times(median(large[key]) / median(small[key])),
    ]);
    const note = 'A whole tree is built, laid out, read and freed. After a change, only what moved is read.';
    return [
      { title: 'Layout of a column of rows', columns: ['', '1,000 widgets', '10,000 widgets', 'growth'], rows, note },
    ];
  },
};
