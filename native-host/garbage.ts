import { getHeapSpaceStatistics } from 'node:v8';

const ENOUGH_BYTES = 2 ** 20;
let pending = false;

/**
 * Collects the young generation once a request has been answered. Then nearly all of it is dead, and that takes no time;
 * in the middle of the next request, V8 would have to copy every object of that frame.
 */
export function collectAfterRequest(): void {
  if (pending) return;
  pending = true;
  setImmediate(() => {
    pending = false;
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young !== undefined && young.space_used_size > ENOUGH_BYTES) globalThis.gc?.({ type: 'minor' });
  });
}
