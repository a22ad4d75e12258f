import { SnapwireError, quote } from '../../protocol/errors.js';
import { MOST_ROWS } from '../../protocol/widgets/controls/list-limits.js';
import type { RowRange, SelectionMode } from '../../protocol/widgets/controls/lists.js';
import type { Control } from '../../protocol/widgets/schema.js';
import type { SignalSource } from './builder-types.js';
import { takeHandlers } from './handlers.js';

/** A row's fields, by name. */
export type Row = object;
export type FetchRows = (start: number, count: number) => readonly Row[] | Promise<readonly Row[]>;

/** A method of the host's list, with its arguments. */
export type ListChange = readonly [method: 'itemsChanged' | 'rowsChanged', ...values: number[]];

/** Where a model keeps the list that it is of. */
export const LIST = Symbol('list');

export interface ListModelProperties {
  id?: string;
  /** The default is `single`. */
  selectionMode?: SelectionMode;
  selection?: readonly RowRange[];
  onNotifySelection?: (selection: RowRange[], source: SignalSource) => unknown;
}

function checkRange(name: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= most) return;
  throw new SnapwireError(
    'invalid-argument',
    `Expected a whole number from 0 to ${most}, but got ${quote(value)}.`,
    name,
  );
}

/**
 * Rows that stay with the program, for a list, grid or column view. The host fetches only those near the ones in sight.
 * Change your data first, and then tell the list. One list can serve any number of surfaces.
 */
export class RemoteList {
  #length: number;
  /** @internal The trees that show it. */
  readonly watchers = new Set<(change: ListChange) => Promise<unknown>>();

  constructor(
    length: number,
    /** @internal */
    readonly fetchRows: FetchRows,
  ) {
    checkRange('length', length, MOST_ROWS);
    this.#length = length;
  }

  /** A list over an array, which it reads as it is at the time. */
  static of(rows: readonly Row[]): RemoteList {
    return new RemoteList(rows.length, (start, count) => rows.slice(start, start + count));
  }

  get length(): number {
    return this.#length;
  }

  /** Rows were added. The selection and the scroll position stay with the rows that they were on. */
  async insert(position: number, count = 1): Promise<void> {
    checkRange('position', position, this.#length);
    checkRange('count', count, MOST_ROWS - this.#length);
    await this.#tell(this.#length + count, ['itemsChanged', position, 0, count]);
  }

  async remove(position: number, count = 1): Promise<void> {
    checkRange('position', position, this.#length);
    checkRange('count', count, this.#length - position);
    await this.#tell(this.#length - count, ['itemsChanged', position, count, 0]);
  }

  /** The same rows have new values. They show the old ones until those arrive. */
  async change(position: number, count = 1): Promise<void> {
    checkRange('position', position, this.#length);
    checkRange('count', count, this.#length - position);
    await this.#tell(this.#length, ['rowsChanged', position, count]);
  }

  /** All the rows are others, as after sorting or filtering. It clears the selection. */
  async reset(length: number = this.#length): Promise<void> {
    checkRange('length', length, MOST_ROWS);
    await this.#tell(length, ['itemsChanged', 0, this.#length, length]);
  }

  /** The list as one view's `model`, with that view's selection. Where the defaults serve, the list itself will do. */
  model(properties: ListModelProperties = {}): Control {
    return takeHandlers({
      ...properties,
      type: 'RemoteList',
      length: this.#length,
      [LIST]: this,
    }) as unknown as Control;
  }

  /** @internal */
  toJSON(): Control {
    return this.model();
  }

  #tell(length: number, change: ListChange): Promise<unknown> {
    this.#length = length;
    return Promise.all([...this.watchers].map((watcher) => watcher(change)));
  }
}
