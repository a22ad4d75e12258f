import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { aligns, widgets } from '../../bindings/widgets.js';
import { INITIAL_SETTINGS, applySettings, type Settings } from './box-model.js';
import { followsBaseline } from './context.js';
import { forgetDelegate, setDelegate, type Delegate, type Sizes } from './delegates.js';
import { measure, requestModeOf } from './measuring.js';

/** Whether a widget, with the top margin that GTK is given, needs a `Wrapper`. */
export function needsWrapper(
  { properties: { layout, width, height }, children }: WidgetNode,
  receivesOne: boolean,
  top: number,
): boolean {
  if (width !== undefined || height !== undefined) return true;
  if ((receivesOne && top > 0) || layout?.type === 'grid') return true;
  if (layout?.type !== 'box' && layout?.type !== 'center') return false;
  return children.some(({ properties }) => followsBaseline(properties) || (properties.size?.vertical?.[2] ?? -1) >= 0);
}

/**
 * A widget around another. It reports a `width` or a `height` in place of what the widget measures, and lets what does not
 * fit overflow. It also corrects two cases in which one GTK manager breaks another's rules and causes a critical.
 * - A baseline below -1 allocates nothing. It results from subtracting a top margin, or from centring in too
 *   little height. So this withholds a baseline that the widget cannot reach, and lets it overflow a height that is short.
 * - The height for any width must be the least for all. A grid gives that for its narrowest, and GTK 4.8's box leaves out
 *   the space for its baseline. So this gives the height for the natural width.
 */
export class Wrapper implements Delegate {
  readonly handle = gobject.g_object_ref_sink(widgets.gtk_box_new(0, 0));
  private settings = INITIAL_SETTINGS;
  private top = 0;
  /** Across and down, outside the border box. */
  private margins = [0, 0];
  /** With the widget's margins. */
  private fixed: { horizontal?: number; vertical?: number } = {};

  constructor(
    private readonly widget: Pointer,
    private readonly onOverflow: () => void,
  ) {
    setDelegate(this.handle, this);
    widgets.gtk_widget_set_parent(widget, this.handle);
  }

  /** Takes the settings that the parent must see on the wrapper, and returns those that remain for the widget. */
  takeOver(settings: Settings, { width, height }: ParsedProperties): Settings {
    const { visible, direction, halign, hexpand, vexpand, insets } = settings;
    const followsOne = settings.valign >= aligns.baseline;
    const alignsItself = height === undefined || followsOne;
    const valign = followsOne ? aligns.baseline : alignsItself ? aligns.fill : settings.valign;
    // GtkCenterLayout reads a child's own expansion, and not what its children add up to.
    const own = { ...INITIAL_SETTINGS, visible, direction, halign, valign, hexpand, vexpand };
    applySettings(this.handle, this.settings, own);
    this.settings = own;
    this.top = settings.top;
    this.margins = [
      settings.start + settings.end - insets[1] - insets[3],
      settings.top + settings.bottom - insets[0] - insets[2],
    ];
    const around = (size: number | undefined, margins: number, inside: number): number | undefined =>
      size === undefined ? undefined : margins + Math.max(0, size - inside);
    const horizontal = around(width, settings.start + settings.end, insets[1] + insets[3]);
    const vertical = around(height, settings.top + settings.bottom, insets[0] + insets[2]);
    if (horizontal !== this.fixed.horizontal || vertical !== this.fixed.vertical)
      widgets.gtk_widget_queue_resize(this.handle);
    this.fixed = { horizontal, vertical };
    return { ...settings, halign: aligns.fill, valign: alignsItself ? settings.valign : aligns.fill };
  }

  /** How much wider and taller the widget is than its `width` and `height` let it be. */
  overflow = [0, 0];
  /** The size of the widget's border box, without the overflow. */
  given = [0, 0];

  get overflows(): boolean {
    return this.overflow[0] > 0 || this.overflow[1] > 0;
  }

  requestMode(): RequestMode {
    return requestModeOf(this.widget);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const fixed = this.fixed[orientation];
    if (fixed !== undefined) return [fixed, fixed];
    const width = this.fixed.horizontal;
    if (orientation === 'vertical' && width !== undefined) {
      const fills = this.settings.halign === aligns.fill;
      const sizes = measure(this.widget, orientation, fills && forSize >= 0 ? forSize : width);
      if (!fills || forSize >= 0) return [sizes.minimum, sizes.natural, sizes.minimumBaseline, sizes.naturalBaseline];
      const widest = Math.max(width, measure(this.widget, 'horizontal').natural);
      return [Math.min(sizes.minimum, measure(this.widget, orientation, widest).minimum), sizes.natural];
    }
    const size = orientation === 'vertical' && forSize < 0 ? measure(this.widget, 'horizontal').natural : forSize;
    const { minimum, natural, minimumBaseline, naturalBaseline } = measure(this.widget, orientation, size);
    return [minimum, natural, minimumBaseline, naturalBaseline];
  }

  allocate(given: number, height: number, baseline: number): void {
    const { horizontal, vertical } = this.fixed;
    const width = horizontal === undefined ? given : Math.max(given, measure(this.widget, 'horizontal').minimum);
    const { minimum, minimumBaseline } = measure(this.widget, 'vertical', width);
    this.overflow = [width - given, vertical === undefined ? 0 : Math.max(0, minimum - height)];
    this.given = [given - this.margins[0], height - this.margins[1]];
    if (this.overflows) this.onOverflow();
    const reachable = baseline >= Math.max(this.top, minimumBaseline);
    widgets.gtk_widget_allocate(this.widget, width, Math.max(height, minimum), reachable ? baseline : -1, null);
  }

  dispose(): void {
    widgets.gtk_widget_unparent(this.widget);
    forgetDelegate(this.handle);
    gobject.g_object_unref(this.handle);
  }
}
