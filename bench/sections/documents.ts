import { connect, type Client } from '../../client/index.js';
import { launchBrowser } from '../../test/support/browser.js';
import { kilobytes, median, megabytes, milliseconds, ratio, times } from '../samples.js';
import { PAGE, ROWS_ON_A_PAGE, tableHtml, tableResources, tableRows, tableTree } from '../scenes/tables.js';
import type { Bench, Cell, Section, Table } from '../section.js';
import { startBenchServer } from '../server.js';

const USUAL_PAGES = 100;
/** A table of 1,000 pages has 170,000 cells. */
const RAISED_LIMITS = ['--max-widgets', '200000', '--max-request-ms', '120000'];

/** Makes the tree first, and gives the work to time. */
function printer(client: Client, pages: number, round: number): () => Promise<{ data: Uint8Array; pages?: number }> {
  const root = tableTree(tableRows(pages * ROWS_ON_A_PAGE, round));
  return () => client.render({ format: 'pdf', resources: tableResources, pages: [{ ...PAGE, root }] });
}

async function againstChromium(bench: Bench): Promise<Table> {
  const page = await bench.own(await launchBrowser()).newPage();
  const made = { ours: { bytes: 0, pages: 0 }, theirs: { bytes: 0, pages: 0 } };
  const { ours, theirs } = await bench.race(
    {
      ours: {
        stage(round: number) {
          const print = printer(bench.client, USUAL_PAGES, round);
          return () => print().then(({ data, pages = 0 }) => (made.ours = { bytes: data.length, pages }));
        },
      },
      theirs: {
        stage(round: number) {
          const html = tableHtml(tableRows(USUAL_PAGES * ROWS_ON_A_PAGE, round));
          return async () => {
            await page.setContent(html);
            const file = await page.pdf({ preferCSSPageSize: true });
            made.theirs = { bytes: file.length, pages: file.toString('latin1').split(/\/Type \/Page\b/).length - 1 };
          };
        },
      },
    },
    { rounds: bench.rounds(5), warmUp: 1 },
  );
  const [speed, size] = [ratio(theirs, ours), times(made.ours.bytes / made.theirs.bytes)];
  bench.target({ what: 'speed of a 100-page table', against: 'Chromium', measured: speed, atLeast: 5 });
  bench.target({ what: 'size of a 100-page table', against: 'Chromium', measured: size, atMost: 1 });
  return {
    title: 'A table of five columns, as a PDF',
    columns: ['by', 'pages', 'time', 'size'],
    rows: [
      ['Snapwire', String(made.ours.pages), milliseconds(median(ours)), kilobytes(made.ours.bytes)],
      ['Chromium', String(made.theirs.pages), milliseconds(median(theirs)), kilobytes(made.theirs.bytes)],
      ['speed; size', '', speed, size],
    ],
  };
}

async function growth(bench: Bench): Promise<Table> {
  const server = bench.own(await startBenchServer('--warm-hosts', '0', ...RAISED_LIMITS));
  const measured: { time: number; memory: number }[] = [];
  const rows: Cell[][] = [];
  for (const pages of [USUAL_PAGES, 300, 10 * USUAL_PAGES]) {
    const client = bench.own(await connect({ url: server.url, token: server.token }));
    await printer(client, 2, 0)();
    await server.idle();
    const [print, before, start] = [printer(client, pages, 1), server.peakMemory(), performance.now()];
    await print();
    const [time, memory] = [performance.now() - start, server.peakMemory() - before];
    await client.close();
    measured.push({ time, memory });
    rows.push([String(pages), milliseconds(time), megabytes(memory)]);
  }
  for (const what of ['time', 'memory'] as const) {
    bench.target({
      what: `${what} of 1,000 pages`,
      against: '100 pages',
      measured: times(measured[2][what] / measured[0][what]),
      atMost: 10,
    });
  }
  const note = "Each is one run in a new host. Memory is what it adds to the host's peak resident size.";
  return { title: 'Growth of that table', columns: ['pages', 'time', 'memory'], rows, note };
}

export const documentsSection: Section = {
  name: 'documents',
  run: async (bench) => [await againstChromium(bench), await growth(bench)],
};
