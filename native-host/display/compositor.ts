// The entry point of the compositor's thread. GTK blocks while it waits for its display, so the two cannot share one.
import { parentPort, workerData } from 'node:worker_threads';
import { Desktop } from './desktop/desktop.js';
import type { CompositorData, CompositorRequest, Report } from './messages.js';

const { answers, answered } = workerData as CompositorData;

/** A connection that nothing refers to would be collected, and its socket no longer polled. */
const desktops = new Map<number, Desktop>();

/** V8's flags give this thread the host's large young generation, all of which would become resident if left to fill. */
const COLLECT_EVERY = 64;
let answerCount = 0;

function answer(work: () => Report | void): void {
  try {
    answers.postMessage(work());
  } catch (error) {
    answers.postMessage(error);
  }
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
  if (++answerCount % COLLECT_EVERY === 0) globalThis.gc?.({ type: 'minor' });
}

parentPort!.on('message', (request: CompositorRequest) => {
  if (request.kind === 'stop') return answer(() => desktops.forEach((desktop) => desktop.connection.close()));
  const { id } = request;
  if (request.kind === 'order') return answer(() => desktops.get(id)!.carryOut(request.order));
  const listener = { changed: () => parentPort!.postMessage(id), closed: () => void desktops.delete(id) };
  const desktop = new Desktop(request.descriptor, request.screen, listener);
  desktops.set(id, desktop);
  if (request.transcript) desktop.connection.replay(request.transcript);
});
parentPort!.postMessage('ready');
