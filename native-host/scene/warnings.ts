// Warnings are leaves of the display tree, so whatever keeps an item keeps its warnings too.
import { NO_WARNINGS, distinct, warningsAt, type Warning } from '../../protocol/warnings.js';
import { Item, isBorrowed } from './items.js';
import type { Point } from '../../protocol/values/geometry.js';
import { UNTRANSFORMED, mapRect, multiply, type Affine } from '../geometry/affine.js';
import { asAffine } from '../geometry/projection.js';

/** An item that draws nothing. Its warnings' paths start at an argument of its command, or at `resources`. */
export function warningItem(warnings: readonly Warning[]): Item {
  return new Item(['container', warnings], []);
}

const startsAtCommand = ({ path }: Warning): boolean => path.startsWith('[');
const startsAtRequest = ({ path }: Warning): boolean => /^resources[.[]/.test(path);

const found = new WeakMap<Item, readonly Warning[]>();

/** Each path starts at an argument, until an item on the way up knows its command's index. */
function gather(item: Item): readonly Warning[] {
  if (!item.hasWarnings) return NO_WARNINGS;
  let warnings = found.get(item);
  if (warnings !== undefined) return warnings;
  const { operation, children, command } = item;
  if (operation[0] === 'node') warnings = warningsIn(children[0], ['resources', operation[1], 'commands']);
  else warnings = distinct(children.length === 0 ? item.ownWarnings : children.flatMap(gather));
  warnings = warnings.map((warning) => {
    if (startsAtRequest(warning)) return warning;
    const own = isBorrowed(item) ? { ...warning, path: '' } : warning;
    return command < 0 || startsAtCommand(own) ? own : warningsAt([command], [own])[0];
  });
  found.set(item, warnings);
  return warnings;
}

/** The warnings in the tree of the stream that lies at `steps` in a request. */
export function warningsIn(tree: Item, steps: readonly (string | number)[]): Warning[] {
  return gather(tree).map((warning) => (startsAtRequest(warning) ? warning : warningsAt(steps, [warning])[0]));
}

const naturalSizes = new WeakMap<Item, Point>();

/** Notes the sides that a widget tree has chosen for itself. */
export function withNaturalSize(item: Item, size: Point): Item {
  naturalSizes.set(item, size);
  return item;
}

/**
 * The same as `warningsIn`, for a picture of a fixed size that cannot scroll. A widget tree that starts inside it, under no
 * clip, and has grown past its edge, is cut off there.
 */
export function warningsOnPage(tree: Item, page: Point, steps: readonly (string | number)[]): Warning[] {
  const warnings = warningsIn(tree, steps);
  const visit = (item: Item, toPage: Affine): void => {
    const [x, y, width, height] = mapRect(toPage, item.bounds);
    if (x + width <= page[0] && y + height <= page[1]) return;
    const { operation } = item;
    const size = naturalSizes.get(item);
    if (size !== undefined) warnings.push(...warningsAt([...steps, item.command], cutOff(size, toPage, page)));
    else if (operation[0] === 'transform') {
      const own = asAffine(operation[1]);
      if (own !== undefined) visit(item.children[0], multiply(toPage, own));
    } else if (operation[0] === 'container' && item.colors === undefined && !isBorrowed(item)) {
      for (const child of item.children) visit(child, toPage);
    }
  };
  visit(tree, UNTRANSFORMED);
  return distinct(warnings);
}

function cutOff(size: Point, toPage: Affine, page: Point): Warning[] {
  const rect = mapRect(toPage, [0, 0, size[0] || 1, size[1] || 1]);
  return (['width', 'height'] as const).flatMap((side, axis): Warning[] => {
    const [start, end] = [rect[axis], rect[axis] + rect[axis + 2]];
    if (size[axis] === 0 || start < 0 || start >= page[axis] || end < page[axis] + 1) return [];
    const message = `This tree needs a ${side} of ${Math.ceil(end)}, and the picture has ${page[axis]}. Give the tree a ${side}, or the picture more.`;
    return [{ code: 'content-overflows', message, path: 'root' }];
  });
}
