import type { Vector4 } from '../../../protocol/values/geometry.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import { LENGTH_MAX } from '../../../protocol/widgets/managers.js';
import { invalidLayout } from '../../../protocol/widgets/rules.js';
import type { StyleMetrics } from '../../commands/css/styles.js';
import type { Pointer } from '../../bindings/bind.js';
import { ALIGN_BASELINE_CENTER, aligns, widgets } from '../../bindings/widgets.js';
import type { Direction } from './appearance.js';
import { directions, hasGtk412 } from '../../bindings/layout-managers.js';
import type { Context } from './context.js';

/** GtkWidget's own layout properties, as GTK is given them. */
export interface Settings {
  readonly visible: boolean;
  readonly direction: Direction;
  readonly halign: number;
  readonly valign: number;
  readonly hexpand: boolean | undefined;
  readonly vexpand: boolean | undefined;
  readonly start: number;
  readonly end: number;
  readonly top: number;
  readonly bottom: number;
  readonly widthRequest: number;
  readonly heightRequest: number;
  /** Border and padding: top, right, bottom, left. */
  readonly insets: Vector4;
}

const NO_INSETS: Vector4 = [0, 0, 0, 0];
const MARGIN_MAX = 32_767;

/** Those of a new GtkWidget. */
// prettier-ignore
export const INITIAL_SETTINGS: Settings = {
  visible: true, direction: 'ltr', halign: aligns.fill, valign: aligns.fill, hexpand: undefined, vexpand: undefined,
  start: 0, end: 0, top: 0, bottom: 0, widthRequest: -1, heightRequest: -1, insets: NO_INSETS,
};

/**
 * A style's padding, border and margin reach GTK as more margin, so GTK's allocation is the content box. The sizes come
 * out as they would with a CSS provider on the widget, at a small part of the cost.
 */
export function settingsOf(
  properties: ParsedProperties,
  { direction, isOverlaid }: Context,
  metrics: StyleMetrics | undefined,
  isLeaf: boolean,
): Settings {
  const { widthRequest = -1, heightRequest = -1 } = properties;
  const plain: Settings = {
    visible: properties.visible ?? true,
    direction,
    halign: alignOf(properties.halign, false),
    valign: alignOf(properties.valign, !isOverlaid),
    hexpand: properties.hexpand,
    vexpand: properties.vexpand,
    start: properties.marginStart ?? 0,
    end: properties.marginEnd ?? 0,
    top: properties.marginTop ?? 0,
    bottom: properties.marginBottom ?? 0,
    widthRequest,
    heightRequest,
    insets: NO_INSETS,
  };
  if (metrics === undefined) return plain;

  const insets = metrics.padding.map((padding, side) => padding + metrics.border[side]);
  const [top, right, bottom, left] = insets.map((inset, side) => inset + metrics.margin[side]);
  const margin = (own: number, styled: number): number => {
    if (own + styled <= MARGIN_MAX) return Math.max(0, own + styled);
    throw invalidLayout(`Margin, border and padding add up to more than ${MARGIN_MAX} pixels on one side.`, 'style');
  };
  // A size request counts the style's box, and its minimum size does not. For a leaf, `measureContent` applies the minimum.
  const request = (given: number, around: number, least: number): number => {
    if (least > LENGTH_MAX) throw invalidLayout(`A minimum size can be at most ${LENGTH_MAX} pixels.`, 'style');
    return Math.max(given < 0 ? -1 : Math.max(0, given - around), isLeaf || least <= 0 ? -1 : least);
  };
  return {
    ...plain,
    start: margin(plain.start, direction === 'rtl' ? right : left),
    end: margin(plain.end, direction === 'rtl' ? left : right),
    top: margin(plain.top, top),
    bottom: margin(plain.bottom, bottom),
    widthRequest: request(widthRequest, left + right, metrics.minWidth),
    heightRequest: request(heightRequest, top + bottom, metrics.minHeight),
    insets: insets as unknown as Vector4,
  };
}

/** GtkOverlay aborts on a child that aligns to a baseline. Before 4.12 there is one such alignment, and it fills. */
function alignOf(align: ParsedProperties['valign'] = 'fill', hasBaseline: boolean): number {
  if (align === 'baseline' || align === 'baseline-fill') return hasBaseline ? aligns.baseline : aligns.fill;
  if (align !== 'baseline-center') return aligns[align];
  if (!hasBaseline) return aligns.center;
  return hasGtk412() ? ALIGN_BASELINE_CENTER : aligns.baseline;
}

/** The most that the settings add to a widget's size, in either orientation. */
export function sizeAddedBy({ start, end, top, bottom, widthRequest, heightRequest }: Settings): number {
  return Math.max(start + end + widthRequest, top + bottom + heightRequest) + 1;
}

/** Sets only what has changed, since each setter queues a resize. */
export function applySettings(widget: Pointer, from: Settings, to: Settings): void {
  if (from.visible !== to.visible) widgets.gtk_widget_set_visible(widget, to.visible ? 1 : 0);
  if (from.direction !== to.direction) widgets.gtk_widget_set_direction(widget, directions[to.direction]);
  if (from.halign !== to.halign) widgets.gtk_widget_set_halign(widget, to.halign);
  if (from.valign !== to.valign) widgets.gtk_widget_set_valign(widget, to.valign);
  // GtkCenterLayout reads the value even when it is not set, so that goes back to false too.
  if (from.hexpand !== to.hexpand) {
    widgets.gtk_widget_set_hexpand(widget, to.hexpand ? 1 : 0);
    if (to.hexpand === undefined) widgets.gtk_widget_set_hexpand_set(widget, 0);
  }
  if (from.vexpand !== to.vexpand) {
    widgets.gtk_widget_set_vexpand(widget, to.vexpand ? 1 : 0);
    if (to.vexpand === undefined) widgets.gtk_widget_set_vexpand_set(widget, 0);
  }
  if (from.start !== to.start) widgets.gtk_widget_set_margin_start(widget, to.start);
  if (from.end !== to.end) widgets.gtk_widget_set_margin_end(widget, to.end);
  if (from.top !== to.top) widgets.gtk_widget_set_margin_top(widget, to.top);
  if (from.bottom !== to.bottom) widgets.gtk_widget_set_margin_bottom(widget, to.bottom);
  if (from.widthRequest !== to.widthRequest || from.heightRequest !== to.heightRequest) {
    widgets.gtk_widget_set_size_request(widget, to.widthRequest, to.heightRequest);
  }
  // GTK only allocates again for these, though baselines and mirrored constraints make sizes depend on them.
  if (from.valign !== to.valign || from.halign !== to.halign || from.direction !== to.direction) {
    widgets.gtk_widget_queue_resize(widget);
  }
}
