import { SnapwireError, at, formatPath, locate, quote, type PathStep } from '../errors.js';
import { enforce, type Limits } from '../limits.js';
import { suggest } from '../suggestions.js';
import { withoutNilKeys } from '../values/nil-keys.js';
import type { ParsedProperties, Widget } from './schema.js';
import type { WidgetRef } from './allocations.js';
import { isInline } from './controls/inline.js';

export interface WidgetNode {
  /** Replaced, never changed in place, so that a part that is still the same object needs no second look. */
  properties: ParsedProperties;
  parent: WidgetNode | undefined;
  /** Those of `children` come first, and then those that were written inline as the value of a property. */
  readonly children: WidgetNode[];
  /** The parent's property whose value it is, if it was written there. */
  property?: string;
}

/** How a tree checks what enters it. A client's copy of a tree that the host has accepted needs none. */
export interface Admission {
  readonly limits: Limits;
  /** Validates one widget, but not its children. */
  parse(widget: unknown): ParsedProperties & Pick<Widget, 'children'>;
  /** Validates what a `set` changes in a node. */
  parseChanges(node: WidgetNode, changes: object): object;
}

/** A widget tree as data, with its ids. It knows nothing of GTK or Zod, so the host and the client share it. */
export class WidgetTree {
  readonly root: WidgetNode;
  count = 0;
  private readonly widgets = new Map<string, WidgetNode>();
  private readonly managers = new Map<string, WidgetNode>();

  constructor(
    root: Widget,
    private readonly admission?: Admission,
  ) {
    this.root = at(['root'], () => this.build(root, undefined, 1));
  }

  find(widget: WidgetRef): WidgetNode {
    if (typeof widget === 'string') return lookUp(this.widgets, widget, 'widget');
    return widget.reduce((node, index, step) => {
      if (index < node.children.length) return node.children[index];
      const message = `This widget has ${node.children.length} children, so none has the index ${index}.`;
      throw new SnapwireError('unknown-id', message, formatPath([step]));
    }, this.root);
  }

  findByManager(id: string): WidgetNode {
    return lookUp(this.managers, id, 'layout manager');
  }

  /** Makes the nodes for a widget and its children, and registers them. If it refuses one, none is registered. */
  build(widget: Widget, parent: WidgetNode | undefined, depth: number): WidgetNode {
    this.enforceDepth(depth);
    const parsed = this.admission?.parse(widget) ?? (withoutNilKeys(widget) as ParsedProperties & Widget);
    const { children = [] } = parsed;
    let properties = parsed.children ? { ...parsed, children: undefined } : parsed;
    const inline = parsed.type === undefined ? [] : Object.entries(parsed).filter((entry) => isInline(...entry));
    if (inline.length > 0)
      properties = Object.fromEntries(Object.entries(properties).filter((entry) => !isInline(...entry)));
    if (this.admission) enforce(this.admission.limits, 'widgets', this.count + 1 + children.length);
    const built: WidgetNode[] = [];
    const node: WidgetNode = { properties, parent, children: built };
    this.register(node);
    try {
      for (const child of children) built.push(this.build(child, node, depth + 1));
      for (const [property, value] of inline) {
        built.push(Object.assign(this.build(value as Widget, node, depth + 1), { property }));
      }
    } catch (error) {
      forEachBelow(node, (each) => this.unregister(each));
      const [property] = inline[built.length - children.length] ?? [];
      throw property === undefined ? locate(error, 'children', built.length) : locate(error, property);
    }
    return node;
  }

  parseChanges(node: WidgetNode, changes: object): object {
    return this.admission?.parseChanges(node, changes) ?? changes;
  }

  enforceDepth(depth: number): void {
    if (this.admission) enforce(this.admission.limits, 'nesting', depth);
  }

  register(node: WidgetNode): void {
    const { id, layout } = node.properties;
    if (id !== undefined && this.widgets.has(id)) throw duplicate('widget', id, 'id');
    if (layout?.id && this.managers.has(layout.id)) throw duplicate('manager', layout.id, 'layout.id');
    if (id !== undefined) this.widgets.set(id, node);
    if (layout?.id) this.managers.set(layout.id, node);
    this.count++;
  }

  unregister({ properties: { id, layout } }: WidgetNode): void {
    if (id !== undefined) this.widgets.delete(id);
    if (layout?.id) this.managers.delete(layout.id);
    this.count--;
  }
}

/** The widget that a node now stands for, with its children. */
export function describe(node: WidgetNode, propertiesOf = (each: WidgetNode): Widget => each.properties): Widget {
  if (node.children.length === 0) return propertiesOf(node);
  const count = listedCount(node);
  const below = node.children.map((child) => describe(child, propertiesOf));
  const inline = node.children.slice(count).map(({ property }, index) => [property, below[count + index]]);
  return {
    ...propertiesOf(node),
    ...Object.fromEntries(inline),
    ...(count > 0 && { children: below.slice(0, count) }),
  };
}

/** How many of a node's children are in its `children`, and not the value of a property. */
export function listedCount({ children }: WidgetNode): number {
  return children.findLastIndex(({ property }) => property === undefined) + 1;
}

/** Visits a node and all that it holds, parents first. */
export function forEachBelow(node: WidgetNode, visit: (node: WidgetNode) => void): void {
  visit(node);
  for (const child of node.children) forEachBelow(child, visit);
}

/** The child indices that lead from the root to a node. */
export function indicesOf(node: WidgetNode): number[] {
  const indices: number[] = [];
  for (let step = node; step.parent; step = step.parent) indices.push(step.parent.children.indexOf(step));
  return indices.reverse();
}

/** The steps of an error's path from `top`, or from the root, down to a node. */
export function stepsTo(node: WidgetNode, top?: WidgetNode): PathStep[] {
  const { parent, property } = node;
  if (node === top || parent === undefined) return [];
  return [
    ...stepsTo(parent, top),
    ...(property === undefined ? ['children', parent.children.indexOf(node)] : [property]),
  ];
}

function lookUp(nodes: Map<string, WidgetNode>, id: string, what: string): WidgetNode {
  const node = nodes.get(id);
  if (node) return node;
  throw new SnapwireError('unknown-id', `This tree has no ${what} ${quote(id)}.${suggest(id, [...nodes.keys()])}`);
}

function duplicate(what: string, id: string, path: string): SnapwireError {
  return new SnapwireError('duplicate-id', `Another ${what} of this tree has the id ${quote(id)}. Rename one.`, path);
}
