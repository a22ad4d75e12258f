import type { AccessibleNode } from '../../protocol/methods/accessibility.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { CONTAINER_ROLES } from '../../protocol/values/regions.js';
import { rectOf } from '../geometry/outlines.js';
import { projectRect } from '../geometry/projection.js';
import { contains, inflate, intersection, isEmpty } from '../geometry/rects.js';
import type { Item } from './items.js';

/** A page makes an element of each. */
const MOST_REGIONS = 5000;

/** The hit regions that have a role, in the order of drawing. `place` gives what is seen of a rect, on the surface. */
export function accessibleRegionsIn(tree: Item, place: (rect: Rect) => Rect): AccessibleNode[] {
  const top: AccessibleNode[] = [];
  const open: AccessibleNode[] = [];
  let count = 0;

  function add(node: AccessibleNode): void {
    // A transform rounds the edges that a container shares with its content.
    while (open.length > 0 && !contains(inflate(open.at(-1)!.rect, 0.5), node.rect)) open.pop();
    (open.at(-1)?.children ?? top).push(node);
    if (open.length < 32 && CONTAINER_ROLES.some((role) => role === node.role)) open.push(node);
    count++;
  }

  function visit(item: Item, outer: typeof place): void {
    if (!item.hasHitRegions || count >= MOST_REGIONS) return;
    const { operation, children } = item;
    const within = (inner = outer, layers = children): void => layers.forEach((child) => visit(child, inner));
    switch (operation[0]) {
      case 'appendHitRegion': {
        const [, tag, outline, said] = operation;
        const rect = said && outer(rectOf(outline));
        if (!rect || isEmpty(rect) || !rect.every(Number.isFinite)) return;
        const { value, states, ...rest } = said;
        const shown = value !== undefined && !states.includes('protected') && { value };
        return add({ ...rest, ...shown, states: [...states], rect, tag, children: [] });
      }
      case 'transform':
        return within((rect) => (isEmpty(rect) ? rect : outer(projectRect(operation[1], rect))));
      case 'pushRoundedClip':
        return within((rect) => outer(intersection(rect, rectOf(operation[1]))));
      case 'pushMask':
      case 'pushComposite':
      case 'pushDisplacement':
        return within(outer, [children[1]]);
      default:
        return within();
    }
  }

  visit(tree, place);
  return top;
}
