import type { MethodName, Parameter, Result } from '../../protocol/methods/index.js';
import type { Room } from '../../protocol/methods/layout.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { Allocation, LayoutChanges, Measurement, WidgetRef } from '../../protocol/widgets/allocations.js';
import type { Edit, PropertyChanges } from '../../protocol/widgets/edits.js';
import type { Layout, Orientation } from '../../protocol/widgets/managers.js';

export interface Caller {
  call<Name extends MethodName>(method: Name, parameter: Parameter<Name>): Promise<Result<Name>>;
}

/** Collects edits for `RetainedTree.edit`. A widget is named by its id, or by the child indices that lead to it. */
export class TreeEditor {
  /** @internal */
  readonly edits: Edit[];

  /** @internal `RetainedTree.edit` lends one. */
  constructor() {
    this.edits = [];
  }

  /** Adds a widget, as the last child unless `index` is given. */
  insert(parent: WidgetRef, widget: Widget, index?: number): this {
    return this.add({ op: 'insert', parent, widget, index });
  }

  /** Moves a widget. `index` counts the new parent's children without it. */
  move(widget: WidgetRef, parent: WidgetRef, index?: number, layoutChild?: Widget['layoutChild']): this {
    return this.add({ op: 'move', widget, parent, index, layoutChild });
  }

  remove(widget: WidgetRef): this {
    return this.add({ op: 'remove', widget });
  }

  /** Changes properties. `null` puts one back to its default. */
  set(widget: WidgetRef, properties: PropertyChanges): this {
    return this.add({ op: 'set', widget, properties });
  }

  /** Changes the properties that the parent's manager gives a child. `null` puts one back to its default. */
  setLayoutChild(widget: WidgetRef, properties: NonNullable<Widget['layoutChild']>): this {
    return this.add({ op: 'setLayoutChild', widget, properties });
  }

  /** Replaces a widget's manager. */
  setLayout(widget: WidgetRef, layout: Layout | null): this {
    return this.add({ op: 'setLayout', widget, layout });
  }

  /** Tells the host that a custom layout's callbacks will now answer differently. */
  layoutChanged(widget: WidgetRef): this {
    return this.add({ op: 'layoutChanged', widget });
  }

  private add(edit: Edit): this {
    this.edits.push(edit);
    return this;
  }
}

/** A widget tree that stays in the host. Draw it with `appendWidget(tree.id)`. Its edits survive a reconnect. */
export class RetainedTree {
  private constructor(
    private readonly client: Caller,
    readonly id: string,
  ) {}

  /** @internal */
  static async create(client: Caller, id: string, root: Widget): Promise<RetainedTree> {
    await client.call('define', { resources: { [id]: { type: 'tree', root } } });
    return new RetainedTree(client, id);
  }

  /** Applies edits, all or none. Given an available size, it lays the tree out and reports what has moved. */
  async edit(edits: readonly Edit[] | ((editor: TreeEditor) => unknown), available?: Room): Promise<LayoutChanges> {
    const editor = new TreeEditor();
    if (typeof edits === 'function') edits(editor);
    const list = typeof edits === 'function' ? editor.edits : [...edits];
    return this.client.call('editTree', { tree: this.id, edits: list, layout: available });
  }

  /** Lays the tree out, and gives every allocation. */
  layout(available: Room = {}): Promise<Allocation> {
    return this.client.call('layout', { ...available, root: this.id });
  }

  /** Measures the root, or another of the tree's widgets. */
  measure(orientation: Orientation, forSize = -1, widget?: WidgetRef): Promise<Measurement> {
    return this.client.call('measure', { root: this.id, orientation, forSize, widget });
  }

  /** A widget as it now is, with its children. */
  getWidget(widget: WidgetRef = []): Promise<Widget> {
    return this.client.call('getWidget', { tree: this.id, widget });
  }

  /** A child's layout properties, with GTK's defaults. */
  getLayoutChild(widget: WidgetRef): Promise<Result<'getLayoutChild'>> {
    return this.client.call('getLayoutChild', { tree: this.id, widget });
  }

  /** A widget's manager with GTK's defaults, and its request mode. */
  getLayoutManager(widget: WidgetRef): Promise<Result<'getLayoutManager'>> {
    return this.client.call('getLayoutManager', { tree: this.id, widget });
  }

  /** The widget whose manager has the id `layout`. */
  async getLayoutWidget(layout: string): Promise<WidgetRef> {
    return (await this.client.call('getLayoutWidget', { tree: this.id, layout })).widget;
  }

  async release(): Promise<void> {
    await this.client.call('release', { ids: [this.id] });
  }
}
