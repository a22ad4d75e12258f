// Requests whose time once grew faster than their work.
import { ui, type Client, type CustomWidget } from '../../client/index.js';
import { connectFast } from '../clients.js';
import { median, milliseconds, ratio } from '../samples.js';
import { constrainedRow, labelRows } from '../scenes/tables.js';
import type { Bench, Cell, Table } from '../section.js';
import { RAW } from './frames.js';

/** Sets a session up for `size` times the usual input, and gives the work of one round. */
type Case = (client: Client, size: number) => Promise<(round: number) => Promise<unknown>>;

async function longColumn(client: Client, size: number): Promise<(offset: number) => Promise<unknown>> {
  await client.call('define', { resources: { rows: { type: 'tree', root: labelRows(500 * size) } } });
  await client.call('createSurface', { id: 'view', width: 800, height: 600 });
  return (offset) =>
    client.call('present', {
      surface: 'view',
      format: RAW,
      commands: [
        ['translate', [0, -offset]],
        ['appendWidget', 'rows', 800],
      ],
    });
}

const editOf =
  (row: number): Case =>
  async (client, size) => {
    const present = await longColumn(client, size);
    return async (round) => {
      const edits = [{ op: 'set', widget: `${row}.3`, properties: { text: { text: `Round ${round}` } } }] as const;
      await client.call('editTree', { tree: 'rows', edits });
      return present(0);
    };
  };

/** Children at their natural sizes, in lines that wrap. */
async function flow(
  { children }: CustomWidget,
  width: number,
): Promise<{ x: number; y: number; width: number; height: number }[]> {
  const rects = [];
  let [x, y] = [0, 0];
  for (const child of children) {
    const { natural: wide } = await child.measure('horizontal');
    const { natural: tall } = await child.measure('vertical', wide);
    if (x > 0 && width >= 0 && x + wide > width) [x, y] = [0, y + tall];
    rects.push({ x, y, width: wide, height: tall });
    x += wide;
  }
  return rects;
}

const CASES: Record<string, Case> = {
  'an edit and a frame, in 500 rows of 7 labels': editOf(3),
  'the same, of a label that is off screen': editOf(498),
  'a scroll of those rows': async (client, size) => {
    const present = await longColumn(client, size);
    return (round) => present(15 * round);
  },
  'a row of 66 children with two constraints each': async (client, size) => (round) =>
    client.layout({ root: constrainedRow(66 * size, round % 5) }),
  'a custom layout that wraps 9 tags': async (client, size) => {
    client.defineLayout('flow', {
      requestMode: 'height-for-width',
      async measure(widget, orientation, forSize) {
        const rects = await flow(widget, orientation === 'vertical' ? forSize : -1);
        const { x, y, width, height } = rects[rects.length - 1];
        if (orientation === 'vertical') return { minimum: y + height, natural: y + height };
        return { minimum: Math.max(...rects.map((rect) => rect.width)), natural: x + width };
      },
      allocate: (widget, width) => flow(widget, width),
    });
    return (round) => {
      const tags = Array.from({ length: 9 * size }, (_, index) => ui.label(`tag ${round}.${index}`));
      const root = ui.row({}, ui.column({}, ui.label('Title'), ui.custom({ name: 'flow' }, tags)), ui.label('Photo'));
      return client.layout({ root, width: 400, height: 300 * size });
    };
  },
  'a border image with `space` and a million tiles': async (client, size) => (round) => {
    const css = `widget { border-image: linear-gradient(teal, red) 7 / ${0.007 / size}px 6px space; }`;
    return client.render({
      width: 640,
      height: 48,
      format: RAW,
      commands: [['renderFrame', { css }, 0, 0, 600 + round, 42]],
    });
  },
};

export async function slowCases(bench: Bench): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [name, setUp] of Object.entries(CASES)) {
    const clients = [bench.own(await connectFast(bench.server)), bench.own(await connectFast(bench.server))];
    const racers = { usual: await setUp(clients[0], 1), tenfold: await setUp(clients[1], 10) };
    await bench.server.idle();
    const { usual, tenfold } = await bench.race(racers, { rounds: bench.rounds(20) });
    await Promise.all(clients.map((client) => client.close()));
    const measured = ratio(tenfold, usual);
    rows.push([name, milliseconds(median(usual)), milliseconds(median(tenfold)), measured]);
    bench.target({
      what: 'time at 10 times the widgets or tiles',
      against: 'the usual input',
      scene: name,
      measured,
      atMost: 10,
    });
  }
  return { title: 'Growth at 10 times the widgets or tiles', columns: ['input', 'usual', '10 times', 'time'], rows };
}
