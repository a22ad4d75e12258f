// Text nodes, with the characters that their glyphs stand for, and emoji at the resolution of their font.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { isAxisAligned, mapRect, multiply } from '../../geometry/affine.js';
import { isEmpty } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { documents } from '../../bindings/cairo-documents.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import { harfbuzz } from '../../bindings/fonts.js';
import { gsk } from '../../bindings/gsk.js';
import { GLYPH_UNKNOWN, PANGO_SCALE, pango, pangoCairo } from '../../bindings/pango.js';
import { boundsOf, nodeTypes, nodes, transformOf } from '../../bindings/render-nodes.js';
import type { PlainRun } from '../../scene/items.js';
import { fontMapFor } from '../../text/fonts/font-maps.js';
import { hasPaintedGlyphs } from '../../text/glyphs/colr/painted-glyphs.js';
import { drawnSize } from '../../text/glyphs/outlines.js';
import { glyphString, inkOf, positionsOf, type Position as Glyph } from '../../text/glyphs/glyph-strings.js';
import { imageOfGlyph, strikeZoom } from '../../text/glyphs/image-glyphs.js';
import { hasColorGlyphs, hasImageGlyphs } from '../../text/glyphs/shaping.js';
import { readTextNode } from '../../text/glyphs/text-parts.js';
import type { Cluster, ClusterSource, RunClusters } from '../../text/layout/clusters.js';
import { lineFont } from '../../text/layout/simple-lines.js';
import { saved, withPattern, withView, type Context } from './context.js';
import { forCairo } from './cairo-output.js';
import { withImage } from './images.js';

/** Draws a text's render node in Cairo's user space. */
export function drawText(node: Pointer, clustersOf: ClusterSource, context: Context): void {
  const { cr } = context;
  switch (nodes.gsk_render_node_get_node_type(node)) {
    case nodeTypes['container-node']:
      for (let index = 0; index < nodes.gsk_container_node_get_n_children(node); index++) {
        drawText(nodes.gsk_container_node_get_child(node, index), clustersOf, context);
      }
      return;
    case nodeTypes['transform-node']:
      return saved(context, () => {
        documents.cairo_transform(cr, Float64Array.from(transformOf(node)));
        const moved = withView(context, { ctm: multiply(context.view.ctm, transformOf(node)) });
        drawText(nodes.gsk_transform_node_get_child(node), clustersOf, moved);
      });
    case nodeTypes['text-node']:
      return drawRun(readTextNode(node), boundsOf(node), clustersOf, context);
    case nodeTypes['opacity-node']:
      cairo.cairo_push_group(cr);
      drawText(nodes.gsk_opacity_node_get_child(node), clustersOf, context);
      return withPattern(cairo.cairo_pop_group(cr), (group) => {
        cairo.cairo_set_source(cr, group);
        cairo.cairo_paint_with_alpha(cr, nodes.gsk_opacity_node_get_opacity(node));
      });
    default:
      return gsk.gsk_render_node_draw(node, cr);
  }
}

export function drawRun(
  { font, glyphs, origin, color }: PlainRun,
  ink: Rect,
  clustersOf: ClusterSource,
  context: Context,
): void {
  const { cr } = context;
  const run = clustersOf(font, glyphs);
  const seen = visibility(ink, context);
  if (seen === 'hidden') return;
  cairo.cairo_set_source_rgba(cr, ...color);
  if (seen === 'shown' || hasColorGlyphs(font) || hasPaintedGlyphs(glyphs))
    return drawGlyphs(font, glyphs, origin, color, seen === 'shown' ? run : undefined, context);
  saved(context, () => {
    documents.cairo_transform(cr, Float64Array.of(1, 0, 0, 1, ...origin));
    pangoCairo.pango_cairo_glyph_string_path(cr, font, glyphString([glyphs]));
    cairo.cairo_fill(cr);
  });
}

/** A line counts as shown if its middle is, so that one which a clip all but hides cannot be copied. */
function visibility(ink: Rect, { view: { ctm, box } }: Context): 'shown' | 'sliver' | 'hidden' {
  const [, top, , height] = mapRect(ctm, ink);
  if (top + height < box[1] - 2 || top > box[1] + box[3] + 2) return 'hidden';
  const middle = top + height / 2;
  return !isAxisAligned(ctm) || (middle >= box[1] && middle <= box[1] + box[3]) ? 'shown' : 'sliver';
}

/** `color` is Cairo's source already. `infos` are PangoGlyphInfos. */
function drawGlyphs(
  font: Pointer,
  infos: Int32Array,
  [x, y]: Point,
  color: Rgba,
  run: RunClusters | undefined,
  context: Context,
): void {
  const glyphs = positionsOf(infos, [x, y]);
  const isMissing = glyphs.some(([index]) => index & GLYPH_UNKNOWN);
  const areImages = hasPaintedGlyphs(infos) || (!isMissing && hasImageGlyphs(font));
  if (areImages) for (const glyph of glyphs) drawImageGlyph(font, glyph, color, context);
  else if (!isMissing && run !== undefined) return showGlyphs(font, ...splitBackward(font, glyphs, run), context);
  else {
    saved(context, () => {
      documents.cairo_transform(context.cr, Float64Array.of(1, 0, 0, 1, x, y));
      pangoCairo.pango_cairo_show_glyph_string(context.cr, font, glyphString([infos]));
      cairo.cairo_new_path(context.cr);
    });
  }
  if (areImages && run !== undefined && context.format === 'pdf') showBlanks(drawnSize(font), glyphs, run, context);
}

function drawImageGlyph(font: Pointer, [index, x, y]: Glyph, color: Rgba, context: Context): void {
  const zoom = strikeZoom(font, index);
  const image = context.document.keep(`glyph ${font} ${index} ${zoom} ${color.join()}`, () =>
    imageOfGlyph(font, index, zoom, color),
  );
  if (image === undefined) return;
  saved(context, () => {
    documents.cairo_transform(context.cr, Float64Array.of(1 / zoom, 0, 0, 1 / zoom, x, y));
    withImage(image.bitmap, undefined, context, (surface) => {
      cairo.cairo_set_source_surface(context.cr, surface, image.left, image.top);
      cairo.cairo_paint(context.cr);
    });
  });
}

/** The glyph for the first of these characters that the font has, and draws nothing for. */
function blankGlyph(font: Pointer, codes: readonly number[]): number | undefined {
  const found = new Uint32Array(1);
  const isBlank = (code: number): boolean =>
    Boolean(harfbuzz.hb_font_get_nominal_glyph(pango.pango_font_get_hb_font(font), code, found)) &&
    isEmpty(inkOf(font, Int32Array.of(found[0], 0, 0, 0, 0)));
  return codes.some(isBlank) ? found[0] : undefined;
}

/** An image has no characters, so a space that stands for them is stretched over it. */
function showBlanks(size: number, glyphs: readonly Glyph[], run: RunClusters, context: Context): void {
  const font = lineFont(`Sans ${Math.max(1, size).toFixed(2)}px`, fontMapFor([]));
  const space = blankGlyph(font, [0x20]);
  if (space === undefined) return;
  const logical = new Int32Array(4);
  pango.pango_font_get_glyph_extents(font, space, null, logical);
  let next = 0;
  for (const { text, glyphs: count } of run) {
    const own = glyphs.slice(next, (next += count));
    const stretch = (PANGO_SCALE * own.reduce((sum, glyph) => sum + glyph[3], 0)) / logical[2];
    saved(context, () => {
      documents.cairo_transform(
        context.cr,
        Float64Array.of(stretch > 0.1 && stretch < 100 ? stretch : 1, 0, 0, 1, own[0][1], own[0][2]),
      );
      keepOffTheGrid(context.cr);
      showGlyphs(font, [[space, 0, 0, 0]], [{ text, glyphs: 1 }], context);
    });
  }
}

/** Cairo leaves out a glyph that touches no pixel, as one without ink does when its origin lies on an edge of one. */
function keepOffTheGrid(cr: Pointer): void {
  const matrix = new Float64Array(6);
  cairoDrawing.cairo_get_matrix(cr, matrix);
  for (const axis of [4, 5]) if (Math.abs(matrix[axis] - Math.round(matrix[axis])) < 0.01) matrix[axis] += 0.02;
  cairo.cairo_set_matrix(cr, matrix);
}

const ZERO_WIDTH = [0x200b, 0x200c, 0x200d, 0xfeff];

/**
 * Poppler reverses text that runs from right to left character by character, even inside a cluster. So each character gets
 * a cluster of its own, with a glyph of no width where a ligature has too few.
 */
function splitBackward(font: Pointer, glyphs: readonly Glyph[], run: RunClusters): [readonly Glyph[], RunClusters] {
  const blank = run.some(({ backward, text }) => backward && text.length > 1)
    ? blankGlyph(font, ZERO_WIDTH)
    : undefined;
  if (blank === undefined) return [glyphs, run];
  const [shown, clusters]: [Glyph[], Cluster[]] = [[], []];
  let next = 0;
  for (const { text, glyphs: count } of run) {
    const own = glyphs.slice(next, (next += count));
    const characters = text === '' ? [''] : [...text].reverse();
    const [, x, y, advance] = own[count - 1];
    while (own.length < characters.length) own.push([blank, x + advance, y, 0]);
    shown.push(...own);
    const spare = own.length - characters.length;
    characters.forEach((character, at) => clusters.push({ text: character, glyphs: at === 0 ? 1 + spare : 1 }));
  }
  return [shown, clusters];
}

function showGlyphs(font: Pointer, glyphs: readonly Glyph[], run: RunClusters, { cr }: Context): void {
  const scaled = pangoCairo.pango_cairo_font_get_scaled_font(font);
  if (scaled === null) return;
  // Each is a cairo_glyph_t.
  const positions = new Float64Array(3 * glyphs.length);
  const indices = new Uint32Array(positions.buffer);
  glyphs.forEach(([index, x, y], at) => {
    indices[6 * at] = index;
    positions[3 * at + 1] = x;
    positions[3 * at + 2] = y;
  });
  const counts = new Int32Array(2 * run.length);
  let text = '';
  run.forEach((cluster, at) => {
    const valid = forCairo(cluster.text);
    counts[2 * at] = Buffer.byteLength(valid);
    counts[2 * at + 1] = cluster.glyphs;
    text += valid;
  });
  documents.cairo_set_scaled_font(cr, scaled);
  documents.cairo_show_text_glyphs(cr, text, -1, positions, glyphs.length, counts, run.length, 0);
}
