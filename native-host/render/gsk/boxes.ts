// Colours and borders.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { constructors } from '../../bindings/node-constructors.js';
import { cropToView } from '../precision.js';
import { floats, type Context, type Handler } from './context.js';

export function colorNode(color: Rgba, rect: Rect, context: Context): Pointer {
  return context.keep(constructors.gsk_color_node_new(floats(0, color), floats(1, cropToView(rect, context.view))));
}

export const buildColor: Handler<'appendColor'> = ([, color, rect], _, context) => colorNode(color, rect, context);

export const buildBorder: Handler<'appendBorder'> = ([, outline, widths, colors], _, context) =>
  context.keep(constructors.gsk_border_node_new(floats(0, outline), floats(1, widths), floats(2, colors.flat())));
