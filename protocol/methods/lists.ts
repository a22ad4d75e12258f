import { z } from 'zod';
import { widgetRefSchema } from '../widgets/allocations.js';
import { rowsSchema } from '../widgets/controls/lists.js';
import { method } from './method.js';

const list = { tree: z.string(), list: widgetRefSchema.describe('The `RemoteList`, by its id') };

/** What the host asks a client without waiting, at any time. */
export const listRequests = {
  fetchRows: method(
    'Asks for rows of a `RemoteList`. They are placeholders until the answer comes, which has no time limit.',
    z.object({ ...list, start: z.int(), count: z.int() }),
    z.object({ rows: rowsSchema.describe('In order. Those that are missing at the end are asked for again later') }),
  ),
};

export const listNotifications = {
  rowsFailed: {
    summary: 'An answer to `fetchRows` was an error or malformed, or a row has a value that its cell cannot take.',
    parameter: z.object({ ...list, code: z.string(), message: z.string(), path: z.string().optional() }),
    since: 1,
  },
};

export type RowsFailure = z.output<typeof listNotifications.rowsFailed.parameter>;
export type RowsRequest = z.output<typeof listRequests.fetchRows.parameter>;
