import type { ParsedCairoCall, ParsedCairoPattern } from '../../protocol/cairo-calls.js';
import type { Pointer } from '../gtk/bind.js';
import { cairo, extendModes, filters } from '../gtk/cairo.js';
import { cairoDrawing, contents } from './bindings.js';

/** What patterns are made from, beyond their own fields. */
export interface PatternSources {
  surfaceOf(texture: string): Pointer;
  replay(cr: Pointer, calls: readonly ParsedCairoCall[]): void;
}

type Of<Type> = Extract<ParsedCairoPattern, { type: Type }>;

/** The caller owns the result. */
export function createPattern(given: ParsedCairoPattern, sources: PatternSources): Pointer {
  const pattern = createPlain(given, sources);
  if (given.extend !== undefined) cairo.cairo_pattern_set_extend(pattern, extendModes[given.extend]);
  if (given.filter !== undefined) cairo.cairo_pattern_set_filter(pattern, filters[given.filter]);
  if (given.matrix !== undefined) cairo.cairo_pattern_set_matrix(pattern, Float64Array.from(given.matrix));
  return pattern;
}

function createPlain(given: ParsedCairoPattern, sources: PatternSources): Pointer {
  switch (given.type) {
    case 'solid':
      return cairoDrawing.cairo_pattern_create_rgba(...given.color);
    case 'linear':
      return withStops(cairoDrawing.cairo_pattern_create_linear(...given.start, ...given.end), given);
    case 'radial':
      return withStops(cairoDrawing.cairo_pattern_create_radial(...given.start, ...given.end), given);
    case 'mesh':
      return createMesh(given);
    case 'texture':
      return cairo.cairo_pattern_create_for_surface(sources.surfaceOf(given.texture));
    case 'recording':
      return record(given, sources);
  }
}

function withStops(gradient: Pointer, { stops }: Of<'linear' | 'radial'>): Pointer {
  for (const [offset, color] of stops) cairoDrawing.cairo_pattern_add_color_stop_rgba(gradient, offset, ...color);
  return gradient;
}

function createMesh({ patches }: Of<'mesh'>): Pointer {
  const mesh = cairoDrawing.cairo_pattern_create_mesh();
  for (const { points, colors } of patches) {
    cairoDrawing.cairo_mesh_pattern_begin_patch(mesh);
    cairoDrawing.cairo_mesh_pattern_move_to(mesh, ...points[0]);
    if (points.length <= 4) {
      for (const corner of points.slice(1)) cairoDrawing.cairo_mesh_pattern_line_to(mesh, ...corner);
    } else {
      for (let i = 1; i < 12; i += 3) {
        cairoDrawing.cairo_mesh_pattern_curve_to(mesh, ...points[i], ...points[i + 1], ...points[(i + 2) % 12]);
      }
    }
    points.slice(12).forEach((point, i) => cairoDrawing.cairo_mesh_pattern_set_control_point(mesh, i, ...point));
    colors.forEach((color, i) => cairoDrawing.cairo_mesh_pattern_set_corner_color_rgba(mesh, i, ...color));
    cairoDrawing.cairo_mesh_pattern_end_patch(mesh);
  }
  return mesh;
}

function record({ rect, calls }: Of<'recording'>, sources: PatternSources): Pointer {
  const surface = cairoDrawing.cairo_recording_surface_create(contents['color-alpha'], Float64Array.from(rect));
  const cr = cairo.cairo_create(surface);
  try {
    sources.replay(cr, calls);
    return cairo.cairo_pattern_create_for_surface(surface);
  } finally {
    cairo.cairo_destroy(cr);
    cairo.cairo_surface_destroy(surface);
  }
}
