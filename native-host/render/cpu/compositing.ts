import type { BlendMode } from '../../../protocol/commands/table.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item } from '../../scene/items.js';
import { UNTRANSFORMED } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import type { Canvas } from './canvas.js';
import { paintLayer, paintPattern, withPixels, type Operator } from './layers.js';
import { paint } from './painter.js';
import { viewOf, type View } from './view.js';

// GSK's own nodes for these cannot hold a lowered child, and clip their layers to fractional bounds, which leaves seams.

export function insideLayer({ output, ctm, dirtyRects }: View, box: Rect): View {
  return viewOf(output, ctm, box, dirtyRects);
}

/** Lends an item's layer as a pattern in device coordinates. */
export function withGroup(item: Item, view: View, box: Rect, canvas: Canvas, use: (pattern: Pointer) => void): void {
  canvas.group(view, box, (layer) => paint(item, insideLayer(view, box), layer), use);
}

/** Draws an item through the alpha of a pattern in device coordinates. */
export function paintThrough(coverage: Pointer, item: Item, view: View, box: Rect, canvas: Canvas): void {
  withGroup(item, view, box, canvas, (pattern) =>
    canvas.draw(view, UNTRANSFORMED, (cr) => {
      cairo.cairo_set_source(cr, pattern);
      cairo.cairo_mask(cr, coverage);
    }),
  );
}

/** Draws a layer, and puts it on the canvas. */
export function composite(
  view: View,
  box: Rect,
  canvas: Canvas,
  draw: (inner: View, layer: Canvas) => void,
  operator: Operator = 'over',
  alpha = 1,
): void {
  const put = (pattern: Pointer): void => paintPattern(pattern, view, canvas, operator, alpha);
  canvas.group(view, box, (layer) => draw(insideLayer(view, box), layer), put);
}

export function paintOpacity(opacity: number, content: Item, view: View, box: Rect, canvas: Canvas): void {
  if (opacity === 0) return;
  if (opacity === 1) return paint(content, view, canvas);
  if (canvas.isVector)
    return composite(view, box, canvas, (inner, layer) => paint(content, inner, layer), 'over', opacity);
  withPixels(content, insideLayer(view, box), (bitmap) => paintLayer(bitmap, view, box, canvas, opacity));
}

function paintPair([below, above]: readonly Item[], operator: Operator, alpha: number) {
  return (inner: View, layer: Canvas): void => {
    paint(below, inner, layer);
    composite(inner, inner.box, layer, (top, onTop) => paint(above, top, onTop), operator, alpha);
  };
}

export function paintBlend(mode: BlendMode, layers: readonly Item[], view: View, box: Rect, canvas: Canvas): void {
  const hsl = mode === 'color' || mode === 'hue' || mode === 'saturation' || mode === 'luminosity';
  composite(view, box, canvas, paintPair(layers, hsl ? `hsl-${mode}` : mode === 'default' ? 'over' : mode, 1));
}

export function paintCrossFade(progress: number, ends: readonly Item[], view: View, box: Rect, canvas: Canvas): void {
  if (progress === 0 || progress === 1) paint(ends[progress], view, canvas);
  else composite(view, box, canvas, paintPair(ends, 'source', progress));
}
