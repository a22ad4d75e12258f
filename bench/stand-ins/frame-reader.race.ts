import type { TcpNetConnectOpts, connect } from 'node:net';
import { BufferPool } from '../../client/connection/buffer-pool.js';
import { connectDirect } from '../../client/connection/frame-reader.js';
import { encode } from '../../protocol/wire/messagepack.js';
import { freshFrame } from '../scenes/index.js';
import { RAW } from '../sections/frames.js';
import { openRawSession, type RawSession } from './raw-session.js';
import type { StandIn } from './stand-in.js';

/** It matters most for raw frames that come through the socket. A server's frames have no mask, so bufferutil has no part. */
export const standIn: StandIn = {
  name: 'the frame reader',
  async *compare(bench) {
    const direct = async (allocate: (size: number) => Buffer): Promise<RawSession> =>
      bench.own(
        await openRawSession(bench.server, (message) => {
          const open = (address: TcpNetConnectOpts): unknown =>
            connectDirect(address, allocate, { message, activity() {} });
          return { createConnection: open as typeof connect };
        }),
      );
    const pool = new BufferPool();
    const plain = bench.own(await openRawSession(bench.server));
    const [fresh, reusing] = [await direct(Buffer.allocUnsafe), await direct((size) => pool.lend(size))];
    await bench.server.idle();
    for (const scene of bench.scenes) {
      for (const session of [plain, fresh, reusing])
        await session.call(encode([0, 1, 'define', [{ resources: scene.resources ?? {} }]]));
      const { theirs, ours, reused } = await bench.race<'theirs' | 'ours' | 'reused', Uint8Array>(
        { theirs: plain.call, ours: fresh.call, reused: (request) => (pool.recycle(), reusing.call(request)) },
        { rounds: bench.rounds(30), prepare: () => encode([0, 1, 'render', [{ ...freshFrame(scene), format: RAW }]]) },
      );
      yield { library: 'ws', request: `${scene.name}, raw`, ours, theirs };
      yield { library: 'ws', request: `${scene.name}, raw, with reuseBuffers`, ours: reused, theirs };
    }
  },
};
