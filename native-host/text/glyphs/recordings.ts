import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { textNodes } from '../../bindings/pango.js';
import { snapshots } from '../../bindings/snapshot.js';

/** Appends at `origin` what `draw` records within `bounds`, in units of which `zoom` make one of the snapshot's. */
export function appendRecording(
  snapshot: Pointer,
  origin: Point,
  zoom: number,
  bounds: Rect,
  draw: (cr: Pointer) => void,
): void {
  const node = textNodes.gsk_cairo_node_new(Float32Array.from(bounds));
  const cr = textNodes.gsk_cairo_node_get_draw_context(node);
  draw(cr);
  cairo.cairo_destroy(cr);
  snapshots.gtk_snapshot_save(snapshot);
  snapshots.gtk_snapshot_translate(snapshot, Float32Array.from(origin));
  snapshots.gtk_snapshot_scale(snapshot, 1 / zoom, 1 / zoom);
  snapshots.gtk_snapshot_append_node(snapshot, node);
  snapshots.gtk_snapshot_restore(snapshot);
  gsk.gsk_render_node_unref(node);
}
