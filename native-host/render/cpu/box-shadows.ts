import type { Outline, Rect } from '../../../protocol/values/geometry.js';
import { blurExtent } from '../../scene/bounds.js';
import { Item, type BoxShadowOperation } from '../../scene/items.js';
import { mapRect, multiply, scaleAndMove, scalesOf } from '../../geometry/affine.js';
import { atOrigin, grow, hasWideCorner, isSquare, pullIn, rectOf, squareOutline } from '../../geometry/outlines.js';
import { inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import { appendBoxShadow } from './leaves.js';
import type { Canvas } from './canvas.js';
import { exceedsFixedPoint } from './clips.js';
import { OPAQUE, paintStencil, type Stencil } from './stencils.js';
import { paint } from './painter.js';
import { losesShadow } from './support.js';
import { isVast } from './vast-boxes.js';
import { visibleRect, withCtm, type View } from './view.js';

/** GSK blurs at full resolution, so past this many device pixels it takes much time and memory. */
const WIDEST_BLUR = 128;
/** In device pixels: two of the steps in which Cairo holds a coordinate. */
const TILT = 1 / 128;
/** In units of the more stretched axis. A smaller corner may round to a point along the other. */
const SQUARE_TO_CAIRO = 1 / 16;

export function paintBoxShadow(shadow: BoxShadowOperation, bounds: Rect, view: View, canvas: Canvas): void {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  const { ctm } = view;
  const wide = radius > 0 && (radius * Math.max(...scalesOf(ctm)) > WIDEST_BLUR || hasWideCorner(outline));
  const extent = roundOut(mapRect(ctm, bounds));
  const paintLayers = (): void => paint(asLayers(shadow), { ...view, box: intersection(view.box, extent) }, canvas);
  if (wide || isVast(shadow, ctm)) return paintLayers();
  if (isEmpty(extent)) return;
  const shape = atOrigin(outline);
  const stencil: Stencil = {
    name: kind,
    measures: shape.concat(dx, dy, spread, radius),
    origin: [outline[0], outline[1]],
    bounds,
    stray: 0,
    draw: (inner, layer) => drawInDeviceUnits([kind, shape, OPAQUE, dx, dy, spread, radius], inner.box, inner, layer),
  };
  if (radius > 0 && paintStencil(stencil, color, view, canvas)) return;
  if (losesShadow(shadow, view)) paintLayers();
  else drawInDeviceUnits(shadow, extent, view, canvas);
}

/** Restates the shadow in units of about a device pixel, as GSK would otherwise blur first and scale afterwards. */
function drawInDeviceUnits(shadow: BoxShadowOperation, extent: Rect, view: View, canvas: Canvas): void {
  const [kind, outline, color, dx, dy, spread, radius] = shadow;
  const margin = 2 * (blurExtent(radius) + Math.abs(spread) + Math.abs(dx) + Math.abs(dy));
  const near = exceedsFixedPoint(extent) ? pullIn(outline, visibleRect(view), margin) : outline;
  const unit = radius === 0 ? 1 : Math.max(...scalesOf(view.ctm));
  const scaled = near.map((value) => value * unit) as unknown as Outline;
  const snapshot = canvas.snapshotFor(withCtm(view, multiply(view.ctm, scaleAndMove(1 / unit, 1 / unit))));
  // GSK clips a square box out of its shadow, and Cairo overruns its stack when it masks under a clip of several
  // rects off the pixel grid. A top left corner with a width and no height tilts one side, so the clip is a polygon.
  let safe = scaled;
  if (radius > 0 && isSquare(scaled, SQUARE_TO_CAIRO)) {
    safe = squareOutline(rectOf(scaled));
    if (!mapRect(view.ctm, rectOf(near)).every(Number.isInteger)) safe = safe.with(4, TILT) as unknown as Outline;
  }
  appendBoxShadow(snapshot, [kind, safe, color, dx * unit, dy * unit, spread * unit, radius * unit]);
}

/** The same shadow as a blurred shape. GSK draws one a corner at a time, which fails where a corner passes the middle. */
function asLayers([kind, outline, color, dx, dy, spread, radius]: BoxShadowOperation): Item {
  const fill = (shape: Outline, rgba = color): Item =>
    new Item(['pushRoundedClip', shape], [new Item(['appendColor', rgba, inflate(rectOf(shape), 1)])]);
  const outside = (shape: Outline, content: Item): Item =>
    new Item(['pushMask', 'inverted-alpha'], [fill(shape, [0, 0, 0, 1]), content]);
  const blurred = (content: Item): Item => new Item(['pushBlur', radius], [content]);
  if (kind === 'appendOutsetShadow') return outside(outline, blurred(fill(grow(outline, spread, dx, dy))));
  const surround = new Item(['appendColor', color, inflate(rectOf(outline), 2 * radius)]);
  return new Item(['pushRoundedClip', outline], [blurred(outside(grow(outline, -spread, dx, dy), surround))]);
}
