import { ui, type Widget } from '../../client/index.js';

const FONT = 'DejaVu Sans 10px';
const CELL = { css: 'widget { padding: 4px 8px; border-bottom: 1px solid #ddd; }' };
const LAST_GRID_ROW = 32_767;
const HEADS = ['No.', 'Item', 'Quantity', 'Price', 'Amount'];
const GOODS = ['Oak shelf', 'Brass hinge', 'Linseed oil', 'Dovetail saw', 'Walnut board', 'Block plane', 'Hide glue'];

/** A4, in points. */
export const PAGE = { width: 595.276, height: 841.89, margin: 48 };
export const ROWS_ON_A_PAGE = 34;

/** A header and rows. No two rounds have the same amounts, so no cache has seen them. */
export function tableRows(count: number, round: number): string[][] {
  const rowAt = (_: unknown, row: number): string[] => {
    const [quantity, price] = [1 + ((row * 7) % 12), (((row + 1) * 7919 + round * 104_729) % 99_991) / 100];
    return [`${row + 1}`, GOODS[row % GOODS.length], `${quantity}`, price.toFixed(2), (quantity * price).toFixed(2)];
  };
  return [HEADS, ...Array.from({ length: count }, rowAt)];
}

function gridOf(rows: string[][]): Widget {
  const cellAt = (text: string, column: number, row: number): Widget =>
    ui.cell(
      ui.label(text, { style: 'cell', ...(column === 1 ? { hexpand: true } : { alignment: 'right' }) }),
      column,
      row,
    );
  return ui.grid(
    { headerRows: 1, font: FONT },
    rows.map((texts, row) => texts.map((text, column) => cellAt(text, column, row))),
  );
}

/** A table with more rows than a grid holds goes on in another. */
export function tableTree([heads, ...rows]: string[][]): Widget {
  const grids = Array.from({ length: Math.ceil(rows.length / LAST_GRID_ROW) }, (_, index) =>
    gridOf([heads, ...rows.slice(index * LAST_GRID_ROW, (index + 1) * LAST_GRID_ROW)]),
  );
  return grids.length === 1 ? grids[0] : ui.column({}, grids);
}

export const tableResources = { cell: { type: 'style', ...CELL } } as const;

export function tableHtml([heads, ...rows]: string[][]): string {
  const line = (texts: string[]): string => `<tr>${texts.map((text) => `<td>${text}`).join('')}`;
  // A point is 4/3 of a CSS pixel.
  const css = `@page { size: A4; margin: 48pt } body { margin: 0 } table { width: 100%; border-spacing: 0; font: 10pt/12pt "DejaVu Sans" }
    td { padding: 4pt 8pt; border-bottom: 1pt solid #ddd; text-align: right } td:nth-child(2) { width: 100%; text-align: left }`;
  return `<!doctype html><style>${css}</style><table><thead>${line(heads)}<tbody>${rows.map(line).join('')}</table>`;
}

/** Rows of seven labels, each with an id. */
export function labelRows(count: number): Widget {
  const rowAt = (_: unknown, row: number): Widget =>
    ui.row(
      { spacing: 12 },
      Array.from({ length: 7 }, (__, column) => ui.label(`Cell ${row}.${column}`, { id: `${row}.${column}` })),
    );
  return ui.column({ spacing: 4 }, Array.from({ length: count }, rowAt));
}

/** A row in which each child has two constraints. */
export function constrainedRow(count: number, gap: number): Widget {
  const children = Array.from({ length: count }, (_, index): Widget & { id: string } => ({
    id: `c${index}`,
    size: { horizontal: [5, 10], vertical: [5, 10] },
  }));
  const constraints = children.flatMap(({ id }, index) => [
    {
      target: id,
      targetAttribute: 'left',
      source: children[index - 1]?.id ?? 'super',
      sourceAttribute: index > 0 ? 'right' : 'left',
      constant: gap,
    } as const,
    { target: id, targetAttribute: 'top', sourceAttribute: 'top' } as const,
  ]);
  return { layout: { type: 'constraint', constraints }, children };
}
