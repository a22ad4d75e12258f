// GLib's main context, run from Node's event loop: GLib says which descriptors and what time it waits for, and Node waits.
import koffi from 'koffi';
import { glib } from '../bindings/glib.js';
import { mainContext } from '../bindings/main-context.js';
import { throughGtk } from '../widgets/layout/delegates.js';

/** Requests are served after this long, even if GTK always has more to do. */
const TURN_MS = 8;

export interface LoopUser {
  /** Runs after each turn, outside any GTK callback. */
  afterTurn?(): void;
  /** Hears of an error in laying out any plain widget, which has no request to fail. */
  failed?(error: unknown): void;
}

const users = new Set<LoopUser>();
/** A handle that nothing refers to would be collected. */
const watches = new Map<number, ReturnType<typeof koffi.node.poll>>();
const [priority, timeout] = [new Int32Array(1), new Int32Array(1)];
let descriptors = new Int32Array(64);
let context: bigint | undefined;
let timer: NodeJS.Timeout | undefined;
let immediate: NodeJS.Immediate | undefined;
let isHeld = false;

/** Dispatches what is ready, until nothing is or the time is up. */
export function dispatchReady(milliseconds: number): void {
  const deadline = performance.now() + milliseconds;
  try {
    throughGtk(() => {
      while (glib.g_main_context_iteration(null, 0) && performance.now() < deadline);
    });
  } catch (error) {
    for (const user of users) user.failed?.(error);
  }
}

function watchOnly(wanted: ReadonlySet<number>): void {
  for (const [descriptor, watch] of watches) {
    if (wanted.has(descriptor)) continue;
    watch.close();
    watches.delete(descriptor);
  }
  for (const descriptor of wanted) {
    if (!watches.has(descriptor)) watches.set(descriptor, koffi.node.poll(descriptor, { readable: true }, wake));
  }
}

function sleep(): void {
  if (context === undefined) {
    // Other threads wake a context only if it has an owner.
    mainContext.g_main_context_acquire((context = mainContext.g_main_context_default()));
  }
  mainContext.g_main_context_prepare(context, priority);
  const query = (): number =>
    mainContext.g_main_context_query(context!, priority[0], timeout, descriptors, descriptors.length / 2);
  let count = query();
  for (; 2 * count > descriptors.length; count = query()) descriptors = new Int32Array(4 * count);
  // Between `prepare` and `check`, GDK holds the right to read its socket, and any call that waits for the display would hang.
  mainContext.g_main_context_check(context, priority[0], descriptors, count);
  if (timeout[0] === 0) return wake();
  if (timeout[0] > 0) timer = setTimeout(wake, timeout[0]).unref();
  watchOnly(new Set(descriptors.subarray(0, 2 * count).filter((_, index) => index % 2 === 0)));
}

function turn(): void {
  immediate = undefined;
  clearTimeout(timer);
  if (!isHeld && users.size > 0) {
    dispatchReady(TURN_MS);
    for (const user of users) user.afterTurn?.();
  }
  if (isHeld || users.size === 0) watchOnly(new Set());
  else sleep();
}

/** Has GLib look at its sources again. Any call into GTK from outside a request or a turn may have added one. */
export function wake(): void {
  if (users.size > 0 || watches.size > 0) immediate ??= setImmediate(turn);
}

/** Runs the main context until the result is called. A host with no window and no live surface pays nothing. */
export function runMainLoop(user: LoopUser): () => void {
  users.add(user);
  wake();
  return () => void users.delete(user);
}

/** A request may wait for something with its changes half made, or with pixels half encoded. GTK rests meanwhile. */
export function holdMainLoop(held: boolean): void {
  isHeld = held;
  if (!held) wake();
}
