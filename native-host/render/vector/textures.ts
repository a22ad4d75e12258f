import type { Rect } from '../../../protocol/values/geometry.js';
import { invert, isTranslation, mapRect, multiply, scaleAndMove, stretch, type Affine } from '../../geometry/affine.js';
import { inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import { cairo, extendModes, filters } from '../../bindings/cairo.js';
import { CAIRO_MAX_SIDE, createBitmap, serialOf, windowOn, withSurface, type Bitmap } from '../../images/bitmap.js';
import { jpegFileOf, type JpegFile } from '../../images/jpeg-files.js';
import { visibleRect, type View } from '../view.js';
import { withPattern, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { clipToRect } from './geometry.js';
import { withImage } from './images.js';

/** The document holds a JPEG's file, or else the visible texels, and its reader scales them. */
export const drawTexture: Handler<'texture' | 'scaledTexture'> = (operation, item, context) => {
  const [, texture, rect, filter] = operation;
  const { cr, view } = context;
  const whole: Rect = [0, 0, texture.width, texture.height];
  const toTexels = stretch(rect, whole);
  const part = intersection(whole, inflate(roundOut(mapRect(toTexels, intersection(rect, visibleRect(view)))), 2));
  if (isEmpty(part)) return;
  const jpeg = jpegFileOf(texture);
  const isFile = jpeg !== undefined && Math.max(jpeg.width, jpeg.height) <= CAIRO_MAX_SIDE && isWorthwhile(jpeg, part);
  if (!isFile && Math.max(part[2], part[3]) > CAIRO_MAX_SIDE) return drawAsImage(operation, item, context);
  const key = `texture ${serialOf(texture)} ${isFile || part.join()}`;
  const texels = context.document.keep(key, () => (isFile ? asStored(texture, jpeg) : windowOn(texture, part)));
  const toImage = multiply(isFile ? jpeg.toStored : scaleAndMove(1, 1, -part[0], -part[1]), toTexels);
  withImage(texels, isFile ? jpeg.data : undefined, context, (surface) =>
    withPattern(cairo.cairo_pattern_create_for_surface(surface), (pattern) => {
      cairo.cairo_pattern_set_matrix(pattern, Float64Array.from(toImage));
      cairo.cairo_pattern_set_filter(pattern, filter === 'nearest' ? filters.nearest : filters.bilinear);
      // Padding keeps the edges from fading in readers that filter across them. It would make pixels of a JPEG.
      if (!isFile && isCheapToPad(texels, toImage, view)) cairo.cairo_pattern_set_extend(pattern, extendModes.pad);
      // In SVG, Cairo writes an image that fills a shape as one that repeats, so this clips and paints.
      clipToRect(rect, context);
      cairo.cairo_set_source(cr, pattern);
      cairo.cairo_paint(cr);
    }),
  );
};

/** A photograph's pixels deflate to about two bytes each, so a small part of one is smaller than its file. */
function isWorthwhile({ data }: JpegFile, [, , width, height]: Rect): boolean {
  return data.length <= 2 * width * height + 4096;
}

/** The pixels of a JPEG as its file has them. Cairo falls back on them where it cannot use the file. */
function asStored(texture: Bitmap, { toStored, width, height }: JpegFile): Bitmap {
  if (isTranslation(toStored)) return texture;
  const stored = createBitmap(width, height);
  withSurface(stored, (target) =>
    withSurface(texture, (source) => {
      const cr = cairo.cairo_create(target);
      cairo.cairo_set_matrix(cr, Float64Array.from(toStored));
      cairo.cairo_set_source_surface(cr, source, 0, 0);
      cairo.cairo_paint(cr);
      cairo.cairo_destroy(cr);
    }),
  );
  return stored;
}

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
