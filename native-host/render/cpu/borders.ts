import type { Rect } from '../../../protocol/values/geometry.js';
import type { Parsed } from '../../scene/items.js';
import { isAxisAligned, mapRect } from '../../geometry/affine.js';
import { atOrigin, isSquare, pullIn, rectOf } from '../../geometry/outlines.js';
import { appendBorder } from './leaves.js';
import type { Canvas } from './canvas.js';
import { exceedsFixedPoint } from './clips.js';
import { fillRects, neededPart } from './direct.js';
import { OPAQUE, paintStencil } from './stencils.js';
import { hasOneColor } from './vast-boxes.js';
import { visibleRect, type View } from './view.js';

type Border = Parsed<'appendBorder'>;

export function paintBorder(border: Border, view: View, box: Rect, canvas: Canvas): void {
  const [kind, outline, widths, colors] = border;
  const far = exceedsFixedPoint(mapRect(view.ctm, rectOf(outline)));
  const near = far ? pullIn(outline, visibleRect(view), 2 * Math.max(...widths)) : outline;
  const fit = (side: number): number => Math.min(widths[side], near[3 - (side % 2)]);
  const fitted: Border[2] = [fit(0), fit(1), fit(2), fit(3)];
  const color = colors[0];
  const plain = hasOneColor(border);
  if (plain && isSquare(near)) {
    if (fillSides([kind, near, fitted, colors], view, box, canvas)) return;
  } else if (plain) {
    const shape = atOrigin(near);
    const draw = (inner: View, layer: Canvas): void =>
      appendBorder(layer.snapshotFor(inner), [kind, shape, fitted, [OPAQUE, OPAQUE, OPAQUE, OPAQUE]]);
    const origin = [near[0], near[1]] as const;
    const stencil = { name: kind, measures: shape.concat(fitted), origin, bounds: rectOf(near), stray: 0, draw };
    if (paintStencil(stencil, color, view, canvas)) return;
  }
  appendBorder(canvas.snapshotFor(view), [kind, near, fitted, colors]);
}

/** Draws a square border of one colour as four rects, if they meet between rows of pixels. Tells whether it did. */
function fillSides([, outline, widths, colors]: Border, view: View, box: Rect, canvas: Canvas): boolean {
  const [x, y, width, height] = outline;
  const [top, right, bottom, left] = widths;
  const [red, green, blue, alpha] = colors[0];
  const { ctm } = view;
  const [start, middle] = [y + top, height - top - bottom];
  const onGrid = Number.isInteger(ctm[3] * start + ctm[5]) && Number.isInteger(ctm[3] * middle);
  const hollow = middle > 0 && ctm[0] * (width - left - right) >= 1;
  const pixels = isAxisAligned(ctm) && onGrid && hollow ? canvas.pixelsFor(view.clip) : undefined;
  if (pixels === undefined) return false;
  // prettier-ignore
  fillRects(pixels, neededPart(view, box), view, [
    red, green, blue, alpha, x, y, width, top,
    red, green, blue, alpha, x, start, left, middle,
    red, green, blue, alpha, x + width - right, start, right, middle,
    red, green, blue, alpha, x, start + middle, width, bottom,
  ]);
  return true;
}
