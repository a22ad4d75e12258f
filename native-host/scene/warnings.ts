// Warnings are leaves of the display tree, so whatever keeps an item keeps its warnings too.
import { NO_WARNINGS, distinct, warningsAt, type Warning } from '../../protocol/warnings.js';
import { Item, isBorrowed } from './items.js';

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
