// The glyphs of a run add up in one mask, so that joined letters show no seam, and the colour goes through that.
import type { Point } from '../../../protocol/values/geometry.js';
import { GLYPH_EMPTY, GLYPH_INTS, PANGO_SCALE, glyphBits } from '../../bindings/pango.js';
import { isAxisAligned, scaleAndMove, scalesOf, multiply } from '../../geometry/affine.js';
import { fromEdges, isEmpty, shift } from '../../geometry/rects.js';
import { STRAY } from '../../scene/bounds.js';
import { Item } from '../../scene/items.js';
import type { GlyphRun } from '../../text/glyphs/text-parts.js';
import { drawWithCairo } from './cairo.js';
import { draw, onPlane, pixelsUnder, type Context, type Handler, type Plane } from './context.js';
import { addressIn, program, reserve, useColor, useTarget, writeRect } from './encoder.js';
import { SUBPIXELS, isCached, strikeFor, type Glyph } from './glyph-cache.js';
import { withClearPlane } from './layers.js';
import { Op } from './pipeline/program.js';
import { fillRect, passesOver } from './rects.js';
import { drawShape } from './shapes.js';

export const drawDrawing: Handler<'drawing'> = (operation, item, context) => {
  const parts = operation[1].parts?.();
  if (parts === undefined) return drawWithCairo(operation[1], item, context);
  for (const part of parts) {
    if ('face' in part) drawRun(part, context);
    else {
      useColor(part.color);
      fillRect(part.rect, context);
    }
  }
};

// The glyphs in sight of the run that is being drawn, each with the pixel that holds its origin.
const placed: Glyph[] = [];
const origins: number[] = [];

function drawRun(run: GlyphRun, context: Context): void {
  const { ctm, target } = context;
  const { scissor } = target;
  const strike = strikeFor(run.face, ctm);
  const grid = run.snapsToPixels && isAxisAligned(ctm) ? 1 : SUBPIXELS;
  let pictures: [index: number, advance: number, origin: Point][] | undefined;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  let [count, pen] = [0, 0];
  for (const infos of run.glyphs) {
    for (let at = 0; at < infos.length; pen += infos[at + 1], at += GLYPH_INTS) {
      if (infos[at] === GLYPH_EMPTY) continue;
      const u = run.origin[0] + (pen + infos[at + 2]) / PANGO_SCALE;
      const v = run.origin[1] + infos[at + 3] / PANGO_SCALE;
      const fineX = Math.floor(grid * (ctm[0] * u + ctm[2] * v + ctm[4]) + 0.5) / grid;
      const fineY = Math.floor(grid * (ctm[1] * u + ctm[3] * v + ctm[5]) + 0.5) / grid;
      const x = Math.floor(fineX);
      const y = Math.floor(fineY);
      const isColor = (infos[at + 4] & glyphBits.color) !== 0;
      const glyph = strike.glyph(infos[at], isColor, ((fineX - x) * SUBPIXELS) | 0, ((fineY - y) * SUBPIXELS) | 0);
      if (glyph.shape === undefined) (pictures ??= []).push([infos[at], infos[at + 1], [u, v]]);
      const { box } = glyph;
      if (box[2] === 0 || x + box[0] >= scissor[0] + scissor[2] || y + box[1] >= scissor[1] + scissor[3]) continue;
      if (x + box[0] + box[2] <= scissor[0] || y + box[1] + box[3] <= scissor[1]) continue;
      left = Math.min(left, x + box[0]);
      top = Math.min(top, y + box[1]);
      right = Math.max(right, x + box[0] + box[2]);
      bottom = Math.max(bottom, y + box[1] + box[3]);
      origins[2 * count] = x;
      origins[2 * count + 1] = y;
      placed[count++] = glyph;
    }
  }
  left = Math.max(left, scissor[0]);
  top = Math.max(top, scissor[1]);
  const ink = fromEdges(left, top, Math.min(right, scissor[0] + scissor[2]), Math.min(bottom, scissor[1] + scissor[3]));
  for (const box of passesOver(ink)) {
    withClearPlane(box, 1, (mask) => {
      addGlyphs(count, mask, context);
      useColor(run.color);
      useTarget(target);
      const at = reserve(Op.Mask, 6);
      program[at] = addressIn(mask, 0, 0);
      program[at + 1] = mask.stride;
      writeRect(at + 2, box);
    });
  }
  for (const picture of pictures ?? []) drawPicture(run, ...picture, context);
}

/** Past this many pixels from the mask, a glyph's own coordinates would overflow the pipeline's addresses. */
const FURTHEST_ORIGIN = 2 ** 20;

function addGlyphs(count: number, mask: Plane, context: Context): void {
  const onMask = { plane: mask, clip: undefined };
  const [maskLeft, maskTop, maskWidth, maskHeight] = mask.box;
  for (let index = 0; index < count; index++) {
    const glyph = placed[index];
    const x = origins[2 * index];
    const y = origins[2 * index + 1];
    const { box } = glyph;
    if (!isCached(glyph, context)) {
      // In the glyph's own coordinates, it rounds as it would in the cache.
      const [dx, dy] = Math.abs(x) + Math.abs(y) < FURTHEST_ORIGIN ? [x, y] : [0, 0];
      const plane = { ...mask, box: shift(mask.box, -dx, -dy) };
      drawShape(glyph.shape!, onPlane(context, plane, multiply(scaleAndMove(1, 1, x - dx, y - dy), glyph.ctm)));
      continue;
    }
    const left = Math.max(maskLeft, x + box[0]);
    const top = Math.max(maskTop, y + box[1]);
    useTarget(onMask);
    const at = reserve(Op.Glyph, 6);
    program[at] = glyph.address + (top - y - box[1]) * box[2] + (left - x - box[0]);
    program[at + 1] = box[2];
    program[at + 2] = left;
    program[at + 3] = top;
    program[at + 4] = Math.min(maskLeft + maskWidth, x + box[0] + box[2]) - left;
    program[at + 5] = Math.min(maskTop + maskHeight, y + box[1] + box[3]) - top;
  }
}

/** Draws a glyph that has colours of its own, or no outline, as a texture. */
function drawPicture({ face, color }: GlyphRun, index: number, advance: number, [u, v]: Point, context: Context): void {
  const { ctm, target } = context;
  const toDevice = multiply(ctm, scaleAndMove(1, 1, u, v));
  const seen = pixelsUnder(face.ink(index), toDevice, target.scissor, 2 * STRAY);
  const picture = isEmpty(seen) ? undefined : face.picture(index, advance, scalesOf(ctm), color);
  if (picture === undefined) return;
  // On whole pixels, it is not resampled.
  const snapped = isAxisAligned(ctm)
    ? scaleAndMove(ctm[0], ctm[3], Math.round(toDevice[4]), Math.round(toDevice[5]))
    : toDevice;
  const texture = new Item(['texture', picture.bitmap, picture.rect]);
  draw(new Item(['pushOpacity', color[3]], [texture]), { ctm: snapped, target });
}
