import { findClass, type ControlClass } from '../../../protocol/widgets/controls/classes.js';
import type { Accessible } from '../../../protocol/widgets/controls/values.js';
import { invalidLayout, strayedSlot } from '../../../protocol/widgets/rules.js';
import type { Widget } from '../../../protocol/widgets/schema.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { directions } from '../../bindings/layout-managers.js';
import { widgets } from '../../bindings/widgets.js';
import { INITIAL_SETTINGS } from '../layout/box-model.js';
import type { Context } from '../layout/context.js';
import { Peer, type PeerTree } from '../layout/peer.js';
import { resolveBreakpoints } from './breakpoints.js';
import { assignSlots } from './containers/assignment.js';
import { Children, checkPageNames } from './containers/children.js';
import { gridLinesOf, growthOf, ownSize } from './containers/growth.js';
import type { Control, ControlStage, Values } from './control.js';
import { instantiate, prepare } from './creation.js';
import { hasOtherResponses } from './dialogs.js';
import { keepSelection } from './focus.js';
import { get } from './gobject/values.js';
import { forEachPart, peersByObject, removeEmojiChooser } from './guards.js';
import { callMethod } from './methods.js';
import { updateAccessible } from './properties/accessible.js';
import { imageSource } from './properties/images.js';
import { Links } from './properties/links.js';
import { findProperty } from './properties/lookup.js';
import { PropertySet } from './properties/property-set.js';
import { DEPENDENT, checkRules } from './properties/rules.js';
import { subscriptionsOf, type Subscriptions } from './signals.js';
import { BLANK } from '../layout/appearance.js';

const OUR_KEYS = new Set(['$schema', 'id', 'type', 'children', 'slot', 'layoutChild', 'on', 'accessible']);

/** The GObject of a node that has a `type`. */
export class ControlPeer extends Peer implements Control {
  readonly class: ControlClass;
  readonly held = new Children(this);
  private readonly properties: PropertySet;
  private readonly links = new Links(this);
  private readonly subscriptions: Subscriptions;
  private readonly releases: (() => void)[] = [];
  private accessible?: Accessible;

  constructor(
    node: WidgetNode,
    tree: PeerTree,
    readonly stage: ControlStage,
  ) {
    const type = findClass(node.properties.type!);
    super(node, tree, instantiate(type));
    this.class = type;
    this.properties = new PropertySet(this.widget, type, this);
    this.subscriptions = subscriptionsOf(this);
    peersByObject.set(this.widget, this);
    prepare(this);
  }

  get declared(): Values {
    return this.node.properties;
  }

  override get isWidget(): boolean {
    return this.class.kind !== 'object';
  }

  override get isShown(): boolean {
    return this.class.kind === 'widget' && super.isShown;
  }

  override get gridLines(): number {
    return this.class.name === 'GtkGrid' ? gridLinesOf(this.children) : 0;
  }

  fitsNode(): boolean {
    return !hasOtherResponses(this);
  }

  update(context: Context, children: readonly Peer[], restyle: boolean): void {
    this.stage.silently(() => {
      const { node, tree, declared } = this;
      this.stage.saveState(this);
      if (declared.slot !== undefined && node.parent?.properties.type === undefined) throw strayedSlot();
      this.children = children;
      const values = this.values(context);
      const holdsOther = children.some((child) => !child.isWidget && child.parent !== this);
      const plan = this.properties.plan(
        values,
        (key, { isImage }) => tree.hasSet(node, key) || (isImage ? restyle : holdsOther && DEPENDENT.has(key)),
      );
      checkRules(this);
      const slots = assignSlots(this, children);
      checkPageNames(this, children);
      this.subscriptions.update(declared.on as string[] | undefined);

      plan.reset();
      this.links.dropUnnamed();
      this.held.arrange(slots);
      this.held.place();
      plan.write();
      this.followLinks(values);
      const images = Object.keys(values).filter((key) => findProperty(this.class, key).isImage);
      this.appearance = { ...BLANK, sources: images.map((key) => imageSource(values[key] as string, tree.scope)) };
      if (this.isWidget) this.updateWidget(context, plan.keys);
      else if (declared.accessible !== undefined)
        throw invalidLayout(`A ${this.class.name} is not a widget. Remove this.`, 'accessible');
      this.sizeBound.recompute(ownSize(this), growthOf(this), children);
      this.context = context;
      this.updatedSinceReport = true;
    });
  }

  resolveLinks(): void {
    const changed = this.links.resolve();
    // A value is clamped to its adjustment, and a selection to its model.
    for (const key of changed ? DEPENDENT : [])
      if (this.declared[key] !== undefined) this.properties.write(key, this.declared[key]);
    if (this.class.own.has('breakpoints')) resolveBreakpoints(this);
  }

  removeChild(child: Peer): void {
    this.stage.saveState(this);
    this.stage.silently(() => this.held.remove(child));
  }

  override takesSpaceInPlain(): boolean {
    const { kind, name } = this.class;
    if (kind === 'widget' || kind === 'dialog') return kind === 'widget';
    const remedy =
      kind === 'popover' ? 'Give it to a GtkMenuButton, a GtkButton or a GtkBox.' : 'Make it the value of a property.';
    throw invalidLayout(`A ${name} takes no space of its own. ${remedy}`, 'type');
  }

  override currentProperties(): Widget {
    const current: Record<string, unknown> = { ...this.declared, ...this.state() };
    const hasOwnBuffer = this.class.name === 'GtkTextView' && current.buffer === undefined;
    if (hasOwnBuffer)
      current.buffer = { type: 'GtkTextBuffer', text: get(get<Pointer>(this.widget, 'buffer'), 'text') };
    return current;
  }

  captureState(): () => void {
    const state = this.state();
    const restoreSelection = this.class.ancestry.includes('GtkEditable') ? keepSelection(this.widget) : undefined;
    return () => {
      for (const [key, value] of Object.entries(state)) this.properties.write(key, value);
      restoreSelection?.();
    };
  }

  override call(method: string, values: readonly unknown[]): unknown {
    // Many functions take it for granted that the widget is in a window.
    if (this.stage.liveWindow === undefined) this.stage.prepareToMeasure();
    return this.stage.silently(() => callMethod(this, method, values));
  }

  emit(signal: string, values: readonly unknown[]): boolean {
    return this.subscriptions.emit(signal, values);
  }

  onRelease(work: () => void): void {
    this.releases.push(work);
  }

  override release(): void {
    this.stage.silently(() => {
      this.subscriptions.update([]);
      this.links.clear();
      this.held.clear();
      for (const work of this.releases.splice(0)) work();
      this.stage.forget(this);
      super.release();
    });
  }

  /** The values that the user can change, as they now are. */
  private state(): Values {
    const entries = this.class.state.map((key) => [key, this.properties.read(key)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
  }

  /** Its class's properties. GtkOverlay aborts on a child that aligns to a baseline, and GtkFlowBox if it does so itself. */
  private values({ isOverlaid }: Context): Values {
    const entries = Object.entries(this.declared).filter(([key, value]) => value !== undefined && !OUR_KEYS.has(key));
    const values = Object.fromEntries(entries);
    for (const key of isOverlaid || this.class.name === 'GtkFlowBox' ? ['halign', 'valign'] : ['halign']) {
      if (/^baseline(-fill|-center)?$/.test(String(values[key])))
        values[key] = values[key] === 'baseline-center' ? 'center' : 'fill';
    }
    return values;
  }

  private followLinks(values: Values): void {
    const names = Object.keys(values).some((key) => findProperty(this.class, key).holds);
    if (names || this.class.own.has('breakpoints')) this.stage.linked.add(this);
    else this.stage.linked.delete(this);
  }

  private updateWidget({ direction }: Context, written: ReadonlySet<string>): void {
    const { widget, class: type, settings } = this;
    const accessible = this.declared.accessible as Accessible | undefined;
    if (accessible !== this.accessible) updateAccessible(widget, this.accessible, accessible);
    this.accessible = accessible;
    const hasText = type.properties.has('editable') || type.properties.has('enableSearch');
    if (hasText && (this.context === undefined || written.has('editable') || written.has('inputHints')))
      removeEmojiChooser(widget);
    // GTK does not pass a direction down, and a new property or child can make new parts.
    if (direction === 'rtl' || settings.direction === 'rtl')
      forEachPart(widget, (part) => widgets.gtk_widget_set_direction(part, directions[direction]));
    const visible = type.kind === 'widget' && this.declared.visible !== false;
    if (visible !== settings.visible || direction !== settings.direction)
      this.settings = { ...INITIAL_SETTINGS, visible, direction };
  }
}
