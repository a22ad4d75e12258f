import type { Affine } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { glib, gobject } from '../../bindings/glib.js';
import { gsk } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { floats } from './leaves.js';

type Draw = (snapshot: Pointer) => void;

/** The node for what `draw` appends, which the caller owns. */
export function nodeOf(draw: Draw): Pointer {
  const snapshot = snapshots.gtk_snapshot_new();
  try {
    draw(snapshot);
  } catch (error) {
    gobject.g_object_unref(snapshot);
    throw error;
  }
  return snapshots.gtk_snapshot_free_to_node(snapshot) ?? gsk.gsk_container_node_new(null, 0);
}

function appendWrapped(snapshot: Pointer, draw: Draw, wrap: (child: Pointer) => Pointer): void {
  const child = nodeOf(draw);
  const node = wrap(child);
  snapshots.gtk_snapshot_append_node(snapshot, node);
  gsk.gsk_render_node_unref(node);
  gsk.gsk_render_node_unref(child);
}

/** Appends under a transform node: `gtk_snapshot_scale` would leave blurs and shadows unscaled on older versions. */
export function appendTransformed(snapshot: Pointer, [xx, yx, xy, yy, dx, dy]: Affine, draw: Draw): void {
  // GSK takes a bare matrix for 3D, so it gets the steps that make one: a move, a turn, a skew and a scale.
  const upright = yx === 0 && xy === 0;
  const scaleX = upright ? xx : Math.hypot(xx, yx);
  const scaleY = (xx * yy - yx * xy) / scaleX;
  const lean = (xx * xy + yx * yy) / scaleX / scaleY;
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  let transform = gsk.gsk_transform_translate(null, floats(0, [dx, dy]));
  if (!upright) transform = gsk.gsk_transform_rotate(transform, degrees(Math.atan2(yx, xx)));
  if (Math.abs(lean) > 1e-9) transform = gsk.gsk_transform_skew(transform, degrees(Math.atan(lean)), 0);
  const steps = gsk.gsk_transform_scale(transform, scaleX, scaleY);
  if (steps === null) return draw(snapshot);
  try {
    appendWrapped(snapshot, draw, (child) => gsk.gsk_transform_node_new(child, steps));
  } finally {
    gsk.gsk_transform_unref(steps);
  }
}

/**
 * `gtk_snapshot_push_debug` takes a printf format, and keeps the message only when GTK is being debugged. It is escaped
 * here, as GTK writes it into a file as it is, and nothing else reads it.
 */
export function appendDebug(snapshot: Pointer, message: string, draw: Draw): void {
  const text = message
    .replace(/\p{Cs}|\0/gu, '\ufffd')
    .replace(/["\\\p{Cc}]/gu, (char) => `\\${char.charCodeAt(0).toString(16)} `);
  appendWrapped(snapshot, draw, (child) => gsk.gsk_debug_node_new(child, glib.g_strdup(text)));
}
