import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { median, milliseconds, ratio, type Samples } from '../samples.js';
import type { Cell, Section } from '../section.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

const render = (checkout: string): string[] => [
  join(checkout, 'dist/cli/main.js'),
  ...['render', join(root, 'examples/scene.json'), '-o', '-'],
];

/** BENCH_BASELINE names another built checkout, to take turns with this one. */
export const coldStartSection: Section = {
  name: 'cold-start',
  async run(bench) {
    const baseline = process.env.BENCH_BASELINE;
    const runs = [
      { name: '`snapwire render`', words: render(root) },
      { name: 'Node with an empty script', words: ['-e', ''] },
      ...(baseline ? [{ name: "the baseline's `snapwire render`", words: render(baseline) }] : []),
    ].map((run) => ({ ...run, samples: [] as Samples }));
    await bench.server.idle();
    // The first round fills the kernel's file cache, and is not counted.
    for (let round = 0; round <= bench.rounds(10); round++) {
      for (const { words, samples } of runs) {
        const start = performance.now();
        await promisify(execFile)(process.execPath, words, { encoding: 'buffer' });
        if (round > 0) samples.push(performance.now() - start);
      }
    }
    const [ours, , theirs] = runs.map(({ samples }) => samples);
    if (baseline) {
      bench.target({ what: 'a cold `render`', against: 'the baseline', measured: ratio(ours, theirs), atMost: 1 });
    }
    const rows = runs.map(({ name, samples }): Cell[] => [name, milliseconds(median(samples)), ratio(ours, samples)]);
    return [
      {
        title: 'A cold `render` of examples/scene.json, from starting the process to its end',
        columns: ['process', 'time', '`snapwire render` against it'],
        rows,
      },
    ];
  },
};
