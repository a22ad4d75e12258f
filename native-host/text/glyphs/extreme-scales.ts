// GSK and Cairo draw glyphs from bitmaps. At a scale where FreeType would fail to make one, its outline is filled.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { UNTRANSFORMED, isAxisAligned, multiply, type Affine } from '../../geometry/affine.js';
import { shift } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { pango, pangoCairo } from '../../bindings/pango.js';
import { boundsOf, nodeTypes, nodes, transformOf } from '../../bindings/render-nodes.js';
import { snapshots } from '../../bindings/snapshot.js';
import { sizeOf } from '../fonts/descriptions.js';
import type { Font } from '../fonts/font.js';
import { glyphReach } from '../fonts/sfnt.js';
import { alone, glyphString, inkOf, positionsOf, type Position } from './glyph-strings.js';
import { appendImageGlyph } from './image-glyphs.js';
import { hasPaintedGlyphs } from './colr/painted-glyphs.js';
import { drawnSize } from './outlines.js';
import { readTextNode } from './text-parts.js';
import { appendRecording } from './recordings.js';
import { hasColorGlyphs, hasImageGlyphs } from './shaping.js';

interface PlacedGlyphs {
  readonly font: Pointer;
  readonly size: number;
  readonly glyphs: Int32Array;
  readonly origin: Point;
  readonly color: Rgba;
  readonly bounds: Rect;
}

/** In device pixels. Below the first FreeType fails, and Cairo then never draws that face again. */
const SMALLEST_BITMAP = 1 / 32;
/** FreeType fails here too in the end, and long before that each glyph takes megabytes. */
const LARGEST_BITMAP = 2000;
/** FreeType gives up on a row that an outline crosses some 680 pixels of, as a turned or flattened glyph's edges soon do. */
const LARGEST_DISTORTED_BITMAP = 300;
/** In ems. FreeType 2.14 makes no bitmap of a glyph that reaches some ten of them from its origin. */
const LONGEST_BITMAP_REACH = 8;
/** An outline loses a glyph's colours, so those hold out for longer. */
const LARGEST_COLOR_BITMAP = 8000;
/** Cairo's coordinates have 23 bits before the point. */
const FURTHEST = 2 ** 22;

/** The outlines are taken at `zoom` times the font's size, which decides their hinting and their precision. */
function appendOutlines(snapshot: Pointer, placed: PlacedGlyphs, positions: readonly Position[], zoom: number): void {
  // Cairo cannot replay a recording that lies far from its origin.
  const [left, top, width, height] = placed.bounds.map((value) => Math.floor(value * zoom));
  appendRecording(snapshot, [left / zoom, top / zoom], zoom, [-2, -2, width + 6, height + 6], (cr) => {
    cairo.cairo_set_source_rgba(cr, ...placed.color);
    for (const [glyph, x, y] of positions) {
      cairo.cairo_set_matrix(cr, Float64Array.of(zoom, 0, 0, zoom, x * zoom - left, y * zoom - top));
      pangoCairo.pango_cairo_glyph_string_path(cr, placed.font, glyphString([alone(glyph)]));
      cairo.cairo_fill(cr);
    }
  });
}

/** The least and the most that a transform stretches a length by, each to within a factor of 1.5. */
function stretches([xx, yx, xy, yy]: Affine): [number, number] {
  const most = Math.sqrt(Math.max(xx * xx + yx * yx, xy * xy + yy * yy));
  return [Math.abs(xx * yy - yx * xy) / most, most];
}

function largestBitmap(toDevice: Affine): number {
  return isAxisAligned(toDevice) && toDevice[0] <= toDevice[3] ? LARGEST_BITMAP : LARGEST_DISTORTED_BITMAP;
}

export function hasBitmaps(sizes: readonly number[], toDevice: Affine): boolean {
  const [least, most] = stretches(toDevice);
  return sizes[0] * least >= SMALLEST_BITMAP && sizes[1] * most <= largestBitmap(toDevice);
}

const reaches = new WeakMap<Font, number>();

/** Whether any of these uploaded fonts has a glyph that is too long for a bitmap. */
export function hasLongGlyphs(fonts: readonly Font[]): boolean {
  return fonts.some((font) => {
    if (!reaches.has(font)) reaches.set(font, glyphReach(font.sfnt));
    return reaches.get(font)! > LONGEST_BITMAP_REACH;
  });
}

function isLong({ font, size }: PlacedGlyphs, glyph: number): boolean {
  const [x, y, width, height] = inkOf(font, alone(glyph));
  return Math.max(-x, -y, x + width, y + height) > LONGEST_BITMAP_REACH * size;
}

/**
 * Makes `append`, which draws text whose fonts' sizes lie between `sizes`, safe under any transform.
 * With `hasOddGlyphs`, some are too long for a bitmap, or are painted.
 */
export function atAnyScale(
  sizes: readonly number[],
  append: (snapshot: Pointer) => void,
  hasOddGlyphs = false,
): (snapshot: Pointer, toDevice?: Affine, keepsMarks?: boolean) => void {
  return (snapshot, toDevice, keepsMarks = false) => {
    if (!hasOddGlyphs && (toDevice === undefined || hasBitmaps(sizes, toDevice))) return append(snapshot);
    const own = snapshots.gtk_snapshot_new();
    append(own);
    const node = snapshots.gtk_snapshot_free_to_node(own);
    if (node === null) return;
    appendExtreme(snapshot, node, toDevice ?? UNTRANSFORMED, keepsMarks);
    gsk.gsk_render_node_unref(node);
  };
}

function appendExtreme(snapshot: Pointer, node: Pointer, toDevice: Affine, keepsMarks: boolean): void {
  const type = nodes.gsk_render_node_get_node_type(node);
  if (type === nodeTypes['container-node']) {
    for (let index = 0; index < nodes.gsk_container_node_get_n_children(node); index++) {
      appendExtreme(snapshot, nodes.gsk_container_node_get_child(node, index), toDevice, keepsMarks);
    }
    return;
  }
  if (type === nodeTypes['transform-node']) {
    const move = transformOf(node);
    snapshots.gtk_snapshot_save(snapshot);
    snapshots.gtk_snapshot_translate(snapshot, Float32Array.of(move[4], move[5]));
    appendExtreme(snapshot, nodes.gsk_transform_node_get_child(node), multiply(toDevice, move), keepsMarks);
    return snapshots.gtk_snapshot_restore(snapshot);
  }
  // Newer versions of GTK put translucent colour glyphs into one of these.
  if (type === nodeTypes['opacity-node']) {
    snapshots.gtk_snapshot_push_opacity(snapshot, nodes.gsk_opacity_node_get_opacity(node));
    appendExtreme(snapshot, nodes.gsk_opacity_node_get_child(node), toDevice, keepsMarks);
    return snapshots.gtk_snapshot_pop(snapshot);
  }
  if (type !== nodeTypes['text-node']) return snapshots.gtk_snapshot_append_node(snapshot, node);

  const placed = placedGlyphsOf(node);
  const [least, most] = stretches(toDevice);
  const size = drawnSize(placed.font);
  if (size * least < SMALLEST_BITMAP) return;
  const isPainted = hasPaintedGlyphs(placed.glyphs);
  if (isPainted && keepsMarks) return snapshots.gtk_snapshot_append_node(snapshot, node);
  const asImages = isPainted || (size * most > LARGEST_BITMAP && hasImageGlyphs(placed.font));
  const fits = placed.size * most <= (hasColorGlyphs(placed.font) ? LARGEST_COLOR_BITMAP : largestBitmap(toDevice));
  if (!asImages && fits && !positionsOf(placed.glyphs, placed.origin).some(([glyph]) => isLong(placed, glyph))) {
    return snapshots.gtk_snapshot_append_node(snapshot, node);
  }
  const [xx, yx, xy, yy, dx, dy] = toDevice;
  const near = positionsOf(placed.glyphs, placed.origin).filter(
    ([, x, y]) => Math.hypot(xx * x + xy * y + dx, yx * x + yy * y + dy) < FURTHEST,
  );
  // One recording of glyphs that lie far apart would take gigabytes to replay.
  for (const position of near) {
    const [glyph, x, y] = position;
    if (asImages) {
      const pixels = Math.min(isPainted ? Math.max(1, size * most) : placed.size, LARGEST_DISTORTED_BITMAP);
      appendImageGlyph(snapshot, placed.font, glyph, [x, y], pixels / size, placed.color);
      continue;
    }
    const bounds = shift(inkOf(placed.font, alone(glyph)), x, y);
    appendOutlines(snapshot, { ...placed, bounds }, [position], fits ? most : LARGEST_BITMAP / placed.size);
  }
}

function placedGlyphsOf(node: Pointer): PlacedGlyphs {
  const parts = readTextNode(node);
  const description = pango.pango_font_describe_with_absolute_size(parts.font);
  const size = sizeOf(description);
  pango.pango_font_description_free(description);
  return { ...parts, size, bounds: boundsOf(node) };
}
