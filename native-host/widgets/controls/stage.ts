import { SnapwireError } from '../../../protocol/errors.js';
import type { Room } from '../../../protocol/methods/layout.js';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Box, WidgetRef } from '../../../protocol/widgets/allocations.js';
import { invalidLayout } from '../../../protocol/widgets/rules.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { managers } from '../../bindings/layout-managers.js';
import { widgets } from '../../bindings/widgets.js';
import { windows } from '../../bindings/windows.js';
import type { Audience, Peer, PeerTree, Step } from '../layout/peer.js';
import { ControlPeer } from './control-peer.js';
import type { Control, ControlStage } from './control.js';
import { presentIfWaiting, withdrawDialog } from './dialogs.js';
import { measuredBox } from './drawing/boxes.js';
import { paintLive } from './drawing/plain-widgets.js';
import { Recording } from './drawing/recording.js';
import { closePopoversIn, dropFocusIn, keepFocus } from './focus.js';
import { isA } from './gobject/types.js';
import { emit } from './gobject/closures.js';
import { set } from './gobject/values.js';
import { peerAround, peersByObject } from './guards.js';
import { mapOffscreen } from './offscreen-window.js';
import { themeDisplay } from './theme.js';

/** Holds a tree's root in a window: a live surface's, or else one of its own. */
export class TreeStage implements ControlStage {
  audience: Audience | undefined;
  liveWindow: Pointer | undefined;
  focusWhenShown: Control | undefined;
  readonly linked = new Set<Control>();
  readonly dialogs = new Set<Control>();
  readonly peerAround = peerAround;
  /** The window's child, which stays the same when the root's widget is replaced. */
  private readonly holder = gobject.g_object_ref_sink(widgets.gtk_box_new(0, 0));
  private readonly recording = new Recording();
  private leaveOffscreen?: () => void;
  private silences = 0;
  private pending: (() => void)[] = [];
  private edit?: { readonly states: Map<Control, () => void>; readonly restoreFocus?: () => void };

  constructor(private readonly tree: PeerTree) {
    widgets.gtk_widget_set_layout_manager(this.holder, managers.gtk_bin_layout_new());
  }

  get isSilent(): boolean {
    return this.silences > 0 || this.edit !== undefined || this.audience === undefined;
  }

  show(window: Pointer, viewport: Pointer, audience: Audience): void {
    if (this.audience)
      throw new SnapwireError(
        'invalid-argument',
        'This tree is already on a live surface. Define another for this one.',
        'root',
      );
    this.finishUpdate(this.tree.root);
    this.leaveOffscreen?.();
    this.leaveOffscreen = undefined;
    themeDisplay(windows.gtk_widget_get_display(window));
    set(viewport, 'child', this.holder);
    this.liveWindow = window;
    this.audience = audience;
    this.silently(() => this.focusWhenShown?.call('grabFocus', []));
    this.focusWhenShown = undefined;
    // A dialog goes over a window that is already there.
    setImmediate(() => this.silently(() => this.dialogs.forEach(presentIfWaiting)));
  }

  hide(): void {
    const window = this.liveWindow;
    if (window === undefined) return;
    this.audience = this.liveWindow = undefined;
    this.dialogs.forEach(withdrawDialog);
    closePopoversIn(this.holder);
    windows.gtk_window_set_focus(window, null);
    set(widgets.gtk_widget_get_parent(this.holder)!, 'child', null);
  }

  report(widget: WidgetRef, signal: string, values: readonly unknown[]): void {
    if (!this.isSilent) this.audience?.signal({ widget, signal, arguments: [...values] });
  }

  silently<T>(work: () => T): T {
    this.silences++;
    try {
      return work();
    } finally {
      this.silences--;
    }
  }

  createPeer(node: WidgetNode, tree = this.tree, stage: ControlStage = this): Peer {
    return new ControlPeer(node, tree, stage);
  }

  plainUpdated(peer: Peer): void {
    peersByObject.set(peer.widget, peer);
    windows.gtk_widget_set_can_target(peer.widget, peer.node.properties.canTarget === false ? 0 : 1);
    redraw(peer);
  }

  leaving(peer: Peer): void {
    if (!peer.isWidget) return;
    this.silently(() => {
      if (this.liveWindow && !isA(peer.widget, 'GtkPopover')) closePopoversIn(peer.handle);
      dropFocusIn(peer.handle);
    });
  }

  forget(peer: Peer): void {
    peersByObject.delete(peer.widget);
    this.recording.forget(peer);
    for (const collection of [this.linked, this.edit?.states]) collection?.delete(peer as Control);
    if (this.focusWhenShown === peer) this.focusWhenShown = undefined;
  }

  afterUpdate(work: () => void): void {
    this.pending.push(work);
  }

  finishUpdate(root: Peer): void {
    root.blame(root.node, () => {
      if (!root.takesSpaceInPlain())
        throw invalidLayout('A dialog floats over the rest of a tree. Make it a child of another widget.', 'type');
    });
    this.silently(() => {
      if (widgets.gtk_widget_get_parent(root.handle) === null) widgets.gtk_widget_set_parent(root.handle, this.holder);
      for (const control of this.linked) {
        if (this.isInTree(control.node)) control.blame(control.node, () => control.resolveLinks());
      }
      if (this.edit === undefined) this.runPending();
    });
  }

  beginEdit(): void {
    if (this.liveWindow === undefined) this.leaveOffscreen ??= mapOffscreen(this.holder);
    this.edit = { states: new Map(), restoreFocus: this.liveWindow ? keepFocus(this.liveWindow) : undefined };
  }

  saveState(control: Control): void {
    const states = this.edit?.states;
    if (states && control.context && !states.has(control)) states.set(control, control.captureState());
  }

  undoEdit(): void {
    for (const restore of this.edit?.states.values() ?? []) restore();
    this.pending = [];
  }

  endEdit(): void {
    this.edit?.restoreFocus?.();
    this.edit = undefined;
    this.silently(() => this.runPending());
  }

  prepareToMeasure(): Room | undefined {
    const { holder, liveWindow } = this;
    if (liveWindow === undefined) this.leaveOffscreen ??= mapOffscreen(holder);
    // Only a frame makes GTK follow changed styles, and measure again what they resize.
    const clock = controls.gtk_widget_get_frame_clock(holder);
    if (clock !== null) this.silently(() => emit(clock, 'GdkFrameClock', 'update'));
    return liveWindow
      ? { width: windows.gtk_widget_get_width(holder), height: windows.gtk_widget_get_height(holder) }
      : undefined;
  }

  boxOf(peer: Peer): Box {
    return measuredBox(peer);
  }

  layoutChildOf(child: Peer): Record<string, unknown> {
    return child.parent instanceof ControlPeer ? child.parent.held.layoutChildOf(child) : {};
  }

  paintControl(peer: Peer, steps: Step[], canTarget: boolean, plain: (peer: Peer, color: Rgba) => void): void {
    this.recording.record(peer, steps, canTarget, plain);
  }

  paintPlain(peer: Peer, snapshot: Pointer): void {
    if (this.liveWindow) paintLive(peer, snapshot);
    else this.recording.mark(peer, snapshot);
  }

  dispose(): void {
    const { audience } = this;
    this.hide();
    audience?.treeDisposed();
    this.leaveOffscreen?.();
    this.pending = [];
    gobject.g_object_unref(this.holder);
  }

  private isInTree(node: WidgetNode): boolean {
    return node.parent ? this.isInTree(node.parent) : node === this.tree.model.root;
  }

  private runPending(): void {
    for (const work of this.pending.splice(0)) work();
  }
}

const colors = new WeakMap<Peer, unknown>();

/** Plain widgets inherit a colour, and GTK does not know of that. */
function redraw(peer: Peer, isInherited = false): void {
  controls.gtk_widget_queue_draw(peer.widget);
  const color = peer.node.properties.color ?? peer.appearance.metrics?.color;
  if (!isInherited && colors.get(peer) === color) return;
  colors.set(peer, color);
  for (const child of peer.children) if (!(child instanceof ControlPeer)) redraw(child, true);
}
