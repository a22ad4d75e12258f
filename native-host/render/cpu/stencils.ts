import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { UNTRANSFORMED, isAxisAligned, mapRect, scaleAndMove } from '../../geometry/affine.js';
import { area, inflate, intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo, imageFormats } from '../../bindings/cairo.js';
import { withSurface, type Bitmap } from '../../images/bitmap.js';
import { Canvas } from './canvas.js';
import { exceedsFixedPoint } from './clips.js';
import { neededPart, paintCoverage, type Plane } from './direct.js';
import { maskIndex, storeMask } from './mask-store.js';
import { viewOf, type View } from './view.js';

/** A shape that is slow to rasterise, and that real scenes repeat: a shadow, a round border or clip, an icon, a word. */
export interface Stencil {
  /** With `measures`, it stands for the shape wherever that is. */
  readonly name: string;
  readonly measures: readonly number[];
  /** Where the shape's own origin lies. */
  readonly origin: Point;
  readonly bounds: Rect;
  /** Device pixels by which it may stray from its bounds. */
  readonly stray: number;
  /** Draws it opaque, with its origin at the view's. */
  draw(view: View, canvas: Canvas): void;
}

export const OPAQUE: Rgba = [0, 0, 0, 1];

const LARGEST_MASK = 512 * 512;

interface Entry {
  readonly measures: readonly number[];
  /** How it lies on the pixels. */
  readonly placement: readonly number[];
  readonly mask: Bitmap;
}

/** By name, and by a hash of their numbers: turning those into a string takes longer than painting a small mask. */
const known = maskIndex<string, Map<number, Entry>>();

function hashOf(values: readonly number[], seed: number): number {
  let hash = seed;
  for (let index = 0; index < values.length; index++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ (values[index] * 4096), 0x9e3779b1);
  }
  return hash;
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return a.length === b.length;
}

/** A byte of coverage for each pixel, until another is asked for; or nothing, if it is not worth keeping. */
export function coverageOf(stencil: Stencil, { ctm, output }: Pick<View, 'ctm' | 'output'>): Coverage | undefined {
  if (!isAxisAligned(ctm)) return undefined;
  const box = roundOut(inflate(mapRect(ctm, stencil.bounds), stencil.stray));
  if (isEmpty(box) || area(box) > LARGEST_MASK || exceedsFixedPoint(box)) return undefined;
  const { name, measures, origin } = stencil;
  const [width, height] = [box[2], box[3]];
  // In the 256ths of a pixel that Cairo counts in.
  const x = Math.round((ctm[0] * origin[0] + ctm[4] - box[0]) * 256);
  const y = Math.round((ctm[3] * origin[1] + ctm[5] - box[1]) * 256);
  const placement = [ctm[0], ctm[3], x, y, width, height];
  const hash = hashOf(placement, hashOf(measures, 1));
  let entry = known.get(name)?.get(hash);
  if (entry === undefined || !sameNumbers(entry.placement, placement) || !sameNumbers(entry.measures, measures)) {
    const stride = Math.ceil(width / 4) * 4;
    const keyBytes = 2 * name.length + 8 * measures.length;
    entry = { measures, placement, mask: { width, height, stride, data: storeMask(stride * height, keyBytes) } };
    const inner = viewOf(output, scaleAndMove(ctm[0], ctm[3], x / 256, y / 256), [0, 0, width, height]);
    drawMask(entry.mask, inner, stencil.draw);
    known.set(name, (known.get(name) ?? new Map<number, Entry>()).set(hash, entry));
  }
  const { mask } = entry;
  return { address: mask.data.byteOffset, stride: mask.stride, box, mask };
}

export interface Coverage extends Plane {
  readonly mask: Bitmap;
}

/** Draws on a bitmap of one byte for each pixel. */
export function drawMask(mask: Bitmap, view: View, draw: Stencil['draw']): void {
  const drawOn = (surface: Pointer): void => Canvas.on(surface, UNTRANSFORMED, false, (layer) => draw(view, layer));
  withSurface(mask, drawOn, imageFormats.a8);
}

/** Paints a colour through a stencil's coverage, unless that is not worth keeping. Tells whether it did. */
export function paintStencil(stencil: Stencil, color: Rgba, view: View, canvas: Canvas): boolean {
  const coverage = canvas.isVector ? undefined : coverageOf(stencil, view);
  if (coverage === undefined) return false;
  const { box, mask } = coverage;
  const pixels = canvas.pixelsFor(view.clip);
  if (pixels !== undefined) {
    paintCoverage(pixels, neededPart(view, intersection(view.box, box)), color, coverage);
    return true;
  }
  const paintThrough = (surface: Pointer): void =>
    canvas.draw(view, UNTRANSFORMED, (cr) => {
      cairo.cairo_set_source_rgba(cr, color[0], color[1], color[2], color[3]);
      cairo.cairo_mask_surface(cr, surface, box[0], box[1]);
    });
  withSurface(mask, paintThrough, imageFormats.a8);
  return true;
}
