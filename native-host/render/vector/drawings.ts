// Text, the parts of a CSS box that GTK draws with Cairo, and a client's Cairo calls.
import { multiply, stretchOf } from '../../geometry/affine.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { isTextScaleSafe } from '../precision.js';
import { visibleRect } from '../view.js';
import { paintGroup, setMatrix, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { clipToRect } from './geometry.js';
import { drawRun, drawText } from './text.js';

/** Cairo replays the patterns of a recording whole, so its memory grows with the square of the scale. */
const MAX_RECORDING_SCALE = 32;

export const drawDrawing: Handler<'drawing'> = (operation, item, context) => {
  const [, drawing] = operation;
  const { cr, view } = context;
  const isTooLarge = drawing.recording !== undefined && stretchOf(view.ctm)[0] > MAX_RECORDING_SCALE;
  if (drawing.nestsPatterns || isTooLarge || !isTextScaleSafe(view.ctm)) return drawAsImage(operation, item, context);
  setMatrix(context);
  if (drawing.recording !== undefined) {
    // Through GSK, a failure would be a critical and not a status.
    cairo.cairo_set_source_surface(cr, drawing.recording(), 0, 0);
    return cairo.cairo_paint(cr);
  }
  const run = drawing.asRun?.(view.ctm);
  if (run !== undefined) return drawRun(run, drawing.bounds, drawing.clusters!(), context);
  const snapshot = snapshots.gtk_snapshot_new();
  const visible = visibleRect(view);
  const shown = drawing.between?.(visible[1], visible[1] + visible[3]) ?? drawing;
  shown.append(snapshot, view.ctm, shown.clusters !== undefined);
  const node = snapshots.gtk_snapshot_free_to_node(snapshot);
  if (node === null) return;
  if (shown.clusters === undefined) gsk.gsk_render_node_draw(node, cr);
  else drawText(node, shown.clusters(), context);
  gsk.gsk_render_node_unref(node);
};

export const drawCairoCalls: Handler<'cairo'> = (operation, item, context) => {
  const [, calls, rect] = operation;
  if (!calls.hasVectorForm(multiply(context.toSurface, context.view.ctm))) return drawAsImage(operation, item, context);
  // In a group, their operators act on nothing else.
  paintGroup(context, () => {
    clipToRect(rect, context);
    cairo.cairo_set_source_rgba(context.cr, 0, 0, 0, 1);
    calls.run(context.cr);
  });
};
