// Fills and strokes.
import { SnapwireError } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { enforce } from '../../../protocol/limits.js';
import type { Segments, ParsedStroke } from '../../../protocol/values/paths.js';
import type { Item } from '../../scene/items.js';
import { mapRect, multiply, scaleAndMove, scalesOf } from '../../geometry/affine.js';
import { countDashes, pathBounds, safeMiterLimit, strokeBounds, strokeMargin } from '../../geometry/path-measures.js';
import { contains, inflate } from '../../geometry/rects.js';
import { cairo, fillRules } from '../../bindings/cairo.js';
import { setStrokeStyle } from '../../bindings/cairo-paths.js';
import { exceedsFixedPoint } from '../precision.js';
import { THINNEST } from '../view.js';
import { paintGroup, paintMasked, setMatrix, withGroup, type Context, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { addPath, addRect } from './geometry.js';
import { splitOffDots, visibleRuns } from './stroke-parts.js';

/** Fills or strokes with the current source. */
type Part = () => void;

export const drawFill: Handler<'pushFill'> = ([, path, rule], { children: [content] }, context) => {
  const fill: Part = () => {
    addPath(path, context);
    cairo.cairo_set_fill_rule(context.cr, fillRules[rule]);
    cairo.cairo_fill(context.cr);
  };
  paintParts([fill], pathBounds(path), content, context);
};

/** Cairo takes a dash or a gap of under 1/512 of a unit for none, however large a unit is drawn. */
const SHORT_DASH = 0.1;
/** In device pixels. Cairo keeps a path in 24.8 fixed point, and takes differences of its coordinates. */
const MAX_MARGIN = 2 ** 19;

/** In device pixels. Cairo's pen has more corners the wider it is, and one far wider than this takes it seconds. */
const MAX_WIDTH = 2 ** 15;

export const drawStroke: Handler<'pushStroke'> = (operation, item, context) => {
  const [, given, givenStyle] = operation;
  const [content] = item.children;
  const { cr, view } = context;
  const scale = Math.max(...scalesOf(view.ctm));
  const style = { ...givenStyle, miterLimit: safeMiterLimit(givenStyle.miterLimit, givenStyle.lineWidth * scale) };
  const margin = strokeMargin(style) * Math.hypot(...scalesOf(view.ctm));
  const isFar = exceedsFixedPoint(pathBounds(given, 1e-9), view);
  const isDashed = style.dash.some((length) => length > 0);
  if (isFar && margin > MAX_MARGIN) {
    const message = `This stroke can extend over ${MAX_MARGIN} pixels from a path that runs far off the page.`;
    throw new SnapwireError('limit-exceeded', `${message} Make it narrower, or scale it less.`, 'commands');
  }
  // The dashes were counted when they were recorded. Only round ones count for more at a larger scale.
  if (isDashed && style.lineCap === 'round') enforce(view.output.limits, 'dashes', countDashes(given, style, scale));
  if (style.lineWidth * scale > MAX_WIDTH) return drawAsImage(operation, item, context);

  const unit = style.dash.some((length) => length > 0 && length < SHORT_DASH) ? Math.max(1, scale) : 1;
  const stroke = (path: Segments, distance: number): Part => {
    return () => {
      addPath(path, context, margin);
      setMatrix(context, multiply(view.ctm, scaleAndMove(1 / unit, 1 / unit)));
      setStrokeStyle(cr, { ...style, dashOffset: style.dashOffset + distance }, unit);
      cairo.cairo_stroke(cr);
    };
  };
  // SVG gives a figure with no length a square for its caps. Cairo and PDF give it nothing.
  const { dots, rest } = style.lineCap === 'square' ? splitOffDots(given) : { dots: [], rest: given };
  const parts =
    isFar && isDashed
      ? visibleRuns(rest, view.ctm, inflate(view.box, margin + 2)).map(({ path, distance }) => stroke(path, distance))
      : [stroke(rest, 0)];
  if (dots.length > 0 && (!isDashed || startsInDash(style))) {
    const side = style.lineWidth;
    parts.push(() => {
      for (const [x, y] of dots) addRect([x - side / 2, y - side / 2, side, side], context);
      cairo.cairo_fill(cr);
    });
  }
  paintParts(parts, strokeBounds(given, style), content, context);
};

function startsInDash({ dash, dashOffset }: ParsedStroke): boolean {
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  let phase = ((dashOffset % period) + period) % period;
  let index = 0;
  while (phase > 0 && phase >= dash[index % dash.length]) phase -= dash[index++ % dash.length];
  return index % 2 === 0;
}

/** Draws the content of a shape whose parts may overlap. */
function paintParts(parts: readonly Part[], bounds: Rect, content: Item, context: Context): void {
  const [, , width, height] = mapRect(context.view.ctm, bounds);
  // Cairo takes seconds to put a flattened stroke into a PDF.
  if (Math.min(width, height) < THINNEST) return;
  const paint = (red: number, green: number, blue: number, alpha: number): void => {
    cairo.cairo_set_source_rgba(context.cr, red, green, blue, alpha);
    for (const part of parts) part();
  };
  const { operation } = content;
  if (operation[0] !== 'appendColor' || !contains(content.bounds, bounds)) {
    // In SVG, Cairo writes a group that fills a shape as one that repeats, so the shape is a mask.
    return withGroup(
      context,
      () => paint(0, 0, 0, 1),
      (mask) => paintMasked(content, mask, context),
    );
  }
  const [red, green, blue, alpha] = operation[1];
  if (parts.length === 1 || alpha === 1) paint(red, green, blue, alpha);
  else paintGroup(context, () => paint(red, green, blue, 1), alpha);
}
