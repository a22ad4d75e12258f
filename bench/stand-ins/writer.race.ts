import { write } from '../../client/connection/writer.js';
import { encode } from '../../protocol/wire/messagepack.js';
import { freshFrame } from '../scenes/index.js';
import { RAW } from '../sections/frames.js';
import { openRawSession } from './raw-session.js';
import type { StandIn } from './stand-in.js';

/** It matters most where a long stream goes out and no pixels come back through the socket. */
export const standIn: StandIn = {
  name: 'the MessagePack writer',
  async *compare(bench) {
    const sessions = [bench.own(await openRawSession(bench.server)), bench.own(await openRawSession(bench.server))];
    for (const session of sessions) await session.shareFrames();
    await bench.server.idle();
    for (const scene of bench.scenes) {
      for (const session of sessions)
        await session.call(encode([0, 1, 'define', [{ resources: scene.resources ?? {} }]]));
      const samples = await bench.race<'ours' | 'theirs', unknown>(
        { ours: (request) => sessions[0].call(write(request)), theirs: (request) => sessions[1].call(encode(request)) },
        { rounds: bench.rounds(40), prepare: () => [0, 1, 'render', [{ ...freshFrame(scene), format: RAW }]] },
      );
      yield { library: 'msgpackr', request: `${scene.name}, raw, in shared memory`, ...samples };
    }
  },
};
