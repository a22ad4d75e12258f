import { deflateSync } from 'node:zlib';
import { packRequest } from '../../client/connection/channel.js';
import type { Client, Format, Timings } from '../../client/index.js';
import { decode } from '../../protocol/wire/messagepack.js';
import { connectFast } from '../clients.js';
import { median, milliseconds } from '../samples.js';
import { freshFrame, type BenchScene } from '../scenes/index.js';
import type { Bench, Cell, Section } from '../section.js';
import { RAW } from './frames.js';

const WARM_UP = 10;

/** One row of measured stages, and under it one row of their floors. */
async function stagesOf(bench: Bench, client: Client, scene: BenchScene, format: Format): Promise<Cell[][]> {
  const sample = await client.render({ ...scene.frame(0), format });
  const reply = Buffer.from(sample.data);
  const pixels = Buffer.from((await client.render({ ...scene.frame(0), format: RAW })).data);
  const request = packRequest('render', scene.frame(0)).bytes;
  const spare = Buffer.alloc(Math.max(pixels.length, request.length, reply.length));
  const timings: Timings[] = [];
  const samples = await bench.race(
    {
      total: async (frame) => timings.push((await client.render({ ...frame, format })).timings),
      pack: (frame) => packRequest('render', { ...frame, format }),
      copyRequest: () => spare.set(request),
      unpack: () => decode(request),
      fill: () => spare.fill(1, 0, pixels.length),
      store: () => format === 'png' && deflateSync(pixels, { level: 0, chunkSize: pixels.length + 4096 }),
      ping: () => client.hello(),
      copyReply: () => spare.set(reply),
    },
    { rounds: bench.rounds(20), warmUp: WARM_UP, prepare: () => freshFrame(scene) },
  );
  const counted = timings.slice(WARM_UP);
  const host = (['decode', 'build', 'draw', 'encode'] as const).map((stage) => counted.map((each) => each[stage]));
  const transport = samples.total.map((total, i) =>
    host.reduce((rest, stage) => rest - stage[i], total - samples.pack[i]),
  );
  const floors = [
    median(samples.copyRequest),
    median(samples.unpack),
    0,
    median(samples.fill),
    format === 'png' ? median(samples.store) : 0,
    median(samples.ping) + median(samples.copyReply),
  ];
  return [
    [scene.name, ...[samples.pack, ...host, transport, samples.total].map((each) => milliseconds(median(each)))],
    ['  floor', ...[...floors, floors.reduce((a, b) => a + b)].map((floor) => (floor ? milliseconds(floor) : '–'))],
  ];
}

export const stagesSection: Section = {
  name: 'stages',
  async run(bench) {
    const client = bench.own(await connectFast(bench.server));
    for (const { resources = {} } of bench.scenes) await client.define(resources);
    await bench.server.idle();
    const table = async (format: Format): Promise<{ columns: string[]; rows: Cell[][] }> => {
      const rows: Cell[][] = [];
      for (const scene of bench.scenes) rows.push(...(await stagesOf(bench, client, scene, format)));
      return { columns: ['scene', 'pack', 'decode', 'build', 'draw', 'encode', 'transport', 'total'], rows };
    };
    return [
      { title: 'The stages of a raw frame, with the fast options', ...(await table(RAW)) },
      {
        title: 'The stages of a PNG',
        ...(await table('png')),
        note:
          'Floors, measured in the same rounds. Pack: copying the request. Decode: unpacking it, with no validation. ' +
          'Draw: writing each pixel once. Encode: zlib storing the pixels with their checksum. ' +
          'Transport: an empty request to the host and back, and one copy of the result.',
      },
    ];
  },
};
