import { SnapwireError, formatPath } from '../../../../protocol/errors.js';
import { MOST_ROWS } from '../../../../protocol/widgets/controls/list-limits.js';
import type { Pointer } from '../../../bindings/bind.js';
import type { Control } from '../control.js';
import { referenceTo } from '../signals.js';
import type { Cell } from './cell.js';
import { ListModel } from './list-model.js';
import { RowCache, type Row, type RowDemand } from './row-cache.js';
import { fieldsIn } from './template.js';

/** A cell that GTK has given a row. */
export interface BoundCell {
  readonly cell: Cell;
  position(): number | undefined;
}

const remoteLists = new Map<Pointer | null, RemoteList>();

export function remoteListOf(object: Pointer | null): RemoteList | undefined {
  return remoteLists.get(object);
}

/** A list whose rows are the client's. It keeps the cells that are bound to it up to date. */
export class RemoteList implements RowDemand {
  readonly model: ListModel;
  readonly #cache = new RowCache(this);
  readonly #cells = new Set<BoundCell>();
  /** The first rows, where the tree itself has them. */
  #given: readonly Row[] = [];
  /** What has been reported since the list last changed, so that a fault in every row is told once. */
  readonly #reported = new Set<string>();

  constructor(private readonly control: Control) {
    this.model = new ListModel(control.widget);
    this.model.onChosen = () => control.emit('notify::selection', [this.model.selection]);
    remoteLists.set(control.widget, this);
    control.onRelease(() => {
      this.#cache.close();
      this.model.close();
      remoteLists.delete(control.widget);
    });
  }

  get length(): number {
    return this.model.length;
  }

  attach(cell: BoundCell): void {
    this.#cells.add(cell);
    this.#show(cell);
    this.#cache.request();
  }

  detach(cell: BoundCell): void {
    this.#cells.delete(cell);
  }

  /** Fetches what it could not while no live surface showed it. */
  shown(): void {
    this.#cache.request();
  }

  give(rows: readonly Row[]): void {
    this.#given = rows;
    if (this.control.declared.length === undefined) this.resize(rows.length);
    this.#changed();
  }

  /** Adds or removes rows at the end. */
  resize(length: number): void {
    const position = Math.min(length, this.length);
    if (length !== this.length) this.#splice(position, this.length - position, length - position);
  }

  itemsChanged(position: number, removed: number, added: number): number {
    this.#checkRange(position, removed);
    if (this.length - removed + added > MOST_ROWS) {
      throw new SnapwireError(
        'limit-exceeded',
        `A list can have ${MOST_ROWS.toLocaleString('en-US')} rows. Add fewer.`,
        'arguments[2]',
      );
    }
    const before = String(this.model.selection);
    this.#splice(position, removed, added);
    // The client did not choose where the selection has gone.
    if (String(this.model.selection) !== before) setImmediate(() => this.model.onChosen?.());
    return this.length;
  }

  rowsChanged(position: number, count: number): void {
    this.#checkRange(position, count);
    this.#reported.clear();
    this.#cache.invalidate(position, count);
  }

  *wanted(): Iterable<number> {
    for (const cell of this.#cells) {
      const position = cell.position();
      if (position !== undefined && position >= this.#given.length) yield position;
    }
  }

  fetch(start: number, count: number): Promise<unknown> | undefined {
    const name = this.#name();
    return name && this.control.tree.scope.link.ask('fetchRows', { ...name, start, count });
  }

  arrived(): void {
    for (const cell of this.#cells) this.#show(cell);
  }

  report({ code, message, path }: SnapwireError, kind = message): void {
    const name = this.#name();
    if (name === undefined || this.#reported.has(kind)) return;
    this.#reported.add(kind);
    this.control.tree.scope.link.notify('rowsFailed', { ...name, code, message, path });
  }

  #name(): object | undefined {
    const { stage, tree } = this.control;
    return stage.audience && { tree: tree.id, list: referenceTo(this.control) };
  }

  #checkRange(position: number, count: number): void {
    if (this.#given.length > 0) {
      throw new SnapwireError(
        'invalid-argument',
        'This list has its "rows" in the tree. Set those again instead.',
        'method',
      );
    }
    if (position + count <= this.length) return;
    const message = `The list has ${this.length} rows, so it has no ${count} from position ${position}.`;
    throw new SnapwireError('invalid-argument', message, `arguments[${position > this.length ? 0 : 1}]`);
  }

  #splice(position: number, removed: number, added: number): void {
    this.#cache.splice(position, removed, added);
    this.model.splice(position, removed, added);
    this.#changed();
  }

  #changed(): void {
    this.#reported.clear();
    this.arrived();
    this.#cache.request();
  }

  #show({ cell, position }: BoundCell): void {
    const at = position();
    if (at === undefined) return;
    cell.show(this.#given[at] ?? this.#cache.get(at), ({ code, message }, { pattern }) => {
      const [field] = fieldsIn(pattern);
      this.report(new SnapwireError(code, message, formatPath(['rows', at, field])), field);
    });
  }
}
