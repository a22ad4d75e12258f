import { connectFast } from '../clients.js';
import { median, ratio, time, times } from '../samples.js';
import { CARDS } from '../scenes/basic.js';
import { Skipped, type Section } from '../section.js';
import { startBenchServer } from '../server.js';
import { cardsBoard, type Board } from './board.js';
import { RAW } from './frames.js';

const EVERY_CARD = Array.from({ length: CARDS }, (_, index) => index);
/** The box around these two is the whole board. */
const FIRST_AND_LAST = [0, CARDS - 1];

export const retainedGpuSection: Section = {
  name: 'retained-gl',
  async run(bench) {
    const connect = async (): ReturnType<typeof connectFast> =>
      connectFast(bench.own(await startBenchServer('--renderer', 'gl')));
    const client = bench.own(
      await connect().catch((error: Error) => {
        throw new Skipped(error.message.replace(/\.$/, ''));
      }),
    );
    const nodes = { all: [] as number[], two: [] as number[] };
    const racer = (board: Board, cards: number[], counts: number[]) => async (frame: number) =>
      counts.push((await board.change(frame, cards)).stats.nodesBuilt ?? NaN);
    const samples = await bench.race(
      {
        all: racer(await cardsBoard(client, RAW), EVERY_CARD, nodes.all),
        two: racer(await cardsBoard(client, RAW), FIRST_AND_LAST, nodes.two),
      },
      { rounds: bench.rounds(30) },
    );
    const crossed = await cardsBoard(client, RAW, [
      ['appendStroke', 'M20 20C600 0 600 720 1260 690', { lineWidth: 3 }, 'black'],
    ]);
    const uploads = {
      value: (await crossed.change(1, FIRST_AND_LAST)).stats.texturesUploaded ?? NaN,
      unit: '',
    } as const;

    const [share, built] = [ratio(samples.two, samples.all), times(median(nodes.two) / median(nodes.all))];
    const what = 'the first and the last card under gl';
    bench.target({ what: `${what}, time`, against: 'all 48', measured: share, atMost: 0.25 });
    bench.target({ what: `${what}, nodes built`, against: 'all 48', measured: built, atMost: 0.2 });
    bench.target({ what: `${what}, uploads`, against: '', measured: uploads, atMost: 0 });
    return [
      {
        title: 'A retained surface under gl',
        columns: ['cards changed', 'time', 'nodes built'],
        rows: [
          ['all 48', time(samples.all), String(median(nodes.all))],
          ['the first and the last', time(samples.two), String(median(nodes.two))],
          ['share', share, built],
        ],
        note: `${client.info.rendererReason} With a path across both cards, the change uploads ${uploads.value} textures.`,
      },
    ];
  },
};
