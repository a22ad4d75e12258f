import { SnapwireError } from '../../protocol/errors.js';
import type { Signal } from '../../protocol/methods/layout.js';
import type { RowsRequest } from '../../protocol/methods/lists.js';
import { isMap } from '../../protocol/values/nil-keys.js';
import { notifiedProperty } from './notifications.js';
import { WidgetTree, describe } from '../../protocol/widgets/tree.js';
import { Packed, write } from '../connection/writer.js';
import type { Caller } from '../widgets/retained-tree.js';
import { forEachBlueprint, readBlueprint, type Blueprint } from './blueprint.js';
import { Echoes } from './echoes.js';
import { HANDLERS, takeHandlers, withSignals, type Handlers } from './handlers.js';
import { match } from './matching.js';
import { Patch, adopt, madeUpId, widgetOf, withoutWrapper } from './patch.js';
import type { ListChange, RemoteList, Row } from './remote-list.js';

const LINGER_MS = 5000;

/** No edit replaces a tree's root, so the program's goes inside one that stays. */
function wrapped(root: unknown): Blueprint {
  return { type: 'AdwBin', properties: {}, children: [readBlueprint(root)], path: ['root'], cellHandlers: new Map() };
}

/** The retained tree of a live surface, which follows a program's descriptions and calls its handlers. */
export class LiveTree {
  #blueprint: Blueprint;
  readonly #model: WidgetTree;
  /** The controls of the blueprint, and while an update is on its way those of the one before, by id. */
  #controls = new Map<string, Blueprint>();
  /** The handlers of objects that were given to a method, and are not in the tree. */
  readonly #passing = new Map<string, Handlers>();
  readonly #echoes = new Echoes();
  /** For each remote list's id, what stops following the list. */
  readonly #lists = new Map<string, () => void>();
  /** The last request, while any is unanswered. */
  #last?: Promise<unknown>;
  /** An update that is last in line, which a newer one replaces. */
  #waiting?: { blueprint: Blueprint; done: Promise<void> };

  constructor(
    private readonly client: Caller,
    readonly id: string,
    root: unknown,
  ) {
    this.#blueprint = wrapped(root);
    this.#model = new WidgetTree(widgetOf(this.#blueprint));
    adopt(this.#blueprint, this.#model.root);
    this.#index(this.#blueprint);
  }

  async define(): Promise<void> {
    const resources = { [this.id]: { type: 'tree' as const, root: describe(this.#model.root) } };
    await this.inTurn(() => this.client.call('define', { resources })).catch((error: unknown) => {
      throw withoutWrapper(error);
    });
  }

  /** Runs a request once the updates before it are answered, since each is worked out from the outcome of the last. */
  inTurn<T>(request: () => Promise<T>): Promise<T> {
    this.#waiting = undefined;
    const result = this.#last ? this.#last.then(request) : request();
    const last: Promise<unknown> = result.catch(() => {}).then(() => this.#last === last && (this.#last = undefined));
    this.#last = last;
    return result;
  }

  async update(root: unknown): Promise<void> {
    const blueprint = wrapped(root);
    if (this.#waiting) return Object.assign(this.#waiting, { blueprint }).done;
    const isBusy = this.#last !== undefined;
    const next = { blueprint, done: Promise.resolve() };
    next.done = this.inTurn(() => {
      if (this.#waiting === next) this.#waiting = undefined;
      return this.#send(next.blueprint);
    });
    if (isBusy) this.#waiting = next;
    return next.done;
  }

  async set(widget: string, given: Record<string, unknown>): Promise<void> {
    const properties = new Packed(write(given)) as never;
    await this.inTurn(() =>
      this.client.call('editTree', { tree: this.id, edits: [{ op: 'set', widget, properties }] }),
    );
    this.#echoes.forget(widget, Object.keys(given));
  }

  /** An argument that is built with handlers, such as a toast, keeps them until it is dismissed. */
  async call(widget: string, method: string, given: readonly unknown[]): Promise<unknown> {
    const passing: string[] = [];
    const values = given.map((value) => {
      const control = isMap(value) ? takeHandlers(value) : undefined;
      if (control?.[HANDLERS] === undefined) return value;
      const id = (control.id ?? madeUpId()) as string;
      this.#passing.set(id, control[HANDLERS]);
      passing.push(id);
      return withSignals({ type: 'AdwToast', ...control, id }, ['dismissed']);
    });
    try {
      return await this.inTurn(() =>
        this.client.call('callWidget', { tree: this.id, widget, method, arguments: values }),
      );
    } catch (error) {
      for (const id of passing) this.#passing.delete(id);
      throw error;
    }
  }

  signal({ widget, signal, arguments: values, row, view }: Signal): void {
    if (typeof widget !== 'string') return;
    const handlers: Handlers | undefined =
      typeof view === 'string'
        ? this.#controls.get(view)?.cellHandlers.get(widget)
        : (this.#controls.get(widget)?.handlers ?? this.#passing.get(widget));
    // A toast's button reports its click after the dismissal.
    if (signal === 'dismissed') setTimeout(() => this.#passing.delete(widget), LINGER_MS).unref?.();
    // A menu's plain item has no state, and a handler's last argument is always in the same place.
    const all =
      signal === 'activate' && this.#controls.get(widget)?.type === 'GMenu' ? [values[0], values[1] ?? null] : values;
    const handle = (): unknown => handlers?.[signal]?.(...all, row === undefined ? { widget } : { widget, row });
    const property = row === undefined ? notifiedProperty(signal) : undefined;
    if (property === undefined) handle();
    else this.#echoes.during(widget, property, values[0], handle);
  }

  async fetchRows({ list: id, start, count }: RowsRequest): Promise<{ rows: readonly Row[] }> {
    const list = this.#controls.get(id as string)?.list;
    if (list === undefined) throw new SnapwireError('unknown-id', 'This list was not made with `new RemoteList`.');
    // The host may not yet have heard that the list is shorter.
    return { rows: start < list.length ? await list.fetchRows(start, Math.min(count, list.length - start)) : [] };
  }

  release(): Promise<unknown> {
    return this.inTurn(() => {
      this.forget();
      return this.client.call('release', { ids: [this.id] });
    });
  }

  /** Lets go of the program's lists and functions. */
  forget(): void {
    this.#controls = new Map();
    this.#dropUnused();
  }

  async #send(blueprint: Blueprint): Promise<void> {
    match(this.#blueprint, blueprint);
    const patch = new Patch(this.#model, blueprint, (...change) => this.#echoes.has(...change));
    this.#index(blueprint);
    try {
      if (patch.edits.length > 0) await this.client.call('editTree', { tree: this.id, edits: patch.edits });
      this.#blueprint = blueprint;
      for (const edit of patch.edits) {
        if (edit.op === 'set' && typeof edit.widget === 'string')
          this.#echoes.forget(edit.widget, Object.keys(edit.properties));
      }
    } catch (error) {
      patch.undo();
      throw patch.explain(error);
    } finally {
      this.#controls = new Map();
      this.#index(this.#blueprint);
      this.#dropUnused();
    }
  }

  #index(blueprint: Blueprint): void {
    forEachBlueprint(blueprint, (each) => {
      const { id } = each.node!.properties;
      if (id === undefined) return;
      this.#controls.set(id, each);
      if (each.list && !this.#lists.has(id)) this.#follow(id, each.list);
    });
  }

  #follow(widget: string, list: RemoteList): void {
    const watcher = ([method, ...values]: ListChange): Promise<unknown> =>
      this.inTurn(
        async () =>
          this.#lists.has(widget) &&
          this.client.call('callWidget', { tree: this.id, widget, method, arguments: values }),
      );
    list.watchers.add(watcher);
    this.#lists.set(widget, () => list.watchers.delete(watcher));
  }

  #dropUnused(): void {
    this.#echoes.keepOnly(this.#controls);
    for (const [id, stop] of this.#lists) {
      if (!this.#controls.has(id) && this.#lists.delete(id)) stop();
    }
  }
}
