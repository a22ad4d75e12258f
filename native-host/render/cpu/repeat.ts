import type { Rect } from '../../../protocol/values/geometry.js';
import { invert, isInvertible, multiply, scaleAndMove, scalesOf, stretch } from '../../geometry/affine.js';
import { area, intersection, isEmpty, shift } from '../../geometry/rects.js';
import type { Item } from '../../scene/items.js';
import { spans, type Span } from '../repeat-spans.js';
import { drawInRect } from './clips.js';
import { visibleRect, within, type Context, type Handler } from './context.js';
import { emit } from './encoder.js';
import { useImage } from './images.js';
import { affordable, inLayerParts, paintLayer, withClearPlane, withPicture } from './layers.js';
import { Op } from './pipeline/program.js';
import { fillRect } from './rects.js';

export const drawRepeat: Handler<'pushRepeat'> = (operation, item, context) => {
  const [content] = item.children;
  const tile = operation[2] ?? content.bounds;
  const seen = intersection(item.bounds, visibleRect(context));
  if (isEmpty(seen) || isEmpty(tile)) return;
  const pieces = spans(seen[0], seen[2], tile[0], tile[2]).flatMap((across) =>
    spans(seen[1], seen[3], tile[1], tile[3]).map((down) => [across, down] as const),
  );
  if (pieces.length === 1) return drawPiece(...pieces[0], content, context);
  // Pieces that share a pixel each cover part of it, and only adding them makes it whole.
  inLayerParts(item, context, 2, (part) => {
    const { scissor } = part.target;
    withClearPlane(scissor, 4, (sum) => {
      for (const piece of pieces) {
        withClearPlane(scissor, 4, (layer) => {
          drawPiece(...piece, content, within(part, scissor, layer));
          emit(Op.Mix, sum.address, area(scissor), layer.address, 255, 255);
        });
      }
      paintLayer(sum, part);
    });
  });
};

function drawPiece(across: Span, down: Span, content: Item, context: Context): void {
  const { ctm, target } = context;
  const filled: Rect = [across.start, down.start, across.size, down.size];
  const source: Rect = [across.from, down.from, across.period, down.period];
  const origin = (span: Span): number => (span.period < span.size ? span.from : span.start);
  const [dx, dy] = [origin(across) - across.from, origin(down) - down.from];
  if (across.period === across.size && down.period === down.size) {
    return drawInRect(source, content, { ctm: multiply(ctm, scaleAndMove(1, 1, dx, dy)), target });
  }
  const [scaleX, scaleY] = affordable(target.frame.output, source, scalesOf(ctm));
  const count = (length: number): number => Math.max(1, Math.ceil(length - 1e-6));
  const pixels: Rect = [0, 0, count(source[2] * scaleX), count(source[3] * scaleY)];
  if (!isInvertible(stretch(source, pixels))) return;
  // A tile far smaller than a pixel is one colour, and stepping across so many would overflow.
  const limit = scaleAndMove(Math.min(1, source[2] * scaleX), Math.min(1, source[3] * scaleY));
  const toPixels = multiply(limit, stretch(nearestCopy(shift(source, dx, dy), filled), pixels));
  withPicture(content, context, stretch(source, pixels), pixels, (plane) => {
    useImage(plane, multiply(toPixels, invert(ctm)), target.scissor, { repeats: true });
    fillRect(filled, context);
  });
}

/** The copy of a tile at an area's corner, which keeps the image's offset small. */
function nearestCopy(tile: Rect, filled: Rect): Rect {
  const jump = (axis: 0 | 1): number => Math.floor((filled[axis] - tile[axis]) / tile[axis + 2]) * tile[axis + 2];
  return shift(tile, jump(0), jump(1));
}
