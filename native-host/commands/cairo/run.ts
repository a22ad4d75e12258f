import { createHash } from 'node:crypto';
import type { ParsedCairoCall, ParsedCairoPattern } from '../../../protocol/commands/cairo-calls.js';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Limits } from '../../../protocol/limits.js';
import { UNTRANSFORMED, type Affine } from '../../geometry/affine.js';
import { TOLERANCE, safeMiterLimit } from '../../geometry/path-measures.js';
import type { Pointer } from '../../bindings/bind.js';
import {
  antialiasModes,
  cairo,
  fillRules,
  imageFormats,
  lineCaps,
  lineJoins,
  operators,
} from '../../bindings/cairo.js';
import { serialOf, type Bitmap } from '../../images/bitmap.js';
import { setDash, tracePath } from '../../bindings/cairo-paths.js';
import type { PreparedCalls } from '../../scene/operations.js';
import type { CommandScope } from '../scope.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import { clip, drawShape } from './box-lists.js';
import { createPattern, type PatternSources } from './patterns.js';
import { validateCalls } from './validate.js';
import { staysVector } from './vector-form.js';

/** Refuses calls that Cairo would fail on. An error's path starts at the call's index. */
export function prepareCairoCalls(calls: readonly ParsedCairoCall[], scope: CommandScope): PreparedCalls {
  const textures = new Map<string, Bitmap>();
  const { limits } = scope;
  const textureOf = (id: string): Bitmap => textures.get(id) ?? textures.set(id, scope.get(id, 'texture')).get(id)!;
  validateCalls(calls, { limits, textureOf }, UNTRANSFORMED);
  const content = JSON.stringify([calls, [...textures.values()].map(serialOf)]);
  return {
    key: createHash('sha256').update(content).digest('base64'),
    ...actionsOf(calls, textures, limits),
  };
}

function actionsOf(
  calls: readonly ParsedCairoCall[],
  textures: ReadonlyMap<string, Bitmap>,
  limits: Limits,
): Omit<PreparedCalls, 'key'> {
  /** The scene's transform can take valid calls past what Cairo can do, so they are checked again under it. */
  const checkUnder = (base: Affine, onPattern?: (pattern: ParsedCairoPattern, fromPattern: Affine) => void): void => {
    try {
      validateCalls(calls, { limits, textureOf: (id) => textures.get(id)!, onPattern }, base);
    } catch (error) {
      if (!(error instanceof SnapwireError)) throw error;
      const place = `An "appendCairo" cannot be drawn under the current transform, at calls${error.path}`;
      throw new SnapwireError(error.code, `${place}. ${error.message}`, 'commands');
    }
  };
  return {
    hasVectorForm(toPage) {
      let all = true;
      checkUnder(toPage, (pattern, fromPattern) => (all &&= staysVector(pattern, fromPattern)));
      return all;
    },
    run(cr) {
      const base = new Float64Array(6);
      cairoDrawing.cairo_get_matrix(cr, base);
      checkUnder([...base] as unknown as Affine);
      run(cr, calls, textures);
    },
  };
}

function run(cr: Pointer, calls: readonly ParsedCairoCall[], textures: ReadonlyMap<string, Bitmap>): void {
  const surfaces = new Map<string, Pointer>();
  for (const [id, { data, width, height, stride }] of textures) {
    surfaces.set(id, cairo.cairo_image_surface_create_for_data(data, imageFormats.argb32, width, height, stride));
  }
  const sources: PatternSources = {
    surfaceOf: (id) => surfaces.get(id)!,
    replay: (target, list) => replay(target, list, sources),
  };
  cairo.cairo_save(cr);
  try {
    // A group is painted through the clip that it was pushed under, whatever is done to the clip inside it.
    const resetsClip = calls.some(([name]) => name === 'resetClip');
    if (resetsClip) cairo.cairo_push_group(cr);
    replay(cr, calls, sources);
    if (resetsClip) {
      cairo.cairo_pop_group_to_source(cr);
      cairo.cairo_paint(cr);
    }
  } finally {
    cairo.cairo_new_path(cr);
    cairo.cairo_restore(cr);
    for (const surface of surfaces.values()) {
      // This makes a vector surface take its own copy of the pixels.
      cairo.cairo_surface_finish(surface);
      cairo.cairo_surface_destroy(surface);
    }
  }
}

/** The state of a new context, whatever `cr` was last used for. */
// prettier-ignore
const DEFAULTS: readonly ParsedCairoCall[] = [
  ['newPath'], ['setSourceRgb', 0, 0, 0], ['setOperator', 'over'], ['setAntialias', 'default'],
  ['setTolerance', TOLERANCE], ['setFillRule', 'winding'], ['setLineWidth', 2], ['setLineCap', 'butt'], ['setLineJoin', 'miter'],
  ['setMiterLimit', 10], ['setDash', [], 0],
];

function replay(cr: Pointer, calls: readonly ParsedCairoCall[], sources: PatternSources): void {
  const base = new Float64Array(6);
  cairoDrawing.cairo_get_matrix(cr, base);
  for (const call of DEFAULTS) perform(cr, call, base, sources);
  for (const call of calls) perform(cr, call, base, sources);
  // Whether a pattern is past pixman's range depends on what part of it is drawn.
  const status = cairo.cairo_status(cr);
  if (status === 0) return;
  const message = `Cairo could not draw an "appendCairo" at this scale: ${cairo.cairo_status_to_string(status)}.`;
  throw new SnapwireError('limit-exceeded', `${message} Use a smaller pattern, or a less extreme matrix.`);
}

function stroke(cr: Pointer, draw: (cr: Pointer) => void): void {
  const matrix = new Float64Array(6);
  cairoDrawing.cairo_get_matrix(cr, matrix);
  const width = cairoDrawing.cairo_get_line_width(cr) * Math.hypot(...matrix.subarray(0, 4));
  const limit = cairoDrawing.cairo_get_miter_limit(cr);
  cairo.cairo_set_miter_limit(cr, safeMiterLimit(limit, width));
  drawShape(cr, draw);
  cairo.cairo_set_miter_limit(cr, limit);
}

// prettier-ignore
function perform(cr: Pointer, call: ParsedCairoCall, base: Float64Array, sources: PatternSources): void {
  switch (call[0]) {
    case 'newPath': return cairo.cairo_new_path(cr);
    case 'newSubPath': return cairo.cairo_new_sub_path(cr);
    case 'moveTo': return cairo.cairo_move_to(cr, call[1], call[2]);
    case 'lineTo': return cairo.cairo_line_to(cr, call[1], call[2]);
    case 'curveTo': return cairo.cairo_curve_to(cr, call[1], call[2], call[3], call[4], call[5], call[6]);
    case 'relMoveTo': return cairoDrawing.cairo_rel_move_to(cr, call[1], call[2]);
    case 'relLineTo': return cairoDrawing.cairo_rel_line_to(cr, call[1], call[2]);
    case 'relCurveTo': return cairoDrawing.cairo_rel_curve_to(cr, call[1], call[2], call[3], call[4], call[5], call[6]);
    case 'arc': return cairo.cairo_arc(cr, call[1], call[2], call[3], call[4], call[5]);
    case 'arcNegative': return cairoDrawing.cairo_arc_negative(cr, call[1], call[2], call[3], call[4], call[5]);
    case 'rectangle': return cairo.cairo_rectangle(cr, call[1], call[2], call[3], call[4]);
    case 'appendPath': return tracePath(cr, call[1]);
    case 'closePath': return cairo.cairo_close_path(cr);

    case 'setSourceRgb': return cairo.cairo_set_source_rgba(cr, call[1], call[2], call[3], 1);
    case 'setSourceRgba': return cairo.cairo_set_source_rgba(cr, call[1], call[2], call[3], call[4]);
    case 'setSourceSurface': return cairo.cairo_set_source_surface(cr, sources.surfaceOf(call[1]), call[2], call[3]);
    case 'setOperator': return cairo.cairo_set_operator(cr, operators[call[1]]);
    case 'setAntialias': return cairoDrawing.cairo_set_antialias(cr, antialiasModes[call[1]]);
    case 'setTolerance': return cairo.cairo_set_tolerance(cr, call[1]);
    case 'setFillRule': return cairo.cairo_set_fill_rule(cr, fillRules[call[1]]);
    case 'setLineWidth': return cairo.cairo_set_line_width(cr, call[1]);
    case 'setLineCap': return cairo.cairo_set_line_cap(cr, lineCaps[call[1]]);
    case 'setLineJoin': return cairo.cairo_set_line_join(cr, lineJoins[call[1]]);
    case 'setMiterLimit': return cairo.cairo_set_miter_limit(cr, call[1]);
    case 'setDash': return setDash(cr, call[1], call[2] ?? 0);
    case 'setSource':
    case 'mask': {
      const pattern = createPattern(cr, call[1], sources);
      (call[0] === 'mask' ? cairo.cairo_mask : cairo.cairo_set_source)(cr, pattern);
      return cairo.cairo_pattern_destroy(pattern);
    }

    case 'fill': return drawShape(cr, cairo.cairo_fill);
    case 'fillPreserve': return drawShape(cr, cairoDrawing.cairo_fill_preserve);
    case 'stroke': return stroke(cr, cairo.cairo_stroke);
    case 'strokePreserve': return stroke(cr, cairoDrawing.cairo_stroke_preserve);
    case 'paint': return cairo.cairo_paint(cr);
    case 'paintWithAlpha': return cairo.cairo_paint_with_alpha(cr, call[1]);
    case 'maskSurface': return cairo.cairo_mask_surface(cr, sources.surfaceOf(call[1]), call[2], call[3]);
    case 'clip': return clip(cr, { preserve: false });
    case 'clipPreserve': return clip(cr, { preserve: true });
    case 'resetClip': return cairoDrawing.cairo_reset_clip(cr);

    case 'save': return cairo.cairo_save(cr);
    case 'restore': return cairo.cairo_restore(cr);
    case 'pushGroup': return cairo.cairo_push_group(cr);
    case 'popGroupToSource': return cairo.cairo_pop_group_to_source(cr);

    case 'translate': return cairoDrawing.cairo_translate(cr, call[1], call[2]);
    case 'scale': return cairoDrawing.cairo_scale(cr, call[1], call[2]);
    case 'rotate': return cairoDrawing.cairo_rotate(cr, call[1]);
    case 'transform': return cairo.cairo_transform(cr, Float64Array.from(call[1]));
    case 'identityMatrix': return cairo.cairo_set_matrix(cr, base);
    case 'setMatrix':
      cairo.cairo_set_matrix(cr, base);
      return cairo.cairo_transform(cr, Float64Array.from(call[1]));
    default: return call satisfies never;
  }
}
