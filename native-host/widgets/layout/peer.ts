import type { Matrix } from '../../../protocol/values/geometry.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { Box } from '../../../protocol/widgets/allocations.js';
import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
import { checkWidget, isContainer } from '../../../protocol/widgets/rules.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { orientations, widgets } from '../../bindings/widgets.js';
import { BLANK, appearanceOf, type Appearance } from './appearance.js';
import { INITIAL_SETTINGS, applySettings, sizeAddedBy, settingsOf, type Settings } from './box-model.js';
import { contentMode, measureContent } from './content.js';
import { followsBaseline, type Context } from './context.js';
import { forgetDelegate, setDelegate, type Delegate, type Sizes } from './delegates.js';
import { BaselineWrapper, needsWrapper } from './baseline-wrapper.js';
import type { Placement } from './managers/constraint-system.js';
import { installManager } from './managers/install.js';
import type { ManagedChild, Manager, ManagerOwner } from './managers/manager.js';
import { NO_GROWTH, SizeBound } from './size-bound.js';
import type { LayoutScope } from './scope.js';

/** What a peer needs of its tree. */
export interface PeerTree {
  /** The scope of the current request. */
  readonly scope: LayoutScope;
  /** Prefixes an error's path with the node's, unless that has been done already. */
  place(error: unknown, node: WidgetNode): unknown;
}

/** The GtkWidget that stands for one node. It owns one reference to it. As a leaf, it is its own delegate. */
export class Peer implements Delegate, ManagerOwner, ManagedChild {
  readonly widget: Pointer;
  readonly sizeBound = new SizeBound();
  /** The parent and the children as GTK has them, which lags behind the nodes until the next `update`. */
  parent?: Peer;
  children: readonly Peer[] = [];
  settings: Settings = INITIAL_SETTINGS;
  appearance = BLANK;
  placedWith: ParsedProperties['layoutChild'] | null = null;
  transform?: Matrix;
  /** Its allocation as it was last reported to the client, and whether anything in it has been updated since. */
  reported?: Box;
  updatedSinceReport = true;
  /** The context of its last update. */
  context?: Context;
  wrapper?: BaselineWrapper;
  private manager?: Manager;
  private properties?: ParsedProperties;
  /**
   * The children that GTK has: the visible ones. AdwClampLayout stops allocating at a hidden child, and GTK 4.8 counts
   * one in its parent's request mode but misses its changes.
   */
  private held: readonly Peer[] = [];
  private mainChild?: Peer;

  /** GtkOverlayLayout works only in a GtkOverlay. Any other manager goes in a GtkBox, which computes expansion from its children. */
  constructor(
    readonly node: WidgetNode,
    readonly tree: PeerTree,
    readonly isOverlay: boolean,
  ) {
    this.widget = gobject.g_object_ref_sink(isOverlay ? widgets.gtk_overlay_new() : widgets.gtk_box_new(0, 0));
  }

  /** What its parent holds. */
  get handle(): Pointer {
    return this.wrapper?.handle ?? this.widget;
  }

  /** Brings the GtkWidget in line with its node. The children are already up to date. */
  update(context: Context, children: readonly Peer[], restyle: boolean): void {
    const { direction } = context;
    const { properties } = this.node;
    const before = this.properties;
    const isLeaf = !isContainer(this.node);
    checkWidget(this.node);
    const sameContent =
      before !== undefined && !restyle && direction === this.settings.direction && hasSameContent(before, properties);
    const appearance = sameContent ? this.appearance : appearanceOf(properties, direction, this.tree.scope);
    let settings = settingsOf(properties, context, appearance.metrics, isLeaf);

    // Unset until the end, so that an update that fails is done again in full.
    this.properties = undefined;
    if (isLeaf) this.showContent(before, appearance);
    else if (this.manager === undefined || before === undefined || before.layout !== properties.layout) {
      this.dropManager();
      this.manager = installManager(this, properties.layout ?? { type: 'bin' });
    }
    this.appearance = appearance;
    this.children = children;
    this.adopt(children.filter((child) => child.settings.visible));
    if (this.isOverlay) settings = expandingWith(children, settings);
    this.setWrapped(needsWrapper(this.node, context.receivesBaseline, settings.top));
    settings = this.wrapper?.takeOver(settings) ?? settings;
    applySettings(this.widget, this.settings, settings);
    this.settings = settings;
    this.sizeBound.recompute(sizeAddedBy(settings), this.manager?.arrange(children) ?? NO_GROWTH, children);
    this.properties = properties;
    if (isLeaf && this.context && this.context.showsBaseline !== context.showsBaseline)
      widgets.gtk_widget_queue_resize(this.widget);
    this.context = context;
    this.updatedSinceReport = true;
  }

  get gridLines(): number {
    return this.manager?.gridLines ?? 0;
  }

  blame<T>(node: WidgetNode, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.tree.place(error, node);
    }
  }

  allocateAt({ x, y, width, height, baseline }: Placement): void {
    const given = followsBaseline(this.node.properties) ? baseline : -1;
    widgets.gtk_widget_size_allocate(this.handle, Int32Array.of(x, y, width, height), given);
  }

  /** Takes it out of its GTK parent. */
  leave(): void {
    const { parent } = this;
    if (parent === undefined) return;
    if (parent.mainChild === this) {
      widgets.gtk_overlay_set_child(parent.widget, null);
      parent.mainChild = undefined;
    } else widgets.gtk_widget_unparent(this.handle);
    widgets.gtk_widget_queue_resize(parent.widget);
    this.parent = undefined;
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
    forgetDelegate(this.widget);
    gobject.g_object_unref(this.widget);
  }

  requestMode(): RequestMode {
    return contentMode(this.node.properties, this.appearance);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const sizes = measureContent(this.node.properties, this.appearance, orientation, forSize, this.tree.scope);
    this.sizeBound.includeContent(sizes[1]);
    return this.appearance.text && !this.context?.showsBaseline ? [sizes[0], sizes[1]] : sizes;
  }

  place(error: unknown): unknown {
    return this.tree.place(error, this.node);
  }

  private setWrapped(wrapped: boolean): void {
    if (wrapped === (this.wrapper !== undefined)) return;
    this.leave();
    this.wrapper?.dispose();
    this.wrapper = wrapped ? new BaselineWrapper(this.widget) : undefined;
  }

  private showContent(before: ParsedProperties | undefined, appearance: Appearance): void {
    const { size, contentFit } = this.node.properties;
    if (this.manager !== undefined || before === undefined) {
      this.dropManager();
      setDelegate(this.widget, this);
    } else if (before.size !== size || before.contentFit !== contentFit || appearance !== this.appearance) {
      this.sizeBound.forgetContent();
      widgets.gtk_widget_queue_resize(this.widget);
    }
  }

  private dropManager(): void {
    this.manager = undefined;
    this.sizeBound.forgetContent();
    forgetDelegate(this.widget);
    for (const child of this.children) {
      if (child.parent === this) Object.assign(child, { placedWith: null, transform: undefined });
    }
  }

  /** Makes these its children in GTK, in this order, and leaves alone those that are in place. */
  private adopt(children: readonly Peer[]): void {
    const old = this.held;
    const main = this.isOverlay && children[0] === this.children[0] ? children[0] : undefined;
    const inPlace = (child: Peer, index: number): boolean => child === old[index] && child.parent === this;
    if (main === this.mainChild && old.length === children.length && children.every(inPlace)) return;
    const remaining = new Set(children);
    for (const child of old) if (child.parent === this && !remaining.has(child)) child.leave();
    if (this.mainChild !== main) {
      this.mainChild?.leave();
      main?.leave();
    }
    const staying = old.filter((child) => child.parent === this);
    let next = 0;
    children.forEach((child, index) => {
      while (next < staying.length && !remaining.has(staying[next])) next++;
      remaining.delete(child);
      if (staying[next] === child) return;
      child.leave();
      child.parent = this;
      if (child === main) widgets.gtk_overlay_set_child(this.widget, (this.mainChild = child).handle);
      else widgets.gtk_widget_insert_after(child.handle, this.widget, index === 0 ? null : children[index - 1].handle);
    });
    this.held = children;
    widgets.gtk_widget_queue_resize(this.widget);
  }
}

function hasSameContent(a: ParsedProperties, b: ParsedProperties): boolean {
  return (
    a.text === b.text &&
    a.style === b.style &&
    a.texture === b.texture &&
    a.paintable === b.paintable &&
    a.node === b.node
  );
}

/** A GtkOverlay expands only if its main child does, where other widgets expand if any child does. */
function expandingWith(children: readonly Peer[], settings: Settings): Settings {
  const any = (orientation: Orientation): boolean =>
    children.some((child) => widgets.gtk_widget_compute_expand(child.handle, orientations[orientation]) === 1);
  return { ...settings, hexpand: settings.hexpand ?? any('horizontal'), vexpand: settings.vexpand ?? any('vertical') };
}
