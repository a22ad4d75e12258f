import type { Rect } from '../../../protocol/values/geometry.js';
import { invert, mapRect, type Affine } from '../../geometry/affine.js';
import { NOWHERE } from '../../geometry/rects.js';
import type { Bitmap } from '../../images/bitmap.js';
import type { Item } from '../../scene/items.js';
import type { ItemHandler, ItemKind } from '../backend.js';
import type { Output } from '../view.js';

/** A box of device pixels in the pipeline's memory: premultiplied BGRA, or a coverage mask. */
export interface Plane {
  readonly address: number;
  readonly stride: number;
  readonly box: Rect;
  readonly pixelBytes: 1 | 4;
}

/** Where drawing goes. Device coordinates are the same in a layer as in what it is drawn onto. */
export interface Target {
  readonly plane: Plane;
  /** The coverage of the clips that cut through pixels. */
  readonly clip: Plane | undefined;
  /** The pixels to draw. No pixel's value may depend on it, or redrawing damage would not give a whole frame's bytes. */
  readonly scissor: Rect;
  /** The pixels that can be seen, whatever is damaged. Choices of resolution follow this. */
  readonly box: Rect;
  /** The size of the layers that are open, had each been drawn in one piece. */
  readonly layerBytes: number;
  readonly frame: Frame;
}

export interface Frame {
  readonly output: Output;
  /** The pixels of the pastes that have been drawn. */
  readonly pastes: { readonly tiles: Map<string, Bitmap>; bytes: number };
  readonly draw: (item: Item, context: Context) => void;
}

export interface Context {
  /** From the item's coordinates to device pixels. */
  readonly ctm: Affine;
  readonly target: Target;
}

export type Handler<Kind extends ItemKind> = ItemHandler<Kind, Context>;

export function draw(item: Item, context: Context): void {
  context.target.frame.draw(item, context);
}

/** The same place, with other pixels to draw, and perhaps on another plane. */
export function within({ ctm, target }: Context, scissor: Rect, plane = target.plane): Context {
  const { box, layerBytes, frame } = target;
  return {
    ctm,
    target: { plane, clip: plane === target.plane ? target.clip : undefined, scissor, box, layerBytes, frame },
  };
}

/** All of a plane that has coordinates of its own. */
export function onPlane({ target }: Context, plane: Plane, ctm: Affine, box = plane.box): Context {
  const { layerBytes, frame } = target;
  return { ctm, target: { plane, clip: undefined, scissor: plane.box, box, layerBytes, frame } };
}

/** The pixels within `limits` that a rect touches, grown by a margin. */
export function pixelsUnder(rect: Rect, ctm: Affine, limits: Rect, margin = 0): Rect {
  // This is `mapRect`, spelt out: it runs for every shape, and V8 would allocate the rect in between.
  const across = ctm[0] * rect[2];
  const leanX = ctm[2] * rect[3];
  const leanY = ctm[1] * rect[2];
  const down = ctm[3] * rect[3];
  const x = ctm[0] * rect[0] + ctm[2] * rect[1] + ctm[4];
  const y = ctm[1] * rect[0] + ctm[3] * rect[1] + ctm[5];
  const left = Math.max(limits[0], Math.floor(x + (across < 0 ? across : 0) + (leanX < 0 ? leanX : 0)) - margin);
  const top = Math.max(limits[1], Math.floor(y + (leanY < 0 ? leanY : 0) + (down < 0 ? down : 0)) - margin);
  const right = Math.min(
    limits[0] + limits[2],
    Math.ceil(x + (across > 0 ? across : 0) + (leanX > 0 ? leanX : 0)) + margin,
  );
  const bottom = Math.min(
    limits[1] + limits[3],
    Math.ceil(y + (leanY > 0 ? leanY : 0) + (down > 0 ? down : 0)) + margin,
  );
  if (!(right > left && bottom > top && rect[2] > 0 && rect[3] > 0)) return NOWHERE;
  return [left | 0, top | 0, (right - left) | 0, (bottom - top) | 0];
}

/** What can be seen, in the item's coordinates. */
export function visibleRect({ ctm, target }: Context): Rect {
  return mapRect(invert(ctm), target.box);
}
