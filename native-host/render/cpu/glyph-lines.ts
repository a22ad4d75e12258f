// A line of text is put together from glyphs that GSK has drawn once each. GSK, Pango and Cairo take longer to pass a short
// line down than this takes to draw it. As in Cairo, glyphs add up in a mask, and the colour goes through that.
import type { Rect } from '../../../protocol/values/geometry.js';
import { STRAY } from '../../scene/bounds.js';
import type { GlyphLine } from '../../scene/items.js';
import { isAxisAligned, mapRect, scaleAndMove } from '../../geometry/affine.js';
import { area, inflate, intersection, roundOut } from '../../geometry/rects.js';
import { GLYPH_INTS, PANGO_SCALE } from '../../bindings/pango.js';
import type { Bitmap } from '../../images/bitmap.js';
import { bytes } from '../../images/pixel-memory.js';
import { glyphSteps } from '../../text/glyphs/outlines.js';
import type { Canvas } from './canvas.js';
import { neededPart, paintCoverage } from './direct.js';
import { OVERRUN, kernels } from './kernels/index.js';
import { maskIndex, storeMask } from './mask-store.js';
import { drawMask } from './stencils.js';
import { viewOf, type Output, type View } from './view.js';

/** In device pixels. Smaller text is rare, and in larger text the pixels outweigh the calls. */
const SMALLEST = 4;
const LARGEST = 96;
const LARGEST_LINE = 2 ** 20;
const COLUMN = 16;

/** The ink of a glyph, from the pixel that holds its origin. It is stored in columns, as `stamp` takes it. */
interface Glyph {
  readonly address: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** By face, by scale, and by a glyph's index with its place in the pixel. */
const faces = maskIndex<object, Map<number, Map<number, Glyph>>>();

function glyphsAt(face: object, scale: number): Map<number, Glyph> {
  let scales = faces.get(face);
  if (scales === undefined) faces.set(face, (scales = new Map()));
  let glyphs = scales.get(scale);
  if (glyphs === undefined) scales.set(scale, (glyphs = new Map()));
  return glyphs;
}

/** Paints a line that lies within `touched`, unless Cairo has to. Tells whether it did. */
export function paintGlyphLine(line: GlyphLine, touched: Rect, view: View, canvas: Canvas): boolean {
  const { ctm } = view;
  const scale = ctm[0];
  const size = line.size * scale;
  if (!isAxisAligned(ctm) || ctm[3] !== scale || size < SMALLEST || size > LARGEST) return false;
  const pixels = area(touched) <= LARGEST_LINE ? canvas.pixelsFor(view.clip) : undefined;
  if (pixels === undefined) return false;

  const steps = glyphSteps();
  const stride = touched[2];
  bytes.fill(0, 0, area(touched) + OVERRUN);
  let glyphs = glyphsAt(line.face, scale);
  let pen = 0;
  for (const run of line.runs) {
    for (let at = 0; at < run.length; pen += run[at + 1], at += GLYPH_INTS) {
      const x = Math.floor(steps * ((scale * (pen + run[at + 2])) / PANGO_SCALE + ctm[4]) + 0.5) - steps * touched[0];
      const y =
        Math.floor(steps * (scale * (line.baseline + run[at + 3] / PANGO_SCALE) + ctm[5]) + 0.5) - steps * touched[1];
      const [stepX, stepY] = [x & (steps - 1), y & (steps - 1)];
      const key = (run[at] * steps + stepX) * steps + stepY;
      let glyph = glyphs.get(key);
      if (glyph === undefined) {
        glyph = rasterise(line.glyph(run[at]), scale, stepX / steps, stepY / steps, view.output);
        if (glyph === undefined) return false;
        // Storing it may have emptied the store.
        (glyphs = glyphsAt(line.face, scale)).set(key, glyph);
      }
      if (glyph.width === 0) continue;
      const left = ((x - stepX) / steps + glyph.left) | 0;
      const top = ((y - stepY) / steps + glyph.top) | 0;
      if (left < 0 || top < 0 || left + glyph.width > stride || top + glyph.height > touched[3]) return false;
      kernels.stamp(top * stride + left, stride, glyph.address, (glyph.width + COLUMN - 1) >> 4, glyph.height);
    }
  }
  const box = neededPart(view, intersection(view.box, touched));
  paintCoverage(pixels, box, line.color, { address: 0, stride, box: touched });
  return true;
}

/** A font can give a glyph of any size, so one that is too large to keep is left to Cairo. */
function rasterise(
  drawing: ReturnType<GlyphLine['glyph']>,
  scale: number,
  x: number,
  y: number,
  output: Output,
): Glyph | undefined {
  const box = roundOut(inflate(mapRect(scaleAndMove(scale, scale, x, y), drawing.bounds), STRAY));
  const [, , width, height] = box;
  if (Math.max(width, height) > 4 * LARGEST) return undefined;
  const stride = Math.ceil(width / 4) * 4;
  const drawn: Bitmap = { width, height, stride, data: new Uint8Array(stride * height) };
  const view = viewOf(output, scaleAndMove(scale, scale, x - box[0], y - box[1]), [0, 0, width, height]);
  if (width > 0) drawMask(drawn, view, (inner, layer) => drawing.append(layer.snapshotFor(inner), inner.ctm, true));

  const [left, top, across, down] = inkIn(drawn);
  const stored = storeMask(Math.ceil(across / COLUMN) * COLUMN * down);
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      const place = ((column >> 4) * down + row) * COLUMN + (column % COLUMN);
      stored[place] = drawn.data[(top + row) * stride + left + column];
    }
  }
  return {
    address: stored.byteOffset,
    left: (box[0] + left) | 0,
    top: (box[1] + top) | 0,
    width: across,
    height: down,
  };
}

function inkIn({ width, height, stride, data }: Bitmap): Rect {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[y * stride + x] === 0) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  return right === 0 ? [0, 0, 0, 0] : [left, top, right - left, bottom - top];
}
