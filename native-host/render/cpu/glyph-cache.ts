// The coverage of small glyphs, as the pipeline drew it from their outlines.
import type { Rect } from '../../../protocol/values/geometry.js';
import { mapRect, type Affine } from '../../geometry/affine.js';
import { area, roundOut } from '../../geometry/rects.js';
import { glyphMemory } from '../../images/pixel-memory.js';
import type { GlyphFace } from '../../text/glyphs/faces.js';
import { onPlane, type Context, type Plane } from './context.js';
import { clear } from './encoder.js';
import { FINE_TOLERANCE, Rule } from './pipeline/program.js';
import { drawShape, type Shape } from './shapes.js';
import { shortCuts } from './short-cuts.js';

/** A glyph lies at a quarter of a pixel along each axis. */
export const SUBPIXELS = 4;
/** In pixels. A larger glyph takes as long to copy as to draw. */
const LARGEST_CACHED = 128 * 128;
/** What a glyph's objects take, which counts against the cache so that it bounds them too. */
const ENTRY_BYTES = 192;

/** A glyph under a transform. Device coordinates count from the pixel that holds its origin. */
export interface Glyph {
  /** Undefined for one that has no outline, and is drawn as a picture. */
  readonly shape: Shape | undefined;
  readonly ctm: Affine;
  readonly box: Rect;
  /** Where its coverage is, or 0. */
  address: number;
}

/** The glyphs of one face under one linear transform, by index and place in the pixel. */
export class Strike {
  private readonly glyphs = new Map<number, Glyph>();

  constructor(
    private readonly face: GlyphFace,
    readonly ctm: Affine,
  ) {}

  glyph(index: number, isColor: boolean, quarterX: number, quarterY: number): Glyph {
    const key = (index * SUBPIXELS + quarterX) * SUBPIXELS + quarterY;
    let glyph = this.glyphs.get(key);
    if (glyph !== undefined) return glyph;
    const outline = this.face.outline(index, isColor, this.ctm);
    const ctm: Affine = [
      this.ctm[0],
      this.ctm[1],
      this.ctm[2],
      this.ctm[3],
      quarterX / SUBPIXELS,
      quarterY / SUBPIXELS,
    ];
    const shape = outline && {
      bounds: outline.bounds,
      path: outline,
      hole: undefined,
      style: Rule.Winding,
      tolerance: FINE_TOLERANCE,
    };
    glyph = { shape, ctm, box: roundOut(mapRect(ctm, outline?.bounds ?? [0, 0, 0, 0])), address: 0 };
    this.glyphs.set(key, glyph);
    usedBytes += ENTRY_BYTES;
    return glyph;
  }
}

let strikes = new WeakMap<GlyphFace, Map<number, Strike>>();
let usedBytes = 0;

/** It may empty the cache, so no glyph may be kept from before. */
export function strikeFor(face: GlyphFace, ctm: Affine): Strike {
  if (usedBytes > 0.9 * glyphMemory.length) {
    strikes = new WeakMap();
    usedBytes = 0;
  }
  let byTransform = strikes.get(face);
  if (byTransform === undefined) strikes.set(face, (byTransform = new Map()));
  const key =
    Math.imul(Math.imul(Math.imul(ctm[0] * 65_521, 31) ^ (ctm[1] * 65_521), 31) ^ (ctm[2] * 65_521), 31) ^
    (ctm[3] * 65_521);
  let strike = byTransform.get(key);
  const known = strike?.ctm;
  if (known?.[0] !== ctm[0] || known[1] !== ctm[1] || known[2] !== ctm[2] || known[3] !== ctm[3]) {
    byTransform.set(key, (strike = new Strike(face, ctm)));
    usedBytes += ENTRY_BYTES;
  }
  return strike!;
}

/** Whether a glyph's coverage is in the cache, after putting it there if it can be. */
export function isCached(glyph: Glyph, context: Context): boolean {
  if (!shortCuts['glyph-cache']) return false;
  if (glyph.address !== 0) return true;
  const { box } = glyph;
  const size = area(box);
  if (size > LARGEST_CACHED || usedBytes + size > glyphMemory.length) return false;
  const plane: Plane = { address: glyphMemory.start + usedBytes, stride: box[2], box, pixelBytes: 1 };
  usedBytes += size;
  clear(plane);
  drawShape(glyph.shape!, onPlane(context, plane, glyph.ctm));
  glyph.address = plane.address;
  return true;
}
