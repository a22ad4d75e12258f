import { SnapwireError, formatPath, locate, type PathStep } from '../../protocol/errors.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import type { Edit, ParsedEdit } from '../../protocol/widgets/edits.js';
import type { Layout } from '../../protocol/widgets/managers.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import { Transaction } from '../../protocol/widgets/transaction.js';
import { forEachBelow, indicesOf, listedCount, type WidgetNode, type WidgetTree } from '../../protocol/widgets/tree.js';
import { MADE_UP, forEachBlueprint, type Blueprint } from './blueprint.js';

/** Whether a control's new value only repeats what the user did. */
export type IsEcho = (widget: string, property: string, value: unknown) => boolean;

let lastId = 0;

export const madeUpId = (): string => `${MADE_UP}${++lastId}`;

export const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const refOf = (node: WidgetNode): WidgetRef => node.properties.id ?? indicesOf(node);

/** What turns `before` into `after`, with `null` for a key that has gone. */
function changesBetween(before: object = {}, after: object = {}): [string, unknown][] {
  const [old, wanted] = [before, after] as Record<string, unknown>[];
  const keys = [...new Set([...Object.keys(old), ...Object.keys(wanted)])];
  return keys.filter((key) => !isSame(old[key], wanted[key])).map((key) => [key, wanted[key] ?? null]);
}

/** A blueprint as a widget to send, without the parts that exist already. */
export function widgetOf({ type, id, properties, children, list }: Blueprint): Widget {
  const fresh = children.filter(({ node }) => node === undefined);
  const listed = fresh.filter(({ property }) => property === undefined).map(widgetOf);
  return {
    ...(type !== undefined && { type, id: madeUpId() }),
    ...(id !== undefined && { id }),
    ...properties,
    ...(list && { length: list.length }),
    ...Object.fromEntries(fresh.flatMap((child) => (child.property ? [[child.property, widgetOf(child)]] : []))),
    ...(listed.length > 0 && { children: listed }),
  };
}

/** Gives a blueprint's new parts the nodes that were built from `widgetOf`. */
export function adopt(blueprint: Blueprint, node: WidgetNode): void {
  blueprint.node = node;
  const fresh = blueprint.children.filter((child) => child.node === undefined);
  fresh.forEach((child, index) => adopt(child, node.children[index]));
}

/** The edits that turn a tree into a blueprint which has been matched with it. It makes them in the client's copy as it goes. */
export class Patch {
  readonly edits: Edit[] = [];
  /** The widget that each edit is about. */
  readonly #subjects: (Blueprint | undefined)[] = [];
  readonly #transaction: Transaction;

  constructor(
    private readonly model: WidgetTree,
    private readonly root: Blueprint,
    private readonly isEcho: IsEcho,
  ) {
    this.#transaction = new Transaction(model);
    try {
      this.#clear();
      this.#shape(root);
    } catch (error) {
      this.undo();
      throw this.explain(error, this.edits.length - 1);
    }
  }

  undo(): void {
    this.#transaction.undo();
  }

  /** Gives an error about an edit the path of its widget in the program's own tree. */
  explain(error: unknown, failed?: number): unknown {
    if (!(error instanceof SnapwireError)) return error;
    const [, index, rest] = /^edits\[(\d+)\](?:\.(?:properties|widget))?\.?(.*)$/s.exec(error.path ?? '') ?? [];
    const place = failed ?? Number(index);
    const subject = this.#subjects[place];
    if (subject === undefined) return withoutWrapper(error);
    const steps: PathStep[] = this.edits[place].op === 'setLayoutChild' ? ['layoutChild'] : [];
    return locate(Object.assign(error, { path: rest || undefined }), ...subject.path, ...steps);
  }

  #apply(edit: Edit): void {
    this.#transaction.apply([edit as ParsedEdit]);
  }

  #add(edit: Edit, subject?: Blueprint): void {
    this.edits.push(edit);
    this.#subjects.push(subject);
    this.#apply(edit);
  }

  /** Takes out all that goes, so that its ids are free. What changes parents waits at the root, as a batch is checked whole. */
  #clear(): void {
    const kept = new Set([this.model.root]);
    forEachBlueprint(this.root, ({ node: parent, children }) => {
      for (const child of children) {
        const { node, property } = child;
        if (node === undefined) continue;
        kept.add(node);
        const stays = node.parent === parent && node.property === property;
        if (!stays) this.#add({ op: 'move', widget: refOf(node), parent: [] }, child);
      }
    });
    const gone: WidgetNode[] = [];
    forEachBelow(this.model.root, (node) => !kept.has(node) && kept.has(node.parent!) && gone.push(node));
    for (const node of gone.reverse()) this.#add({ op: 'remove', widget: refOf(node) });
  }

  #shape(wanted: Blueprint): void {
    const node = wanted.node!;
    this.#setProperties(wanted, node);
    const listed = wanted.children.filter(({ property }) => property === undefined);
    const inPlace = longestRun(node, listed);
    listed.forEach((child, place) => {
      if (inPlace.has(child.node)) return;
      const others = node.children.filter((each) => each !== child.node);
      const index = place === 0 ? 0 : others.indexOf(listed[place - 1].node!) + 1;
      if (child.node) return this.#add({ op: 'move', widget: refOf(child.node), parent: refOf(node), index }, child);
      this.#add({ op: 'insert', parent: refOf(node), index, widget: widgetOf(child) }, child);
      adopt(child, node.children[index]);
    });
    for (const child of wanted.children) {
      if (child.node === undefined) {
        this.#add({ op: 'set', widget: refOf(node), properties: { [child.property!]: widgetOf(child) } }, wanted);
        adopt(child, node.children.at(-1)!);
      }
      this.#shape(child);
    }
  }

  #setProperties(wanted: Blueprint, node: WidgetNode): void {
    const { id, type, layoutChild } = node.properties;
    const changes: Record<string, unknown> = {};
    for (const [key, value] of changesBetween(node.properties, wanted.properties)) {
      // A remote list tells the host of its own length.
      if (key === 'id' || key === 'type' || (key === 'length' && wanted.list)) continue;
      const widget = refOf(node);
      if (key === 'layoutChild') {
        const properties = Object.fromEntries(changesBetween(layoutChild, (value ?? {}) as object));
        if (Object.keys(properties).length > 0) this.#add({ op: 'setLayoutChild', widget, properties }, wanted);
      } else if (key === 'layout' && type === undefined) {
        this.#add({ op: 'setLayout', widget, layout: value as Layout | null }, wanted);
      } else if (id !== undefined && this.isEcho(id, key, value)) {
        this.#apply({ op: 'set', widget, properties: { [key]: value } });
      } else {
        changes[key] = value;
      }
    }
    if (Object.keys(changes).length > 0) this.#add({ op: 'set', widget: refOf(node), properties: changes }, wanted);
  }
}

/** The host's root is a bin around the program's, whose place errors name instead. */
export function withoutWrapper(error: unknown): unknown {
  if (error instanceof SnapwireError)
    error.path = error.path?.replace(/^(resources.*?)?root\.children\[0\]/s, formatPath(['root']));
  return error;
}

/** The most children that are already in order: the longest increasing subsequence of their places. The others move. */
function longestRun(parent: WidgetNode, wanted: readonly Blueprint[]): Set<WidgetNode | undefined> {
  interface Link {
    readonly place: number;
    readonly earlier?: Link;
  }
  const places = new Map(parent.children.slice(0, listedCount(parent)).map((child, place) => [child, place]));
  const ends: Link[] = [];
  for (const { node } of wanted) {
    const place = node && places.get(node);
    if (place === undefined) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].place < place) low = middle + 1;
      else high = middle;
    }
    ends[low] = { place, earlier: ends[low - 1] };
  }
  const run = new Set<WidgetNode | undefined>();
  for (let link = ends.at(-1); link; link = link.earlier) run.add(parent.children[link.place]);
  return run;
}
