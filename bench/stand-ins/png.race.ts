import sharp from 'sharp';
import { createBitmap } from '../../native-host/images/bitmap.js';
import { unpremultiply } from '../../native-host/images/channels.js';
import { recycleOutput } from '../../native-host/images/output-buffer.js';
import { encodePng } from '../../native-host/images/png.js';
import { freshFrame } from '../scenes/index.js';
import { RAW } from '../sections/frames.js';
import type { StandIn } from './stand-in.js';

export const standIn: StandIn = {
  name: 'the PNG encoder',
  async *compare(bench) {
    for (const scene of bench.scenes) {
      await bench.client.define(scene.resources ?? {});
      const { width, height, data } = await bench.client.render({ ...freshFrame(scene), format: RAW });
      const bitmap = createBitmap(width, height, new Uint8Array(data));
      const rgba = Buffer.alloc(data.length);
      const { whole, own, library } = await bench.race(
        {
          whole: (frame) => bench.client.render({ ...frame, format: 'png' }),
          own: () => (recycleOutput(), encodePng(bitmap)),
          // Its fastest level that still compresses.
          library: () =>
            sharp(unpremultiply(bitmap, rgba), { raw: { width, height, channels: 4 } })
              .png({ compressionLevel: 1 })
              .toBuffer(),
        },
        { rounds: bench.rounds(20), prepare: () => freshFrame(scene) },
      );
      const theirs = whole.map((time, round) => time - own[round] + library[round]);
      yield { library: 'sharp', request: `${scene.name}, as a PNG`, ours: whole, theirs };
    }
  },
};
