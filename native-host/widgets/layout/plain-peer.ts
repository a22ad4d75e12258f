import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
import { checkWidget, isContainer } from '../../../protocol/widgets/rules.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { orientations, widgets } from '../../bindings/widgets.js';
import { appearanceOf, type Appearance } from './appearance.js';
import { applySettings, sizeAddedBy, settingsOf, type Settings } from './box-model.js';
import { contentMode, measureContent } from './content.js';
import { type Context } from './context.js';
import { forgetDelegate, setDelegate, type Delegate, type Sizes } from './delegates.js';
import { needsWrapper } from './wrapper.js';
import { installManager } from './managers/install.js';
import type { Manager, ManagerOwner } from './managers/manager.js';
import { NO_GROWTH } from './size-bound.js';
import { Peer, type PeerTree } from './peer.js';
import { createPlainWidget, forgetPainter, setPainter } from './plain-widget.js';

/** A widget with no `type`: a layout manager, or a leaf's content. As a leaf, it is its own delegate. */
export class PlainPeer extends Peer implements Delegate, ManagerOwner {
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
    node: WidgetNode,
    tree: PeerTree,
    readonly isOverlay: boolean,
  ) {
    super(node, tree, createPlainWidget(isOverlay));
    setPainter(this.widget, this);
  }

  fitsNode(): boolean {
    return this.isOverlay === (this.node.properties.layout?.type === 'overlay');
  }

  paint(snapshot: Pointer): void {
    this.tree.stage?.paintPlain(this, snapshot);
  }

  update(context: Context, all: readonly Peer[], restyle: boolean): void {
    const children = this.tree.stage ? this.embeddable(all) : all;
    const { direction } = context;
    const { properties } = this.node;
    const before = this.properties;
    const isLeaf = !isContainer(this.node);
    checkWidget(this.node);
    const sameContent =
      before !== undefined &&
      !restyle &&
      direction === this.settings.direction &&
      context.text.key === this.context?.text.key &&
      hasSameContent(before, properties);
    const appearance = sameContent ? this.appearance : appearanceOf(properties, context, this.tree.scope);
    let settings = settingsOf(properties, context, appearance.metrics, isLeaf);

    // Unset until the end, so that an update that fails is done again in full.
    this.properties = this.drawn = this.knownBox = undefined;
    this.revision++;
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
    settings = this.wrapper?.takeOver(settings, properties) ?? settings;
    applySettings(this.widget, this.settings, settings);
    this.settings = settings;
    this.sizeBound.recompute(
      sizeAddedBy(settings) + Math.max(properties.width ?? 0, properties.height ?? 0),
      this.manager?.arrange(children) ?? NO_GROWTH,
      children,
    );
    this.properties = properties;
    if (isLeaf && this.context && this.context.showsBaseline !== context.showsBaseline)
      widgets.gtk_widget_queue_resize(this.widget);
    this.context = context;
    this.updatedSinceReport = true;
    this.tree.stage?.plainUpdated(this);
  }

  override get tracksMoves(): boolean {
    return this.manager?.tracksMoves === true && this.tree.stage === undefined;
  }

  override get gridLines(): number {
    return this.manager?.gridLines ?? 0;
  }

  removeChild(child: Peer): void {
    if (this.mainChild === child) {
      widgets.gtk_overlay_set_child(this.widget, null);
      this.mainChild = undefined;
    } else widgets.gtk_widget_unparent(child.handle);
    widgets.gtk_widget_queue_resize(this.widget);
  }

  override release(): void {
    forgetDelegate(this.widget);
    forgetPainter(this.widget);
    this.tree.stage?.forget(this);
    super.release();
  }

  requestMode(): RequestMode {
    return contentMode(this.node.properties, this.appearance);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const sizes = measureContent(this.node.properties, this.appearance, orientation, forSize, this.tree.scope);
    this.sizeBound.includeContent(sizes[1]);
    return this.appearance.text && !this.context?.showsBaseline ? [sizes[0], sizes[1]] : sizes;
  }

  /** The children that take space in it. Dialogs float over the surface. */
  private embeddable(children: readonly Peer[]): readonly Peer[] {
    return children.filter((child) => this.blame(child.node, () => child.takesSpaceInPlain()));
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
