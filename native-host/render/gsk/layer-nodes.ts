import type { Outline } from '../../../protocol/values/geometry.js';
import { CLOSE, LINE, MOVE, type ParsedPath } from '../../../protocol/values/paths.js';
import type { Item } from '../../scene/items.js';
import { isSquare } from '../../geometry/outlines.js';
import { bind, enumeration, type Pointer } from '../../bindings/bind.js';
import { GTK, blendModes } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { floats } from './leaves.js';

const paths = bind(GTK, {
  gsk_path_builder_new: ['pointer'],
  gsk_path_builder_move_to: ['void', 'pointer', 'float', 'float'],
  gsk_path_builder_line_to: ['void', 'pointer', 'float', 'float'],
  gsk_path_builder_cubic_to: ['void', 'pointer', 'float', 'float', 'float', 'float', 'float', 'float'],
  gsk_path_builder_close: ['void', 'pointer'],
  gsk_path_builder_free_to_path: ['pointer', 'pointer'],
  gsk_path_unref: ['void', 'pointer'],
  gsk_stroke_new: ['pointer', 'float'],
  gsk_stroke_set_line_cap: ['void', 'pointer', 'int'],
  gsk_stroke_set_line_join: ['void', 'pointer', 'int'],
  gsk_stroke_set_miter_limit: ['void', 'pointer', 'float'],
  gsk_stroke_set_dash: ['void', 'pointer', 'pointer', 'size_t'],
  gsk_stroke_set_dash_offset: ['void', 'pointer', 'float'],
  gsk_stroke_free: ['void', 'pointer'],
});

const fillRules = enumeration('GskFillRule', { winding: 0, 'even-odd': 1 });
const lineCaps = enumeration('GskLineCap', { butt: 0, round: 1, square: 2 });
const lineJoins = enumeration('GskLineJoin', { miter: 0, round: 1, bevel: 2 });
const maskModes = enumeration('GskMaskMode', { alpha: 0, 'inverted-alpha': 1, luminance: 2, 'inverted-luminance': 3 });

/** Makes the GtkSnapshot call that opens an item with children. Each child then needs a `pop`. */
export function pushLayer(snapshot: Pointer, { operation, children, bounds }: Item): void {
  switch (operation[0]) {
    case 'pushRoundedClip':
      return pushClip(snapshot, operation[1]);
    case 'pushOpacity':
      return snapshots.gtk_snapshot_push_opacity(snapshot, operation[1]);
    case 'pushColorMatrix':
      return snapshots.gtk_snapshot_push_color_matrix(snapshot, floats(0, operation[1]), floats(1, operation[2]));
    case 'pushBlend':
      return snapshots.gtk_snapshot_push_blend(snapshot, blendModes[operation[1]]);
    case 'pushCrossFade':
      return snapshots.gtk_snapshot_push_cross_fade(snapshot, operation[1]);
    case 'pushMask':
      return snapshots.gtk_snapshot_push_mask(snapshot, maskModes[operation[1]]);
    case 'pushBlur':
      return snapshots.gtk_snapshot_push_blur(snapshot, operation[1]);
    case 'pushRepeat':
      return snapshots.gtk_snapshot_push_repeat(
        snapshot,
        floats(0, bounds),
        floats(1, operation[2] ?? children[0].bounds),
      );
    case 'pushShadow':
      if (operation[1].length === 0) return snapshots.gtk_snapshot_push_opacity(snapshot, 1);
      return snapshots.gtk_snapshot_push_shadow(snapshot, Float32Array.from(operation[1].flat(2)), operation[1].length);
    case 'pushFill':
      return withPath(operation[1], (path) =>
        snapshots.gtk_snapshot_push_fill(snapshot, path, fillRules[operation[2]]),
      );
    case 'pushStroke': {
      const { lineWidth, lineCap, lineJoin, miterLimit, dash, dashOffset } = operation[2];
      const stroke = paths.gsk_stroke_new(Math.max(lineWidth, 1e-30));
      paths.gsk_stroke_set_line_cap(stroke, lineCaps[lineCap]);
      paths.gsk_stroke_set_line_join(stroke, lineJoins[lineJoin]);
      paths.gsk_stroke_set_miter_limit(stroke, miterLimit);
      if (dash.some((length) => length > 0)) paths.gsk_stroke_set_dash(stroke, Float32Array.from(dash), dash.length);
      paths.gsk_stroke_set_dash_offset(stroke, dashOffset);
      withPath(operation[1], (path) => snapshots.gtk_snapshot_push_stroke(snapshot, path, stroke));
      return paths.gsk_stroke_free(stroke);
    }
    default:
      throw new Error(`"${operation[0]}" is not a layer`);
  }
}

function pushClip(snapshot: Pointer, outline: Outline): void {
  if (isSquare(outline)) snapshots.gtk_snapshot_push_clip(snapshot, floats(0, outline));
  else snapshots.gtk_snapshot_push_rounded_clip(snapshot, floats(0, outline));
}

function withPath({ verbs, points }: ParsedPath, use: (path: Pointer) => void): void {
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
  use(path);
  paths.gsk_path_unref(path);
}
