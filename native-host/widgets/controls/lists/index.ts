// List, grid and column views over a RemoteList: their keys and methods, for the tables of the generic layer.
import { isDeepStrictEqual } from 'node:util';
import { SnapwireError } from '../../../../protocol/errors.js';
import { enforce } from '../../../../protocol/limits.js';
import { check } from '../../../../protocol/values/check.js';
import * as schemas from '../../../../protocol/widgets/controls/lists.js';
import { lists, listVariants } from '../../../bindings/lists.js';
import type { Control } from '../control.js';
import { connect } from '../gobject/closures.js';
import { get, set } from '../gobject/values.js';
import type { Property } from '../properties/property.js';
import { CellFactory, parseCell } from './cell-factory.js';
import { Columns, parseColumns, type ParsedColumn } from './columns.js';
import { RemoteList, remoteListOf } from './remote-list.js';
import type { Row } from './row-cache.js';
import { sizeOf } from './selection.js';
import { rowHolderOf, tabBehavior } from './tab-behavior.js';
import type { Template } from './template.js';

/** GTK keeps cells for this many items of a list view, and at most this many of a grid view with all the columns it may have. */
const [LIST_ITEMS, GRID_ITEMS] = [205, 33 * 32];

const factories = new WeakMap<Control, CellFactory>();
const columnSets = new WeakMap<Control, Columns>();

export const listOf = ({ widget }: Control): RemoteList => remoteListOf(widget)!;

function setCell(view: Control, template: Template | undefined): void {
  const old = factories.get(view);
  if (old && template && isDeepStrictEqual(old.template, template)) return;
  const factory = template && new CellFactory(view, template);
  if (factory) factories.set(view, factory);
  else factories.delete(view);
  set(view.widget, 'factory', factory?.object ?? null);
  old?.dispose();
}

function prepareView(view: Control): void {
  view.onRelease(connect(view.widget, 'map', () => remoteListOf(get(view.widget, 'model'))?.shown()));
  if (view.class.name === 'GtkColumnView') columnSets.set(view, new Columns(view));
  else view.onRelease(() => setCell(view, undefined));
}

export const listPreparations: Readonly<Record<string, (control: Control) => void>> = {
  RemoteList: (control) => void new RemoteList(control),
  GtkListView: prepareView,
  GtkGridView: prepareView,
  GtkColumnView: prepareView,
};

const cell = (items: number): Property<Template> => ({
  parse(value, view) {
    const template = parseCell(check(schemas.cellSchema, value), view);
    enforce(view.tree.scope.limits, 'widgets', items * template.size);
    return template;
  },
  write: (_, template, view) => setCell(view, template),
  reset: (_, view) => setCell(view, undefined),
});

const columns: Property<ParsedColumn[]> = {
  parse(value, view) {
    const parsed = parseColumns(value, view);
    enforce(
      view.tree.scope.limits,
      'widgets',
      LIST_ITEMS * parsed.reduce((sum, { template }) => sum + template.size, 0),
    );
    return parsed;
  },
  write: (_, parsed, view) => columnSets.get(view)!.replace(parsed),
  reset: (_, view) => columnSets.get(view)!.replace([]),
};

const sort: Property<schemas.ColumnSort | null> = {
  parse: (value) => check(schemas.sortSchema, value),
  write: (_, value, view) => void (columnSets.get(view)!.sort = value),
  read: (_, view) => columnSets.get(view)!.sort,
};

const length: Property<number> = {
  parse: (value) => check(schemas.rowCount, value),
  write: (_, value, list) => listOf(list).resize(value),
  read: (_, list) => listOf(list).length,
  reset: (_, list) => listOf(list).resize(Array.isArray(list.declared.rows) ? list.declared.rows.length : 0),
};

const rows: Property<Row[]> = {
  parse: (value) => check(schemas.rowsSchema, value),
  write: (_, value, list) => listOf(list).give(value),
  reset: (_, list) => listOf(list).give([]),
};

const selectionMode: Property<schemas.SelectionMode> = {
  parse: (value) => check(schemas.selectionModeSchema, value),
  write(_, mode, list) {
    const { model } = listOf(list);
    model.mode = mode;
    if (sizeOf(model.selection) > MOST_SELECTED[mode]) model.select([]);
  },
  read: (_, list) => listOf(list).model.mode,
};

const MOST_SELECTED = { none: 0, single: 1, multiple: Infinity };

const selection: Property<schemas.RowRange[]> = {
  parse(value, { declared: { selectionMode: mode = 'single' } }) {
    const ranges = check(schemas.rowRangesSchema, value);
    if (!(sizeOf(ranges) > MOST_SELECTED[mode as schemas.SelectionMode])) return ranges;
    throw new SnapwireError(
      'invalid-argument',
      `This is more than the "selectionMode" ${JSON.stringify(mode)} allows. Change one of them.`,
    );
  },
  write: (_, ranges, list) => void listOf(list).model.select(ranges),
  read: (_, list) => listOf(list).model.selection,
};

export const listAdapters: Readonly<Record<string, Property>> = {
  'GtkListView.cell': cell(LIST_ITEMS),
  'GtkGridView.cell': cell(GRID_ITEMS),
  'GtkListView.tabBehavior': tabBehavior,
  'GtkGridView.tabBehavior': tabBehavior,
  'GtkColumnView.tabBehavior': tabBehavior,
  'GtkColumnView.columns': columns,
  'GtkColumnView.sort': sort,
  'RemoteList.length': length,
  'RemoteList.rows': rows,
  'RemoteList.selectionMode': selectionMode,
  'RemoteList.selection': selection,
};

/** Before GTK 4.12, only an action of the inner list scrolls to a row. */
export function scrollToRow(view: Control, position: number): void {
  const { widget, tree } = view;
  const count = remoteListOf(get(widget, 'model'))?.length ?? 0;
  if (position >= count) {
    throw new SnapwireError(
      'invalid-argument',
      `The list has ${count} rows, so none is at position ${position}.`,
      'arguments[0]',
    );
  }
  const list = rowHolderOf(view);
  tree.layOutIfLive();
  lists.gtk_widget_activate_action_variant(list, 'list.scroll-to-item', listVariants.g_variant_new_uint32(position));
}
