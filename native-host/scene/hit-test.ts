import type { Point } from '../../protocol/values/geometry.js';
import type { Hit } from '../../protocol/methods/surfaces.js';
import { outlineHas, squareOutline } from '../geometry/outlines.js';
import { unproject } from '../geometry/projection.js';
import { isEmpty } from '../geometry/rects.js';
import type { Item } from './items.js';
import { shapeContains } from './shape-hits.js';

/** The tagged regions under a point, topmost first. */
export function hitTest(item: Item, point: Point): Hit[] {
  if (!item.hasHitRegions) return [];
  const { operation, children } = item;
  const [x, y] = point;
  const within = (local: Point | undefined | false, layers = children): Hit[] =>
    local ? layers.toReversed().flatMap((child) => hitTest(child, local)) : [];
  switch (operation[0]) {
    case 'appendHitRegion': {
      // The far edges belong to the neighbours.
      const [, tag, outline] = operation;
      const inside = outlineHas(outline, x, y) && x < outline[0] + outline[2] && y < outline[1] + outline[3];
      return inside ? [{ tag, x, y }] : [];
    }
    case 'transform':
      return within(unproject(operation[1], point));
    case 'pushRoundedClip':
      return within(outlineHas(operation[1], x, y) && point);
    case 'shader':
      return within(outlineHas(squareOutline(operation[2]), x, y) && point);
    case 'pushFill':
    case 'pushStroke':
      return within(shapeContains(operation, point) && point);
    case 'pushMask':
    case 'pushComposite':
    case 'pushDisplacement':
      return within(point, [children[1]]);
    case 'pushRepeat': {
      const tile = operation[2] ?? children[0].bounds;
      const wrap = (value: number, start: number, size: number): number =>
        value - Math.floor((value - start) / size) * size;
      const inside = outlineHas(squareOutline(item.bounds), x, y) && !isEmpty(tile);
      return within(inside && [wrap(x, tile[0], tile[2]), wrap(y, tile[1], tile[3])]);
    }
    default:
      return within(point);
  }
}
