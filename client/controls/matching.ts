import { userState } from './user-state.js';
import { forEachBlueprint, type Blueprint } from './blueprint.js';

/** What must be the same for one widget to become another. */
const kindOf = ({ type, property }: Blueprint): string => `${property ?? ''} ${type ?? ''}`;

const outlineOf = (widget: Blueprint): string =>
  `${kindOf(widget)}${widget.id ?? ''}(${widget.children.map(outlineOf).join()})`;

/** What the user may have changed is left out, since the program's copy of it changes too. */
function likenessOf(widget: Blueprint): string {
  const changing = userState[widget.type ?? ''];
  const fixed = Object.entries(widget.properties).filter(
    ([key]) => !(Array.isArray(changing) && changing.includes(key)),
  );
  return `${kindOf(widget)}${widget.id ?? ''}${JSON.stringify(fixed)}(${widget.children.map(likenessOf).join()})`;
}

/**
 * Gives each widget of `after` the node of the one in `before` that it continues, if there is one. A widget with an id is
 * followed anywhere in the tree. The others are followed among their siblings: by position while those keep their kinds and
 * order, and otherwise by likeness.
 */
export function match(before: Blueprint, after: Blueprint): void {
  const named = new Map<string, Blueprint>();
  forEachBlueprint(before, (each) => each.id !== undefined && named.set(each.id, each));

  function follow(old: Blueprint | undefined, wanted: Blueprint): void {
    wanted.node = old?.node;
    const unnamed = (parent?: Blueprint): Blueprint[] => parent?.children.filter(({ id }) => id === undefined) ?? [];
    const pairs = pair(unnamed(old), unnamed(wanted));
    for (const child of wanted.children) {
      const earlier = child.id === undefined ? pairs.get(child) : named.get(child.id);
      // No edit moves a widget into a property.
      const reachable =
        child.property === undefined || (earlier?.property === child.property && old?.children.includes(earlier));
      const continues = earlier && reachable && earlier.type === child.type && earlier.list === child.list;
      follow(continues ? earlier : undefined, child);
    }
  }

  follow(before, after);
}

function pair(before: Blueprint[], after: Blueprint[]): Map<Blueprint, Blueprint> {
  if (before.length === after.length && after.every((each, index) => kindOf(each) === kindOf(before[index]))) {
    return new Map(after.map((each, index) => [each, before[index]]));
  }
  const pairs = new Map<Blueprint, Blueprint>();
  const free = new Set(before);
  for (const keyOf of [likenessOf, outlineOf, kindOf]) {
    if (free.size === 0) break;
    const candidates = new Map<string, Blueprint[]>();
    for (const each of [...free].reverse()) {
      const key = keyOf(each);
      if (!candidates.get(key)?.push(each)) candidates.set(key, [each]);
    }
    for (const each of after) {
      const earlier = pairs.has(each) ? undefined : candidates.get(keyOf(each))?.pop();
      if (earlier && free.delete(earlier)) pairs.set(each, earlier);
    }
  }
  return pairs;
}
