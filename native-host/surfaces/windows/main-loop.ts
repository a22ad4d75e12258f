import { glib } from '../../bindings/glib.js';

/** Node cannot wait on GLib's descriptors, so it polls them: often while things happen, and less when they stop. */
const BUSY_MS = 1;
const IDLE_MS = 8;
const BUSY_FOR_MS = 100;

/** Requests get their turn after this long, even if GTK always has more to do. */
const TURN_MS = 8;

const followers = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;
let lastBusy = 0;

function turn(): void {
  const began = performance.now();
  while (glib.g_main_context_iteration(null, 0)) {
    lastBusy = performance.now();
    if (lastBusy - began > TURN_MS) break;
  }
  for (const follower of followers) follower();
  const delay = began - lastBusy < BUSY_FOR_MS ? BUSY_MS : IDLE_MS;
  timer = followers.size > 0 ? setTimeout(turn, delay).unref() : undefined;
}

/**
 * Runs GLib's main context until the result is called, and `afterTurn` after each turn, outside any GTK callback.
 * A host with no window pays nothing.
 */
export function runMainLoop(afterTurn: () => void): () => void {
  followers.add(afterTurn);
  timer ??= setTimeout(turn).unref();
  return () => void followers.delete(afterTurn);
}
