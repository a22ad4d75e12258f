// Opacity, blends, cross-fades, masks and blurs.
import { Item } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, operators } from '../../bindings/cairo.js';
import { visibleRect } from '../view.js';
import { paintGroup, paintMasked, withGroup, type Handler } from './context.js';
import { drawAsImage, withImageOf } from './fallback.js';

export const drawOpacity: Handler<'pushOpacity'> = ([, opacity], { children: [content] }, context) => {
  if (opacity === 1) context.draw(content, context);
  else if (opacity > 0) paintGroup(context, () => context.draw(content, context), opacity);
};

export const drawBlend: Handler<'pushBlend'> = (operation, item, context) => {
  const [, mode] = operation;
  // SVG 1.1, which Cairo writes, has no blend modes.
  if (context.format === 'svg' && mode !== 'default') return drawAsImage(operation, item, context);
  const { cr } = context;
  const [bottom, top] = item.children;
  const isHsl = mode === 'color' || mode === 'hue' || mode === 'saturation' || mode === 'luminosity';
  const blend = (layer: Pointer): void => {
    cairo.cairo_set_source(cr, layer);
    cairo.cairo_set_operator(cr, operators[isHsl ? (`hsl-${mode}` as const) : mode === 'default' ? 'over' : mode]);
    cairo.cairo_paint(cr);
  };
  paintGroup(context, () => {
    context.draw(bottom, context);
    withGroup(context, () => context.draw(top, context), blend);
  });
};

export const drawCrossFade: Handler<'pushCrossFade'> = (operation, item, context) => {
  const [, progress] = operation;
  if (progress === 0 || progress === 1) context.draw(item.children[progress], context);
  else drawAsImage(operation, item, context);
};

export const drawMask: Handler<'pushMask'> = (operation, { children: [mask, source] }, context) => {
  const through = (coverage: Pointer): void => paintMasked(source, coverage, context);
  if (operation[1] === 'alpha') return withGroup(context, () => context.draw(mask, context), through);
  // Cairo masks by alpha alone. For the other modes the coverage becomes an image, and the source stays vector.
  const opaque = new Item(['appendColor', [0, 0, 0, 1], visibleRect(context.view)]);
  withImageOf(new Item(operation, [mask, opaque]), context, through);
};

export const drawBlur: Handler<'pushBlur'> = (operation, item, context) => {
  if (operation[1] === 0) context.draw(item.children[0], context);
  else drawAsImage(operation, item, context);
};
