import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { GradientOperation, Parsed } from '../../scene/items.js';
import { invert, mapRect, scalesOf } from '../../geometry/affine.js';
import { radiusAround } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, extendModes } from '../../bindings/cairo.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import { exceedsPrecision, gradientLength, paddedStops, toGradientSpace, type Stops } from '../gradients.js';
import { setMatrix, withPattern, type Handler } from './context.js';
import { drawAsImage } from './fallback.js';
import { addRect } from './geometry.js';

/** The coordinates that a document's readers can be trusted with. */
const RANGE = 1_000_000;
/** In PDF, Cairo writes out each repetition of a gradient. */
const MAX_REPETITIONS = 20_000;

export const drawGradient: Handler<GradientOperation[0]> = (gradient, item, context) => {
  const { cr, view } = context;
  const toGradient = toGradientSpace(gradient, view.ctm);
  const radius = radiusAround(mapRect(toGradient, view.box), [0, 0]);
  const length = gradientLength(gradient) ?? 2 * Math.PI * radius;
  const repeats = gradient[0].startsWith('appendRepeating');
  const lacksMesh = gradient[0] === 'appendConicGradient' && context.format === 'svg';
  if (
    lacksMesh ||
    (repeats && radius / length > MAX_REPETITIONS) ||
    exceedsPrecision(gradient, view.ctm, view.box, RANGE)
  )
    return drawAsImage(gradient, item, context);

  const stops = unpremultiplied(paddedStops(gradient), length / Math.min(...scalesOf(toGradient)));
  const created =
    gradient[0] === 'appendConicGradient' ? conicMesh(gradient, stops, radius) : ramp(gradient, stops, repeats);
  withPattern(created, (pattern) => {
    addRect(gradient[1], context);
    setMatrix(context, invert(toGradient));
    cairo.cairo_set_source(cr, pattern);
    cairo.cairo_fill(cr);
  });
};

type Conic = Parsed<'appendConicGradient'>;

function ramp(gradient: Exclude<GradientOperation, Conic>, stops: Stops, repeats: boolean): Pointer {
  const pattern =
    gradient.length === 8
      ? cairoDrawing.cairo_pattern_create_radial(0, 0, gradient[3] * gradient[5], 0, 0, gradient[3] * gradient[6])
      : cairoDrawing.cairo_pattern_create_linear(
          0,
          0,
          gradient[3][0] - gradient[2][0],
          gradient[3][1] - gradient[2][1],
        );
  for (const [offset, color] of stops) cairoDrawing.cairo_pattern_add_color_stop_rgba(pattern, offset, ...color);
  cairo.cairo_pattern_set_extend(pattern, repeats ? extendModes.repeat : extendModes.pad);
  return pattern;
}

/** In turns. A patch's colour varies along its chord, which over so small an angle is as good as along its arc. */
const WIDEST_PATCH = 1 / 64;

/** A fan of triangles that covers a circle around the origin. */
function conicMesh([, , , rotation]: Conic, stops: Stops, radius: number): Pointer {
  const mesh = cairoDrawing.cairo_pattern_create_mesh();
  const rim = (offset: number): Point => {
    const angle = 2 * Math.PI * (offset + (rotation % 360) / 360);
    return [1.01 * radius * Math.sin(angle), -1.01 * radius * Math.cos(angle)];
  };
  stops.slice(1).forEach(([end, to], index) => {
    const [start, from] = stops[index];
    const count = Math.ceil((end - start) / WIDEST_PATCH);
    for (let patch = 0; patch < count; patch++) {
      const [near, far] = [patch / count, (patch + 1) / count];
      cairoDrawing.cairo_mesh_pattern_begin_patch(mesh);
      cairoDrawing.cairo_mesh_pattern_move_to(mesh, 0, 0);
      cairoDrawing.cairo_mesh_pattern_line_to(mesh, ...rim(start + (end - start) * near));
      cairoDrawing.cairo_mesh_pattern_line_to(mesh, ...rim(start + (end - start) * far));
      cairoDrawing.cairo_mesh_pattern_line_to(mesh, 0, 0);
      [near, near, far, far].forEach((progress, corner) =>
        cairoDrawing.cairo_mesh_pattern_set_corner_color_rgba(mesh, corner, ...mix(from, to, progress)),
      );
      cairoDrawing.cairo_mesh_pattern_end_patch(mesh);
    }
  });
  return mesh;
}

/** Interpolates premultiplied colours, and gives a straight one. */
function mix(from: Rgba, to: Rgba, progress: number): Rgba {
  const alpha = from[3] * (1 - progress) + to[3] * progress;
  const weight = alpha === 0 ? progress : (to[3] * progress) / alpha;
  const channel = (index: number): number => from[index] * (1 - weight) + to[index] * weight;
  return [channel(0), channel(1), channel(2), alpha];
}

const MAX_STEPS = 16;

/** GSK interpolates premultiplied colours and documents straight ones, so stops of unequal alpha get others between them. */
function unpremultiplied(stops: Stops, deviceLength: number): Stops {
  if (stops.every(([, color]) => color[3] === stops[0][1][3])) return stops;
  return stops.slice(1).flatMap(([end, to], index): Stops => {
    const [start, from] = stops[index];
    const clear = ([red, green, blue]: Rgba): Rgba => [red, green, blue, 0];
    const isLinear = from[3] === 0 || to[3] === 0 || from[3] === to[3];
    const steps = isLinear ? 1 : Math.min(MAX_STEPS, Math.ceil((end - start) * deviceLength));
    const between = Array.from({ length: Math.max(0, steps - 1) }, (_, step) => (step + 1) / steps);
    return [
      [start, from[3] === 0 ? clear(to) : from],
      ...between.map((progress) => [start + (end - start) * progress, mix(from, to, progress)] as const),
      [end, to[3] === 0 ? clear(from) : to],
    ];
  });
}
