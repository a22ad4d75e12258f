// Content that shows through a shape: a clip, a fill or a stroke.
import type { Rect } from '../../../protocol/values/geometry.js';
import { isSquare, rectOf, squareOutline } from '../../geometry/outlines.js';
import { pathBounds, strokeBounds } from '../../geometry/path-measures.js';
import { NOWHERE, area, contains, intersection } from '../../geometry/rects.js';
import { STRAY, isClipRedundant } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { draw, pixelsUnder, type Context, type Handler } from './context.js';
import { useColor } from './encoder.js';
import { useGradient } from './gradients.js';
import { inLayerParts, inParts, useLayer, withClearPlane, withLayer } from './layers.js';
import { Rule, TOLERANCE } from './pipeline/program.js';
import { isOnPixels } from './rects.js';
import { drawShape, outlineShape, type Shape } from './shapes.js';
import { shortCuts } from './short-cuts.js';

/** Draws an item under a clip whose coverage is a shape's. */
function drawClipped(shape: Shape, content: Item, { ctm, target }: Context): void {
  const { plane, layerBytes, frame } = target;
  const box = pixelsUnder(shape.bounds, ctm, target.box);
  const needed = pixelsUnder(content.bounds, ctm, intersection(box, target.scissor), STRAY);
  inParts(needed, content.depth, area, (scissor) =>
    withClearPlane(scissor, 1, (mask) => {
      drawShape(shape, { ctm, target: { plane: mask, clip: target.clip, scissor, box, layerBytes, frame } });
      draw(content, { ctm, target: { plane, clip: mask, scissor, box, layerBytes, frame } });
    }),
  );
}

/** If an item is only a colour or a gradient, all over a shape, this fills the shape with it. Tells whether it did. */
function drawAsPaint(shape: Shape, { operation, bounds }: Item, context: Context): boolean {
  if (!shortCuts['clip-as-shape'] || !(bounds === shape.bounds || contains(bounds, shape.bounds))) return false;
  switch (operation[0]) {
    case 'appendColor':
      useColor(operation[1]);
      break;
    case 'appendLinearGradient':
    case 'appendRepeatingLinearGradient':
    case 'appendRadialGradient':
    case 'appendRepeatingRadialGradient':
    case 'appendConicGradient':
      useGradient(operation, within(shape.bounds, context));
      break;
    default:
      return false;
  }
  drawShape(shape, context);
  return true;
}

/** The context with no more in sight than the pixels that a rect touches. */
function within(rect: Rect, { ctm, target }: Context): Context {
  const { plane, clip, layerBytes, frame } = target;
  const box = pixelsUnder(rect, ctm, target.box);
  return { ctm, target: { plane, clip, scissor: intersection(box, target.scissor), box, layerBytes, frame } };
}

export function drawInRect(rect: Rect, content: Item, context: Context): void {
  if (!isOnPixels(rect[0], rect[1], rect[2], rect[3], context)) {
    const shape = outlineShape(squareOutline(rect));
    if (!drawAsPaint(shape, content, context)) drawClipped(shape, content, context);
    return;
  }
  const inner = within(rect, context);
  if (inner.target.scissor !== NOWHERE) draw(content, inner);
}

export const drawClip: Handler<'pushRoundedClip'> = (operation, { children: [content] }, context) => {
  const outline = operation[1];
  if (isClipRedundant(operation, content)) return draw(content, context);
  if (isSquare(outline)) return drawInRect(rectOf(outline), content, context);
  const shape = outlineShape(outline);
  if (!drawAsPaint(shape, content, context)) drawClipped(shape, content, context);
};

/** Unlike a clip, a path fades its content as one layer, so what is hidden there does not show at its edge. */
function drawThrough(shape: Shape, item: Item, context: Context): void {
  const content = item.children[0];
  if (drawAsPaint(shape, content, context)) return;
  if (content.weight === 1 || content.changesBackground) return drawClipped(shape, content, context);
  inLayerParts(item, context, 1, (part) =>
    withLayer(content, part, (layer) => {
      useLayer(layer);
      drawShape(shape, part);
    }),
  );
}

export const drawFill: Handler<'pushFill'> = (operation, item, context) => {
  const path = operation[1];
  const style = operation[2] === 'winding' ? Rule.Winding : Rule.EvenOdd;
  drawThrough({ bounds: pathBounds(path), path, hole: undefined, style, tolerance: TOLERANCE }, item, context);
};

export const drawStroke: Handler<'pushStroke'> = (operation, item, context) => {
  const [path, style] = [operation[1], operation[2]];
  drawThrough({ bounds: strokeBounds(path, style), path, hole: undefined, style, tolerance: TOLERANCE }, item, context);
};
