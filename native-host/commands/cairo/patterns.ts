import type { ParsedCairoCall, ParsedCairoPattern } from '../../../protocol/commands/cairo-calls.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, contents, extendModes, filters } from '../../bindings/cairo.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';

/** What patterns are made from, beyond their own fields. */
export interface PatternSources {
  surfaceOf(texture: string): Pointer;
  replay(cr: Pointer, calls: readonly ParsedCairoCall[]): void;
}

type Of<Type> = Extract<ParsedCairoPattern, { type: Type }>;

/** A larger tile is drawn at this size and stretched. */
const LARGEST_TILE = 4096;

/** Makes a pattern for use on `cr` as it is now. The caller owns the result. */
export function createPattern(cr: Pointer, given: ParsedCairoPattern, sources: PatternSources): Pointer {
  const matrix = Float64Array.from(given.matrix ?? [1, 0, 0, 1, 0, 0]);
  const tiled = given.type === 'recording' && (given.extend ?? 'none') !== 'none';
  const pattern = tiled ? createTile(cr, given, matrix, sources) : createPlain(given, sources);
  if (given.extend !== undefined) cairo.cairo_pattern_set_extend(pattern, extendModes[given.extend]);
  if (given.filter !== undefined) cairo.cairo_pattern_set_filter(pattern, filters[given.filter]);
  cairo.cairo_pattern_set_matrix(pattern, matrix);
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
    case 'recording': {
      const surface = cairo.cairo_recording_surface_create(contents['color-alpha'], Float64Array.from(given.rect));
      return patternOf(surface, (cr) => sources.replay(cr, given.calls));
    }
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

/**
 * Cairo rounds the period of a recording that repeats, and fails on some that are sheared. So the tile is a whole number of
 * device pixels, on a surface like the target, which keeps it vector in SVG and PDF. `matrix` is changed to suit.
 */
function createTile(
  cr: Pointer,
  { rect, calls }: Of<'recording'>,
  matrix: Float64Array,
  sources: PatternSources,
): Pointer {
  const [x, y, width, height] = rect;
  const [toDevice, toUser] = [new Float64Array(6), matrix.slice()];
  cairoDrawing.cairo_get_matrix(cr, toDevice);
  cairoDrawing.cairo_matrix_invert(toUser);
  cairoDrawing.cairo_matrix_multiply(toDevice, toUser, toDevice);
  const pixels = (length: number, axis: number): number =>
    Math.min(LARGEST_TILE, Math.max(1, Math.round(length * Math.hypot(toDevice[axis], toDevice[axis + 1]))));
  const [columns, rows] = [pixels(width, 0), pixels(height, 2)];
  const toTile = Float64Array.of(columns / width, 0, 0, rows / height, (-x * columns) / width, (-y * rows) / height);
  cairoDrawing.cairo_matrix_multiply(matrix, matrix, toTile);
  const target = cairoDrawing.cairo_get_group_target(cr);
  return patternOf(
    cairoDrawing.cairo_surface_create_similar(target, contents['color-alpha'], columns, rows),
    (tile) => {
      cairo.cairo_set_matrix(tile, toTile);
      sources.replay(tile, calls);
    },
  );
}

/** Draws on a new surface, and hands it over to a pattern. */
function patternOf(surface: Pointer, draw: (cr: Pointer) => void): Pointer {
  const cr = cairo.cairo_create(surface);
  try {
    draw(cr);
    return cairo.cairo_pattern_create_for_surface(surface);
  } finally {
    cairo.cairo_destroy(cr);
    cairo.cairo_surface_destroy(surface);
  }
}
