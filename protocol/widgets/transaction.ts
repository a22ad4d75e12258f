import { SnapwireError, at, locate, type PathStep } from '../errors.js';
import type { ParsedProperties, Widget } from './schema.js';
import type { WidgetRef } from './allocations.js';
import type { ParsedEdit } from './edits.js';
import { isInline } from './controls/inline.js';
import { forEachBelow, listedCount, stepsTo, type WidgetNode, type WidgetTree } from './tree.js';

/** One batch of edits to a tree, which can be taken back. */
export class Transaction {
  /** The nodes whose properties or children were edited. */
  readonly changed = new Set<WidgetNode>();
  /** The nodes that were named by `layoutChanged`. */
  readonly invalidated = new Set<WidgetNode>();
  /** The tops of the subtrees that were added, each with its place in the request. */
  readonly inserted = new Map<WidgetNode, PathStep[]>();
  /** The nodes that went to another parent. */
  readonly moved: WidgetNode[] = [];
  /** The tops of the subtrees that were taken out. */
  readonly removed: WidgetNode[] = [];
  /** For each node, where in the request each edited property came from. */
  private readonly origins = new Map<WidgetNode, Map<string, PathStep[]>>();
  private readonly journal: (() => void)[] = [];

  constructor(private readonly tree: WidgetTree) {}

  apply(edits: readonly ParsedEdit[]): void {
    edits.forEach((edit, index) => at(['edits', index], () => this.applyOne(edit, ['edits', index])));
  }

  undo(): void {
    for (const step of this.journal.splice(0).reverse()) step();
  }

  /** Whether an edit gave a key a value, even the one that it had. */
  hasSet(node: WidgetNode, key: string): boolean {
    return this.origins.get(node)?.has(key) === true;
  }

  /** Gives a node's error the path of the edit that caused it, or else the node's path in the edited tree. */
  place(error: unknown, node: WidgetNode): unknown {
    if (!(error instanceof SnapwireError)) return error;
    const [, key = '', rest] = /^(\w+)\.?(.*)$/s.exec(error.path ?? '') ?? [];
    const origin = this.origins.get(node)?.get(key);
    if (origin) return locate(Object.assign(error, { path: rest }), ...origin);
    for (let top: WidgetNode | undefined = node; top; top = top.parent) {
      const inserted = this.inserted.get(top);
      if (inserted) return locate(error, ...inserted, ...stepsTo(node, top));
    }
    return locate(error, 'root', ...stepsTo(node));
  }

  private applyOne(edit: ParsedEdit, place: PathStep[]): void {
    if (edit.op === 'insert') {
      const parent = this.find('parent', edit.parent);
      return this.attach(this.build(edit.widget, parent, place, ['widget']), parent, edit.index ?? undefined);
    }
    const node = this.find('widget', edit.widget);
    switch (edit.op) {
      case 'move':
        return this.move(node, edit, place);
      case 'remove':
        return this.remove(node);
      case 'set': {
        const given = at(['properties'], () => this.tree.parseChanges(node, edit.properties ?? {}));
        const changes = node.properties.type === undefined ? given : this.replaceInline(node, given, place);
        return this.set(node, changes, (key) => [...place, 'properties', key]);
      }
      case 'setLayoutChild': {
        const layoutChild = merge(node.properties.layoutChild ?? {}, edit.properties ?? {});
        return this.set(node, { layoutChild }, () => [...place, 'properties']);
      }
      case 'setLayout':
        if (edit.layout?.type !== node.properties.layout?.type) {
          for (const child of node.children) this.set(child, { layoutChild: null }, () => place);
        }
        return this.set(node, { layout: edit.layout }, () => [...place, 'layout']);
      case 'layoutChanged':
        return void this.invalidated.add(node);
    }
  }

  private build(widget: Widget, parent: WidgetNode, place: PathStep[], steps: PathStep[]): WidgetNode {
    const node = at(steps, () => this.tree.build(widget, undefined, depthOf(parent) + 1));
    this.journal.push(() => forEachBelow(node, (each) => this.tree.unregister(each)));
    this.inserted.set(node, [...place, ...steps]);
    return node;
  }

  private remove(node: WidgetNode): void {
    this.detach(node);
    forEachBelow(node, (each) => this.tree.unregister(each));
    this.journal.push(() => forEachBelow(node, (each) => this.tree.register(each)));
    this.removed.push(node);
  }

  /** Replaces the nodes that a control's changed properties hold, and gives the changes that remain for the control. */
  private replaceInline(node: WidgetNode, changes: object, place: PathStep[]): object {
    const entries = Object.entries(changes).filter(([, value]) => value !== undefined);
    for (const child of node.children.slice(listedCount(node))) {
      if (entries.some(([key]) => key === child.property)) this.remove(child);
    }
    const rest = entries.map(([property, value]) => {
      if (!isInline(property, value)) return [property, value];
      const child = Object.assign(this.build(value, node, place, ['properties', property]), { property });
      const index = node.children.length;
      this.link(child, node, index);
      this.journal.push(() => this.unlink(child, node, index));
      return [property, null];
    });
    return Object.fromEntries(rest);
  }

  private move(node: WidgetNode, edit: Extract<ParsedEdit, { op: 'move' }>, place: PathStep[]): void {
    const parent = this.find('parent', edit.parent);
    const from = this.detach(node);
    for (let above: WidgetNode | undefined = parent; above; above = above.parent) {
      if (above === node) throw new SnapwireError('invalid-layout', 'A widget cannot move into itself.', 'parent');
    }
    this.tree.enforceDepth(depthOf(parent) + heightOf(node));
    const { property } = node;
    node.property = undefined;
    this.journal.push(() => (node.property = property));
    this.attach(node, parent, edit.index ?? undefined);
    if (from !== parent) this.moved.push(node);
    const kindOf = ({ properties }: WidgetNode): string | undefined => properties.type ?? properties.layout?.type;
    const kept = kindOf(from) === kindOf(parent) ? node.properties : {};
    const changes = { layoutChild: edit.layoutChild ?? kept.layoutChild ?? null, slot: edit.slot ?? kept.slot ?? null };
    this.set(node, changes, (key) => [...place, key]);
  }

  private find(field: string, widget: WidgetRef): WidgetNode {
    return at([field], () => this.tree.find(widget));
  }

  private set(node: WidgetNode, changes: object, originOf: (key: string) => PathStep[]): void {
    const before = node.properties;
    this.tree.unregister(node);
    const restore = (): void => {
      node.properties = before;
      this.tree.register(node);
    };
    node.properties = merge(before, changes) as ParsedProperties;
    try {
      this.tree.register(node);
    } catch (error) {
      restore();
      throw error;
    }
    this.journal.push(() => {
      this.tree.unregister(node);
      restore();
    });
    const origins = this.origins.get(node) ?? new Map<string, PathStep[]>();
    for (const key of Object.keys(changes)) origins.set(key, originOf(key));
    this.origins.set(node, origins);
    this.changed.add(node);
  }

  private attach(node: WidgetNode, parent: WidgetNode, index = listedCount(parent)): void {
    if (index > listedCount(parent)) {
      const message = `The index can be at most ${listedCount(parent)}, the number of children, but is ${index}.`;
      throw new SnapwireError('invalid-argument', message, 'index');
    }
    this.link(node, parent, index);
    this.journal.push(() => this.unlink(node, parent, index));
  }

  private detach(node: WidgetNode): WidgetNode {
    const { parent } = node;
    if (parent === undefined) {
      throw new SnapwireError('invalid-layout', 'The root cannot be moved or removed. Define the tree anew.', 'widget');
    }
    const index = parent.children.indexOf(node);
    this.unlink(node, parent, index);
    this.journal.push(() => this.link(node, parent, index));
    return parent;
  }

  private link(node: WidgetNode, parent: WidgetNode, index: number): void {
    parent.children.splice(index, 0, node);
    node.parent = parent;
    this.changed.add(parent);
  }

  private unlink(node: WidgetNode, parent: WidgetNode, index: number): void {
    parent.children.splice(index, 1);
    node.parent = undefined;
    this.changed.add(parent);
  }
}

/** A copy with changes, in which `null` removes a key. */
function merge(base: object, changes: object): Record<string, unknown> {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.fromEntries(Object.entries({ ...base, ...Object.fromEntries(given) }).filter(([, v]) => v !== null));
}

function depthOf(node: WidgetNode): number {
  return node.parent ? depthOf(node.parent) + 1 : 1;
}

function heightOf(node: WidgetNode): number {
  return 1 + node.children.reduce((tallest, child) => Math.max(tallest, heightOf(child)), 0);
}
