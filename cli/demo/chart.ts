import { Snapshot, type Point, type Rect, type Text } from '../../client/index.js';
import { SPAN_MS, type Reading } from './readings.js';

export const CHARTS = {
  processor: { title: 'Processor', light: '#1c71d8', dark: '#78aeed' },
  memory: { title: 'Memory', light: '#9141ac', dark: '#dc8add' },
} as const;
export type ChartName = keyof typeof CHARTS;

const INK = {
  light: { text: '#2e2e32', muted: '#68686d', grid: '#00000018' },
  dark: { text: '#ffffff', muted: '#b8b8bc', grid: '#ffffff20' },
};

export interface ChartStyle {
  readonly width: number;
  readonly height: number;
  readonly colorScheme: 'light' | 'dark';
}

/** A percentage over the last minute. A point's place is its time, so a late sample leaves a longer step. */
export function drawChart(name: ChartName, readings: readonly Reading[], style: ChartStyle): Snapshot {
  const { width, height, colorScheme } = style;
  const [{ title, [colorScheme]: color }, { text, muted, grid }] = [CHARTS[name], INK[colorScheme]];
  const plot: Rect = [50, 44, Math.max(1, width - 66), height - 74];
  const [left, top, across, down] = plot;
  const snapshot = new Snapshot();
  const write = (at: Point, words: Text, ink: string): Snapshot =>
    snapshot.withSave((s) => s.translate(at).appendLayout({ font: 'Cantarell 11px', ...words }, ink));

  write([16, 12], { text: title, font: 'Cantarell Bold 15px' }, text);
  for (const percent of [0, 50, 100]) {
    const y = Math.round(top + down * (1 - percent / 100));
    snapshot.appendColor(grid, [left, y, across, 1]);
    write([0, y - 8], { text: `${percent}%`, width: left - 6, alignment: 'right' }, muted);
  }
  const ticks = { left: `${SPAN_MS / 1000} s ago`, center: `${SPAN_MS / 2000} s`, right: 'now' };
  for (const alignment of ['left', 'center', 'right'] as const) {
    write([left, top + down + 6], { text: ticks[alignment], width: across, alignment }, muted);
  }
  const last = readings.at(-1);
  if (!last) return snapshot;

  const value = `${Math.round(last[name])}%`;
  write([left, 12], { text: value, font: 'Cantarell Bold 15px', width: across, alignment: 'right' }, color);
  const points = readings.map((reading) => [
    left + across * (1 - (last.time - reading.time) / SPAN_MS),
    top + down * (1 - reading[name] / 100),
  ]);
  const line = `M${points.map((point) => point.map((at) => at.toFixed(1)).join(' ')).join('L')}`;
  const wash = [
    [0, `${color}60`],
    [1, `${color}08`],
  ] as const;
  return snapshot
    .withFill(`${line}V${top + down}H${points[0][0]}Z`, 'winding', (s) =>
      s.appendLinearGradient(plot, [left, top], [left, top + down], wash),
    )
    .withStroke(line, { lineWidth: 2, lineJoin: 'round', lineCap: 'round' }, (s) =>
      s.appendColor(color, [0, 0, width, height]),
    )
    .appendAccessibleRegion(name, [0, 0, width, height], { role: 'img', name: `${title}, last minute: now ${value}` });
}
