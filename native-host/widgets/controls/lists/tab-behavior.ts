// Before GTK 4.12, Tab stops at every row of a view, so nobody can get past a long one by keyboard.
import { z } from 'zod';
import { check } from '../../../../protocol/values/check.js';
import { accessibility as a11y } from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { controls } from '../../../bindings/controls.js';
import { gobject } from '../../../bindings/glib.js';
import { childrenOf } from '../accessibility/attributes.js';
import type { Control } from '../control.js';
import { findSpec } from '../gobject/types.js';
import { get, set } from '../gobject/values.js';
import type { Property } from '../properties/property.js';

const behaviorSchema = z.enum(['all', 'item', 'cell']);
const emulated = new Map<Control, z.output<typeof behaviorSchema>>();

const isNative = (view: Control): boolean => findSpec(view.class.name, 'tab-behavior') !== undefined;

export const tabBehavior: Property<z.output<typeof behaviorSchema>> = {
  parse: (value) => check(behaviorSchema, value),
  write(widget, behavior, view) {
    if (isNative(view)) return set(widget, 'tab-behavior', behavior);
    if (!emulated.has(view)) view.onRelease(() => void emulated.delete(view));
    emulated.set(view, behavior);
  },
  read: (widget, view) => (isNative(view) ? get(widget, 'tab-behavior') : (emulated.get(view) ?? 'all')),
};

/** The widget whose children are a view's rows. */
export function rowHolderOf({ widget, class: { name } }: Control): Pointer {
  return name === 'GtkColumnView' ? childrenOf(widget)[1] : widget;
}

function isInSight(row: Pointer, holder: Pointer): boolean {
  const bounds = new Float32Array(4);
  a11y.gtk_widget_compute_bounds(row, holder, bounds);
  return a11y.gtk_widget_get_mapped(row) === 1 && bounds[0] >= 0 && bounds[1] >= 0;
}

/** Runs `pressTab` while, in each view of a live surface that asks for it, only one row can take the focus. */
export function withOneRowEach(window: Pointer, pressTab: () => void): void {
  const skipped = [...emulated].flatMap(([view, behavior]) => {
    if (behavior === 'all' || view.stage.liveWindow !== window) return [];
    const holder = rowHolderOf(view);
    const rows = childrenOf(holder);
    const stop = controls.gtk_widget_get_focus_child(holder) ?? rows.find((row) => isInSight(row, holder));
    return rows.filter((row) => row !== stop);
  });
  // GTK may drop a row as it handles the key.
  for (const row of skipped) set(gobject.g_object_ref(row), 'can-focus', false);
  try {
    pressTab();
  } finally {
    for (const row of skipped) {
      set(row, 'can-focus', true);
      gobject.g_object_unref(row);
    }
  }
}
