import type { Client } from '../../client/index.js';
import { connectFast } from '../clients.js';
import { SkiaPeer } from '../peers/skia.js';
import { median, milliseconds, ratio } from '../samples.js';
import { freshFrame } from '../scenes/index.js';
import type { Cell, Section } from '../section.js';
import { startBenchServer } from '../server.js';
import { RAW } from './frames.js';

export const renderersSection: Section = {
  name: 'renderers',
  async run(bench) {
    const rows: Cell[][] = [];
    const notes: string[] = [];
    for (const renderer of ['gl', 'vulkan']) {
      let client: Client;
      let server;
      try {
        server = bench.own(await startBenchServer('--renderer', renderer));
        client = bench.own(await connectFast(server));
      } catch (error) {
        notes.push(`${renderer} was not measured. ${(error as Error).message}`);
        continue;
      }
      notes.push(`${renderer}: ${client.info.rendererReason}`);
      await server.idle();
      for (const scene of bench.scenes) {
        const skia = await SkiaPeer.load(scene.resources);
        await client.define(scene.resources ?? {});
        const samples = await bench.race(
          { skia: skia.raw, ours: (frame) => client.render({ ...frame, format: RAW }) },
          { rounds: bench.rounds(7), warmUp: 2, prepare: () => freshFrame(scene) },
        );
        const medians = [samples.skia, samples.ours].map((each) => milliseconds(median(each)));
        rows.push([renderer, scene.name, ...medians, ratio(samples.skia, samples.ours)]);
      }
      await client.close();
      await server.close();
    }
    return [
      {
        title: "Raw frames from GSK's GPU renderers, with the fast options",
        columns: ['renderer', 'scene', 'Skia', 'Snapwire', 'speed'],
        rows,
        note: notes.join('\n'),
      },
    ];
  },
};
