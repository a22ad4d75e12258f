import type { Figure } from './samples.js';
import type { Cell, Table, Target } from './section.js';

/** All that a run measured. It is also what the JSON file holds. */
export interface Results {
  machine: Record<string, string | number>;
  targets: Target[];
  sections: Record<string, { seconds: number; tables: Table[]; skipped?: string; failed?: string }>;
}

function digits(value: number): string {
  const size = Math.abs(value);
  return size >= 100 ? Math.round(value).toLocaleString('en-US') : value.toFixed(size >= 10 ? 1 : 2);
}

export function formatFigure({ value, unit, low, high }: Figure): string {
  const figure = `${digits(value)}${/^[a-z]/i.test(unit) ? ' ' : ''}${unit}`;
  return low === undefined || high === undefined ? figure : `${figure} (${digits(low)}–${digits(high)})`;
}

/** Markdown, with its columns lined up for a terminal. */
export function formatTable({ title, columns, rows, note }: Table): string {
  const spell = (cell: Cell = ''): string => (typeof cell === 'string' ? cell : formatFigure(cell));
  const cells = [columns, ...rows.map((row) => columns.map((_, index) => spell(row[index])))];
  const widths = columns.map((_, index) => Math.max(3, ...cells.map((row) => row[index].length)));
  const line = (row: string[]): string => `| ${row.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`;
  const lines = cells.map(line).toSpliced(1, 0, line(widths.map((width) => '-'.repeat(width))));
  return [`### ${title}`, '', ...lines, ...(note ? ['', note] : []), ''].join('\n');
}

export function isMet({ measured, atLeast = -Infinity, atMost = Infinity }: Target): boolean {
  return measured.value >= atLeast && measured.value <= atMost;
}

export function targetsTable(targets: readonly Target[]): Table {
  return {
    title: 'Targets',
    columns: ['what', 'against', 'scene', 'measured', 'target', 'met'],
    rows: targets.map((target, index) => {
      const { what, against, scene = '', measured, atLeast, atMost } = target;
      const repeats = targets[index - 1]?.what === what && targets[index - 1].against === against;
      const goal = atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`;
      const unit = `${/^[a-z]/i.test(measured.unit) ? ' ' : ''}${measured.unit}`;
      return [repeats ? '' : what, repeats ? '' : against, scene, measured, goal + unit, isMet(target) ? 'yes' : 'NO'];
    }),
    note: `${targets.filter(isMet).length} of ${targets.length} met. In brackets: the quartiles, round by round.`,
  };
}
