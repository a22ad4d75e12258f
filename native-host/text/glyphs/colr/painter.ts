import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Rect } from '../../../../protocol/values/geometry.js';
import type { Segments } from '../../../../protocol/values/paths.js';
import type { Pointer } from '../../../bindings/bind.js';
import { tracePath } from '../../../bindings/cairo-paths.js';
import { cairo, operators } from '../../../bindings/cairo.js';
import { UNTRANSFORMED, mapRect, multiply, stretchOf, type Affine } from '../../../geometry/affine.js';
import { pathBounds } from '../../../geometry/path-measures.js';
import { NOWHERE, union } from '../../../geometry/rects.js';
import { gradientPattern, resolve } from './gradients.js';
import type { Paint } from './paint-graph.js';

/** A glyph's outline, in font units. */
export type Outlines = (glyph: number) => Segments;

/** In device pixels for each font unit. Cairo fails for good on a matrix that it cannot invert, and overflows on a larger one. */
const [LEAST_STRETCH, MOST_STRETCH] = [1e-6, 128];

/** Draws a paint within the clip of `cr`. */
export function drawPaint(cr: Pointer, paint: Paint, toDevice: Affine, outlines: Outlines, text: Rgba): void {
  const draw = (part: Paint, matrix = toDevice): void => drawPaint(cr, part, matrix, outlines, text);
  if (paint.kind === 'transform') return draw(paint.paint, multiply(toDevice, paint.matrix));
  if (paint.kind === 'layers') return paint.layers.forEach((layer) => draw(layer));
  const [most, least] = stretchOf(toDevice);
  if (!(least > LEAST_STRETCH && most < MOST_STRETCH)) return;
  cairo.cairo_save(cr);
  cairo.cairo_set_matrix(cr, Float64Array.from(toDevice));
  if (paint.kind === 'glyph') {
    tracePath(cr, outlines(paint.glyph));
    cairo.cairo_clip(cr);
    draw(paint.paint);
  } else if (paint.kind === 'composite') {
    cairo.cairo_push_group(cr);
    draw(paint.backdrop);
    cairo.cairo_push_group(cr);
    draw(paint.source);
    cairo.cairo_pop_group_to_source(cr);
    cairo.cairo_set_operator(cr, operators[paint.mode]);
    cairo.cairo_paint(cr);
    cairo.cairo_pop_group_to_source(cr);
    cairo.cairo_paint(cr);
  } else if (paint.kind === 'solid') {
    cairo.cairo_set_source_rgba(cr, ...resolve(paint.color, text));
    cairo.cairo_paint(cr);
  } else {
    const pattern = gradientPattern(paint, text);
    cairo.cairo_set_source(cr, pattern);
    cairo.cairo_paint(cr);
    cairo.cairo_pattern_destroy(pattern);
  }
  cairo.cairo_restore(cr);
}

/** Around the outlines that a paint fills. */
export function paintBounds(paint: Paint, outlines: Outlines, matrix = UNTRANSFORMED): Rect {
  if (paint.kind === 'glyph') return mapRect(matrix, pathBounds(outlines(paint.glyph)));
  if (paint.kind === 'transform') return paintBounds(paint.paint, outlines, multiply(matrix, paint.matrix));
  const parts =
    paint.kind === 'composite' ? [paint.source, paint.backdrop] : paint.kind === 'layers' ? paint.layers : [];
  return parts.reduce((all, part) => union(all, paintBounds(part, outlines, matrix)), NOWHERE);
}
