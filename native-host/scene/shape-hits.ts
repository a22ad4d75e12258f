import type { Point } from '../../protocol/values/geometry.js';
import { scaleAndMove } from '../geometry/affine.js';
import { nearPath } from '../geometry/near-paths.js';
import { outlineHas, squareOutline } from '../geometry/outlines.js';
import { pathBounds, safeMiterLimit, strokeBounds, strokeMargin } from '../geometry/path-measures.js';
import { inflate } from '../geometry/rects.js';
import { cairo, fillRules } from '../bindings/cairo.js';
import { setStrokeStyle, tracePath } from '../bindings/cairo-paths.js';
import { createBitmap, withSurface } from '../images/bitmap.js';
import type { Parsed } from './items.js';

/** How far from the point a tested shape may extend, well inside Cairo's fixed-point coordinates. */
const MAX_EXTENT = 100_000;

/** Whether a fill or a stroke covers a point. */
export function shapeContains([kind, path, given]: Parsed<'pushFill' | 'pushStroke'>, [x, y]: Point): boolean {
  const stroke =
    kind === 'pushStroke' ? { ...given, miterLimit: safeMiterLimit(given.miterLimit, given.lineWidth) } : undefined;
  const bounds = stroke ? strokeBounds(path, stroke) : pathBounds(path);
  if (!outlineHas(squareOutline(bounds), x, y)) return false;
  // Only the part near the point counts, except for dashes, which depend on all of the path before them.
  const extent = !stroke ? 0 : stroke.dash.length > 0 ? Math.max(bounds[2], bounds[3]) : strokeMargin(stroke);
  const scale = Math.min(1, MAX_EXTENT / extent);
  const toOrigin = scaleAndMove(scale, scale, -x * scale, -y * scale);
  const near = nearPath(path, toOrigin, inflate([-1, -1, 2, 2], extent * scale), !stroke);
  return withSurface(createBitmap(1, 1), (surface) => {
    const cr = cairo.cairo_create(surface);
    tracePath(cr, near);
    cairo.cairo_set_matrix(cr, Float64Array.from(scaleAndMove(scale, scale)));
    if (kind === 'pushFill') cairo.cairo_set_fill_rule(cr, fillRules[given]);
    if (stroke) setStrokeStyle(cr, stroke);
    const inside = (stroke ? cairo.cairo_in_stroke : cairo.cairo_in_fill)(cr, 0, 0);
    cairo.cairo_destroy(cr);
    return inside !== 0;
  });
}
