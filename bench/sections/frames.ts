import { connectFast, connectPlain } from '../clients.js';
import { startChromium, startTakumi } from '../peers/documents.js';
import { SkiaPeer } from '../peers/skia.js';
import { kilobytes, median, milliseconds, ratio, time, times } from '../samples.js';
import { shapeScenes } from '../scenes/everyday.js';
import { freshFrame, sceneNamed, type SceneFrame } from '../scenes/index.js';
import type { Cell, Section, Target } from '../section.js';

export const RAW = 'bgra-premultiplied';

/** Lists the targets of one kind together, scene after scene. */
export const byKind = (targets: Target[]): Target[] => targets.toSorted((a, b) => b.what.localeCompare(a.what));

export const rawSection: Section = {
  name: 'raw',
  async run(bench) {
    const { client, server } = bench;
    const plain = bench.own(await connectPlain(server));
    const fast = bench.own(await connectFast(server));
    const rows: Cell[][] = [];
    const targets: Target[] = [];
    for (const scene of bench.scenes) {
      const { name, resources = {} } = scene;
      const skia = await SkiaPeer.load(resources);
      await Promise.all([plain.call('define', { resources }), fast.define(resources), client.define(resources)]);
      await server.idle();
      const samples = await bench.race(
        {
          skia: skia.raw,
          plain: (frame) => plain.call('render', { ...frame, format: RAW }),
          ours: (frame) => client.render({ ...frame, format: RAW }),
          fast: (frame) => fast.render({ ...frame, format: RAW }),
        },
        { rounds: bench.rounds(120), warmUp: bench.rounds(40), prepare: () => freshFrame(scene) },
      );
      const clients = [samples.plain, samples.ours, samples.fast];
      const speeds = clients.map((ours) => ratio(samples.skia, ours));
      rows.push([name, time(samples.skia), ...clients.flatMap((ours, i) => [milliseconds(median(ours)), speeds[i]])]);
      targets.push(
        { what: 'raw frame, plain MessagePack', against: 'Skia', scene: name, measured: speeds[0], atLeast: 1.5 },
        { what: 'raw frame, fast options', against: 'Skia', scene: name, measured: speeds[2], atLeast: 2.5 },
      );
    }
    byKind(targets).forEach(bench.target);
    return [
      {
        title: 'Raw frames through the socket, against Skia in-process',
        columns: ['scene', 'Skia', 'plain MessagePack', 'speed', 'our client', 'speed', 'fast options', 'speed'],
        rows,
      },
    ];
  },
};

export const drawSection: Section = {
  name: 'draw',
  async run(bench) {
    const client = bench.own(await connectFast(bench.server));
    const skia = await SkiaPeer.load();
    await bench.server.idle();
    const rows: Cell[][] = [];
    for (const scene of bench.scenes.filter((each) => shapeScenes.includes(each))) {
      const warmUp = bench.rounds(20);
      const draws: number[] = [];
      const samples = await bench.race(
        {
          skia: skia.drawOnly,
          ours: async (frame) => draws.push((await client.render({ ...frame, format: RAW })).timings.draw),
        },
        { rounds: bench.rounds(60), warmUp, prepare: () => freshFrame(scene) },
      );
      const ours = draws.slice(warmUp);
      const measured = ratio(samples.skia, ours);
      rows.push([scene.name, time(samples.skia), time(ours), measured]);
      bench.target({ what: 'the draw stage', against: "Skia's drawing", scene: scene.name, measured, atLeast: 4 });
    }
    return [
      {
        title: "The host's draw stage, against Skia's drawing",
        columns: ['scene', 'Skia', 'Snapwire', 'speed'],
        rows,
        note: 'Neither time includes parsing path data, or copying the pixels out.',
      },
    ];
  },
};

export const pngSection: Section = {
  name: 'png',
  async run(bench) {
    const rows: Cell[][] = [];
    const targets: Target[] = [];
    for (const scene of bench.scenes) {
      const { name, resources = {} } = scene;
      const skia = await SkiaPeer.load(resources);
      await bench.client.define(resources);
      const sizes = { skia: [] as number[], ours: [] as number[] };
      const samples = await bench.race(
        {
          skia: {
            stage(frame) {
              const work = skia.png.stage(frame);
              return async () => sizes.skia.push((await work()).length);
            },
          },
          ours: async (frame) => sizes.ours.push((await bench.client.render(frame)).data.length),
        },
        { rounds: bench.rounds(25), prepare: () => freshFrame(scene) },
      );
      const [speed, size] = [ratio(samples.skia, samples.ours), ratio(sizes.ours, sizes.skia)];
      const bytes = [sizes.skia, sizes.ours].map((each) => kilobytes(median(each)));
      rows.push([name, time(samples.skia), time(samples.ours), speed, ...bytes, times(size.value)]);
      targets.push(
        { what: 'PNG, speed', against: 'Skia with sharp', scene: name, measured: speed, atLeast: 2 },
        { what: 'PNG, size', against: 'Skia with sharp', scene: name, measured: size, atMost: 1.25 },
      );
    }
    byKind(targets).forEach(bench.target);
    return [
      {
        title: 'PNG, against Skia with sharp at level 3',
        columns: ['scene', 'Skia and sharp', 'Snapwire', 'speed', 'their size', 'our size', 'size'],
        rows,
      },
    ];
  },
};

export const peersSection: Section = {
  name: 'peers',
  async run(bench) {
    const cards = sceneNamed(bench.scenes, 'cards');
    const { width, height } = cards.frame(0);
    const ours = async (frame: SceneFrame): Promise<Uint8Array> => (await bench.client.render(frame)).data;
    const rows: Cell[][] = [];
    // One at a time, since an idle Chromium is not quite idle.
    for (const [name, start, atLeast] of [
      ['takumi', startTakumi, 1],
      ['Chromium', startChromium, 10],
    ] as const) {
      const peer = bench.own(await start({ width, height }));
      const samples = await bench.race({ peer, ours }, { rounds: bench.rounds(20), prepare: () => freshFrame(cards) });
      const measured = ratio(samples.peer, samples.ours);
      const pictures = [await peer.stage(cards.frame(0))(), await ours(cards.frame(0))];
      rows.push([name, time(samples.peer), time(samples.ours), measured, ...pictures.map((p) => kilobytes(p.length))]);
      bench.target({ what: 'PNG, speed', against: name, scene: 'cards', measured, atLeast });
    }
    return [
      {
        title: 'A PNG of the cards, against renderers of CSS',
        columns: ['peer', 'its time', 'Snapwire', 'speed', 'its size', 'our size'],
        rows,
      },
    ];
  },
};
