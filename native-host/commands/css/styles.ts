import { LRUCache } from 'lru-cache';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Vector4 } from '../../../protocol/values/geometry.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { Pointer } from '../../bindings/bind.js';
import { orientations, widgets } from '../../bindings/widgets.js';
import { css } from '../../bindings/css.js';
import { UNSET_RED, styleKey, styledWidget } from './widgets.js';

/** What a style means for layout. Sides run top, right, bottom, left, in whole pixels, as GTK rounds them. */
export interface StyleMetrics {
  readonly padding: Vector4;
  readonly border: Vector4;
  readonly margin: Vector4;
  /** Of the content box. */
  readonly minWidth: number;
  readonly minHeight: number;
  /** Undefined where the style sets none. */
  readonly color: Rgba | undefined;
}

export const DEFAULT_COLOR: Rgba = [0, 0, 0, 1];

const NO_EDGES = 'widget { margin: 0; border-style: none; padding: 0; }';
const measured = new LRUCache<string, StyleMetrics>({ max: 2048 });

function colorOf(context: Pointer): Rgba | undefined {
  const channels = new Float32Array(4);
  css.gtk_style_context_get_color(context, channels);
  if (channels[0] > 0 && channels[0] < 2 * UNSET_RED) return undefined;
  return Array.from(channels, (channel) => Math.min(1, Math.max(0, channel || 0))) as unknown as Rgba;
}

/** Refuses a style that is not valid. */
export function styleMetrics(style: ParsedStyle): StyleMetrics {
  const key = styleKey(style);
  let metrics = measured.get(key);
  if (metrics !== undefined) return metrics;

  const least = (orientation: number): number => {
    const minimum = new Int32Array(1);
    widgets.gtk_widget_measure(styledWidget(style, NO_EDGES), orientation, -1, minimum, null, null, null);
    return minimum[0];
  };
  const [minWidth, minHeight] = [least(orientations.horizontal), least(orientations.vertical)];

  const widget = styledWidget(style);
  const context = css.gtk_widget_get_style_context(widget);
  const [padding, border, margin] = (['padding', 'border', 'margin'] as const).map((edge): Vector4 => {
    const sides = new Int16Array(4);
    css[`gtk_style_context_get_${edge}`](context, sides);
    return [sides[2], sides[1], sides[3], sides[0]];
  });
  metrics = {
    padding,
    border,
    margin,
    minWidth,
    minHeight,
    color: colorOf(context),
  };
  measured.set(key, metrics);
  return metrics;
}
