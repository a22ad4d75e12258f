import { Snapshot, type Point, type Rect } from '../../client/index.js';
import { disc, write, type Size } from './marks.js';
import { SAMPLE_MS, type Stage } from './readings.js';
import { fade, font, type Theme } from './theme.js';

const AXIS_WIDTH = 36;
const AXIS_HEIGHT = 22;
const GRID_STEPS = 4;

const figure = (value: number): string => value.toFixed(value >= 99.95 ? 0 : 1);

/** The top of an axis whose grid lines fall on round numbers. */
function axisTop(values: readonly number[]): number {
  const step = Math.max(...values, 0.4) / GRID_STEPS;
  const power = 10 ** Math.floor(Math.log10(step));
  return GRID_STEPS * power * ([1, 1.5, 2, 2.5, 4, 5].find((round) => round * power >= step) ?? 10);
}

function plot(values: readonly number[], top: number, [x, y, width, height]: Rect): Point[] {
  const line = values.length === 1 ? [values[0], values[0]] : values;
  return line.map((value, index) => [x + (width * index) / (line.length - 1), y + height * (1 - value / top)]);
}

/** A monotone curve, which never swings past its points, and the area under it. */
function drawArea(snapshot: Snapshot, points: Point[], area: Rect, lineWidth: number, theme: Theme): void {
  const rise = (index: number): number => points[index + 1][1] - points[index][1];
  const slope = (index: number): number => {
    if (index === 0 || index === points.length - 1) return 0;
    const [before, after] = [rise(index - 1), rise(index)];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  };
  const curves = points.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = points[index];
    const third = (x - fromX) / 3;
    const numbers = [fromX + third, fromY + slope(index) / 3, x - third, y - slope(index + 1) / 3, x, y];
    return `C${numbers.map((number) => number.toFixed(1)).join(' ')}`;
  });
  const line = `M${points[0].join(' ')}${curves.join('')}`;

  const [x, y, width, height] = area;
  const wash = [
    [0, fade(theme.accent, 0.42)],
    [1, fade(theme.accent, 0.02)],
  ] as const;
  snapshot
    .withFill(`${line}V${y + height}H${x}Z`, 'winding', (s) =>
      s.appendLinearGradient(area, [x, y], [x, y + height], wash),
    )
    .withStroke(line, { lineWidth, lineCap: 'round', lineJoin: 'round' }, (s) =>
      s.appendLinearGradient([x - 4, y - 4, width + 8, height + 8], [x, y], [x + width, y], theme.ink),
    );
}

/** The latest value, large, beside a small line of those before it. */
export function drawTile(values: readonly number[], unit: string, { width, height }: Size, theme: Theme): Snapshot {
  const snapshot = new Snapshot();
  if (values.length === 0) return snapshot;
  const markup = `${figure(values[values.length - 1])}<span font="${font(14)}" color="${theme.muted}"> ${unit}</span>`;
  write(snapshot, [0, 2], { markup, font: font(28, 'Bold') }, theme.text);
  const area: Rect = [108, 4, width - 110, height - 8];
  const recent = values.slice(-20);
  if (area[2] >= 30) drawArea(snapshot, plot(recent, 1.1 * Math.max(...recent, 0.1), area), area, 1.75, theme);
  return snapshot;
}

const plotArea = ({ width, height }: Size): Rect => [AXIS_WIDTH, 8, width - AXIS_WIDTH - 8, height - 8 - AXIS_HEIGHT];

export function drawChart(values: readonly number[], size: Size, theme: Theme): Snapshot {
  const snapshot = new Snapshot();
  const area = plotArea(size);
  const [x, y, width, height] = area;
  const top = axisTop(values);
  for (let step = 0; step <= GRID_STEPS; step++) {
    const level = Math.round(y + height * (1 - step / GRID_STEPS));
    const text = String(Number(((top * step) / GRID_STEPS).toPrecision(3)));
    snapshot.appendColor(theme.line, [x, level, width, 1]);
    write(snapshot, [0, level - 8], { text, font: font(11), width: x - 10, alignment: 'right' }, theme.muted);
  }
  if (values.length === 0) return snapshot;

  const seconds = Math.round(((values.length - 1) * SAMPLE_MS) / 1000);
  write(snapshot, [x, y + height + 7], { text: `${seconds} s ago`, font: font(11) }, theme.muted);
  write(snapshot, [x, y + height + 7], { text: 'now', font: font(11), width, alignment: 'right' }, theme.muted);
  const points = plot(values, top, area);
  drawArea(snapshot, points, area, 2.5, theme);
  const last = points[points.length - 1];
  return disc(disc(snapshot, last, 8, fade(theme.accent2, 0.25)), last, 4, theme.accent2);
}

/** Marks the point nearest to the pointer. It is a node of its own, so hovering does not redraw the chart. */
export function drawProbe(values: readonly number[], unit: string, at: number, size: Size, theme: Theme): Snapshot {
  const snapshot = new Snapshot();
  if (values.length < 2) return snapshot;
  const area = plotArea(size);
  const [left, top, width, height] = area;
  const index = Math.round(Math.max(0, Math.min(1, (at - left) / width)) * (values.length - 1));
  const [x, y] = plot(values, axisTop(values), area)[index];
  snapshot.appendColor(fade(theme.muted, 0.5), [Math.round(x), top, 1, height]);
  disc(disc(snapshot, [x, y], 6, theme.text), [x, y], 3.5, theme.accent);

  const tip = [Math.round(Math.max(left, Math.min(x - 36, left + width - 72))), Math.round(y > 44 ? y - 40 : y + 14)];
  const box: Rect = [tip[0], tip[1], 72, 26];
  const text = { text: `${figure(values[index])} ${unit}`, font: font(13, 'Bold'), width: 72 };
  snapshot.withRoundedClip([...box, 8], (s) => s.appendColor(theme.text, box));
  return write(snapshot, [tip[0], tip[1] + 4], { ...text, alignment: 'center' }, theme.page);
}

export function drawStages(stages: Record<Stage, number>, { width, height }: Size, theme: Theme): Snapshot {
  const snapshot = new Snapshot();
  const rows = Object.entries(stages);
  const longest = Math.max(...Object.values(stages), 0.01);
  rows.forEach(([name, time], index) => {
    const y = Math.round(((height - 18) * index) / (rows.length - 1));
    const track: Rect = [74, y + 6, Math.max(8, width - 138), 8];
    const bar: Rect = [track[0], track[1], Math.max(8, Math.round((track[2] * time) / longest)), 8];
    write(snapshot, [0, y], { text: name, font: font(13) }, theme.muted);
    write(snapshot, [0, y], { text: `${time.toFixed(2)} ms`, font: font(13), width, alignment: 'right' }, theme.text);
    snapshot
      .withRoundedClip([...track, 4], (s) => s.appendColor(theme.line, track))
      .withRoundedClip([...bar, 4], (s) =>
        s.appendLinearGradient(bar, [track[0], 0], [track[0] + track[2], 0], theme.ink),
      );
  });
  return snapshot;
}
