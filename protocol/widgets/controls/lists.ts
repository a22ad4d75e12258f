// What list, grid and column views take besides GObject's properties.
import { z } from 'zod';
import { id, readonly } from '../../values/check.js';
import { isMap } from '../../values/nil-keys.js';
import type { Control } from '../schema.js';
import { MOST_ROWS } from './list-limits.js';

/** Rows are fetched in pages of this many. */
export const PAGE_ROWS = 128;

export const rowCount = z.int().min(0).max(MOST_ROWS);
export const rowsSchema = z.array(
  z.custom<Record<string, unknown>>(isMap, 'Expected a row, an object').meta({ type: 'object' }),
);
export const cellSchema = z.custom<Control>(isMap, 'Expected a widget, an object');

export const columnsSchema = z
  .array(
    z.strictObject({
      id: id.optional().describe('Names it in `sort`. The default is its title'),
      title: z.string().max(1000).optional(),
      cell: cellSchema,
      expand: z.boolean().optional(),
      fixedWidth: z.int().min(-1).max(32_767).optional(),
      resizable: z.boolean().optional(),
      sortable: z.boolean().optional().describe("A click on its header changes the view's `sort`"),
      visible: z.boolean().optional(),
    }),
  )
  .max(256);

export const sortSchema = z.strictObject({ column: z.string(), order: z.enum(['ascending', 'descending']) });
export const selectionModeSchema = z.enum(['none', 'single', 'multiple']);
export const rowRangesSchema = z.array(z.tuple([rowCount, rowCount]).apply(readonly));

/** A column of a GtkColumnView. */
export type Column = z.input<typeof columnsSchema>[number];
/** The header that the user last clicked. The program does the sorting. */
export type ColumnSort = z.output<typeof sortSchema>;
/** A first row, and how many. */
export type RowRange = readonly [position: number, count: number];
export type SelectionMode = z.output<typeof selectionModeSchema>;
