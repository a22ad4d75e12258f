import type { GradientOperation } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { constructors } from '../../bindings/node-constructors.js';
import { paddedStops } from '../gradients.js';
import { cropToView } from '../precision.js';
import { floats, type Handler } from './context.js';

export const buildGradient: Handler<GradientOperation[0]> = (gradient, _, context) => {
  const stops = Float32Array.from(paddedStops(gradient).flat(2));
  const first = [floats(0, cropToView(gradient[1], context.view)), floats(1, gradient[2])] as const;
  const last = [stops, stops.length / 5] as const;
  const keep = (node: Pointer): Pointer => context.keep(node, 2 * stops.byteLength);
  switch (gradient[0]) {
    case 'appendLinearGradient':
      return keep(constructors.gsk_linear_gradient_node_new(...first, floats(2, gradient[3]), ...last));
    case 'appendRepeatingLinearGradient':
      return keep(constructors.gsk_repeating_linear_gradient_node_new(...first, floats(2, gradient[3]), ...last));
    case 'appendConicGradient':
      return keep(constructors.gsk_conic_gradient_node_new(...first, gradient[3], ...last));
    default: {
      const [kind, , , hradius, vradius, start, end] = gradient;
      const create =
        kind === 'appendRadialGradient'
          ? constructors.gsk_radial_gradient_node_new
          : constructors.gsk_repeating_radial_gradient_node_new;
      return keep(create(...first, hradius, vradius, start, end, ...last));
    }
  }
};
