// Cairo turns a path of axis-aligned edges into a list of boxes. Where it makes a small mask of several boxes that are off the
// pixel grid, it overruns a buffer on its stack, in 1.16 as in 1.18. It makes such a mask for an unbounded operator, which
// also changes what lies outside the shape, and at times for a clip. These calls never give it that list.
import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, operators, pathStruct } from '../../bindings/cairo.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';

const UNBOUNDED = new Set<number>([operators.in, operators.out, operators['dest-in'], operators['dest-atop']]);
/** The items of `cairo_path_data_t` in a rectangle. A path needs more to make two boxes. */
const ONE_BOX = 11;
/** Twice the least distance that Cairo tells apart, in pixels. */
const SPECK = 1 / 128;

/** A slanted edge that encloses nothing makes the path a polygon. */
export function clip(cr: Pointer, { preserve }: { preserve: boolean }): void {
  const matrix = new Float64Array(6);
  cairoDrawing.cairo_get_matrix(cr, matrix);
  cairoDrawing.cairo_identity_matrix(cr);
  const hadPoint = cairoDrawing.cairo_has_current_point(cr) !== 0;
  const path = cairoDrawing.cairo_copy_path(cr);
  if ((koffi.decode(path, pathStruct) as { num_data: number }).num_data > ONE_BOX) {
    const [left, top] = [new Float64Array(1), new Float64Array(1)];
    cairoDrawing.cairo_path_extents(cr, left, top, null, null);
    cairo.cairo_move_to(cr, left[0], top[0]);
    cairoDrawing.cairo_rel_line_to(cr, SPECK, SPECK);
  }
  cairo.cairo_clip(cr);
  if (preserve) cairo.cairo_append_path(cr, path);
  if (!hadPoint) cairo.cairo_new_sub_path(cr);
  cairoDrawing.cairo_path_destroy(path);
  cairo.cairo_set_matrix(cr, matrix);
}

/** Fills or strokes. For an unbounded operator the shape is drawn first, and used as a mask, which means the same. */
export function drawShape(cr: Pointer, draw: (cr: Pointer) => void): void {
  if (!UNBOUNDED.has(cairoDrawing.cairo_get_operator(cr))) return draw(cr);
  cairo.cairo_push_group(cr);
  // The clip's soft edge would count twice.
  cairoDrawing.cairo_reset_clip(cr);
  cairo.cairo_set_operator(cr, operators.over);
  cairo.cairo_set_source_rgba(cr, 0, 0, 0, 1);
  draw(cr);
  const shape = cairo.cairo_pop_group(cr);
  cairo.cairo_mask(cr, shape);
  cairo.cairo_pattern_destroy(shape);
}
