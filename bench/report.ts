import { geometricMean, type Figure } from './samples.js';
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

function goalOf({ measured: { unit }, atLeast, atMost }: Target): string {
  return `${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`}${/^[a-z]/i.test(unit) ? ' ' : ''}${unit}`;
}

/** For each target that is set on several scenes: the worst of them, and the geometric mean of all. */
export function summaryTable(targets: readonly Target[]): Table {
  const kinds = new Map<string, Target[]>();
  for (const target of targets) {
    const kind = `${target.what}\n${target.against}`;
    kinds.set(kind, [...(kinds.get(kind) ?? []), target]);
  }
  const row = (all: Target[]): Cell[] => {
    const sorted = all.toSorted((a, b) => a.measured.value - b.measured.value);
    const worst = sorted[all[0].atLeast === undefined ? all.length - 1 : 0];
    const mean = { value: geometricMean(all.map(({ measured }) => measured.value)), unit: worst.measured.unit };
    const met = `${all.filter(isMet).length} of ${all.length}`;
    return [worst.what, worst.against, goalOf(worst), worst.scene ?? '', worst.measured, mean, met];
  };
  return {
    title: 'Targets over all scenes',
    columns: ['what', 'against', 'target', 'worst scene', 'its figure', 'geometric mean', 'met'],
    rows: [...kinds.values()].filter((all) => all.length > 1).map(row),
  };
}

export function targetsTable(targets: readonly Target[]): Table {
  return {
    title: 'Targets',
    columns: ['what', 'against', 'scene', 'measured', 'target', 'met'],
    rows: targets.map((target, index) => {
      const { what, against, scene = '', measured } = target;
      const repeats = targets[index - 1]?.what === what && targets[index - 1].against === against;
      return [
        repeats ? '' : what,
        repeats ? '' : against,
        scene,
        measured,
        goalOf(target),
        isMet(target) ? 'yes' : 'NO',
      ];
    }),
    note: `${targets.filter(isMet).length} of ${targets.length} met. In brackets: the quartiles, round by round.`,
  };
}
