import koffi from 'koffi';
import type { RowRange, SelectionMode } from '../../../../protocol/widgets/controls/lists.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { listCallbacks, listModels, listTypes, lists } from '../../../bindings/lists.js';
import { subclassing } from '../../../bindings/subclassing.js';
import { fromBitset, normalize, sizeOf, spliced, toBitset } from './selection.js';

const POINTER = koffi.sizeof('void *');
/** GObjectClass is as long as 17 pointers, and GObject as 3. */
const [CLASS_BYTES, INSTANCE_BYTES] = [17 * POINTER, 3 * POINTER];

/** A view may outlive its list's node for a moment. It then finds the list empty. */
const models = new Map<Pointer, ListModel>();
const lengthOf = (object: Pointer): number => models.get(object)?.length ?? 0;

/** Each interface's functions, in the order of its struct. GTK's own versions of those left out call `set_selection`. */
const listModelFunctions = [
  listCallbacks.getItemType(() => lists.gtk_string_object_get_type()),
  listCallbacks.getItemCount(lengthOf),
  // An item carries nothing: a cell finds its row by position.
  listCallbacks.getItem((object, position) => (position < lengthOf(object) ? lists.gtk_string_object_new('') : null)),
];
const selectionFunctions = [
  listCallbacks.isSelected((object, position) => (models.get(object)?.isSelected(position) ? 1 : 0)),
  listCallbacks.getSelection((object) => toBitset(models.get(object)?.selection ?? [])),
  ...Array<undefined>(6),
  listCallbacks.setSelection((object, selected, mask) => (models.get(object)?.choose(selected, mask) ? 1 : 0)),
];

const [fillListModel, fillSelectionModel] = [listModelFunctions, selectionFunctions].map((functions) =>
  listCallbacks.interfaceInit((table) => {
    // The functions follow GTypeInterface's two types.
    functions.forEach((each, index) => each && koffi.encode(table, (2 + index) * POINTER, 'void *', each));
  }),
);

register();

/** A tree then makes one by its name, as it does any class. */
function register(): void {
  const base = gobject.g_type_from_name('GObject');
  const type = subclassing.g_type_register_static_simple(
    base,
    'RemoteList',
    CLASS_BYTES,
    null,
    INSTANCE_BYTES,
    null,
    0,
  );
  listTypes.g_type_add_interface_static(
    type,
    listModels.g_list_model_get_type(),
    BigUint64Array.of(fillListModel, 0n, 0n),
  );
  listTypes.g_type_add_interface_static(
    type,
    lists.gtk_selection_model_get_type(),
    BigUint64Array.of(fillSelectionModel, 0n, 0n),
  );
}

/**
 * A GListModel that has a length and a selection, and no rows. It is its own GtkSelectionModel, because GtkMultiSelection
 * holds an object for every selected row.
 */
export class ListModel {
  mode: SelectionMode = 'single';
  /** Called when the user has changed the selection. */
  onChosen?: () => void;
  #length = 0;
  #selection: readonly RowRange[] = [];

  constructor(private readonly object: Pointer) {
    models.set(object, this);
  }

  get length(): number {
    return this.#length;
  }

  get selection(): readonly RowRange[] {
    return this.#selection;
  }

  isSelected(position: number): boolean {
    return this.#selection.some(([start, count]) => position >= start && position < start + count);
  }

  splice(position: number, removed: number, added: number): void {
    this.#length += added - removed;
    this.#selection = spliced(this.#selection, position, removed, added);
    if (removed + added > 0) listModels.g_list_model_items_changed(this.object, position, removed, added);
  }

  /** Tells whether that changed anything. */
  select(ranges: readonly RowRange[]): boolean {
    const [before, after] = [this.#selection, normalize(ranges, this.#length)];
    if (String(before) === String(after)) return false;
    this.#selection = after;
    const touched = normalize([...before, ...after], this.#length);
    const [[first], [last, count]] = [touched[0], touched.at(-1)!];
    lists.gtk_selection_model_selection_changed(this.object, first, last + count - first);
    return true;
  }

  /** Answers GTK's request to make the rows in `mask` as they are in `selected`. Refused a range, it asks for one row. */
  choose(selected: Pointer, mask: Pointer): boolean {
    const [kept, added] = [toBitset(this.#selection), lists.gtk_bitset_copy(selected)];
    lists.gtk_bitset_subtract(kept, mask);
    lists.gtk_bitset_intersect(added, mask);
    const [old, fresh] = [kept, added].map((bitset) => normalize(fromBitset(bitset), this.#length));
    for (const bitset of [kept, added]) lists.gtk_bitset_unref(bitset);
    if (this.mode === 'none' || (this.mode === 'single' && sizeOf(fresh) > 1)) return false;
    if (this.select(this.mode === 'single' && fresh.length > 0 ? fresh : [...old, ...fresh])) this.onChosen?.();
    return true;
  }

  /** Empties it, so that a view which still holds it lets its rows go. */
  close(): void {
    this.onChosen = undefined;
    this.splice(0, this.#length, 0);
    models.delete(this.object);
  }
}
