// Fills and strokes.
import { CLOSE, LINE, MOVE, type Segments } from '../../../protocol/values/paths.js';
import type { Pointer } from '../../bindings/bind.js';
import { fillRules, lineCaps, lineJoins, paths } from '../../bindings/gsk-paths.js';
import { constructors } from '../../bindings/node-constructors.js';
import type { Context, Handler } from './context.js';

export const buildFill: Handler<'pushFill'> = ([, path, rule], { children }, context) => {
  const child = context.build(children[0]);
  if (child === undefined) return undefined;
  return pathNode(path, context, (gskPath) => constructors.gsk_fill_node_new(child, gskPath, fillRules[rule]));
};

export const buildStroke: Handler<'pushStroke'> = ([, path, style], { children }, context) => {
  const child = context.build(children[0]);
  if (child === undefined) return undefined;
  const { lineWidth, lineCap, lineJoin, miterLimit, dash, dashOffset } = style;
  const stroke = paths.gsk_stroke_new(Math.max(lineWidth, 1e-30));
  paths.gsk_stroke_set_line_cap(stroke, lineCaps[lineCap]);
  paths.gsk_stroke_set_line_join(stroke, lineJoins[lineJoin]);
  paths.gsk_stroke_set_miter_limit(stroke, miterLimit);
  if (dash.some((length) => length > 0)) paths.gsk_stroke_set_dash(stroke, Float32Array.from(dash), dash.length);
  paths.gsk_stroke_set_dash_offset(stroke, dashOffset);
  const node = pathNode(path, context, (gskPath) => constructors.gsk_stroke_node_new(child, gskPath, stroke));
  paths.gsk_stroke_free(stroke);
  return node;
};

function pathNode({ verbs, points }: Segments, context: Context, create: (path: Pointer) => Pointer): Pointer {
  const builder = paths.gsk_path_builder_new();
  let index = 0;
  const next = (): number => points[index++];
  for (const verb of verbs) {
    if (verb === MOVE) paths.gsk_path_builder_move_to(builder, next(), next());
    else if (verb === LINE) paths.gsk_path_builder_line_to(builder, next(), next());
    else if (verb === CLOSE) paths.gsk_path_builder_close(builder);
    else paths.gsk_path_builder_cubic_to(builder, next(), next(), next(), next(), next(), next());
  }
  const path = paths.gsk_path_builder_free_to_path(builder);
  const node = create(path);
  paths.gsk_path_unref(path);
  return context.keep(node, 8 * points.length);
}
