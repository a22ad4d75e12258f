import { z } from 'zod';
import { check, id } from '../../../protocol/values/check.js';
import { withoutNilKeys } from '../../../protocol/values/nil-keys.js';
import { SnapwireError } from '../../../protocol/errors.js';
import { controlClass } from '../../../protocol/widgets/controls/classes.js';
import { adwaitaControls } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import type { Control } from './control.js';
import { instantiate } from './creation.js';
import { connect } from './gobject/closures.js';
import { PropertySet } from './properties/property-set.js';
import { Subscriptions, referenceTo } from './signals.js';

const toastSchema = z.looseObject({
  type: z.literal('AdwToast').optional(),
  id: id.optional(),
  on: z.array(id).max(64).optional(),
});

/** An overlay shows one at a time, and queues the rest. */
const QUEUED_MAX = 100;

const queues = new WeakMap<Control, Set<() => void>>();

function queueOf(overlay: Control): Set<() => void> {
  const known = queues.get(overlay);
  if (known) return known;
  const queue = new Set<() => void>();
  queues.set(overlay, queue);
  overlay.onRelease(() => queue.forEach((free) => free()));
  return queue;
}

/** A toast is not a part of the tree. Its signals are reported under its `id`, or else its overlay's. */
export function addToast(overlay: Control, given: unknown): void {
  const { id: name, on, ...values } = check(toastSchema, typeof given === 'string' ? { title: given } : given);
  delete values.type;
  const queue = queueOf(overlay);
  if (queue.size >= QUEUED_MAX)
    throw new SnapwireError('limit-exceeded', `${QUEUED_MAX} toasts are already waiting to be shown. Add fewer.`);
  const type = controlClass('AdwToast');
  const toast = instantiate(type);
  const subscriptions = new Subscriptions(toast, type, overlay.stage, () => name ?? referenceTo(overlay));
  try {
    const plan = new PropertySet(toast, type, overlay).plan(withoutNilKeys(values), () => false);
    subscriptions.update(on);
    plan.reset();
    plan.write();
  } catch (error) {
    gobject.g_object_unref(toast);
    throw error;
  }
  const free = (): void => {
    if (!queue.delete(free)) return;
    disconnect();
    subscriptions.update([]);
    gobject.g_object_unref(toast);
  };
  // Its button's own signal may follow.
  const disconnect = connect(toast, 'dismissed', () => void setImmediate(free));
  queue.add(free);
  adwaitaControls.adw_toast_overlay_add_toast(overlay.widget, gobject.g_object_ref(toast));
}
