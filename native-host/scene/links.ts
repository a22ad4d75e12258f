import type { Rect } from '../../protocol/values/geometry.js';
import { rectOf } from '../geometry/outlines.js';
import { projectRect } from '../geometry/projection.js';
import { intersection, isEmpty } from '../geometry/rects.js';
import type { Item } from './items.js';

export interface Link {
  readonly url: string;
  readonly rect: Rect;
}

/** The links in an item, each with the bounds of what clips leave of it. */
export function linksIn({ operation, children, hasHitRegions }: Item): Link[] {
  if (!hasHitRegions) return [];
  const inner = (change: (rect: Rect) => Rect): Link[] =>
    children
      .flatMap(linksIn)
      .map(({ url, rect }) => ({ url, rect: change(rect) }))
      .filter(({ rect }) => !isEmpty(rect));
  switch (operation[0]) {
    case 'appendLink':
      return isEmpty(operation[2]) ? [] : [{ url: operation[1], rect: operation[2] }];
    case 'transform':
      return inner((rect) => projectRect(operation[1], rect));
    case 'pushRoundedClip':
      return inner((rect) => intersection(rect, rectOf(operation[1])));
    default:
      return children.flatMap(linksIn);
  }
}
