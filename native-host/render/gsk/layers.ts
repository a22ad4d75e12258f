// Opacity, colour matrices, blends, cross-fades, masks, blurs and repeats.
import { deviceBounds } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { mapRect } from '../../geometry/affine.js';
import { isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { blendModes } from '../../bindings/gsk.js';
import { constructors, maskModes } from '../../bindings/node-constructors.js';
import { colorNode } from './boxes.js';
import { floats, type Context, type Handler } from './context.js';
import { containerOf } from './groups.js';

/** Each child's node, with the whole item's bounds: GSK mishandles a layer that is empty, or smaller than its partner. */
export function paddedChildren({ children, bounds }: Item, context: Context): Pointer[] {
  const padding = colorNode([0, 0, 0, 0], bounds, context);
  return children.map((child) => {
    const node = context.build(child);
    return node === undefined ? padding : containerOf([padding, node], context);
  });
}

export const buildOpacity: Handler<'pushOpacity'> = ([, opacity], { children }, context) => {
  const child = opacity === 0 ? undefined : context.build(children[0]);
  return child === undefined || opacity === 1 ? child : context.keep(constructors.gsk_opacity_node_new(child, opacity));
};

export const buildColorMatrix: Handler<'pushColorMatrix'> = ([, matrix, offset], item, context) => {
  const [child] = paddedChildren(item, context);
  return context.keep(constructors.gsk_color_matrix_node_new(child, floats(0, matrix), floats(1, offset)));
};

export const buildBlend: Handler<'pushBlend'> = ([, mode], item, context) => {
  const [bottom, top] = paddedChildren(item, context);
  return context.keep(constructors.gsk_blend_node_new(bottom, top, blendModes[mode]));
};

export const buildCrossFade: Handler<'pushCrossFade'> = ([, progress], item, context) => {
  const [start, end] = paddedChildren(item, context);
  return context.keep(constructors.gsk_cross_fade_node_new(start, end, progress));
};

export const buildMask: Handler<'pushMask'> = ([, mode], item, context) => {
  const [mask, source] = paddedChildren(item, context);
  return context.keep(constructors.gsk_mask_node_new(source, mask, maskModes[mode]));
};

export const buildBlur: Handler<'pushBlur'> = ([, radius], { children: [content] }, context) => {
  // Content that is out of view can blur into it.
  const child = context.build(content, { ...context.view, box: deviceBounds(content, context.view.ctm) });
  return child === undefined || radius === 0 ? child : context.keep(constructors.gsk_blur_node_new(child, radius));
};

export const buildRepeat: Handler<'pushRepeat'> = (operation, { bounds, children: [content] }, context) => {
  const tile = operation[2] ?? content.bounds;
  const { view } = context;
  const child = isEmpty(tile) ? undefined : context.build(content, { ...view, box: roundOut(mapRect(view.ctm, tile)) });
  if (child === undefined) return undefined;
  return context.keep(constructors.gsk_repeat_node_new(floats(0, bounds), child, floats(1, tile)));
};
