import type { Rect } from '../../protocol/values/geometry.js';
import type { Limits } from '../../protocol/limits.js';
import { invert, mapRect, type Affine } from '../geometry/affine.js';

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
  /** The only device pixels that must come out right, when that is not all. Items that miss them are skipped. */
  readonly dirtyRects: readonly Rect[] | undefined;
  readonly output: Output;
}

/** The view inside a layer of its own. */
export function viewOf(output: Output, ctm: Affine, box: Rect, dirtyRects?: readonly Rect[]): View {
  return { ctm, box, dirtyRects, output };
}

export function withCtm({ box, dirtyRects, output }: View, ctm: Affine): View {
  return { ctm, box, dirtyRects, output };
}

/** What can be seen, in the item's coordinates. */
export function visibleRect({ ctm, box }: View): Rect {
  return mapRect(invert(ctm), box);
}
