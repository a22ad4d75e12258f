import { setTimeout } from 'node:timers/promises';
import type { Client } from '../../client/index.js';
import type { Result } from '../../protocol/methods/index.js';
import { tableOf } from '../scenes/controls.js';
import type { Cell, Section } from '../section.js';

const SURFACE = 'scrolling';
const STEP = 15;
/** Long enough for the scrollbar to fade in. */
const SETTLING_MS = 500;

const bytesOf = ({ damage, copies }: Result<'readSurface'>): number =>
  JSON.stringify({ copies, rects: damage.map(({ rect }) => rect) }).length +
  damage.reduce((sum, { data }) => sum + data.length, 0);

/** The mean bytes of a wheel step, as plain damage and with copies. */
async function measure(client: Client, scale: number, steps: number): Promise<[number, number]> {
  const surface = await client.createSurface({ id: SURFACE, width: 1280, height: 720, scale, root: tableOf(5000) });
  const scroll = (): Promise<unknown> => surface.sendInput([{ type: 'wheel', x: 600, y: 400, dx: 0, dy: STEP }]);
  const read = (since: number, copies: boolean): Promise<Result<'readSurface'>> =>
    client.call('readSurface', { surface: SURFACE, since, copies });
  await scroll();
  await setTimeout(SETTLING_MS);
  let { frame } = await read(0, true);
  let [plain, copied] = [0, 0];
  for (let step = 0; step < steps; step++) {
    await scroll();
    plain += bytesOf(await read(frame, false));
    const result = await read(frame, true);
    copied += bytesOf(result);
    frame = result.frame;
  }
  await surface.destroy();
  return [plain / steps, copied / steps];
}

export const scrollingSection: Section = {
  name: 'scrolling',
  async run(bench) {
    const rows: Cell[][] = [];
    for (const scale of [1, 1.5, 2]) {
      const [plain, copied] = await measure(bench.client, scale, bench.rounds(40));
      const share: Cell = { value: (100 * copied) / plain, unit: '%' };
      rows.push([String(scale), plain.toFixed(0), copied.toFixed(0), share]);
      const what = `bytes for a scroll of ${STEP} px at scale ${scale}`;
      bench.target({ what, against: 'the PNG of its damage', measured: share, atMost: 10 });
    }
    const columns = ['scale', 'bytes of damage', 'bytes with copies', 'share'];
    return [{ title: `Scrolling a live table at 1280×720, by ${STEP} px`, columns, rows }];
  },
};
