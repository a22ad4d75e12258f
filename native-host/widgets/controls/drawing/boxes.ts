import type { Rect } from '../../../../protocol/values/geometry.js';
import type { Box } from '../../../../protocol/widgets/allocations.js';
import type { Pointer } from '../../../bindings/bind.js';
import { controls } from '../../../bindings/controls.js';
import { widgets } from '../../../bindings/widgets.js';
import type { Peer } from '../../layout/peer.js';

/** A peer's border box, from the corner of a GtkWidget's content box. */
export function boundsIn({ widget, settings }: Peer, target: Pointer): Rect {
  const bounds = new Float32Array(4);
  controls.gtk_widget_compute_bounds(widget, target, bounds);
  const [top, right, bottom, left] = settings.insets;
  return [bounds[0] - left, bounds[1] - top, bounds[2] + left + right, bounds[3] + top + bottom];
}

/** The allocation of a control or of a control's child, where GTK may have put widgets of its own between the two. */
export function measuredBox(peer: Peer): Box {
  const { widget, parent, node } = peer;
  const target = parent?.widget ?? widgets.gtk_widget_get_parent(peer.handle)!;
  const [x, y, width, height] = boundsIn(peer, target);
  const [left, top] = parent ? boundsIn(parent, target) : [0, 0];
  const baseline = widgets.gtk_widget_get_allocated_baseline(widget);
  return {
    id: node.properties.id,
    x: x - left,
    y: y - top,
    width: Math.round(width),
    height: Math.round(height),
    baseline: baseline < 0 ? -1 : baseline + Math.round(-boundsIn(peer, widget)[1]),
  };
}
