import type { Client, RenderOptions } from '../../client/index.js';
import { connectFast } from '../clients.js';
import { SkiaPeer } from '../peers/skia.js';
import { median, megabytes, milliseconds, ratio, times } from '../samples.js';
import { photo } from '../scenes/gallery.js';
import { freshFrame, sceneNamed } from '../scenes/index.js';
import type { Bench, Cell, Section, Table, Target } from '../section.js';
import { startBenchServer, type BenchServer } from '../server.js';
import { RAW, byKind } from './frames.js';
import { slowCases } from './slow-cases.js';

/** Makes the scene of one round, at `size` times the usual input. */
type Growing = (size: number, round: number) => RenderOptions;

const SENTENCE = 'A paragraph wraps at its width, and each of its words is shaped before a line is broken. ';

async function inputs(bench: Bench): Promise<Record<string, Growing>> {
  const repeated =
    (name: string): Growing =>
    (size) => {
      const frames = Array.from({ length: size }, () => freshFrame(sceneNamed(bench.scenes, name)));
      // Only the first frame's backdrop stays: a later one would hide all before it, which then need not be drawn.
      return { ...frames[0], commands: frames.flatMap(({ commands }, index) => commands.slice(index === 0 ? 0 : 1)) };
    };
  const side = (size: number): { width: number; height: number } => ({
    width: Math.round(1280 * Math.sqrt(size)),
    height: Math.round(720 * Math.sqrt(size)),
  });
  const photos = new Map<number, Buffer>();
  for (const size of [1, 10]) photos.set(size, await photo(1, side(size).width, side(size).height));
  const present = ['rects', 'cards'].filter((name) => bench.scenes.some((scene) => scene.name === name));
  return {
    ...Object.fromEntries(present.map((name) => [`commands (${name})`, repeated(name)])),
    'text length (5,000 characters)': (size, round) => {
      const sentences = Array.from({ length: 54 * size }, (_, index) => `${round}.${index} ${SENTENCE}`);
      const text = { text: sentences.join(''), font: 'DejaVu Sans 13px', width: 1280, wrap: 'word-char' } as const;
      return { width: 1280, height: 500 * size, commands: [['appendLayout', text, 'black']] };
    },
    'spans (4,000 in one paragraph)': (size, round) => {
      const markup = `${round} ${'<span color="teal">one</span> <b>two</b> '.repeat(2000 * size)}`;
      const text = { markup, font: 'DejaVu Sans 13px', width: 1280 };
      return { width: 1280, height: 720 * size, commands: [['appendLayout', text, 'black']] };
    },
    'image area (a 1280×720 JPEG, in and out)': (size, round) => {
      const { width, height } = side(size);
      // A decoder stops at the end of the image, so the byte after it only makes this a file that no cache has seen.
      const data = Buffer.concat([photos.get(size) as Buffer, Buffer.of(round)]);
      const resources = { photo: { type: 'texture', data } } as const;
      return { width, height, resources, commands: [['appendTexture', 'photo', [0, 0, width, height]]] };
    },
  };
}

/** What three frames add to a host that has drawn nothing. One that has warmed up has memory for a usual frame already. */
async function growthOf(server: BenchServer, scene: Growing, size: number): Promise<number> {
  // The host that a server starts with does rehearse, so it is used up first.
  await (await connectFast(server)).close();
  const client = await connectFast(server);
  try {
    await server.idle();
    const total = (): number => [...server.memory().hosts.values()].reduce((sum, bytes) => sum + bytes, 0);
    const before = total();
    for (let round = 0; round < 3; round++) await client.render({ ...scene(size, 200 + round), format: RAW });
    return total() - before;
  } finally {
    await client.close();
  }
}

async function tenTimes(bench: Bench): Promise<Table> {
  const { server } = bench;
  const targets: Target[] = [];
  const cold = bench.own(await startBenchServer('--warm-hosts', '0'));
  const rows: Cell[][] = [];
  for (const [name, scene] of Object.entries(await inputs(bench))) {
    const grown = [await growthOf(cold, scene, 1), await growthOf(cold, scene, 10)];
    const clients: Client[] = [bench.own(await connectFast(server)), bench.own(await connectFast(server))];
    await server.idle();
    const racer = (client: Client, size: number): { stage(round: number): () => unknown } => ({
      stage(round) {
        const frame = scene(size, round);
        return () => client.render({ ...frame, format: RAW });
      },
    });
    const { usual, tenfold } = await bench.race(
      { usual: racer(clients[0], 1), tenfold: racer(clients[1], 10) },
      { rounds: bench.rounds(11), warmUp: bench.rounds(8) },
    );
    await Promise.all(clients.map((client) => client.close()));
    const [slower, larger] = [ratio(tenfold, usual), times(grown[1] / grown[0])];
    rows.push([
      name,
      ...[usual, tenfold].map((each) => milliseconds(median(each))),
      slower,
      ...grown.map(megabytes),
      larger,
    ]);
    for (const [what, measured] of [
      ['time', slower],
      ['memory', larger],
    ] as const) {
      targets.push({
        what: `${what} at 10 times the input`,
        against: 'the usual input',
        scene: name,
        measured,
        atMost: 10,
      });
    }
  }
  byKind(targets).forEach(bench.target);
  return {
    title: 'Growth at 10 times the input',
    columns: ['input', 'usual', '10 times', 'time', 'memory, usual', '10 times', 'memory'],
    rows,
    note: 'Memory is what three such frames add to the PSS of a host that has drawn nothing.',
  };
}

async function fourK(bench: Bench): Promise<Table> {
  const client = bench.own(await connectFast(bench.server));
  await bench.server.idle();
  const rows: Cell[][] = [];
  for (const scene of bench.scenes.filter(({ frame }) => frame(0).width === 1280)) {
    const skia = await SkiaPeer.load(scene.resources);
    await client.define(scene.resources ?? {});
    const options = { rounds: bench.rounds(9), warmUp: bench.rounds(12), prepare: () => freshFrame(scene) };
    const { usual } = await bench.race({ usual: (frame) => client.render({ ...frame, format: RAW }) }, options);
    const { ours, peer } = await bench.race(
      {
        ours: (frame) => client.render({ ...frame, scale: 3, format: RAW }),
        peer: { stage: (frame) => skia.raw.stage(frame, 3) },
      },
      options,
    );
    const [small, large, theirs] = [usual, ours, peer].map((each) => milliseconds(median(each)));
    rows.push([scene.name, small, large, ratio(ours, usual), theirs, ratio(peer, ours)]);
  }
  return {
    title: 'Growth at 4K: scale 3, which is 9 times the pixels',
    columns: ['scene', '1280×720', '3840×2160', 'time', 'Skia at 4K', 'speed'],
    rows,
  };
}

export const growthSection: Section = {
  name: 'growth',
  run: async (bench) => [await tenTimes(bench), await slowCases(bench), await fourK(bench)],
};
