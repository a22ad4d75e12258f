import { SnapwireError } from '../../../../protocol/errors.js';
import type { Widget } from '../../../../protocol/widgets/schema.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { lists } from '../../../bindings/lists.js';
import type { Control } from '../control.js';
import { connect } from '../gobject/closures.js';
import { get } from '../gobject/values.js';
import { Cell } from './cell.js';
import { remoteListOf, type BoundCell, type RemoteList } from './remote-list.js';
import { readTemplate, type Template } from './template.js';

const INVALID_POSITION = 2 ** 32 - 1;

/** Refuses a cell that is not valid, by making one. */
export function parseCell(value: Widget, view: Control): Template {
  try {
    const template = readTemplate(value);
    new Cell(view, template, () => undefined).dispose();
    return template;
  } catch (error) {
    if (error instanceof SnapwireError) error.path = error.path?.replace(/^root\.?/, '') || undefined;
    throw error;
  }
}

interface Item extends BoundCell {
  list?: RemoteList;
}

/** A GtkListItemFactory that gives each list item a cell, and ties the cell to its view's list while it has a row. */
export class CellFactory {
  readonly object = lists.gtk_signal_list_item_factory_new();
  readonly #items = new Map<Pointer, Item>();
  readonly #disconnects: (() => void)[];

  constructor(
    private readonly view: Control,
    readonly template: Template,
  ) {
    const handlers = { setup: this.#setUp, bind: this.#bind, unbind: this.#unbind, teardown: this.#tearDown };
    this.#disconnects = Object.entries(handlers).map(([signal, handler]) =>
      connect(this.object, signal, (_, item) => handler.call(this, item as Pointer)),
    );
  }

  /** Its view must have let go of it. */
  dispose(): void {
    for (const disconnect of this.#disconnects) disconnect();
    for (const item of this.#items.keys()) this.#tearDown(item);
    gobject.g_object_unref(this.object);
  }

  #setUp(listItem: Pointer): void {
    const position = (): number | undefined => {
      const found = lists.gtk_list_item_get_position(listItem);
      return found === INVALID_POSITION ? undefined : found;
    };
    try {
      const cell = new Cell(this.view, this.template, position);
      this.#items.set(gobject.g_object_ref(listItem), { cell, position });
      lists.gtk_list_item_set_child(listItem, cell.widget);
    } catch (error) {
      // The template was valid, so a resource that it names has been released since.
      if (!(error instanceof SnapwireError)) throw error;
      this.#list()?.report(error);
    }
  }

  #bind(listItem: Pointer): void {
    const item = this.#items.get(listItem);
    if (item === undefined) return;
    item.cell.recycle();
    (item.list = this.#list())?.attach(item);
  }

  #unbind(listItem: Pointer): void {
    const item = this.#items.get(listItem);
    item?.list?.detach(item);
  }

  #tearDown(listItem: Pointer): void {
    const item = this.#items.get(listItem);
    if (item === undefined) return;
    this.#unbind(listItem);
    this.#items.delete(listItem);
    lists.gtk_list_item_set_child(listItem, null);
    item.cell.dispose();
    gobject.g_object_unref(listItem);
  }

  #list(): RemoteList | undefined {
    return remoteListOf(get<Pointer | null>(this.view.widget, 'model'));
  }
}
