import type { Rect } from '../../../protocol/values/geometry.js';
import { STRAY } from '../../scene/bounds.js';
import type { Drawing, Item } from '../../scene/items.js';
import { invert, isTranslation, mapRect, scalesOf, stretchOf, type Affine } from '../../geometry/affine.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import type { Canvas } from './canvas.js';
import { paintGlyphLine } from './glyph-lines.js';
import { OPAQUE, paintStencil } from './stencils.js';
import { planeView, withPixels } from './layers.js';
import { paintTexture } from './textures.js';
import { visibleRect, type View } from './view.js';

/** Pixman cannot shrink by more than this, and what is shrunk so far is too thin to show. */
const LEAST_SCALE = 1 / 16_384;
/** Cairo replays the patterns of a recording whole, so its memory grows with the square of the scale. */
const FINEST_RECORDING = 32;
/** Past this, the outlines of glyphs overflow Cairo's coordinates. */
const FINEST_TEXT = 4096;

/** Whether GSK can be trusted with a drawing under a transform. */
export function isPlainDrawing({ recording }: Drawing, ctm: Affine): boolean {
  if (recording !== undefined) return false;
  if (isTranslation(ctm)) return true;
  const [most, least] = stretchOf(ctm);
  return least >= LEAST_SCALE && most <= FINEST_TEXT;
}

export function paintDrawing(item: Item, drawing: Drawing, touched: Rect, view: View, box: Rect, canvas: Canvas): void {
  const { ctm } = view;
  if (isPlainDrawing(drawing, ctm)) {
    const { line, shape, bounds } = drawing;
    if (line !== undefined && paintGlyphLine(line, touched, view, canvas)) return;
    if (shape !== undefined) {
      const draw = (inner: View, layer: Canvas): void =>
        shape.inColor(OPAQUE).append(layer.snapshotFor(inner), inner.ctm, true);
      const stencil = { name: shape.key, measures: [], origin: shape.origin, bounds, stray: STRAY, draw };
      if (paintStencil(stencil, shape.color, view, canvas)) return;
    }
    return drawing.append(canvas.snapshotFor(view), ctm, !canvas.isVector);
  }
  const { recording } = drawing;
  const [most, least] = stretchOf(ctm);
  if (least < LEAST_SCALE) return;
  if (recording !== undefined && most <= FINEST_RECORDING) {
    // GSK would go on after a failure, with a critical for each later node.
    return canvas.draw(view, ctm, (cr) => {
      cairo.cairo_set_source_surface(cr, recording(), 0, 0);
      cairo.cairo_paint(cr);
    });
  }
  const seen = intersection(item.bounds, visibleRect(view));
  if (isEmpty(seen)) return;
  const [x, y] = scalesOf(ctm).map((scale) => Math.min(scale, (recording ? FINEST_RECORDING : FINEST_TEXT) / 2));
  const plane = planeView(view.output, seen, [x, y]);
  const rect = mapRect(invert(plane.ctm), plane.box);
  withPixels(item, plane, (bitmap) => paintTexture(['texture', bitmap, rect], view, box, canvas));
}
