import { glib } from '../../bindings/glib.js';

/** Node cannot wait on GLib's descriptors, so it polls them: often while things happen, and less when they stop. */
const BUSY_MS = 1;
const IDLE_MS = 8;
const BUSY_FOR_MS = 100;

/** Requests are served after this long, even if GTK always has more to do. */
const TURN_MS = 8;

const listeners = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;
let lastBusy = 0;

function iterate(): void {
  const began = performance.now();
  while (glib.g_main_context_iteration(null, 0)) {
    lastBusy = performance.now();
    if (lastBusy - began > TURN_MS) break;
  }
  for (const follower of listeners) follower();
  const delay = began - lastBusy < BUSY_FOR_MS ? BUSY_MS : IDLE_MS;
  timer = listeners.size > 0 ? setTimeout(iterate, delay).unref() : undefined;
}

/**
 * Runs GLib's main context until the result is called, and `afterIteration` after each iteration, outside any GTK callback.
 * A host with no window pays nothing.
 */
export function runMainLoop(afterIteration: () => void): () => void {
  listeners.add(afterIteration);
  timer ??= setTimeout(iterate).unref();
  return () => void listeners.delete(afterIteration);
}
