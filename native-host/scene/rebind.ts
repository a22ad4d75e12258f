import { Item } from './items.js';

const NO_IDS: ReadonlySet<string> = new Set();

/** The ids that a stream's own `appendNode` commands name under an item. */
function nodeIdsOf(item: Item): ReadonlySet<string> {
  if (item.nodeIds !== undefined) return item.nodeIds;
  if (item.operation[0] === 'node') return (item.nodeIds = new Set([item.operation[1]]));
  const sets = item.children.map(nodeIdsOf).filter((ids) => ids.size > 0);
  return (item.nodeIds = sets.length > 1 ? new Set(sets.flatMap((ids) => [...ids])) : (sets[0] ?? NO_IDS));
}

function shareAny(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size > b.size) return shareAny(b, a);
  for (const id of a) if (b.has(id)) return true;
  return false;
}

/** The same tree with some nodes as they now are. Only the items above those nodes are made again. */
export function rebind(item: Item, changed: ReadonlySet<string>, node: (id: string) => Item): Item {
  const ids = nodeIdsOf(item);
  if (!shareAny(ids, changed)) return item;
  const { operation } = item;
  const children =
    operation[0] === 'node' ? [node(operation[1])] : item.children.map((child) => rebind(child, changed, node));
  const rebound = new Item(operation, children);
  rebound.nodeIds = ids;
  rebound.command = item.command;
  return rebound;
}

/** Whether `rebind` made one item from the other, in which case their children correspond one to one. */
export function isRebound(before: Item, after: Item): boolean {
  return before.nodeIds !== undefined && before.nodeIds !== NO_IDS && before.nodeIds === after.nodeIds;
}
