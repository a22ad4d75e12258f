import type { ParsedProperties } from '../../protocol/widgets.js';
import type { Orientation, RequestMode } from '../../protocol/widgets/managers.js';
import type { WidgetNode } from '../../protocol/widgets/tree.js';
import type { Pointer } from '../gtk/bind.js';
import { gobject } from '../gtk/glib.js';
import { aligns, widgets } from './bindings.js';
import { forgetDelegate, setDelegate, type Delegate, type Sizes } from './delegates.js';
import { measure, requestModeOf } from './measuring.js';

export function followsBaseline({ valign }: ParsedProperties): boolean {
  return valign?.startsWith('baseline') === true;
}

/** Whether a widget's manager may hand a baseline even to children that do not align to one, as GTK 4.8's do. */
export function spreadsBaseline({ properties: { layout }, children }: WidgetNode, receivesOne: boolean): boolean {
  if (layout === undefined || layout.type === 'bin' || layout.type === 'clamp') return receivesOne;
  if ((layout.type !== 'box' && layout.type !== 'center') || layout.orientation === 'vertical') return false;
  return receivesOne || children.some((child) => followsBaseline(child.properties));
}

/**
 * Stands between a widget and its parent, and withholds a baseline that the widget cannot reach. GTK takes the top margin
 * off a baseline unchecked, and if less than -1 is left, it gives a critical and allocates nothing inside the widget.
 */
export class BaselineGuard implements Delegate {
  readonly handle = gobject.g_object_ref_sink(widgets.gtk_box_new(0, 0));
  private top = 0;

  constructor(private readonly widget: Pointer) {
    setDelegate(this.handle, this);
    widgets.gtk_widget_set_parent(widget, this.handle);
  }

  /** Looks to the parent as the widget would. */
  imitate(properties: ParsedProperties, top: number): void {
    this.top = top;
    widgets.gtk_widget_set_visible(this.handle, properties.visible === false ? 0 : 1);
    widgets.gtk_widget_set_valign(this.handle, followsBaseline(properties) ? aligns.baseline : aligns.fill);
  }

  requestMode(): RequestMode {
    return requestModeOf(this.widget);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const { minimum, natural, minimumBaseline, naturalBaseline } = measure(this.widget, orientation, forSize);
    return [minimum, natural, minimumBaseline, naturalBaseline];
  }

  allocate(width: number, height: number, baseline: number): void {
    const { minimumBaseline } = measure(this.widget, 'vertical', width);
    const reachable = baseline >= Math.max(this.top, minimumBaseline);
    widgets.gtk_widget_allocate(this.widget, width, height, reachable ? baseline : -1, null);
  }

  dispose(): void {
    widgets.gtk_widget_unparent(this.widget);
    forgetDelegate(this.handle);
    gobject.g_object_unref(this.handle);
  }
}
