// A retained tree keeps what its widgets drew, so that a frame records only what has changed.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import { translation } from '../../../protocol/values/matrices.js';
import type { Box } from '../../../protocol/widgets/allocations.js';
import { Item, container } from '../../scene/items.js';

/** What a widget inherits that shows in its drawing. */
export interface Look {
  readonly color: Rgba;
  readonly canTarget: boolean;
}

/** A widget's drawing, from the corner of its border box, with what it was drawn for. */
export interface KeptDrawing extends Look {
  readonly box: Box;
  readonly item: Item;
}

/** The drawings of some neighbours as one item, from the corner of the first. Comparing frames passes over it whole. */
export interface KeptGroup {
  readonly members: readonly KeptDrawing[];
  /** Each member's x and y. */
  readonly offsets: readonly number[];
  readonly item: Item;
}

export const GROUP_SIZE = 32;

export function isCurrent({ box, color, canTarget }: KeptDrawing, now: Box, look: Look): boolean {
  const sameColor = color === look.color || color.every((channel, index) => channel === look.color[index]);
  return (
    sameColor &&
    canTarget === look.canTarget &&
    box.width === now.width &&
    box.height === now.height &&
    box.baseline === now.baseline
  );
}

export const placedAt = ([x, y]: Point, item: Item): Item => new Item(['transform', translation(x, y)], [item]);

/** The group of these drawings in these boxes, which is `last` unless one has changed, or moved among the others. */
export function groupOf(
  members: readonly KeptDrawing[],
  boxes: readonly Box[],
  last: KeptGroup | undefined,
): KeptGroup {
  const [{ x, y }] = boxes;
  const isAsBefore = (member: KeptDrawing, index: number): boolean =>
    member === last!.members[index] &&
    boxes[index].x - x === last!.offsets[2 * index] &&
    boxes[index].y - y === last!.offsets[2 * index + 1];
  if (last?.members.length === members.length && members.every(isAsBefore)) return last;
  const offsets = boxes.flatMap((box) => [box.x - x, box.y - y]);
  const items = members.map(({ item }, index) => placedAt([offsets[2 * index], offsets[2 * index + 1]], item));
  return { members, offsets, item: container(items) };
}
