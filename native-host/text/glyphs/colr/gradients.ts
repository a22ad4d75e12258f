import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Pointer } from '../../../bindings/bind.js';
import { cairoDrawing } from '../../../bindings/cairo-drawing.js';
import { cairo, extendModes } from '../../../bindings/cairo.js';
import type { ColorLine, Gradient, PaletteColor } from './paint-graph.js';

/** Cairo has no sweep, so one is a fan of this many patches, each this many font units long. */
const [WEDGES, WEDGE_LENGTH] = [180, 8192];

export function resolve({ rgba, alpha }: PaletteColor, text: Rgba): Rgba {
  const [red, green, blue, own] = rgba ?? text;
  return [red, green, blue, own * alpha];
}

const mix = (from: readonly number[], to: readonly number[], share: number): number[] =>
  from.map((value, index) => value + share * (to[index] - value));

function colorAt({ extend, stops }: ColorLine, offset: number, text: Rgba): Rgba {
  const [first, span] = [stops[0].offset, stops[stops.length - 1].offset - stops[0].offset];
  const turns = (offset - first) / span;
  const folded = extend === 'repeat' ? turns - Math.floor(turns) : Math.abs(turns - 2 * Math.round(turns / 2));
  const place = extend === 'pad' || !Number.isFinite(turns) ? offset : first + span * folded;
  const next = stops.findIndex((stop) => stop.offset > place);
  if (next <= 0) return resolve(stops.at(next)!, text);
  const [from, to] = [stops[next - 1], stops[next]];
  const [red, green, blue, alpha] = mix(
    resolve(from, text),
    resolve(to, text),
    (place - from.offset) / (to.offset - from.offset),
  );
  return [red, green, blue, alpha];
}

function sweepPattern({ center: [x, y], from, to, line }: Extract<Gradient, { kind: 'sweep' }>, text: Rgba): Pointer {
  const mesh = cairoDrawing.cairo_pattern_create_mesh();
  for (let wedge = 0; wedge < WEDGES; wedge++) {
    const angles = [wedge, wedge + 1].map((edge) => (2 * Math.PI * edge) / WEDGES);
    cairoDrawing.cairo_mesh_pattern_begin_patch(mesh);
    cairoDrawing.cairo_mesh_pattern_move_to(mesh, x, y);
    for (const angle of angles) {
      cairoDrawing.cairo_mesh_pattern_line_to(
        mesh,
        x + WEDGE_LENGTH * Math.cos(angle),
        y + WEDGE_LENGTH * Math.sin(angle),
      );
    }
    const colors = angles.map((angle) => colorAt(line, (angle - from) / (to - from), text));
    for (const corner of [0, 1, 2, 3])
      cairoDrawing.cairo_mesh_pattern_set_corner_color_rgba(mesh, corner, ...colors[corner >> 1]);
    cairoDrawing.cairo_mesh_pattern_end_patch(mesh);
  }
  return mesh;
}

/** The caller owns the pattern. */
export function gradientPattern(gradient: Gradient, text: Rgba): Pointer {
  if (gradient.kind === 'sweep') return sweepPattern(gradient, text);
  // Cairo's stops run from 0 to 1, so the ends move to the first stop and the last.
  const { stops, extend } = gradient.line;
  const first = stops[0].offset;
  const span = stops[stops.length - 1].offset - first || 1;
  const [from, to] = [first, first + span].map((offset) => mix(gradient.from, gradient.to, offset));
  const pattern =
    gradient.kind === 'linear'
      ? cairoDrawing.cairo_pattern_create_linear(from[0], from[1], to[0], to[1])
      : cairoDrawing.cairo_pattern_create_radial(
          from[0],
          from[1],
          Math.max(0, from[2]),
          to[0],
          to[1],
          Math.max(0, to[2]),
        );
  for (const stop of stops) {
    cairoDrawing.cairo_pattern_add_color_stop_rgba(pattern, (stop.offset - first) / span, ...resolve(stop, text));
  }
  cairo.cairo_pattern_set_extend(pattern, extendModes[extend]);
  return pattern;
}
