import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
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
  { properties: { layout }, children }: WidgetNode,
  receivesOne: boolean,
  top: number,
): boolean {
  if ((receivesOne && top > 0) || layout?.type === 'grid') return true;
  if (layout?.type !== 'box' && layout?.type !== 'center') return false;
  return children.some(({ properties }) => followsBaseline(properties) || (properties.size?.vertical?.[2] ?? -1) >= 0);
}

/**
 * A wrapper widget that corrects two cases in which one GTK manager breaks another's rules and causes a critical.
 * - A baseline below -1 allocates nothing. It results from subtracting a top margin, or from centring in too
 *   little height. So this withholds a baseline that the widget cannot reach, and lets it overflow a height that is short.
 * - The height for any width must be the least for all. A grid gives that for its narrowest, and GTK 4.8's box leaves out
 *   the space for its baseline. So this gives the height for the natural width.
 */
export class Wrapper implements Delegate {
  readonly handle = gobject.g_object_ref_sink(widgets.gtk_box_new(0, 0));
  private settings = INITIAL_SETTINGS;
  private top = 0;

  constructor(private readonly widget: Pointer) {
    setDelegate(this.handle, this);
    widgets.gtk_widget_set_parent(widget, this.handle);
  }

  /** Takes the settings that the parent must see on the wrapper, and returns those that remain for the widget. */
  takeOver(settings: Settings): Settings {
    const { visible, direction, halign } = settings;
    const valign = settings.valign >= aligns.baseline ? aligns.baseline : aligns.fill;
    const own = { ...INITIAL_SETTINGS, visible, direction, halign, valign };
    applySettings(this.handle, this.settings, own);
    this.settings = own;
    this.top = settings.top;
    return { ...settings, halign: aligns.fill };
  }

  requestMode(): RequestMode {
    return requestModeOf(this.widget);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const size = orientation === 'vertical' && forSize < 0 ? measure(this.widget, 'horizontal').natural : forSize;
    const { minimum, natural, minimumBaseline, naturalBaseline } = measure(this.widget, orientation, size);
    return [minimum, natural, minimumBaseline, naturalBaseline];
  }

  allocate(width: number, height: number, baseline: number): void {
    const { minimum, minimumBaseline } = measure(this.widget, 'vertical', width);
    const reachable = baseline >= Math.max(this.top, minimumBaseline);
    widgets.gtk_widget_allocate(this.widget, width, Math.max(height, minimum), reachable ? baseline : -1, null);
  }

  dispose(): void {
    widgets.gtk_widget_unparent(this.widget);
    forgetDelegate(this.handle);
    gobject.g_object_unref(this.handle);
  }
}
