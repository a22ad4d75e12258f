// `npm run fuzz -- --seed 7 --count 200000`: the long run.
import { Command, InvalidArgumentError, Option } from 'commander';
import { describe, fuzz } from './campaign.js';
import { kinds } from './inputs/index.js';
import { startTarget } from './target.js';

function whole(text) {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

const options = new Command('npm run fuzz --')
  .description('Sends random inputs to a server of its own, and prints the smallest input for each distinct fault.')
  .option('--seed <number>', 'chooses the inputs', whole, 1)
  .option('--count <number>', 'how many inputs to run', whole, 200_000)
  .option('--from <number>', 'the number of the first input', whole, 0)
  .option('--shrink-ms <number>', 'how long to spend on making each fault smaller', whole, 20_000)
  .addOption(new Option('--kinds <kinds...>', 'only these kinds of input').choices(Object.keys(kinds)))
  .parse()
  .opts();

const target = await startTarget();
const { gtk, renderer, sandbox } = await target.hello();
console.log(`seed ${options.seed}, GTK ${gtk}, renderer ${renderer}, sandbox ${sandbox}`);
const summary = (done, { faulty, faults }) =>
  `${done} inputs in ${Math.round(process.uptime())} s: ${faulty} with a fault, ${faults.length} distinct`;
const report = await fuzz(target, {
  ...options,
  onFault: (fault) => console.log(describe(fault)),
  onProgress: (done, sofar) => done % 5000 === 0 && done < options.count && console.log(summary(done, sofar)),
});
await target.stop();
console.table(
  Object.fromEntries(
    Object.entries(report.kinds).map(([kind, { ms, ...counts }]) => [
      kind,
      { ...counts, seconds: Math.round(ms / 100) / 10 },
    ]),
  ),
);
console.log(summary(options.count, report));
process.exitCode = report.faulty > 0 ? 1 : 0;
