import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../test/support/browser.js';
import { time, type Figure } from '../samples.js';
import { FORM, tableOf } from '../scenes/controls.js';
import type { Bench, Cell, Section, Table } from '../section.js';
import { startShapedLink } from '../shaped-link.js';
import { SocketViewer } from '../socket-viewer.js';

const STEP = 15;
const WHEEL = { type: 'wheel' as const, x: 600, y: 400, dx: 0, dy: STEP, modifiers: [] };
/** Long enough for the scrollbar to fade in. */
const SETTLING_MS = 500;
const LINK = { bitsPerSecond: 10e6, roundTripMs: 60 };
const FRAME_MS = 1000 / 60;

type Through = (link: string) => string;
interface Screen {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** The mean bytes of a wheel step: as the PNG of its damage, and as all that a viewer is sent. */
async function bytesOfStep(bench: Bench, scale: number): Promise<[number, number]> {
  const surface = await bench.client.createSurface({ width: 1280, height: 720, scale, root: tableOf(5000) });
  const viewer = await SocketViewer.open(await surface.share());
  await surface.sendInput([WHEEL]);
  await setTimeout(SETTLING_MS);
  let [{ frame }, plain] = [await surface.read(), 0];
  const [before, steps] = [viewer.bytes, bench.rounds(40)];
  for (let step = 0; step < steps; step++) {
    await Promise.all([once(viewer, 'frame'), surface.sendInput([WHEEL])]);
    const result = await surface.read({ since: frame, format: 'png' });
    plain += result.damage.reduce((sum, { data }) => sum + data.length, 0);
    frame = result.frame;
  }
  viewer.close();
  await surface.destroy();
  return [plain / steps, (viewer.bytes - before) / steps];
}

/** Turns the wheel 60 times a second, and counts the frames that arrive after the first second. */
async function socketRate(link: string, seconds: number): Promise<number> {
  const viewer = await SocketViewer.open(link);
  const start = performance.now();
  let before = 0;
  for (let step = 1; step <= 60 * (seconds + 1); step++) {
    viewer.send(WHEEL);
    await setTimeout(start + step * FRAME_MS - performance.now());
    if (step === 60) before = viewer.frames;
  }
  viewer.close();
  return (viewer.frames - before) / seconds;
}

/** The same in a real page, counting the frames that it draws. */
async function pageRate(
  browser: Browser,
  link: string,
  { scale, ...viewport }: Screen,
  seconds: number,
): Promise<number> {
  const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
  await page.goto(link);
  await page.waitForSelector('#surface[data-frame]');
  const rate = await page.evaluate<number>(`(async () => {
    const [start, wheel] = [performance.now(), { clientX: ${WHEEL.x}, clientY: ${WHEEL.y}, deltaY: ${STEP}, bubbles: true }];
    let frames = 0;
    const count = (changes) => (frames += performance.now() > start + 1000 ? changes.length : 0);
    new MutationObserver(count).observe(document.querySelector('#surface'), { attributeFilter: ['data-frame'] });
    for (let step = 1; step <= ${60 * (seconds + 1)}; step++) {
      document.querySelector('#surface').dispatchEvent(new WheelEvent('wheel', wheel));
      await new Promise((resolve) => setTimeout(resolve, start + step * ${FRAME_MS} - performance.now()));
    }
    return (1000 * frames) / (performance.now() - start - 1000);
  })()`);
  await page.close();
  return rate;
}

async function frameRates(bench: Bench, through: Through): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  const browser = bench.own(await launchBrowser());
  for (const [screen, atLeast] of [
    [{ width: 1280, height: 720, scale: 1 }, 50],
    [{ width: 1440, height: 900, scale: 2 }, 30],
  ] as const) {
    const surface = await bench.client.createSurface({ ...screen, root: tableOf(5000) });
    const [link, seconds] = [through(await surface.share()), bench.rounds(6)];
    const rates = {
      'a socket': await socketRate(link, seconds),
      Chromium: await pageRate(browser, link, screen, seconds),
    };
    await surface.destroy();
    const what = `frames of a scroll at ${screen.width}×${screen.height}, scale ${screen.scale}`;
    for (const [viewer, value] of Object.entries(rates)) {
      const measured: Figure = { value, unit: '/s' };
      rows.push([what, viewer, measured]);
      bench.target({ what: `${what}, to ${viewer}`, against: 'a fixed bound', measured, atLeast });
    }
  }
  return rows;
}

async function echo(bench: Bench, through: Through): Promise<Cell[]> {
  const surface = await bench.client.createSurface({ width: 1280, height: 720, root: FORM });
  const viewer = bench.own(await SocketViewer.open(through(await surface.share())));
  const press = {
    async stage(round: number): Promise<() => unknown> {
      await setTimeout(2 * LINK.roundTripMs);
      return () => {
        const key = round % 20 < 10 ? 'a' : 'Backspace';
        viewer.send({ type: 'key-down', key, repeat: false, modifiers: [] });
        return once(viewer, 'frame');
      };
    },
  };
  const measured = time((await bench.race({ press }, { rounds: bench.rounds(40) })).press);
  const what = 'from a key to its echo';
  bench.target({ what, against: 'the round trip and 25 ms', measured, atMost: LINK.roundTripMs + 25 });
  return [what, 'a socket', measured];
}

export const scrollingSection: Section = {
  name: 'scrolling',
  async run(bench): Promise<Table[]> {
    const bytes: Cell[][] = [];
    for (const scale of [1, 1.5, 2]) {
      const [plain, sent] = await bytesOfStep(bench, scale);
      const share: Cell = { value: (100 * sent) / plain, unit: '%' };
      bytes.push([String(scale), plain.toFixed(0), sent.toFixed(0), share]);
      const what = `bytes for a scroll of ${STEP} px at scale ${scale}`;
      bench.target({ what, against: 'the PNG of its damage', measured: share, atMost: 10 });
    }
    const { through } = bench.own(await startShapedLink(bench.server.url, LINK));
    return [
      {
        title: `Scrolling a live table at 1280×720, by ${STEP} px`,
        columns: ['scale', 'bytes of damage', 'bytes sent', 'share'],
        rows: bytes,
      },
      {
        title: 'Through a link of 10 Mbit/s and 60 ms',
        columns: ['what', 'to', 'measured'],
        rows: [...(await frameRates(bench, through)), await echo(bench, through)],
      },
    ];
  },
};
