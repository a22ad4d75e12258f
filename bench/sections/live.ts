import { setTimeout } from 'node:timers/promises';
import { connect, type Client, type Surface } from '../../client/index.js';
import { median, megabytes, milliseconds, ratio, time, times, type Figure, type Samples } from '../samples.js';
import type { Bench, Cell, Section } from '../section.js';
import { FORM, tableOf } from '../scenes/controls.js';
import { RAW } from './frames.js';

const FORM_SIZE = { width: 640, height: 480 };
const IDLE_SURFACES = 50;
/** Long enough for transitions, and the frames that follow input, to end. */
const SETTLING_MS = 3000;

type Events = Parameters<Surface['sendInput']>[0];
type Report = (what: string, measured: Figure, atMost?: number) => void;

interface Session {
  readonly client: Client;
  /** PSS in bytes. */
  memory(): number;
  /** The share of a core that the host takes while nothing is asked of it. */
  idleLoad(): Promise<Figure>;
}

/** A session, and the host that it turns out to have. */
async function openSession(bench: Bench): Promise<Session> {
  const { server } = bench;
  const client = bench.own(await connect({ url: server.url, token: server.token }));
  const others = server.liveHosts();
  await (await client.createSurface({ ...FORM_SIZE, root: FORM })).destroy();
  const pid = server.liveHosts().find((host) => !others.includes(host))!;
  await server.idle();
  return {
    client,
    memory: () => server.memory().hosts.get(pid)!,
    async idleLoad() {
      await setTimeout(SETTLING_MS);
      const [before, span] = [server.cpuTime(pid), 1000 * bench.rounds(10)];
      await setTimeout(span);
      return { value: (100 * (server.cpuTime(pid) - before)) / span, unit: '%' };
    },
  };
}

/** Sends input, and has the damage that it causes in hand. The two requests travel together. */
function roundTrip(surface: Surface): (events: Events) => Promise<void> {
  let since = 0;
  return async (events) => {
    const [, { frame, damage }] = await Promise.all([surface.sendInput(events), surface.read({ since, format: RAW })]);
    if (damage.length === 0) throw new Error('The input changed nothing.');
    since = frame;
  };
}

async function keys(bench: Bench, report: Report): Promise<void> {
  const { client } = await openSession(bench);
  const send = roundTrip(await client.createSurface({ ...FORM_SIZE, root: FORM }));
  const { key } = await bench.race(
    { key: (round: number) => send([{ type: 'key-down', key: round % 20 < 10 ? 'a' : 'Backspace' }]) },
    { rounds: bench.rounds(200), warmUp: 40 },
  );
  report('from `sendInput` of a key to its damage', time(key), 5);
}

async function tables(bench: Bench, report: Report): Promise<void> {
  const open = async (length: number): Promise<Session & { step(): Promise<void> }> => {
    const session = await openSession(bench);
    const send = roundTrip(await session.client.createSurface({ width: 1280, height: 720, root: tableOf(length) }));
    await bench.server.idle();
    return { ...session, step: () => send([{ type: 'wheel', x: 600, y: 400, dx: 0, dy: 120 }]) };
  };
  const [small, large] = [await open(5000), await open(1_000_000)];
  const samples = await bench.race({ small: small.step, large: large.step }, { rounds: bench.rounds(200), warmUp: 20 });
  report('a wheel step of 120 px in a table of 5,000 rows at 1280×720, to its damage', time(samples.small), 16);
  report('the same with 1,000,000 rows', time(samples.large), 16);
  report('1,000,000 rows against 5,000: time', ratio(samples.large, samples.small), 1.2);
  report("1,000,000 rows against 5,000: the host's memory", times(large.memory() / small.memory()), 1.2);
  await Promise.all([small.client.close(), large.client.close()]);
}

async function manySurfaces(bench: Bench, report: Report): Promise<void> {
  const { client, memory, idleLoad } = await openSession(bench);
  const add = async (): Promise<unknown> =>
    (await client.createSurface({ ...FORM_SIZE, root: FORM })).read({ format: RAW });
  // This one takes over the display of the session's first.
  await add();
  const [before, samples] = [memory(), [] as Samples];
  while (samples.length < IDLE_SURFACES - 1) {
    const start = performance.now();
    await add();
    samples.push(performance.now() - start);
  }
  report('one more live surface with a form at 640×480, to its first frame', milliseconds(median(samples)), 150);
  report('its memory', megabytes((memory() - before) / samples.length), 10);
  report(`${IDLE_SURFACES} idle live surfaces: share of a core`, await idleLoad(), 1);
  await client.close();
}

async function unwatched(bench: Bench, report: Report): Promise<void> {
  const { client, idleLoad } = await openSession(bench);
  await (await client.createSurface({ ...FORM_SIZE, root: { type: 'GtkSpinner', spinning: true } })).read();
  report('an animation that nobody watches: share of a core', await idleLoad(), 1);
  await client.close();
}

async function churn(bench: Bench, report: Report): Promise<void> {
  const { client, memory } = await openSession(bench);
  const memoryAfter = async (count: number): Promise<number> => {
    for (let made = 0; made < count; made++) {
      const surface = await client.createSurface({ ...FORM_SIZE, root: FORM });
      await roundTrip(surface)([{ type: 'text', text: 'Ada' }]);
      await surface.destroy();
    }
    await setTimeout(SETTLING_MS);
    return memory();
  };
  const few = bench.rounds(50);
  const [early, late] = [await memoryAfter(few), await memoryAfter(9 * few)];
  report(
    `memory after ${10 * few} live surfaces made and destroyed, against that after ${few}`,
    times(late / early),
    1.1,
  );
}

export const liveSection: Section = {
  name: 'live',
  async run(bench) {
    const rows: Cell[][] = [];
    const report: Report = (what, measured, atMost) => {
      rows.push([what, measured]);
      bench.target({ what, against: 'a fixed bound', measured, atMost });
    };
    for (const measure of [keys, tables, manySurfaces, unwatched, churn]) await measure(bench, report);
    return [{ title: 'Live surfaces, with damage as raw pixels', columns: ['what', 'measured'], rows }];
  },
};
