import { randomBytes } from 'node:crypto';
import { encode } from '../../protocol/wire/messagepack.js';
import { freshFrame } from '../scenes/index.js';
import { RAW } from '../sections/frames.js';
import { startBenchServerWith } from '../server.js';
import { openRawSession, type RawSession } from './raw-session.js';
import type { StandIn } from './stand-in.js';

/** A binary frame with a mask, as a browser or a client in another language sends it (RFC 6455, section 5.2). */
function maskedFrame(method: string, parameter: unknown): Uint8Array {
  const payload = encode([0, 1, method, [parameter]]);
  const key = randomBytes(4);
  const header = Buffer.from([0x82, 0xff, 0, 0, 0, 0, 0, 0, 0, 0]);
  header.writeUInt32BE(payload.length, 6);
  return Buffer.concat([header, key, payload.map((byte, index) => byte ^ key[index & 3])]);
}

/** It matters most for a large request with a small reply. Masking is done before the clock starts. */
export const standIn: StandIn = {
  name: 'the unmasker',
  async *compare(bench) {
    const open = async (query?: string): Promise<RawSession> => {
      const preload = `--import=${new URL('unmasker.preload.js', import.meta.url)}${query}`;
      const server = bench.own(await startBenchServerWith(query === undefined ? {} : { NODE_OPTIONS: preload }));
      const session = bench.own(await openRawSession(server));
      await session.shareFrames();
      await server.idle();
      return session;
    };
    const [own, native, plain] = [await open(), await open('?bufferutil'), await open('')];
    const texture = {
      type: 'texture',
      format: 'bgra-premultiplied',
      width: 1280,
      height: 720,
      data: randomBytes(1280 * 720 * 4),
    };
    const requests = new Map([['a raw texture of 3.7 MB', () => maskedFrame('define', { resources: { texture } })]]);
    for (const scene of bench.scenes) {
      for (const session of [own, native, plain]) {
        await session.callFramed(maskedFrame('define', { resources: scene.resources ?? {} }));
      }
      requests.set(`${scene.name}, raw, in shared memory`, () =>
        maskedFrame('render', { ...freshFrame(scene), format: RAW }),
      );
    }
    for (const [request, prepare] of requests) {
      const { ours, withBufferutil, alone } = await bench.race(
        { ours: own.callFramed, withBufferutil: native.callFramed, alone: plain.callFramed },
        { rounds: bench.rounds(30), prepare },
      );
      yield { library: 'ws with bufferutil', request, ours, theirs: withBufferutil };
      yield { library: 'ws alone', request, ours, theirs: alone };
    }
  },
};
