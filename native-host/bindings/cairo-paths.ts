// Giving Cairo a path and the style of a stroke, and taking a path from it.
import koffi from 'koffi';
import type { ParsedStroke } from '../../protocol/values/paths.js';
import { CLOSE, CURVE, type Segments } from '../../protocol/values/plain-paths.js';
import { view, type Pointer } from './bind.js';
import { cairoDrawing } from './cairo-drawing.js';
import { cairo, lineCaps, lineJoins, pathStruct } from './cairo.js';

/** Space for the cairo_path_data_t of most paths: each is 16 bytes, a header of two ints or a point of two doubles. */
const CAPACITY = 4096;
const points = new Float64Array(2 * CAPACITY);
const headers = new Int32Array(points.buffer);
const path = new Int32Array(pathStruct.size / 4);
const COUNT = koffi.offsetof(pathStruct, 'num_data') / 4;
koffi.encode(path, pathStruct, { status: 0, data: koffi.address(points), num_data: 0 });

/** Hands Cairo a path in a few calls, and not in one for each segment. */
export function tracePath(cr: Pointer, { verbs, points: coordinates }: Segments): void {
  let [used, next] = [0, 0];
  const send = (): void => {
    path[COUNT] = used;
    cairo.cairo_append_path(cr, path);
    used = 0;
  };
  for (const verb of verbs) {
    const count = verb === CURVE ? 3 : verb === CLOSE ? 0 : 1;
    if (used + count >= CAPACITY) send();
    headers[4 * used] = verb;
    headers[4 * used + 1] = count + 1;
    for (let index = 0; index < 2 * count; index++) points[2 * used + 2 + index] = coordinates[next++];
    used += count + 1;
  }
  send();
}

/** A context's current path, in its user space. */
export function copyPath(cr: Pointer): Segments {
  const copy = cairoDrawing.cairo_copy_path(cr);
  const { data, num_data: count } = koffi.decode(copy, pathStruct) as { data: Pointer; num_data: number };
  const doubles = new Float64Array(count === 0 ? new ArrayBuffer(0) : view(data, 16 * count).slice().buffer);
  cairoDrawing.cairo_path_destroy(copy);
  const ints = new Int32Array(doubles.buffer);
  const segments = { verbs: [] as number[], points: [] as number[] };
  for (let at = 0; at < count; at += ints[4 * at + 1]) {
    segments.verbs.push(ints[4 * at]);
    segments.points.push(...doubles.subarray(2 * at + 2, 2 * (at + ints[4 * at + 1])));
  }
  return segments;
}

/** Cairo walks to an offset a dash at a time, so it gets one within the first period. */
export function setDash(cr: Pointer, dashes: readonly number[], offset: number): void {
  const period = 2 * dashes.reduce((sum, dash) => sum + dash, 0);
  const phase = period === 0 ? 0 : ((offset % period) + period) % period;
  cairo.cairo_set_dash(cr, dashes.length === 0 ? null : Float64Array.from(dashes), dashes.length, phase);
}

/** Sets a stroke's style, with its lengths multiplied by `factor`. */
export function setStrokeStyle(cr: Pointer, style: ParsedStroke, factor = 1): void {
  cairo.cairo_set_line_width(cr, style.lineWidth * factor);
  cairo.cairo_set_line_cap(cr, lineCaps[style.lineCap]);
  cairo.cairo_set_line_join(cr, lineJoins[style.lineJoin]);
  cairo.cairo_set_miter_limit(cr, style.miterLimit);
  const dashes = style.dash.map((length) => length * factor);
  if (dashes.some((length) => length > 0)) setDash(cr, dashes, style.dashOffset * factor);
}
