import type { ParsedCommand } from '../../../protocol/commands/streams.js';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Room, Signal } from '../../../protocol/methods/layout.js';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Matrix } from '../../../protocol/values/geometry.js';
import type { Box } from '../../../protocol/widgets/allocations.js';
import type { ParsedEdit } from '../../../protocol/widgets/edits.js';
import type { ParsedProperties, Widget } from '../../../protocol/widgets/schema.js';
import type { WidgetNode, WidgetTree } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { widgets } from '../../bindings/widgets.js';
import type { Drawing, Item } from '../../scene/items.js';
import { BLANK } from './appearance.js';
import { Wrapper } from './wrapper.js';
import { INITIAL_SETTINGS, type Settings } from './box-model.js';
import { followsBaseline, type Context } from './context.js';
import type { KeptDrawing, KeptGroup } from './kept-drawings.js';
import type { Placement } from './managers/constraint-system.js';
import type { ManagedChild } from './managers/manager.js';
import type { LayoutScope } from './scope.js';
import { SizeBound } from './size-bound.js';

export type Step = ParsedCommand | Drawing | Item;

/** What a peer needs of its tree. */
export interface PeerTree {
  /** Of a retained tree. */
  readonly id?: string;
  /** The scope of the current request. */
  readonly scope: LayoutScope;
  readonly model: WidgetTree;
  /** Only a tree that has had a control, or been on a live surface, has one. */
  readonly stage?: Stage;
  readonly root: Peer;
  readonly warnings: { note(peer: Peer): void };
  peerOf(node: WidgetNode): Peer;
  /** Validates a tree for one of this tree's controls to hold, as a list does its cells. It has no widgets until `refresh`. */
  createInner(root: Widget): InnerTree;
  /** Whether the edits under way give a node's key a value, even the one that it had. */
  hasSet(node: WidgetNode, key: string): boolean;
  /** Brings the allocations up to date without waiting for the next frame, if the tree is on a live surface. */
  layOutIfLive(): void;
  /** Prefixes an error's path with the node's, unless that has been done already. */
  place(error: unknown, node: WidgetNode): unknown;
}

export interface InnerTree extends PeerTree {
  stage?: Stage;
  refresh(scope: LayoutScope): void;
  edit(edits: readonly ParsedEdit[], scope: LayoutScope, work: () => void): void;
  dispose(): void;
}

/** A live surface, as the tree that it shows sees it. Both calls may come from inside GTK. */
export interface Audience {
  signal(signal: Omit<Signal, 'surface' | 'tree'>): void;
  /** The tree is about to be freed, as its id was redefined or released. Its widget has left the window. */
  treeDisposed(): void;
}

/** The GtkWindow that a tree with controls is in, and all that such a tree needs besides. `controls/` implements it. */
export interface Stage {
  /** The live surface that shows the tree, if one does. */
  readonly audience: Audience | undefined;
  /** Makes the tree the child of a GtkViewport, in a GtkWindow on any display, until `hide`. Refuses a tree that is shown already. */
  show(window: Pointer, viewport: Pointer, audience: Audience): void;
  /** Takes the tree out of that window, which must still exist. */
  hide(): void;
  /** The peer that a GtkWidget is, or is a part of. */
  peerAround(widget: Pointer | null): Peer | undefined;

  createPeer(node: WidgetNode): Peer;
  plainUpdated(peer: Peer): void;
  /** For a peer that is about to be taken out of its parent. */
  leaving(peer: Peer): void;
  /** For a peer that is about to be freed. */
  forget(peer: Peer): void;
  /** Follows each update of the peers. */
  finishUpdate(root: Peer): void;
  beginEdit(): void;
  /** Puts back what the user had entered at `beginEdit`, once the peers are as they were. */
  undoEdit(): void;
  endEdit(): void;
  /** Brings styles up to date. It gives the size that a live surface holds the tree to, if one does. */
  prepareToMeasure(): Room | undefined;
  /** For a control, or the child of one. */
  boxOf(peer: Peer): Box;
  layoutChildOf(childOfControl: Peer): Record<string, unknown>;
  /** Adds the steps that draw a control. `plain` adds those of a plain widget in it, from its content box's corner. */
  paintControl(peer: Peer, steps: Step[], canTarget: boolean, plain: (peer: Peer, color: Rgba) => void): void;
  /** Answers GTK's call to draw a plain widget. */
  paintPlain(peer: Peer, snapshot: Pointer): void;
  dispose(): void;
}

/** The GObject that stands for one node. It owns one reference to it. */
export abstract class Peer implements ManagedChild {
  readonly sizeBound = new SizeBound();
  /** The parent and the children as GTK has them, which lags behind the nodes until the next `update`. */
  parent?: Peer;
  children: readonly Peer[] = [];
  settings: Settings = INITIAL_SETTINGS;
  appearance = BLANK;
  placedWith: ParsedProperties['layoutChild'] | null = null;
  transform?: Matrix;
  revision = 0;
  /** Its allocation as it was last read, under a parent that `tracksMoves`. */
  knownBox?: Box;
  /** Its allocation as it was last reported to the client, and whether anything in it has been updated since. */
  reported?: Box;
  updatedSinceReport = true;
  /** Its drawing since its last update, and its children's, which outlast that. */
  drawn?: KeptDrawing;
  groups?: KeptGroup[];
  /** The context of its last update. */
  context?: Context;
  /** The one that its children were given then, unless the update failed. */
  below?: Context;
  wrapper?: Wrapper;

  constructor(
    readonly node: WidgetNode,
    readonly tree: PeerTree,
    readonly widget: Pointer,
  ) {}

  /** Whether `update` can bring this object in line with its node. If not, another is made. */
  abstract fitsNode(): boolean;

  /** Brings the object in line with its node. The children are already up to date. */
  abstract update(context: Context, children: readonly Peer[], restyle: boolean): void;

  /** Takes a child out in GTK. */
  abstract removeChild(child: Peer): void;

  /** What its parent holds. */
  get handle(): Pointer {
    return this.wrapper?.handle ?? this.widget;
  }

  /** False for an object such as an adjustment. */
  get isWidget(): boolean {
    return true;
  }

  /** Whether it has an allocation. A control may hold a child without showing it, as a stack does. */
  get isShown(): boolean {
    const inControl = this.node.parent?.properties.type !== undefined;
    return this.settings.visible && (!inControl || widgets.gtk_widget_get_mapped(this.widget) === 1);
  }

  get tracksMoves(): boolean {
    return false;
  }

  get gridLines(): number {
    return 0;
  }

  /** Whether a plain parent lays it out. Refuses what such a parent cannot have at all. */
  takesSpaceInPlain(): boolean {
    return true;
  }

  currentProperties(): Widget {
    return this.node.properties;
  }

  call(method: string, values: readonly unknown[]): unknown;
  call(): unknown {
    throw new SnapwireError('invalid-argument', 'Only a control has methods, and this widget has no "type".', 'widget');
  }

  blame<T>(node: WidgetNode, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.tree.place(error, node);
    }
  }

  place(error: unknown): unknown {
    return this.tree.place(error, this.node);
  }

  allocateAt({ x, y, width, height, baseline }: Placement): void {
    const given = followsBaseline(this.node.properties) ? baseline : -1;
    widgets.gtk_widget_size_allocate(this.handle, Int32Array.of(x, y, width, height), given);
  }

  /** Takes it out of its GTK parent. */
  leave(): void {
    if (this.parent === undefined) return this.leaveStage();
    this.tree.stage?.leaving(this);
    this.parent.removeChild(this);
    this.parent = this.knownBox = undefined;
    this.revision++;
    this.placedWith = null;
    this.transform = undefined;
  }

  /** Takes it out of a tree that lives on, and frees it. */
  dispose(): void {
    this.leave();
    for (const child of this.children) if (child.parent === this) child.leave();
    this.release();
  }

  /** Drops its reference. A parent has one too, so the widgets of a whole tree go when the root does. */
  release(): void {
    this.wrapper?.dispose();
    gobject.g_object_unref(this.widget);
  }

  protected setWrapped(wrapped: boolean): void {
    if (wrapped === (this.wrapper !== undefined)) return;
    this.leave();
    this.wrapper?.dispose();
    this.wrapper = wrapped ? new Wrapper(this.widget, () => this.tree.warnings.note(this)) : undefined;
  }

  private leaveStage(): void {
    if (this.node !== this.tree.model.root || this.tree.stage === undefined) return;
    if (widgets.gtk_widget_get_parent(this.handle) !== null) widgets.gtk_widget_unparent(this.handle);
  }
}
