import { isDeepStrictEqual } from 'node:util';
import { SnapwireError, at, quote } from '../../../../protocol/errors.js';
import { suggest } from '../../../../protocol/suggestions.js';
import { check } from '../../../../protocol/values/check.js';
import { columnsSchema, type Column, type ColumnSort } from '../../../../protocol/widgets/controls/lists.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { listCallbacks, lists, sortTypes } from '../../../bindings/lists.js';
import type { Control } from '../control.js';
import { connect } from '../gobject/closures.js';
import { get, set } from '../gobject/values.js';
import { shortText } from '../properties/scalars.js';
import { CellFactory, parseCell } from './cell-factory.js';
import type { Template } from './template.js';

export type ParsedColumn = Omit<Column, 'cell'> & { readonly name: string; readonly template: Template };

interface Held {
  readonly object: Pointer;
  readonly factory: CellFactory;
  column: ParsedColumn;
}

/** GTK 4.8 does not tell which column a view sorts by. So each column's sorter says that it was asked, and for which. */
let asked: Pointer | null = null;
const noteColumn = listCallbacks.compare((_first, _second, column) => {
  asked = column;
  return -1;
});

const nameOf = ({ id, title }: Omit<Column, 'cell'>, index: number): string => id ?? (title || String(index));

export function parseColumns(value: unknown, view: Control): ParsedColumn[] {
  const names = new Set<string>();
  return check(columnsSchema, value).map(({ cell, ...column }, index) =>
    at([index], () => {
      const title = column.title && at(['title'], () => check(shortText, column.title));
      const name = nameOf(column, index);
      if (column.sortable && names.size === names.add(name).size) {
        throw new SnapwireError(
          'duplicate-id',
          `Another sortable column is called ${quote(name)}. Give each an "id".`,
          'id',
        );
      }
      return { ...column, title, name, template: at(['cell'], () => parseCell(cell, view)) };
    }),
  );
}

/** Refuses a `sort` that names no sortable column. Both keys have been checked by themselves. */
export function checkSort({ sort, columns = [] }: { sort?: ColumnSort; columns?: readonly Column[] }): void {
  const names = columns.flatMap((column, index) => (column.sortable ? [nameOf(column, index)] : []));
  if (sort === undefined || names.includes(sort.column)) return;
  const message = `No sortable column is called ${quote(sort.column)}.${suggest(sort.column, names)}`;
  throw new SnapwireError('unknown-id', message, 'sort.column');
}

/** The columns of one GtkColumnView. One that keeps its name keeps the width that the user gave it. */
export class Columns {
  #held: Held[] = [];

  constructor(private readonly view: Control) {
    const sorter = gobject.g_object_ref(lists.gtk_column_view_get_sorter(view.widget));
    const disconnect = connect(sorter, 'changed', () => void view.emit('notify::sort', [this.sort]));
    view.onRelease(() => {
      disconnect();
      gobject.g_object_unref(sorter);
      this.replace([]);
    });
  }

  get sort(): ColumnSort | null {
    const [first, second] = ['', ''].map((text) => lists.gtk_string_object_new(text));
    asked = null;
    const order = lists.gtk_sorter_compare(lists.gtk_column_view_get_sorter(this.view.widget), first, second);
    for (const item of [first, second]) gobject.g_object_unref(item);
    const held = this.#held.find(({ object }) => object === asked);
    return held ? { column: held.column.name, order: order < 0 ? 'ascending' : 'descending' } : null;
  }

  set sort(sort: ColumnSort | null) {
    const held = this.#held.find(({ column }) => column.sortable && column.name === sort?.column);
    // GTK remembers the columns that were clicked before, and would leave one of them with an arrow.
    lists.gtk_column_view_sort_by_column(this.view.widget, null, sortTypes.ascending);
    if (sort && held) lists.gtk_column_view_sort_by_column(this.view.widget, held.object, sortTypes[sort.order]);
  }

  replace(columns: readonly ParsedColumn[]): void {
    const sort = this.sort;
    const old = this.#held;
    const continues = ({ name, template }: ParsedColumn, index: number): boolean =>
      name === old[index].column.name && isDeepStrictEqual(template, old[index].column.template);
    if (columns.length === old.length && columns.every(continues)) {
      columns.forEach((column, index) => this.#configure(old[index], column, old[index].column));
    } else {
      this.#rebuild(columns);
    }
    if (
      !isDeepStrictEqual(sort, this.sort) ||
      !this.#held.some(({ column }) => column.sortable && column.name === sort?.column)
    ) {
      this.sort = sort;
    }
  }

  /** GTK 4.8 keeps a column's cells when its factory changes, and their order when it moves. */
  #rebuild(columns: readonly ParsedColumn[]): void {
    const { widget } = this.view;
    const widths = new Map(
      this.#held.map(({ object, column }) => [column.name, [column.fixedWidth, get<number>(object, 'fixed-width')]]),
    );
    // It also leaves a removed column in its sorter.
    this.sort = null;
    for (const { object, factory } of this.#held.splice(0)) {
      lists.gtk_column_view_remove_column(widget, object);
      gobject.g_object_unref(object);
      factory.dispose();
    }
    columns.forEach((column, position) => {
      const factory = new CellFactory(this.view, column.template);
      const held = {
        object: lists.gtk_column_view_column_new(null, gobject.g_object_ref(factory.object)),
        factory,
        column,
      };
      this.#configure(held, column, undefined);
      const [given, dragged] = widths.get(column.name) ?? [];
      if (dragged !== undefined && given === column.fixedWidth) set(held.object, 'fixed-width', dragged);
      this.#held.push(held);
      lists.gtk_column_view_insert_column(widget, position, held.object);
    });
  }

  #configure(held: Held, column: ParsedColumn, old: ParsedColumn | undefined): void {
    const { object } = held;
    held.column = column;
    set(object, 'title', column.title ?? '');
    set(object, 'expand', column.expand ?? false);
    set(object, 'resizable', column.resizable ?? false);
    set(object, 'visible', column.visible ?? true);
    if (column.fixedWidth !== old?.fixedWidth) set(object, 'fixed-width', column.fixedWidth ?? -1);
    if (Boolean(column.sortable) === Boolean(old?.sortable)) return;
    const sorter = column.sortable ? lists.gtk_custom_sorter_new(noteColumn, object, null) : null;
    set(object, 'sorter', sorter);
    if (sorter !== null) gobject.g_object_unref(sorter);
  }
}
