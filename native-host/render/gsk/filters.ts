// Component transfers, composites, copies, pastes, isolations, displacement and arithmetic.
import type { ComponentTransfer } from '../../../protocol/values/filters.js';
import type { Pointer } from '../../bindings/bind.js';
import { filterNodes, isolations, porterDuffs } from '../../bindings/filter-nodes.js';
import { deviceBounds } from '../../scene/bounds.js';
import { floats, type Handler } from './context.js';
import { containerOf } from './groups.js';
import { paddedChildren } from './layers.js';
import { standIn } from './private-nodes.js';

function newTransfer(transfer: ComponentTransfer): Pointer {
  switch (transfer.type) {
    case 'identity':
      return filterNodes.gsk_component_transfer_new_identity();
    case 'levels':
      return filterNodes.gsk_component_transfer_new_levels(transfer.n);
    case 'linear':
      return filterNodes.gsk_component_transfer_new_linear(transfer.m, transfer.b);
    case 'gamma':
      return filterNodes.gsk_component_transfer_new_gamma(transfer.amp, transfer.exp, transfer.ofs);
    default:
      return filterNodes[`gsk_component_transfer_new_${transfer.type}`](
        transfer.values.length,
        Float32Array.from(transfer.values),
      );
  }
}

export const buildComponentTransfer: Handler<'pushComponentTransfer'> = ([, ...transfers], item, context) => {
  const [child] = paddedChildren(item, context);
  const [red, green, blue, alpha] = transfers.map(newTransfer);
  const node = filterNodes.gsk_component_transfer_node_new(child, red, green, blue, alpha);
  for (const transfer of [red, green, blue, alpha]) filterNodes.gsk_component_transfer_free(transfer);
  return context.keep(node);
};

export const buildComposite: Handler<'pushComposite'> = ([, operator], item, context) => {
  const [mask, child] = paddedChildren(item, context);
  return context.keep(filterNodes.gsk_composite_node_new(child, mask, porterDuffs[operator]));
};

// A GPU draws pastes and composites as fallbacks, so there a copy and an isolation have nothing to do. Nor have they in a
// file of an older GTK.

export const buildCopy: Handler<'pushCopy'> = (_, { children }, context) => {
  const child = context.build(children[0]);
  if (child === undefined || context.destination === 'gpu' || !filterNodes.has('gsk_copy_node_new')) return child;
  return context.keep(filterNodes.gsk_copy_node_new(child));
};

export const buildIsolation: Handler<'pushIsolation'> = ([, features], { children }, context) => {
  const child = context.build(children[0]);
  if (child === undefined || context.destination === 'gpu' || !filterNodes.has('gsk_isolation_node_new')) return child;
  return context.keep(
    filterNodes.gsk_isolation_node_new(
      child,
      features.reduce((bits, name) => bits | isolations[name], 0),
    ),
  );
};

export const buildPaste: Handler<'appendPaste'> = ([, rect, nth], _, context) =>
  context.keep(filterNodes.gsk_paste_node_new(floats(0, rect), nth));

export const buildArithmetic: Handler<'pushArithmetic'> = ([, , factors], item, context) => {
  const [first, second] = paddedChildren(item, context);
  return standIn('arithmetic', { bounds: item.bounds, k: factors }, { first, second }, context);
};

export const buildDisplacement: Handler<'pushDisplacement'> = (
  [, bounds, channels, max, scale, offset],
  { children },
  context,
) => {
  const displacement = context.build(children[0]) ?? containerOf([], context);
  // Content that is out of view can be displaced into it.
  const child = context.build(children[1], { ...context.view, box: deviceBounds(children[1], context.view.ctm) });
  if (child === undefined) return undefined;
  // GTK refuses a maximum of 0.
  const most = max.map((length) => Math.max(Math.abs(length), 1e-6));
  return standIn('displacement', { bounds, channels, max: most, scale, offset }, { displacement, child }, context);
};
