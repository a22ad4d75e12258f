import { SnapwireError, formatPath } from '../../protocol/errors.js';
import { isBorrowed, type Item } from './items.js';

/** The items that each refusal has passed through, outermost first. */
const trails = new WeakMap<SnapwireError, Item[]>();

/** Names the command behind a refusal that came out of drawing an item, and returns the error to be thrown again. */
export function blame(error: unknown, item: Item): unknown {
  // What is refused while drawing comes with no place, or with the stream as a whole.
  if (!(error instanceof SnapwireError) || !(trails.has(error) || (error.path ?? 'commands') === 'commands'))
    return error;
  const trail = trails.get(error) ?? [];
  // An item that is drawn as an image is passed through twice.
  if (trail[0] !== item) trail.unshift(item);
  trails.set(error, trail);
  let stream: (string | number)[] = ['commands'];
  let place = stream;
  for (const each of trail) {
    if (each.command >= 0) place = [...stream, each.command];
    if (isBorrowed(each)) break;
    if (each.operation[0] === 'node') stream = ['resources', each.operation[1], 'commands'];
  }
  error.path = formatPath(place);
  return error;
}
