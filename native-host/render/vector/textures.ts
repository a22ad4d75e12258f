import type { Rect } from '../../../protocol/values/geometry.js';
import { invert, mapRect, multiply, scaleAndMove, stretch, type Affine } from '../../geometry/affine.js';
import { inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import { cairo, extendModes, filters } from '../../bindings/cairo.js';
import { CAIRO_MAX_SIDE, windowOn, withSurface, type Bitmap } from '../../images/bitmap.js';
import { visibleRect, type View } from '../view.js';
import { withPattern, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { clipToRect } from './geometry.js';

/** The document holds the visible texels as they are, and its reader scales them. */
export const drawTexture: Handler<'texture' | 'scaledTexture'> = (operation, item, context) => {
  const [, texture, rect, filter] = operation;
  const { cr, view } = context;
  const whole: Rect = [0, 0, texture.width, texture.height];
  const toTexels = stretch(rect, whole);
  const part = intersection(whole, inflate(roundOut(mapRect(toTexels, intersection(rect, visibleRect(view)))), 2));
  if (isEmpty(part)) return;
  if (Math.max(part[2], part[3]) > CAIRO_MAX_SIDE) return drawAsImage(operation, item, context);
  const texels = windowOn(texture, part);
  const toPart = multiply(scaleAndMove(1, 1, -part[0], -part[1]), toTexels);
  withSurface(texels, (surface) =>
    withPattern(cairo.cairo_pattern_create_for_surface(surface), (pattern) => {
      cairo.cairo_pattern_set_matrix(pattern, Float64Array.from(toPart));
      cairo.cairo_pattern_set_filter(pattern, filter === 'nearest' ? filters.nearest : filters.bilinear);
      // Padding keeps the edges from fading in readers that filter across them.
      if (isCheapToPad(texels, toPart, view)) cairo.cairo_pattern_set_extend(pattern, extendModes.pad);
      // In SVG, Cairo writes an image that fills a shape as one that repeats, so this clips and paints.
      clipToRect(rect, context);
      cairo.cairo_set_source(cr, pattern);
      cairo.cairo_paint(cr);
    }),
  );
};

/** In texels. So much padding costs nothing, however small the image. */
const FREE_PADDING = 256 * 256;

/**
 * For PDF, Cairo copies a padded image into one that covers the whole units of the page around it. That has no bound for an
 * image that is skewed, very fine, or long and rotated.
 */
function isCheapToPad(texels: Bitmap, toTexels: Affine, { ctm, box }: View): boolean {
  const [, , width, height] = inflate(mapRect(multiply(toTexels, invert(ctm)), inflate(box, 2)), 1);
  return Math.max(width, height) < CAIRO_MAX_SIDE && width * height <= 4 * texels.width * texels.height + FREE_PADDING;
}
