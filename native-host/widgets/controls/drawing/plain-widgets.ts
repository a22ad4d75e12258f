// What a plain widget gives GTK when GTK draws the tree.
import { SnapwireError } from '../../../../protocol/errors.js';
import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Pointer } from '../../../bindings/bind.js';
import { controls } from '../../../bindings/controls.js';
import { css } from '../../../bindings/css.js';
import { snapshots } from '../../../bindings/snapshot.js';
import { widgets } from '../../../bindings/widgets.js';
import { windows } from '../../../bindings/windows.js';
import { Painter, ownColor, paddingBox } from '../../layout/painter.js';
import type { Peer } from '../../layout/peer.js';
import { isControl } from '../control.js';
import { boundsIn } from './boxes.js';
import { appendRasterised } from './rasterise.js';

/** The colour that the theme gives text at a widget's place. */
export function themeColor(widget: Pointer): Rgba {
  const channels = new Float32Array(4);
  css.gtk_style_context_get_color(css.gtk_widget_get_style_context(widget), channels);
  return Array.from(channels, (channel) => Math.min(1, Math.max(0, channel))) as unknown as Rgba;
}

function textColor(peer: Peer): Rgba {
  return ownColor(peer) ?? (peer.parent && !isControl(peer.parent) ? textColor(peer.parent) : themeColor(peer.widget));
}

function scaleOf(widget: Pointer): number {
  const surface = windows.gtk_native_get_surface(controls.gtk_widget_get_native(widget));
  return surface !== null && windows.has('gdk_surface_get_scale')
    ? windows.gdk_surface_get_scale(surface)
    : windows.gtk_widget_get_scale_factor(widget);
}

/** On a live surface, a plain widget's own drawing is pixels, and GTK draws its children. GTK keeps both until they change. */
export function paintLive(peer: Peer, snapshot: Pointer): void {
  const { widget, tree } = peer;
  const { opacity = 1, overflow } = peer.node.properties;
  const rect = boundsIn(peer, widget);
  if (opacity < 1) snapshots.gtk_snapshot_push_opacity(snapshot, opacity);
  try {
    const painter = new Painter(tree.scope);
    const baseline = widgets.gtk_widget_get_allocated_baseline(widget);
    painter.underlay(peer, rect, baseline < 0 ? -1 : baseline - rect[1], textColor(peer));
    if (painter.commands.length > 0) appendRasterised(snapshot, painter.commands, scaleOf(widget), tree.scope);
  } catch (error) {
    // No request is under way to refuse. The next one that uses the tree reports a resource that has gone.
    if (!(error instanceof SnapwireError)) throw error;
  }
  if (overflow === 'hidden')
    controls.gtk_snapshot_push_rounded_clip(snapshot, Float32Array.from(paddingBox(peer, rect)));
  for (
    let child = controls.gtk_widget_get_first_child(widget);
    child !== null;
    child = controls.gtk_widget_get_next_sibling(child)
  ) {
    controls.gtk_widget_snapshot_child(widget, child, snapshot);
  }
  if (overflow === 'hidden') snapshots.gtk_snapshot_pop(snapshot);
  if (opacity < 1) snapshots.gtk_snapshot_pop(snapshot);
}
