// Box shadows, and the shadows that any content casts. Only sharp ones have a vector form.
import { deviceBounds } from '../../scene/bounds.js';
import { Item } from '../../scene/items.js';
import { multiply, scaleAndMove } from '../../geometry/affine.js';
import { grow } from '../../geometry/outlines.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import { clipToBox, saved, withGroup, withView, type Handler } from './context.js';
import { drawAsImage, withImageOf } from './fallback.js';
import { addHole, addOutline, addRect } from './geometry.js';

export const drawBoxShadow: Handler<'appendInsetShadow' | 'appendOutsetShadow'> = (shadow, item, context) => {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  if (radius > 0) return drawAsImage(shadow, item, context);
  const { cr } = context;
  const [inside, outside] =
    kind === 'appendInsetShadow' ? [outline, grow(outline, -spread, dx, dy)] : [grow(outline, spread, dx, dy), outline];
  addOutline(inside, context);
  cairo.cairo_clip(cr);
  addRect(item.bounds, context);
  addHole(outside, context);
  cairo.cairo_set_source_rgba(cr, ...color);
  cairo.cairo_fill(cr);
};

export const drawShadows: Handler<'pushShadow'> = ([, shadows], { children: [content] }, context) => {
  for (const [color, dx, dy, radius] of shadows) {
    const shape = radius > 0 ? new Item(['pushBlur', radius], [content]) : content;
    const ctm = multiply(context.view.ctm, scaleAndMove(1, 1, dx, dy));
    const moved = withView(context, { ctm, box: intersection(context.view.box, deviceBounds(shape, ctm)) });
    if (color[3] === 0 || isEmpty(moved.view.box)) continue;
    const cast = (mask: Pointer): void =>
      saved(moved, () => {
        // In SVG, Cairo 1.16 also transforms the mask by the matrix that the source was set under.
        cairoDrawing.cairo_identity_matrix(moved.cr);
        cairo.cairo_set_source_rgba(moved.cr, ...color);
        clipToBox(moved);
        cairo.cairo_mask(moved.cr, mask);
      });
    if (radius > 0) withImageOf(shape, moved, cast);
    else withGroup(moved, () => context.draw(content, moved), cast);
  }
  context.draw(content, context);
};
