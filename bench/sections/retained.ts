import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Snapshot, type Command, type Frame, type Resources } from '../../client/index.js';
import { KEY_PREFIX, VIEWER_PROTOCOL } from '../../protocol/internal/viewer-link.js';
import { launchBrowser } from '../../test/support/browser.js';
import { connectFast } from '../clients.js';
import { SkiaPeer } from '../peers/skia.js';
import { startRelay } from '../relay.js';
import { kilobytes, median, megabytes, ratio, spread, time, times, type Samples } from '../samples.js';
import { CARDS, cardsFrame } from '../scenes/basic.js';
import type { Bench, Cell, Section } from '../section.js';
import { startBenchServer } from '../server.js';
import { cardsBoard } from './board.js';
import { RAW } from './frames.js';

async function oneCard(bench: Bench): Promise<Cell[][]> {
  const skia = await SkiaPeer.load();
  const board = await cardsBoard(bench.client, RAW);
  const relay = bench.own(await startRelay());
  const ours = (round: number): Promise<Frame> => board.change(round);
  const peer = { stage: (frame: number) => skia.raw.stage(cardsFrame(frame)) };
  const options = { rounds: bench.rounds(100), warmUp: bench.rounds(300) };
  // Each is timed after a turn of Skia's, as a real change comes to processes that have been idle.
  const samples = await bench.race({ skia: peer, ours }, options);
  const floor = await bench.race({ skia: peer, relay: relay.roundTrip }, { ...options, warmUp: bench.rounds(50) });
  const measured = ratio(samples.ours, floor.relay);
  bench.target({ what: 'one changed card of 48', against: 'the floor', measured, atMost: 2 });
  return [
    ["Skia's redraw of all 48 cards", time(samples.skia)],
    ['one changed card, its raw damage in hand', time(samples.ours)],
    ['  speed', ratio(samples.skia, samples.ours)],
    ['the floor: one byte through two bare Node processes and back', time(floor.relay)],
    ['  the card, in floors', measured],
  ];
}

async function viewerBytes(bench: Bench): Promise<Cell[][]> {
  const board = await cardsBoard(bench.client, 'none');
  const link = new URL(await board.surface.share());
  const socket = bench.own(new WebSocket(new URL('v1/view', link), [VIEWER_PROTOCOL, KEY_PREFIX + link.hash.slice(1)]));
  socket.on('message', (data: Buffer, binary) => binary && socket.emit('frame', data.length));
  const nextFrame = async (): Promise<number> => {
    const [bytes] = await once(socket, 'frame', { signal: AbortSignal.timeout(10_000) });
    socket.send(JSON.stringify({ type: 'shown' }));
    return bytes;
  };
  const first = await nextFrame();
  const sizes: number[] = [];
  for (let frame = 0; frame < CARDS; frame++)
    sizes.push((await Promise.all([nextFrame(), board.change(frame)]))[0] / 1e3);
  const measured = spread(sizes, 'KB');
  bench.target({ what: 'one changed card, to a viewer', against: '', measured, atMost: 20 });
  return [
    ["a viewer's first picture", kilobytes(first)],
    ['one changed card, to a viewer', measured],
  ];
}

async function manyNodes(bench: Bench): Promise<Cell[][]> {
  const cell = (frame: number): Command[] => [['appendColor', [(frame % 251) / 255, 0.4, 0.7, 1], [0, 0, 8, 7]]];
  const grid = async (count: number): Promise<(frame: number) => Promise<Frame>> => {
    const client = bench.own(await connectFast(bench.server));
    const surface = await client.createSurface({ width: 1280, height: 720, format: RAW });
    const snapshot = new Snapshot();
    const resources: Resources = {};
    for (let index = 0; index < count; index++) {
      resources[`cell-${index}`] = { type: 'node', commands: cell(0) };
      snapshot.withSave((s) =>
        s.translate([(index % 125) * 10, Math.floor(index / 125) * 9]).appendNode(`cell-${index}`),
      );
    }
    await surface.present(snapshot, { resources });
    return (frame) =>
      surface.present({
        resources: { [`cell-${(frame * 7919) % count}`]: { type: 'node', commands: cell(frame + 1) } },
      });
  };
  const racers = { few: await grid(1000), many: await grid(10_000) };
  await bench.server.idle();
  const { few, many } = await bench.race(racers, { rounds: bench.rounds(150), warmUp: 50 });
  const measured = ratio(many, few);
  bench.target({ what: 'one change among 10,000 nodes', against: 'among 1,000', measured, atMost: 2 });
  return [
    ['one change among 1,000 nodes', time(few)],
    ['one change among 10,000 nodes', time(many)],
    ['  time', measured],
  ];
}

/** From a real press in Chromium, through the server to the owner and back, until the page's canvas has the frame. */
async function inputToPixels(bench: Bench): Promise<Cell[][]> {
  const board = await cardsBoard(bench.client, 'none');
  let frame = 0;
  board.surface.on('input', ({ type }) => type === 'pointer-down' && void board.change(frame++));
  const page = await bench.own(await launchBrowser()).newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(await board.surface.share());
  await page.waitForSelector('canvas[data-frame]');
  const samples: Samples = [];
  for (let round = 0; round < 5 + bench.rounds(20); round++) {
    const watch = await page.evaluateHandle(() => ({
      elapsed: new Promise<number>((resolve) => {
        let start = NaN;
        addEventListener('pointerdown', () => (start = performance.now()), { capture: true, once: true });
        new MutationObserver((_, observer) => {
          observer.disconnect();
          resolve(performance.now() - start);
        }).observe(document.querySelector('canvas[data-frame]') as Element, { attributeFilter: ['data-frame'] });
        setTimeout(() => resolve(NaN), 5000);
      }),
    }));
    await page.mouse.click(100, 60);
    samples.push(await watch.evaluate(({ elapsed }) => elapsed));
    if (Number.isNaN(samples.at(-1))) throw new Error('A press in the viewer brought no frame.');
    await page.waitForTimeout(40);
  }
  return [["from a press in Chromium to the pixels on the viewer's canvas", time(samples.slice(5))]];
}

export const retainedSection: Section = {
  name: 'retained',
  async run(bench) {
    const rows: Cell[][] = [];
    for (const part of [oneCard, viewerBytes, manyNodes, inputToPixels]) rows.push(...(await part(bench)));
    return [{ title: 'Retained surfaces', columns: ['what', 'measured'], rows }];
  },
};

export const enduranceSection: Section = {
  name: 'endurance',
  async run(bench) {
    const server = bench.own(await startBenchServer());
    const board = await cardsBoard(bench.own(await connectFast(server)), RAW);
    await server.idle();
    let frame = 0;
    // Memory swings with each garbage collection, so each figure is the median of readings over the last 100 frames.
    const memoryAfter = async (frames: number): Promise<number[]> => {
      const readings: number[][] = [];
      while (frame < frames) {
        await board.change(frame++);
        if (frames - frame > 100 || frame % 25 !== 0) continue;
        const { server: own, hosts } = server.memory();
        const host = Math.max(...hosts.values());
        readings.push([own, host, own + host]);
      }
      return [0, 1, 2].map((column) => median(readings.map((reading) => reading[column])));
    };
    const [early, late] = [await memoryAfter(500), await memoryAfter(5000)];
    const growth = late.map((bytes, column) => times(bytes / early[column]));
    bench.target({ what: 'memory after 5,000 frames', against: 'after 500', measured: growth[2], atMost: 1.1 });
    return [
      {
        title: 'Memory (PSS) over 5,000 changing frames',
        columns: ['', 'server', 'host', 'both'],
        rows: [
          ['after 500', ...early.map(megabytes)],
          ['after 5,000', ...late.map(megabytes)],
          ['growth', ...growth],
        ],
      },
    ];
  },
};
