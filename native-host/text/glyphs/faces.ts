// The shapes of a font's glyphs, as Cairo has them: with the font's variations, synthetic styles and hinting applied.
import { LRUCache } from 'lru-cache';
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import type { Segments } from '../../../protocol/values/paths.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gobject } from '../../bindings/glib.js';
import { GLYPH_UNKNOWN } from '../../bindings/pango.js';
import { invert, isAxisAligned, mapRect, scaleAndMove, type Affine } from '../../geometry/affine.js';
import { pathBounds } from '../../geometry/path-measures.js';
import { inflate, isEmpty, roundOut } from '../../geometry/rects.js';
import { createBitmap, withSurface, type Bitmap } from '../../images/bitmap.js';
import { UNHINTED, type FontMap, type FontOptions } from '../fonts/font-maps.js';
import { glyphInk, showGlyph } from './colr/painted-glyphs.js';
import { OUTLINE_SIZE, drawnSize, traceGlyph } from './outlines.js';
import { hasColorGlyphs, hasImageGlyphs } from './shaping.js';

/** From the glyph's origin, in the font's pixels. */
export interface GlyphOutline extends Segments {
  readonly bounds: Rect;
}

export interface GlyphPicture {
  readonly bitmap: Bitmap;
  /** From the glyph's origin, in the font's pixels. */
  readonly rect: Rect;
}

/** Hinting means nothing outside these sizes. Far below the first, FreeType fails, and Cairo then never draws the face again. */
const SMALLEST = 1;
const LARGEST_HINTED = 256;
/** A larger picture is enlarged from one of this size. A font of images has no more detail than the second. */
const LARGEST_PICTURE = 2000;
const LARGEST_IMAGE = 300;

// Each is shared by all faces, so that it bounds them all.
const outlines = new LRUCache<string, GlyphOutline>({
  maxSize: 200_000,
  sizeCalculation: ({ points }) => points.length + 32,
});
const PICTURE_BYTES = 16 * 2 ** 20;
const pictures = new LRUCache<string, GlyphPicture>({
  maxSize: PICTURE_BYTES,
  sizeCalculation: ({ bitmap }) => bitmap.data.length + 512,
});

let lastFace = 0;

export class GlyphFace {
  private readonly id = ++lastFace;
  private readonly size: number;
  private readonly hasOnlyPictures: boolean;

  constructor(
    readonly font: Pointer,
    private readonly options: FontOptions,
  ) {
    this.size = drawnSize(font);
    this.hasOnlyPictures = options.antialias === 'none' || hasColorGlyphs(font);
  }

  ink(index: number): Rect {
    return glyphInk(this.font, index);
  }

  /** Undefined for a glyph that only a picture can show: one in colour, a bitmap, or the box of a missing character. */
  outline(index: number, isColor: boolean, toDevice: Affine): GlyphOutline | undefined {
    if (isColor || this.hasOnlyPictures || index & GLYPH_UNKNOWN) return undefined;
    const fits = (scale: number): boolean => this.size * scale >= SMALLEST && this.size * scale <= LARGEST_HINTED;
    const isHinted =
      this.options.hintStyle !== 'none' && isAxisAligned(toDevice) && fits(toDevice[0]) && fits(toDevice[3]);
    const [zoomX, zoomY] = isHinted ? [toDevice[0], toDevice[3]] : [OUTLINE_SIZE / this.size, OUTLINE_SIZE / this.size];
    const key = `${this.id} ${index} ${isHinted ? `${zoomX} ${zoomY}` : ''}`;
    let outline = outlines.get(key);
    if (outline === undefined) outlines.set(key, (outline = this.trace(index, zoomX, zoomY)));
    return outline.verbs.length > 0 || isEmpty(this.ink(index)) ? outline : undefined;
  }

  /** A glyph as Cairo paints it at about a scale, in an opaque colour if it has none. A missing one's box fills its advance. */
  picture(index: number, advance: number, scales: Point, [red, green, blue]: Rgba): GlyphPicture | undefined {
    const ink = this.ink(index);
    if (isEmpty(ink)) return undefined;
    const largest =
      (hasImageGlyphs(this.font) ? LARGEST_IMAGE : LARGEST_PICTURE) / Math.max(this.size, ink[2] / 2, ink[3] / 2);
    const [zoomX, zoomY] = scales.map((scale) => Math.min(largest, Math.max(scale, (2 * SMALLEST) / this.size)));
    const key = `${this.id} ${index} ${index & GLYPH_UNKNOWN && advance} ${zoomX} ${zoomY} ${red} ${green} ${blue}`;
    let picture = pictures.get(key);
    if (picture !== undefined) return picture;
    const [left, top, width, height] = roundOut(inflate(mapRect(scaleAndMove(zoomX, zoomY), ink), 2));
    const toBitmap = scaleAndMove(zoomX, zoomY, -left, -top);
    picture = { bitmap: createBitmap(width, height), rect: mapRect(invert(toBitmap), [0, 0, width, height]) };
    withSurface(picture.bitmap, (surface) => {
      const cr = cairo.cairo_create(surface);
      cairo.cairo_set_matrix(cr, Float64Array.from(toBitmap));
      showGlyph(cr, this.font, index, [red, green, blue, 1], advance);
      cairo.cairo_destroy(cr);
    });
    pictures.set(key, picture);
    return picture;
  }

  private trace(index: number, zoomX: number, zoomY: number): GlyphOutline {
    const { verbs, points } = traceGlyph(this.font, index, zoomX, zoomY);
    return { verbs, points, bounds: pathBounds({ verbs, points }) };
  }
}

const faceCache = (): LRUCache<Pointer, GlyphFace> =>
  // A frame may hold the faces of a whole text, so none is freed until the frame is drawn.
  new LRUCache({ max: 512, dispose: ({ font }) => setImmediate(() => gobject.g_object_unref(font)) });

/** The face of a PangoFont of a map, which was loaded with these options. */
export function faceOf(font: Pointer, map: FontMap, options = UNHINTED): GlyphFace {
  const cache = map.cache(faceCache);
  let face = cache.get(font);
  if (face === undefined) cache.set(font, (face = new GlyphFace(gobject.g_object_ref(font), options)));
  return face;
}
