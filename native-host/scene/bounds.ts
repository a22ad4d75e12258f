import type { Rect } from '../../protocol/values/geometry.js';
import type { Affine } from '../geometry/affine.js';
import { outlineContains, rectOf } from '../geometry/outlines.js';
import { pathBounds, strokeBounds } from '../geometry/path-measures.js';
import { projectRect } from '../geometry/projection.js';
import { NOWHERE, fromEdges, inflate, intersection, isEmpty, shift, union } from '../geometry/rects.js';
import type { Operation, Parsed } from './operations.js';

/** An item, as far as bounds are concerned. */
interface Bounded {
  readonly operation: Operation;
  readonly bounds: Rect;
}

/** How far GSK lets a blur of this radius spread. */
export function blurExtent(radius: number): number {
  return Math.floor((radius / 2) * ((3 * Math.sqrt(2 * Math.PI)) / 4) * 1.5 + 0.5);
}

/** The operators that change the background where the source is clear. */
const UNBOUNDED = new Set([
  'source',
  'source-in-dest',
  'dest-in-source',
  'source-out-dest',
  'dest-atop-source',
  'clear',
]);

/** The bounds that GSK gives the same node. They are part of the picture: a repeat or an unsized scene takes them. */
export function boundsOf(operation: Operation, children: readonly Bounded[]): Rect {
  switch (operation[0]) {
    case 'appendColor':
    case 'texture':
    case 'scaledTexture':
    case 'cairo':
    case 'shader':
      return operation[2];
    case 'appendLinearGradient':
    case 'appendRepeatingLinearGradient':
    case 'appendRadialGradient':
    case 'appendRepeatingRadialGradient':
    case 'appendConicGradient':
    case 'appendPaste':
    case 'pushDisplacement':
      return operation[1];
    case 'pushArithmetic':
      return intersection(operation[1], boundsAround(children));
    case 'pushComposite':
      return UNBOUNDED.has(operation[1]) ? children[0].bounds : intersection(children[0].bounds, children[1].bounds);
    case 'pushRepeat':
      return operation[1] ?? children[0].bounds;
    case 'drawing':
      return operation[1].bounds;
    case 'appendBorder':
    case 'appendInsetShadow':
      return rectOf(operation[1]);
    case 'appendOutsetShadow': {
      const [, [x, y, width, height], , dx, dy, spread, radius] = operation;
      const reach = (offset: number): number => Math.max(0, Math.ceil(blurExtent(radius) + spread + offset));
      return fromEdges(x - reach(-dx), y - reach(-dy), x + width + reach(dx), y + height + reach(dy));
    }
    case 'appendHitRegion':
    case 'appendLink':
      return NOWHERE;
    case 'transform':
      return isEmpty(children[0].bounds) ? NOWHERE : projectRect(operation[1], children[0].bounds);
    case 'pushRoundedClip':
      return intersection(rectOf(operation[1]), children[0].bounds);
    case 'pushFill':
      return intersection(pathBounds(operation[1]), children[0].bounds);
    case 'pushStroke':
      return intersection(strokeBounds(operation[1], operation[2]), children[0].bounds);
    case 'pushBlur':
      return inflate(children[0].bounds, blurExtent(operation[1]));
    case 'pushShadow': {
      const content = children[0].bounds;
      const cast = operation[1].map(([, dx, dy, radius]) => inflate(shift(content, dx, dy), blurExtent(radius)));
      return cast.reduce(union, content);
    }
    case 'pushMask': {
      const [mask, source] = children;
      return operation[1] === 'inverted-alpha' ? source.bounds : intersection(source.bounds, mask.bounds);
    }
    default:
      return boundsAround(children);
  }
}

function boundsAround(items: readonly Bounded[]): Rect {
  if (items.length === 1) return items[0].bounds;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { bounds } of items) {
    if (isEmpty(bounds)) continue;
    left = Math.min(left, bounds[0]);
    top = Math.min(top, bounds[1]);
    right = Math.max(right, bounds[0] + bounds[2]);
    bottom = Math.max(bottom, bounds[1] + bounds[3]);
  }
  return fromEdges(left, top, right, bottom);
}

/** Device pixels by which hinted or antialiased glyphs may stray from their bounds. */
export const STRAY = 2;

/** Every device pixel that an item may touch. */
export function deviceBounds(item: Bounded, ctm: Affine): Rect {
  // This is `mapRect`, spelt out: it runs for every item, and V8 would allocate the rect in between.
  const { bounds } = item;
  const across = ctm[0] * bounds[2];
  const leanX = ctm[2] * bounds[3];
  const leanY = ctm[1] * bounds[2];
  const down = ctm[3] * bounds[3];
  const x = ctm[0] * bounds[0] + ctm[2] * bounds[1] + ctm[4] + (across < 0 ? across : 0) + (leanX < 0 ? leanX : 0);
  const y = ctm[1] * bounds[0] + ctm[3] * bounds[1] + ctm[5] + (leanY < 0 ? leanY : 0) + (down < 0 ? down : 0);
  const width = Math.abs(across) + Math.abs(leanX);
  const height = Math.abs(leanY) + Math.abs(down);
  if (isEmpty(bounds) || !(width > 0 && height > 0)) return NOWHERE;
  const stray = item.operation[0] === 'appendColor' ? 0 : STRAY;
  const left = pixelEdge(Math.floor(x - stray));
  const top = pixelEdge(Math.floor(y - stray));
  return fromEdges(left, top, pixelEdge(Math.ceil(x + width + stray)), pixelEdge(Math.ceil(y + height + stray)));
}

/** Far outside any picture, and within the integers that V8 keeps without allocating. */
const FURTHEST = 2 ** 29 - 1;

function pixelEdge(edge: number): number {
  return (edge > FURTHEST ? FURTHEST : edge < -FURTHEST ? -FURTHEST : edge) | 0;
}

/** GtkSnapshot leaves out a clip that holds all its content, so that an edge that both share is antialiased once. */
export function isClipRedundant([, outline]: Parsed<'pushRoundedClip'>, content: Bounded): boolean {
  return outlineContains(outline, content.bounds);
}
