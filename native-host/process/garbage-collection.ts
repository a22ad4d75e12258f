// The young generation is collected between requests. Then nearly all of it is dead, and that takes no time; in the middle
// of a request, V8 would have to copy every object of that frame.
import { getHeapSpaceStatistics } from 'node:v8';

const MiB = 2 ** 20;
/** Long enough for a reply to reach a client on this machine, with which the collector would compete for a core. */
const PAUSE_MS = 3;

let pause: NodeJS.Timeout | undefined;
let hadPause = true;

export function collectYoung(): void {
  globalThis.gc?.({ type: 'minor' });
}

function collectAbove(bytes: number): void {
  const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  if (young !== undefined && young.space_used_size > bytes) collectYoung();
}

export function requestBegins(): void {
  if (pause === undefined) return;
  clearTimeout(pause);
  pause = undefined;
  hadPause = false;
}

export function requestEnds(): void {
  // A client that left no pause before this request may leave none after it.
  if (!hadPause) setImmediate(collectAbove, 3 * MiB);
  pause = setTimeout(() => {
    pause = undefined;
    hadPause = true;
    collectAbove(MiB);
  }, PAUSE_MS).unref();
}
