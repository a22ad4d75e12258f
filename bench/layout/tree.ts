import type { Widget } from '../../client/index.js';

export const WIDTH = 800;
export const SPACING = 4;
const CELLS_IN_ROW = 8;

export interface Cell {
  width: [minimum: number, natural: number];
  height: number;
  margin: number;
  expands: boolean;
}

/** A column of rows of cells, which with the column and the rows makes `count` widgets. */
export function rowsOf(count: number): Cell[][] {
  return Array.from({ length: (count - 1) / (CELLS_IN_ROW + 1) }, (_, row) =>
    Array.from({ length: CELLS_IN_ROW }, (_, column): Cell => {
      const least = 20 + ((row * 7 + column * 13) % 40);
      return { width: [least, least + 30], height: 16 + (row % 5), margin: column % 3, expands: column % 4 === 1 };
    }),
  );
}

export function widgetTree(rows: Cell[][]): Widget {
  return {
    id: 'page',
    layout: { type: 'box', orientation: 'vertical', spacing: SPACING },
    children: rows.map((cells, row) => ({
      id: `${row}`,
      layout: { type: 'box', spacing: SPACING },
      children: cells.map(({ width, height, margin, expands }, column) => ({
        id: `${row}.${column}`,
        size: { horizontal: width, vertical: [height, height] },
        marginStart: margin,
        hexpand: expands,
      })),
    })),
  };
}
