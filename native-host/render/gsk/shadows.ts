// Box shadows, and the shadows that any content casts.
import { deviceBounds } from '../../scene/bounds.js';
import { constructors } from '../../bindings/node-constructors.js';
import { floats, type Handler } from './context.js';

export const buildBoxShadow: Handler<'appendInsetShadow' | 'appendOutsetShadow'> = (shadow, _, context) => {
  const [kind, outline, color, ...lengths] = shadow;
  const create =
    kind === 'appendInsetShadow' ? constructors.gsk_inset_shadow_node_new : constructors.gsk_outset_shadow_node_new;
  return context.keep(create(floats(0, outline), floats(1, color), ...lengths));
};

export const buildShadows: Handler<'pushShadow'> = ([, shadows], { children: [content] }, context) => {
  // Content that is out of view can cast a shadow into it.
  const child = context.build(content, { ...context.view, box: deviceBounds(content, context.view.ctm) });
  if (child === undefined || shadows.length === 0) return child;
  return context.keep(constructors.gsk_shadow_node_new(child, Float32Array.from(shadows.flat(2)), shadows.length));
};
