import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { connect, type Client } from '../../client/index.js';
import { connectFast } from '../clients.js';
import { median, megabytes, milliseconds, ratio, spread, type Samples } from '../samples.js';
import { basicScenes } from '../scenes/basic.js';
import { freshFrame, type SceneFrame } from '../scenes/index.js';
import type { Cell, Section } from '../section.js';
import { startBenchServer } from '../server.js';
import { RAW } from './frames.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

const MANY = 4;
const BURST_MS = 300;
/** V8 goes on sweeping on other threads after a collection. */
const SWEEPING_MS = 150;

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const firstFrameSection: Section = {
  name: 'first-frame',
  async run(bench) {
    const rows: Cell[][] = [];
    for (const scene of bench.scenes.filter(({ resources }) => resources === undefined)) {
      const samples: Record<'opening' | 'first' | 'later', Samples> = { opening: [], first: [], later: [] };
      const render = (client: Client): Promise<number> => {
        const frame = freshFrame(scene);
        return timed(() => client.render({ ...frame, format: RAW }));
      };
      // It is the session that is new. This process has long been running, as a user's would be.
      for (let count = 0; count < 10; count++) await render(bench.client);
      for (let round = 0; round < bench.rounds(5); round++) {
        await bench.server.idle();
        const start = performance.now();
        const client = bench.own(await connectFast(bench.server));
        samples.opening.push(performance.now() - start);
        samples.first.push(await render(client));
        // The pool refills behind a new session, which would slow the later frames and flatter the first.
        await bench.server.idle();
        const later: Samples = [];
        for (let count = 0; count < 40; count++) later.push(await render(client));
        samples.later.push(median(later.slice(20)));
        await client.close();
      }
      const measured = ratio(samples.first, samples.later);
      rows.push([scene.name, ...Object.values(samples).map((each) => milliseconds(median(each))), measured]);
      bench.target({
        what: "a new session's first frame",
        against: 'a later one',
        scene: scene.name,
        measured,
        atMost: 3,
      });
    }
    return [
      {
        title: "A new session's first frame, from the warm pool",
        columns: ['scene', 'connecting', 'first frame', 'a later frame', 'time'],
        rows,
      },
    ];
  },
};

/** Frames a second while each client asks for the next as soon as it has the last. */
async function frameRate(clients: Client[], next: () => SceneFrame): Promise<number> {
  const start = performance.now();
  let frames = 0;
  await Promise.all(
    clients.map(async (client) => {
      for (; performance.now() - start < BURST_MS; frames++) await client.render({ ...next(), format: RAW });
    }),
  );
  return (frames * 1000) / (performance.now() - start);
}

export const clientsSection: Section = {
  name: 'clients',
  async run(bench) {
    const clients: Client[] = [];
    while (clients.length < MANY) clients.push(bench.own(await connectFast(bench.server)));
    await bench.server.idle();
    const rows: Cell[][] = [];
    for (const scene of bench.scenes.filter((each) => basicScenes.includes(each))) {
      const [one, many]: number[][] = [[], []];
      // Making a frame takes the clients' core, so it is done ahead, unless a burst runs out of them.
      const ready: SceneFrame[] = [];
      let framesNeeded = 30;
      const burst = async (some: Client[]): Promise<number> => {
        while (ready.length < framesNeeded) ready.push(freshFrame(scene));
        // Otherwise this process would be collecting what it has just made, on the core that is to be measured.
        collectGarbage();
        await setTimeout(SWEEPING_MS);
        const rate = await frameRate(some, () => ready.pop() ?? freshFrame(scene));
        framesNeeded = Math.max(framesNeeded, (rate * BURST_MS * 1.2) / 1000);
        return rate;
      };
      for (let round = 0; round < bench.rounds(3); round++) await burst(clients);
      for (let round = 0; round < bench.rounds(8); round++) {
        one.push(await burst([clients[round % MANY]]));
        many.push(await burst(clients));
      }
      const measured = ratio(many, one);
      rows.push([scene.name, spread(one, '/s'), spread(many, '/s'), measured]);
      bench.target({
        what: `frames a second, ${MANY} clients`,
        against: 'one client',
        scene: scene.name,
        measured,
        atLeast: 1.5,
      });
    }
    return [
      {
        title: 'Raw frames a second, with the fast options',
        columns: ['scene', 'one client', `${MANY} clients`, 'gain'],
        rows,
        note: 'The clients, the server and the hosts all share the same cores.',
      },
    ];
  },
};

export const idleSection: Section = {
  name: 'idle',
  async run(bench) {
    const server = bench.own(await startBenchServer());
    const client = bench.own(await connect({ url: server.url, token: server.token }));
    const rows: Cell[][] = [];
    const measure = async (state: string): Promise<number> => {
      await server.idle();
      const { server: own, hosts } = server.memory();
      const largest = Math.max(...hosts.values());
      rows.push([state, megabytes(largest), megabytes(own), String(hosts.size)]);
      return largest;
    };
    await measure('just connected');
    const scene = bench.scenes.find(({ name }) => name === 'cards') ?? bench.scenes[0];
    await client.render({ ...freshFrame(scene), resources: scene.resources });
    bench.target({
      what: 'an idle session',
      against: '',
      measured: megabytes(await measure(`after a PNG of ${scene.name}`)),
      atMost: 100,
    });
    for (const each of bench.scenes) {
      await client.define(each.resources ?? {});
      for (let count = 0; count < 10; count++) await client.render({ ...freshFrame(each), format: RAW });
    }
    bench.target({
      what: 'a host in use',
      against: '',
      measured: megabytes(await measure('after 10 frames of each scene')),
      atMost: 200,
    });
    return [
      {
        title: 'Memory of a session: PSS of its host, its display and its sandbox',
        columns: ['session', 'the largest host', 'the server', 'hosts, warm ones included'],
        rows,
        note: 'PSS divides shared pages among the processes that map them, here also this benchmark and its other server.',
      },
    ];
  },
};
