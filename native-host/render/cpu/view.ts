import type { Outline, Rect } from '../../../protocol/values/geometry.js';
import type { Limits } from '../../../protocol/limits.js';
import { invert, mapRect, type Affine } from '../../geometry/affine.js';

/** A clip that is applied only to the items that cross its edge, since Cairo draws much faster without one. */
export interface Clip {
  readonly outline: Outline;
  readonly ctm: Affine;
  readonly inverse: Affine;
  /** Whether it is a box of whole pixels, so that keeping to the view's box is all that it asks. */
  readonly onGrid: boolean;
  readonly outer: Clip | undefined;
}

/** Whether neither a clip nor any around it cuts through a pixel. */
export function isOnGrid(clip: Clip | undefined): boolean {
  for (let next = clip; next !== undefined; next = next.outer) if (!next.onGrid) return false;
  return true;
}

/** In device pixels. What is thinner covers under half a level of any pixel. */
export const THINNEST = 1 / 1024;

/** What stays the same for a whole picture. */
export interface Output {
  /** The scene's scale. */
  readonly scale: number;
  /** The most pixels that one layer may have before it is drawn at a lower resolution. */
  readonly layerPixels: number;
  readonly limits: Limits;
}

/** Where an item is drawn. Device coordinates are the same in every layer of a picture. */
export interface View {
  /** From the item's coordinates to device pixels. */
  readonly ctm: Affine;
  /** The device pixels that can be seen. It decides the size of layers, so it is the same whatever is damaged. */
  readonly box: Rect;
  readonly clip: Clip | undefined;
  /** The only device pixels that must come out right, when that is not all. Items that miss them are skipped. */
  readonly dirtyRects: readonly Rect[] | undefined;
  readonly output: Output;
}

/** The view inside a layer of its own. */
export function viewOf(output: Output, ctm: Affine, box: Rect, dirtyRects?: readonly Rect[]): View {
  return { ctm, box, clip: undefined, dirtyRects, output };
}

export function withCtm({ box, clip, dirtyRects, output }: View, ctm: Affine): View {
  return { ctm, box, clip, dirtyRects, output };
}

/** What can be seen, in the item's coordinates. */
export function visibleRect({ ctm, box }: View): Rect {
  return mapRect(invert(ctm), box);
}
