import { Snapshot, type Client, type Color } from '../client/index.js';
import type { Figure } from './samples.js';
import type { Results } from './report.js';

interface Series {
  name: string;
  color: Color;
  section: string;
  /** Which of the row's ratios. */
  nth: number;
}

const series: Series[] = [
  { name: 'Raw frame, plain MessagePack', color: '#99c1f1', section: 'raw', nth: 0 },
  { name: 'Raw frame, fast options', color: '#1c71d8', section: 'raw', nth: 2 },
  { name: 'PNG', color: '#e66100', section: 'png', nth: 0 },
];

const [WIDTH, LEFT, RIGHT, TOP, BAR, GROUP] = [880, 110, 810, 132, 16, 72];
const [INK, QUIET, GRID] = ['#241f31', '#6b6a73', '#e6e5e8'];

/** Draws how many times as fast as Skia each scene is, with Snapwire itself. It needs the sections `raw` and `png`. */
export async function drawChart(client: Client, { sections, machine }: Results): Promise<Uint8Array> {
  const groups = sections.raw.tables[0].rows.map(([scene], row) => ({
    scene: String(scene),
    figures: series.map(({ section, nth }) => {
      const cells = sections[section].tables[0].rows[row];
      return cells.filter((cell): cell is Figure => typeof cell !== 'string' && cell.unit === '×')[nth];
    }),
  }));
  const largest = Math.max(
    2,
    ...groups.flatMap(({ figures }) => figures.map(({ value, high = 0 }) => Math.max(value, high))),
  );
  const step = Math.ceil(largest / 10);
  const end = Math.ceil(largest / step) * step;
  const x = (value: number): number => LEFT + (value / end) * (RIGHT - LEFT);
  const bottom = TOP + groups.length * GROUP;
  const height = bottom + 64;

  const chart = new Snapshot().appendColor('white', [0, 0, WIDTH, height]);
  const label = (text: string, left: number, top: number, font: string, color: Color, more = {}): Snapshot =>
    chart.withSave((s) => s.translate([left, top]).appendLayout({ text, font: `Cantarell ${font}`, ...more }, color));
  const centred = { width: 120, alignment: 'center' };

  label('Through the socket, against Skia in-process', 32, 22, 'Bold 22px', INK);
  label('Times as fast, with the sandbox on. Longer is better; whiskers are the quartiles.', 32, 54, '14px', QUIET);
  let left = 32;
  for (const { name, color } of series) {
    chart.withRoundedClip([left, 91, 12, 12, 3], (s) => s.appendColor(color, [left, 91, 12, 12]));
    label(name, left + 18, 88, '13px', INK);
    left += 44 + (await client.measureText({ text: name, font: 'Cantarell 13px' })).width;
  }
  for (let value = 0; value <= end; value += step) {
    chart.appendColor(GRID, [Math.round(x(value)), TOP - 6, 1, bottom - TOP]);
    label(`${value}×`, x(value) - 60, bottom, '12px', QUIET, centred);
  }
  groups.forEach(({ scene, figures }, group) => {
    const top = TOP + group * GROUP;
    label(scene, 0, top + 16, 'Bold 14px', INK, { width: LEFT - 14, alignment: 'right' });
    figures.forEach(({ value, low = value, high = value }, index) => {
      const [y, width] = [top + index * (BAR + 2), x(value) - LEFT];
      chart
        .withRoundedClip([LEFT, y, width, BAR, 0, 4, 4, 0], (s) =>
          s.appendColor(series[index].color, [LEFT, y, width, BAR]),
        )
        .appendStroke(`M ${x(low)} ${y + 5} v 6 m 0 -3 H ${x(high)} m 0 -3 v 6`, { lineWidth: 1 }, INK);
      label(`${value.toFixed(1)}×`, x(Math.max(value, high)) + 6, y, '12px', INK);
    });
  });
  chart.appendStroke(`M ${Math.round(x(1)) + 0.5} ${TOP - 6} V ${bottom - 6}`, { lineWidth: 1, dash: [4, 3] }, INK);
  label('Skia', x(1) - 60, TOP - 23, 'Bold 12px', INK, centred);
  label(
    `${machine.cpu}, ${machine.cores} cores, GTK ${machine.gtk}. Drawn by Snapwire.`,
    32,
    bottom + 30,
    '12px',
    QUIET,
  );
  return (await client.render({ width: WIDTH, height, scale: 2, commands: chart })).data;
}
