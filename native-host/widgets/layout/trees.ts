import { SnapwireError } from '../../../protocol/errors.js';
import type { Room } from '../../../protocol/methods/layout.js';
import { type Widget } from '../../../protocol/widgets/schema.js';
import type { ParsedEdit } from '../../../protocol/widgets/edits.js';
import { layoutChildOf } from '../../../protocol/widgets/rules.js';
import { Transaction } from '../../../protocol/widgets/transaction.js';
import { WidgetTree, describe, forEachBelow, type WidgetNode } from '../../../protocol/widgets/tree.js';
import { widgets } from '../../bindings/widgets.js';
import { fontsKey } from '../../text/fonts/font-maps.js';
import { admissionWithin } from './admission.js';
import { Reporter } from './allocations.js';
import { AT_ROOT, contextBelow, contextOf, isSameContext, type Context } from './context.js';
import { throughGtk } from './delegates.js';
import { sizeIn } from './measuring.js';
import type { Peer, PeerTree, Stage } from './peer.js';
import { PlainPeer } from './plain-peer.js';
import { ResourceUsers } from './resource-users.js';
import { createStage } from './stage-loader.js';
import type { LayoutScope } from './scope.js';
import { TreeWarnings } from './warnings.js';

/** GtkGridLayout keeps every line between its first and its last on the stack, and so does each grid inside it. */
const GRID_LINES_MAX = 200_000;

/** Validates a tree, and makes its GtkWidgets. */
export function loadTree(root: Widget, scope: LayoutScope): Tree {
  const model = new WidgetTree(root, admissionWithin(scope.limits));
  const tree = new Tree(model, scope);
  try {
    tree.refresh(scope);
    return tree;
  } catch (error) {
    tree.dispose();
    throw error;
  }
}

/** Runs work on a retained tree, or on one that is made for it and freed after. */
export function withTree<T>(root: Widget | Tree, scope: LayoutScope, work: (tree: Tree) => T): T {
  if (root instanceof Tree) {
    root.refresh(scope);
    return work(root);
  }
  const tree = loadTree(root, scope);
  try {
    return work(tree);
  } finally {
    tree.dispose();
  }
}

/** A widget tree and its GtkWidgets. `refresh` updates the widgets to match the nodes. */
export class Tree implements PeerTree {
  readonly reporter = new Reporter();
  readonly warnings = new TreeWarnings();
  id?: string;
  stage?: Stage;
  private readonly peers = new Map<WidgetNode, Peer>();
  /** The nodes whose peers need an update, with all their ancestors. */
  private readonly dirty = new Set<WidgetNode>();
  /** The dirty nodes whose resources or fonts must be looked up again. */
  private readonly restyled = new Set<WidgetNode>();
  private resourceUsers = new ResourceUsers();
  private readonly grids = new Map<Peer, number>();
  private gridLines = 0;
  private readonly placed = new WeakSet<object>();
  private transaction: Transaction;
  private fonts: unknown;

  constructor(
    readonly model: WidgetTree,
    public scope: LayoutScope,
  ) {
    this.transaction = new Transaction(model);
    this.fonts = fontsKey(scope.fonts);
  }

  get count(): number {
    return this.model.count;
  }

  get root(): Peer {
    return this.peerOf(this.model.root);
  }

  peerOf(node: WidgetNode): Peer {
    return this.peers.get(node)!;
  }

  /** What holds the tree's controls, and shows it on a live surface. */
  requireStage(): Stage {
    if (this.stage) return this.stage;
    const stage = (this.stage = createStage(this));
    for (const peer of this.peers.values()) stage.plainUpdated(peer);
    return stage;
  }

  createInner(root: Widget): Tree {
    return new Tree(new WidgetTree(root, admissionWithin(this.scope.limits)), this.scope);
  }

  layOutIfLive(): void {
    if (this.stage?.audience) this.allocate({});
  }

  hasSet(node: WidgetNode, key: string): boolean {
    return this.transaction.hasSet(node, key);
  }

  /** A widget as it now is, with what the user has changed in it. */
  describe(node: WidgetNode): Widget {
    return describe(node, (each) => this.peers.get(each)?.currentProperties() ?? each.properties);
  }

  /** Brings the GtkWidgets in line with the nodes, and with the resources and fonts that `scope` now has. */
  refresh(scope: LayoutScope): void {
    this.scope = scope;
    const restyle = ({ node }: Peer): void => {
      this.restyled.add(node);
      this.touch(node);
    };
    for (const peer of this.resourceUsers.stale(scope)) restyle(peer);
    if (this.fonts !== fontsKey(scope.fonts)) {
      for (const peer of this.peers.values()) if (peer.appearance.text) restyle(peer);
      this.fonts = fontsKey(scope.fonts);
    }
    const root = this.update(this.model.root, AT_ROOT);
    root.blame(root.node, () => layoutChildOf(root.node, undefined));
    this.stage?.finishUpdate(root);
  }

  /** Lays the tree out. The allocations stay in the widgets. */
  allocate(available: Room): void {
    const { root } = this;
    throughGtk(() => {
      const [width, height] = sizeIn(root.handle, this.stage?.prepareToMeasure() ?? available);
      this.warnings.noteSize(available, [width, height]);
      root.allocateAt({ x: 0, y: 0, width, height, baseline: available.baseline ?? -1 });
    });
  }

  /** Applies edits and then runs `work`. If either fails, the tree is as it was. */
  edit(edits: readonly ParsedEdit[], scope: LayoutScope, work: () => void): void {
    const transaction = (this.transaction = new Transaction(this.model));
    this.stage?.beginEdit();
    try {
      transaction.apply(edits);
      this.follow(transaction);
      this.refresh(scope);
      work();
      for (const node of transaction.moved) if (this.peers.has(node)) this.reporter.forget(this.peerOf(node));
    } catch (error) {
      transaction.undo();
      this.follow(transaction);
      this.transaction = new Transaction(this.model);
      if (this.stage) this.restore(this.stage, scope);
      throw error;
    } finally {
      for (const top of [...transaction.removed, ...transaction.inserted.keys()]) {
        if (top.parent === undefined) forEachBelow(top, (node) => this.discard(node));
      }
      this.transaction = new Transaction(this.model);
      this.stage?.endEdit();
    }
  }

  place(error: unknown, node: WidgetNode): unknown {
    if (!(error instanceof SnapwireError) || this.placed.has(error)) return error;
    this.placed.add(error);
    return this.transaction.place(error, node);
  }

  /** Whether an error arose in this tree. */
  hasPlaced(error: unknown): boolean {
    return this.placed.has(error as object);
  }

  dispose(): void {
    this.stage?.dispose();
    for (const peer of this.peers.values()) peer.release();
    this.peers.clear();
    this.resourceUsers = new ResourceUsers();
  }

  /** A live surface draws between requests, so after failed edits it cannot wait for the next to put things back. */
  private restore(stage: Stage, scope: LayoutScope): void {
    try {
      this.refresh(scope);
    } catch (error) {
      // The tree was at fault before the edits, as when a resource of its has been released.
      if (!(error instanceof SnapwireError)) throw error;
    }
    stage.undoEdit();
  }

  private touch(node: WidgetNode): void {
    this.dirty.add(node);
    for (let above = node.parent; above; above = above.parent) this.dirty.add(above);
  }

  /** Marks what a transaction changed, or took back. */
  private follow({ changed, invalidated }: Transaction): void {
    for (const node of changed) {
      this.touch(node);
      // Every moved widget is unparented first, or GTK could for a moment hold a widget inside itself.
      const peer = this.peers.get(node);
      if (peer?.parent && peer.parent.node !== node.parent) peer.leave();
    }
    for (const node of invalidated) {
      this.touch(node);
      const peer = this.peers.get(node);
      if (peer) widgets.gtk_widget_queue_resize(peer.widget);
    }
  }

  private update(node: WidgetNode, inherited: Context): Peer {
    let peer = this.peers.get(node);
    try {
      const context = contextOf(node, inherited, this.scope);
      if (peer?.context && isSameContext(peer.context, context) && !this.dirty.has(node)) return peer;
      const children: Peer[] = [];
      const below = contextBelow(node, context);
      // Most children of a long container are as they were, and need not be looked at.
      const known = peer?.below && isSameContext(peer.below, below) && peer.below.inheritedText === below.inheritedText;
      const before = known ? peer!.children : [];
      node.children.forEach((child, index) => {
        const isAsBefore = before[index]?.node === child && !this.dirty.has(child);
        children.push(isAsBefore ? before[index] : this.update(child, below));
      });
      if (!peer?.fitsNode()) {
        const { type, layout } = node.properties;
        const made =
          type === undefined
            ? new PlainPeer(node, this, layout?.type === 'overlay')
            : this.requireStage().createPeer(node);
        made.reported = peer?.reported;
        if (peer) this.discard(node, true);
        this.peers.set(node, (peer = made));
      }
      peer.update(context, children, this.restyled.has(node));
      peer.below = below;
      this.resourceUsers.note(peer);
      this.warnings.note(peer);
      this.countGridLines(peer, peer.gridLines);
      if (this.gridLines > GRID_LINES_MAX && peer.gridLines > 0) {
        const most = GRID_LINES_MAX.toLocaleString('en-US');
        throw tooMuch(`The grids of a tree can cover ${most} rows and columns, spans included. Close the gaps.`);
      }
      this.dirty.delete(node);
      this.restyled.delete(node);
      return peer;
    } catch (error) {
      this.dirty.add(node);
      if (peer) peer.below = undefined;
      throw this.place(error, node);
    }
  }

  private countGridLines(peer: Peer, lines: number): void {
    this.gridLines += lines - (this.grids.get(peer) ?? 0);
    if (lines > 0) this.grids.set(peer, lines);
    else this.grids.delete(peer);
  }

  private discard(node: WidgetNode, toBeReplaced = false): void {
    const peer = this.peers.get(node);
    if (!toBeReplaced) {
      this.dirty.delete(node);
      this.restyled.delete(node);
      if (peer) this.reporter.forget(peer);
    }
    if (peer === undefined) return;
    this.peers.delete(node);
    this.resourceUsers.forget(peer);
    this.warnings.forget(peer);
    this.countGridLines(peer, 0);
    peer.dispose();
  }
}

function tooMuch(message: string): SnapwireError {
  return new SnapwireError('limit-exceeded', message, 'layout');
}
