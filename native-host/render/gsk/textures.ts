import { mapRect, scaleAndMove } from '../../geometry/affine.js';
import { scalingFilters } from '../../bindings/gsk.js';
import { constructors } from '../../bindings/node-constructors.js';
import { floats, type Handler } from './context.js';
import { transformed } from './groups.js';

export const buildTexture: Handler<'texture'> = ([, bitmap, rect], _, context) =>
  context.keep(constructors.gsk_texture_node_new(context.textureOf(bitmap), floats(0, rect)));

/** GSK applies the filter in the node's own units, so those are made the scene's device pixels. */
export const buildScaledTexture: Handler<'scaledTexture'> = ([, bitmap, rect, filter], _, context) => {
  const { scale } = context.view.output;
  const bounds = floats(0, mapRect(scaleAndMove(scale, scale), rect));
  const node = constructors.gsk_texture_scale_node_new(context.textureOf(bitmap), bounds, scalingFilters[filter]);
  return transformed(context.keep(node), scaleAndMove(1 / scale, 1 / scale), context);
};
