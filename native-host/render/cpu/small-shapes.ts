import type { Rect } from '../../../protocol/values/geometry.js';
import { isAxisAligned, type Affine } from '../../geometry/affine.js';
import { area } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import { setShapeStyle, tracePath, type Shape } from './paths.js';
import type { Stencil } from './stencils.js';

/** In device pixels. */
const LARGEST = 96 * 96;
const MOST_POINTS = 256;
/** Places along each axis of a pixel. */
const STEPS = 4;

/**
 * Icons and the marks of a chart repeat one small shape. One that starts at some odd fraction of a pixel would hardly
 * ever be met again, so it gets no stencil.
 */
export function stencilOfShape(shape: Shape, bounds: Rect, ctm: Affine): Stencil | undefined {
  const { verbs, points } = shape[1];
  if (!isAxisAligned(ctm) || area(bounds) * ctm[0] * ctm[3] > LARGEST || points.length > 2 * MOST_POINTS)
    return undefined;
  const origin = [points[0], points[1]] as const;
  const [x, y] = [STEPS * (ctm[0] * origin[0] + ctm[4]), STEPS * (ctm[3] * origin[1] + ctm[5])];
  if (!Number.isInteger(x) || !Number.isInteger(y)) return undefined;
  const style = shape[0] === 'pushStroke' ? shape[2] : undefined;
  if (style !== undefined && style.dash.length > 0) return undefined;

  // Rounded as Cairo would round them, so that sums which differ in their last bits are the same shape.
  const moved: number[] = [];
  for (let at = 0; at < points.length; at++) {
    const unit = 256 * ctm[3 * (at % 2)];
    moved.push(Math.round((points[at] - origin[at % 2]) * unit) / unit);
  }
  return {
    name: style === undefined ? String(shape[2]) : `${style.lineCap} ${style.lineJoin}`,
    measures: moved.concat(verbs, verbs.length, style?.lineWidth ?? 0, style?.miterLimit ?? 0),
    origin,
    bounds,
    stray: 0,
    draw: (view, canvas) =>
      canvas.draw(view, view.ctm, (cr) => {
        tracePath(cr, { verbs, points: moved });
        setShapeStyle(cr, shape);
        (style === undefined ? cairo.cairo_fill : cairo.cairo_stroke)(cr);
      }),
  };
}
