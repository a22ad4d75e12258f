import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  isInvertible,
  mapRect,
  multiply,
  scaleAndMove,
  scalesOf,
  stretch,
} from '../../geometry/affine.js';
import { area, intersection, isEmpty, roundOut, shift } from '../../geometry/rects.js';
import { cairo, contents, extendModes } from '../../bindings/cairo.js';
import { spans, type Span } from '../repeat-spans.js';
import { visibleRect } from '../view.js';
import { saved, withPattern, withView, type Context, type Handler } from './context.js';
import { clipToRect } from './geometry.js';

export const drawRepeat: Handler<'pushRepeat'> = (operation, { bounds, children: [content] }, context) => {
  const tile = operation[2] ?? content.bounds;
  const visible = intersection(bounds, visibleRect(context.view));
  if (isEmpty(visible) || isEmpty(tile)) return;
  for (const x of spans(visible[0], visible[2], tile[0], tile[2])) {
    for (const y of spans(visible[1], visible[3], tile[1], tile[3])) {
      saved(context, () => drawSpans(x, y, content, context));
    }
  }
};

function drawSpans(x: Span, y: Span, content: Item, context: Context): void {
  const { cr, view } = context;
  const filled: Rect = [x.start, y.start, x.size, y.size];
  const source: Rect = [x.from, y.from, x.period, y.period];
  /** How far the copy at the start of a span lies from the content. A near copy keeps a pattern's offset small. */
  const offset = ({ start, size, from, period }: Span): number =>
    period < size ? Math.floor((start - from) / period) * period : start - from;
  clipToRect(filled, context);
  if (x.period === x.size && y.period === y.size) {
    const ctm = multiply(view.ctm, scaleAndMove(1, 1, offset(x), offset(y)));
    const box = intersection(view.box, roundOut(mapRect(view.ctm, filled)));
    return context.draw(content, withView(context, { ctm, box }));
  }
  const [width, height] = tileSize(source, context);
  const box: Rect = [0, 0, Math.max(1, Math.ceil(width - 1e-6)), Math.max(1, Math.ceil(height - 1e-6))];
  const ctm = stretch(source, box);
  if (!isInvertible(ctm)) return;
  const recording = cairo.cairo_recording_surface_create(contents['color-alpha'], Float64Array.from(box));
  const recorder = cairo.cairo_create(recording);
  try {
    context.draw(content, { ...withView(context, { ctm, box }), cr: recorder, toSurface: UNTRANSFORMED });
    withPattern(cairo.cairo_pattern_create_for_surface(recording), (pattern) => {
      // A tile far smaller than a pixel is one colour, and a reader could not step across so many of them.
      const enlarged = scaleAndMove(Math.min(1, width), Math.min(1, height));
      const toTile = multiply(enlarged, stretch(shift(source, offset(x), offset(y)), box));
      cairo.cairo_pattern_set_matrix(pattern, Float64Array.from(toTile));
      cairo.cairo_pattern_set_extend(pattern, extendModes.repeat);
      cairo.cairo_set_source(cr, pattern);
      cairo.cairo_paint(cr);
    });
  } finally {
    cairo.cairo_destroy(recorder);
    cairo.cairo_surface_destroy(recording);
  }
}

/** Well inside the largest surface that Cairo can make. */
const MAX_TILE_SIDE = 24_000;

/** In device pixels, or fewer where a fallback image of the tile would be too large. */
function tileSize(tile: Rect, { view }: Context): [width: number, height: number] {
  const [width, height] = scalesOf(view.ctm).map((scale, axis) => Math.min(MAX_TILE_SIDE, scale * tile[2 + axis]));
  const factor = Math.min(1, Math.sqrt(view.output.layerPixels / area([0, 0, width, height])));
  return [width * factor, height * factor];
}
