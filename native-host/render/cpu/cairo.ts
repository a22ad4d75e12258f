// What only Cairo can draw: a client's Cairo calls, and the parts of CSS boxes and texts that GTK records with it.
import { SnapwireError } from '../../../protocol/errors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { invert, mapRect, multiply, scaleAndMove, scalesOf, stretchOf } from '../../geometry/affine.js';
import { area, cells, intersection, isEmpty, overlaps } from '../../geometry/rects.js';
import { withSurface } from '../../images/bitmap.js';
import { STRAY } from '../../scene/bounds.js';
import type { Drawing, Item } from '../../scene/items.js';
import { isTextScaleSafe } from '../precision.js';
import { THINNEST } from '../view.js';
import { pixelsUnder, visibleRect, within, type Context, type Handler } from './context.js';
import { useImage } from './images.js';
import { bitmapOf, planeFor, useLayer, withClearPlane, withPicture } from './layers.js';
import { fillBox, fillRect } from './rects.js';

const TILE = 4096;

/**
 * Has Cairo draw a box on a layer of its own, makes that the paint, and has `fill` draw with it. Cairo rounds differently
 * on a surface of another size, so the layer is the same whatever is damaged.
 */
function fillWithCairo(
  box: Rect,
  context: Context,
  drawOn: (cr: Pointer) => void,
  fill: (part: Context) => void,
): void {
  const { ctm, target } = context;
  for (const tile of area(box) <= TILE ** 2 && Math.max(box[2], box[3]) <= 4 * TILE ? [box] : cells(box, TILE)) {
    if (!overlaps(tile, target.scissor)) continue;
    withClearPlane(tile, 4, (layer) => {
      withSurface(bitmapOf(layer), (surface) => {
        const cr = cairo.cairo_create(surface);
        try {
          cairo.cairo_set_matrix(cr, Float64Array.from(multiply(scaleAndMove(1, 1, -tile[0], -tile[1]), ctm)));
          if (cairo.cairo_status(cr) === 0) drawOn(cr);
          checkStatus(cr);
        } finally {
          cairo.cairo_destroy(cr);
        }
      });
      useLayer(layer);
      fill(within(context, intersection(tile, target.scissor)));
    });
  }
}

function checkStatus(cr: Pointer): void {
  const status = cairo.cairo_status(cr);
  if (status === 0) return;
  const cause = cairo.cairo_status_to_string(status);
  if (cause.includes('freetype')) {
    const message = 'FreeType cannot draw a glyph of this font. Export it again, or scale it less.';
    throw new SnapwireError('invalid-font', message, 'commands');
  }
  const message = `Cairo cannot draw this (${cause}). Something in it is too large or too small; scale it less.`;
  throw new SnapwireError('limit-exceeded', message, 'commands');
}

/** Whether an item is too thin to show. Cairo's coordinates could overflow on the way there or back. */
function isFlattened({ bounds }: Item, { ctm }: Context): boolean {
  return stretchOf(ctm)[1] * (bounds[2] + bounds[3]) < THINNEST;
}

export const drawCairoCalls: Handler<'cairo'> = ([, calls, rect], item, context) => {
  const box = pixelsUnder(rect, context.ctm, context.target.box);
  if (isEmpty(box) || isFlattened(item, context)) return;
  fillWithCairo(
    box,
    context,
    (cr) => calls.run(cr),
    (part) => fillRect(rect, part),
  );
};

/** Cairo replays the patterns of a recording whole, so its memory grows with the square of the scale. */
const MAX_RECORDING_SCALE = 32;

export function drawWithCairo(drawing: Drawing, item: Item, context: Context): void {
  const { ctm, target } = context;
  const seen = intersection(item.bounds, visibleRect(context));
  if (isFlattened(item, context) || stretchOf(ctm)[1] < THINNEST / 16) return;
  if (isTextScaleSafe(ctm) && (drawing.recording === undefined || stretchOf(ctm)[0] <= MAX_RECORDING_SCALE)) {
    const box = pixelsUnder(item.bounds, ctm, target.box, STRAY);
    return fillWithCairo(
      box,
      context,
      (cr) => replay(drawing, cr, context),
      (part) => fillBox(part.target.scissor, part.target),
    );
  }
  if (isEmpty(seen)) return;
  const finest = drawing.recording === undefined ? 2048 : MAX_RECORDING_SCALE / 2;
  const resolution = scalesOf(ctm).map((scale) => Math.min(scale, finest)) as unknown as Point;
  const [toPlane, box] = planeFor(target.frame.output, seen, resolution);
  withPicture(item, context, toPlane, box, (plane) => {
    useImage(plane, multiply(toPlane, invert(ctm)), target.scissor);
    fillRect(mapRect(invert(toPlane), box), context);
  });
}

function replay(drawing: Drawing, cr: Pointer, { ctm }: Context): void {
  if (drawing.recording !== undefined) {
    // Through GSK, a failure would be a critical and not a status.
    cairo.cairo_set_source_surface(cr, drawing.recording(), 0, 0);
    return cairo.cairo_paint(cr);
  }
  const snapshot = snapshots.gtk_snapshot_new();
  drawing.append(snapshot, ctm);
  const node = snapshots.gtk_snapshot_free_to_node(snapshot);
  if (node === null) return;
  gsk.gsk_render_node_draw(node, cr);
  gsk.gsk_render_node_unref(node);
}
