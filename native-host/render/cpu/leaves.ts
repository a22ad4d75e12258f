import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { BoxShadowOperation, GradientOperation, Parsed } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { gsk } from '../../bindings/gsk.js';
import { constructors } from '../../bindings/node-constructors.js';
import { snapshots } from '../../bindings/snapshot.js';

// GTK copies what it is given, so the same few structs serve every call.
const scratch = [0, 1, 2].map(() => new Float32Array(16));

/** Numbers as the struct of floats that they make. It lasts until the slot is next used. */
export function floats(slot: 0 | 1 | 2, values: readonly number[]): Float32Array {
  const struct = scratch[slot];
  for (let index = 0; index < values.length; index++) struct[index] = values[index];
  return struct;
}

export function appendColor(snapshot: Pointer, color: Rgba, rect: Rect): void {
  snapshots.gtk_snapshot_append_color(snapshot, floats(0, color), floats(1, rect));
}

export function appendBorder(snapshot: Pointer, [, outline, widths, colors]: Parsed<'appendBorder'>): void {
  snapshots.gtk_snapshot_append_border(snapshot, floats(0, outline), floats(1, widths), floats(2, colors.flat()));
}

export function appendBoxShadow(snapshot: Pointer, [kind, outline, color, ...numbers]: BoxShadowOperation): void {
  const append =
    kind === 'appendInsetShadow'
      ? snapshots.gtk_snapshot_append_inset_shadow
      : snapshots.gtk_snapshot_append_outset_shadow;
  append(snapshot, floats(0, outline), floats(1, color), ...numbers);
}

export type Stops = Parsed<'appendLinearGradient'>[4];

export function stopsOf(gradient: GradientOperation): Stops {
  return gradient[gradient.length - 1] as Stops;
}

/** Appends a gradient over `rect` with `stops`, in place of its own. */
export function appendGradient(snapshot: Pointer, gradient: GradientOperation, rect: Rect, stops: Stops): void {
  const list = new Float32Array(stops.length * 5);
  stops.forEach(([offset, color], index) => list.set([offset, ...color], index * 5));
  const first = [snapshot, floats(0, rect), floats(1, gradient[2])] as const;
  const last = [list, stops.length] as const;
  switch (gradient[0]) {
    case 'appendLinearGradient':
      return snapshots.gtk_snapshot_append_linear_gradient(...first, floats(2, gradient[3]), ...last);
    case 'appendRepeatingLinearGradient':
      return snapshots.gtk_snapshot_append_repeating_linear_gradient(...first, floats(2, gradient[3]), ...last);
    case 'appendConicGradient':
      return snapshots.gtk_snapshot_append_conic_gradient(...first, gradient[3], ...last);
    default: {
      const [kind, , , hradius, vradius, start, end] = gradient;
      // GTK 4.22's snapshot drops the repeat of a radial gradient, and the node's own constructor keeps it.
      const create =
        kind === 'appendRadialGradient'
          ? constructors.gsk_radial_gradient_node_new
          : constructors.gsk_repeating_radial_gradient_node_new;
      const node = create(first[1], first[2], hradius, vradius, start, end, ...last);
      snapshots.gtk_snapshot_append_node(snapshot, node);
      return gsk.gsk_render_node_unref(node);
    }
  }
}
