// Containers, transforms and clips.
import { isClipRedundant } from '../../scene/bounds.js';
import { isInvertible, mapRect, multiply, stretchOf } from '../../geometry/affine.js';
import { isSquare, rectOf } from '../../geometry/outlines.js';
import { asAffine } from '../../geometry/projection.js';
import { intersection, roundOut } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import { THINNEST } from '../view.js';
import { withView, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { addOutline, addRect } from './geometry.js';

export const drawChildren: Handler<'container' | 'node' | 'pushDebug' | 'pushCopy' | 'pushIsolation'> = (
  _,
  { children },
  context,
) => {
  for (const child of children) context.draw(child, context);
};

export const drawTransform: Handler<'transform'> = (operation, item, context) => {
  const affine = asAffine(operation[1]);
  if (affine === undefined) return drawAsImage(operation, item, context);
  const [content] = item.children;
  const ctm = multiply(context.view.ctm, affine);
  // Content that is flattened to a line does not show, and Cairo takes seconds over it or overflows.
  if (!isInvertible(ctm) || stretchOf(ctm)[1] * (content.bounds[2] + content.bounds[3]) < THINNEST) return;
  context.draw(content, withView(context, { ctm }));
};

export const drawClip: Handler<'pushRoundedClip'> = (operation, { children: [content] }, context) => {
  if (isClipRedundant(operation, content)) return context.draw(content, context);
  const [, outline] = operation;
  const { ctm, box } = context.view;
  if (isSquare(outline)) addRect(rectOf(outline), context);
  else addOutline(outline, context);
  cairo.cairo_clip(context.cr);
  context.draw(content, withView(context, { box: intersection(box, roundOut(mapRect(ctm, rectOf(outline)))) }));
};
