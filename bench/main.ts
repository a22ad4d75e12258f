import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { dirname } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { connect } from '../client/index.js';
import { drawChart } from './chart.js';
import { layoutSection } from './layout.js';
import { formatTable, summaryTable, targetsTable, type Results } from './report.js';
import { race } from './samples.js';
import { loadScenes } from './scenes/index.js';
import { Skipped, type Section } from './section.js';
import { coldStartSection } from './sections/cold-start.js';
import { documentsSection } from './sections/documents.js';
import { drawSection, peersSection, pngSection, rawSection } from './sections/frames.js';
import { growthSection } from './sections/growth.js';
import { liveSection } from './sections/live.js';
import { scrollingSection } from './sections/scrolling.js';
import { picturesSection } from './sections/pictures.js';
import { renderersSection } from './sections/renderers.js';
import { retainedGpuSection } from './sections/retained-gpu.js';
import { enduranceSection, retainedSection } from './sections/retained.js';
import { clientsSection, firstFrameSection, idleSection } from './sections/sessions.js';
import { stagesSection } from './sections/stages.js';
import { standInsSection } from './sections/stand-ins.js';
import { startBenchServer } from './server.js';

const sections: Section[] = [
  rawSection,
  drawSection,
  pngSection,
  peersSection,
  retainedSection,
  layoutSection,
  liveSection,
  scrollingSection,
  coldStartSection,
  firstFrameSection,
  clientsSection,
  idleSection,
  enduranceSection,
  stagesSection,
  growthSection,
  documentsSection,
  renderersSection,
  standInsSection,
  retainedGpuSection,
  picturesSection,
];

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

const program = new Command('npm run bench --')
  .description('Measures Snapwire through its socket, interleaved with its peers. It prints Markdown.')
  .addArgument(new Argument('[sections...]', 'the default is all').choices(sections.map(({ name }) => name)))
  .option('--scenes <names>', 'only these scenes, with commas between', (text) => text.split(','))
  .option('--effort <factor>', 'multiplies the number of rounds', positive, 1)
  .option('--json <file>', 'where the results go', 'test-results/bench/results.json')
  .option('--chart <file>', 'where the chart of `raw` and `png` goes', 'test-results/bench/performance.png')
  .parse();
const options = program.opts<{ scenes?: string[]; effort: number; json: string; chart: string }>();

function save(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  console.log(`Wrote ${path}.`);
}

const available = await loadScenes((note) => console.log(note));
const unknown = options.scenes?.find((name) => !available.some((scene) => scene.name === name));
if (unknown)
  program.error(`There is no scene "${unknown}". There are: ${available.map(({ name }) => name).join(', ')}.`);
const scenes = available.filter(({ name }) => options.scenes?.includes(name) ?? true);

const load = loadavg()[0];
const server = await startBenchServer();
const address = { url: server.url, token: server.token };
const first = await connect(address);
const { gtk, renderer, sandbox } = first.info;
await first.close();
const machine = {
  cpu: cpus()[0].model,
  cores: availableParallelism(),
  load,
  node: process.version,
  gtk,
  renderer,
  sandbox,
};
const results: Results = { machine, targets: [], sections: {} };
console.log(
  `${Object.entries(machine)
    .map(([name, value]) => `${name}: ${value}`)
    .join(', ')}\n`,
);

for (const section of sections.filter(({ name }) => program.args.length === 0 || program.args.includes(name))) {
  const start = performance.now();
  const owned: { close(): unknown }[] = [];
  const own = <Owned extends { close(): unknown }>(thing: Owned): Owned => (owned.unshift(thing), thing);
  const result: Results['sections'][string] = { seconds: 0, tables: [] };
  try {
    const client = own(await connect(address));
    await server.idle();
    const rounds = (usual: number): number => Math.max(2, Math.round(usual * options.effort));
    const target = (measured: Results['targets'][number]): void => void results.targets.push(measured);
    result.tables = await section.run({ server, client, scenes, race, rounds, target, own });
    for (const table of result.tables) console.log(formatTable(table));
  } catch (error) {
    if (error instanceof Skipped) {
      console.log(`Skipped ${section.name}: ${(result.skipped = error.message)}.\n`);
    } else {
      result.failed = String(error);
      console.error(`The section ${section.name} failed.`, error);
      process.exitCode = 1;
    }
  }
  for (const thing of owned) await thing.close();
  results.sections[section.name] = { ...result, seconds: Math.round((performance.now() - start) / 1000) };
}

for (const table of [targetsTable(results.targets), summaryTable(results.targets)]) {
  if (table.rows.length > 0) console.log(formatTable(table));
}
save(options.json, `${JSON.stringify(results, null, 2)}\n`);
if (results.sections.raw?.tables.length && results.sections.png?.tables.length) {
  const client = await connect(address);
  save(options.chart, await drawChart(client, results));
  await client.close();
}
await server.close();
