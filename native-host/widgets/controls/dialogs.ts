// Dialogs: a GtkWindow over the live surface's own, or an AdwDialog.
import { z } from 'zod';
import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import { check } from '../../../protocol/values/check.js';
import { responsesSchema } from '../../../protocol/widgets/controls/values.js';
import { adwaitaControls, controls, responseAppearances } from '../../bindings/controls.js';
import { widgets } from '../../bindings/widgets.js';
import { windows } from '../../bindings/windows.js';
import { descendsFrom, type Control } from './control.js';
import { connect } from './gobject/closures.js';
import { set } from './gobject/values.js';
import type { Property } from './properties/property.js';
import { shortText } from './properties/scalars.js';
import { limitWindowSize } from './window-size.js';

/** Those that are to be presented once their tree is on a live surface. */
const waiting = new WeakSet<Control>();

/** The AdwDialogs that have been presented, and not closed since. */
const open = new WeakSet<Control>();

function isPresented(dialog: Control): boolean {
  if (descendsFrom(dialog, 'GtkWindow')) return widgets.gtk_widget_get_visible(dialog.widget) === 1;
  return open.has(dialog);
}

export function presentDialog(dialog: Control): void {
  const { widget, stage } = dialog;
  const window = stage.liveWindow;
  if (window === undefined) return void waiting.add(dialog);
  waiting.delete(dialog);
  if (!descendsFrom(dialog, 'GtkWindow')) {
    if (open.has(dialog)) return;
    // One that is still fading out cannot be presented until it has left its window.
    if (widgets.gtk_widget_get_parent(widget) !== null) return void waiting.add(dialog);
    open.add(dialog);
    adwaitaControls.adw_dialog_present(widget, window);
    // libadwaita does not always give the focus to a dialog that is presented a second time.
    return void controls.gtk_widget_grab_focus(widget);
  }
  windows.gtk_window_set_display(widget, windows.gtk_widget_get_display(window));
  set(widget, 'transient-for', window);
  windows.gtk_window_present(widget);
}

export function closeDialog(dialog: Control): void {
  waiting.delete(dialog);
  if (!isPresented(dialog)) return;
  if (descendsFrom(dialog, 'GtkWindow')) widgets.gtk_widget_set_visible(dialog.widget, 0);
  else adwaitaControls.adw_dialog_force_close(dialog.widget);
  open.delete(dialog);
}

export function presentIfWaiting(dialog: Control): void {
  if (waiting.has(dialog)) presentDialog(dialog);
}

/** Takes a dialog off a live surface's display, which is about to close. It comes back on the next. */
export function withdrawDialog(dialog: Control): void {
  const wasPresented = isPresented(dialog);
  closeDialog(dialog);
  if (wasPresented) waiting.add(dialog);
  if (!descendsFrom(dialog, 'GtkWindow')) return;
  set(dialog.widget, 'transient-for', null);
  windows.gtk_window_set_display(dialog.widget, controls.gdk_display_get_default());
}

export function prepareDialog(dialog: Control): void {
  const { widget, stage } = dialog;
  const isWindow = descendsFrom(dialog, 'GtkWindow');
  if (isWindow) {
    // It belongs to its tree, and can be presented again.
    set(widget, 'hide-on-close', true);
    set(widget, 'destroy-with-parent', false);
    limitWindowSize(widget);
  } else {
    dialog.onRelease(connect(widget, 'closed', () => void open.delete(dialog)));
    dialog.onRelease(
      connect(widget, 'notify::parent', () => void setImmediate(() => stage.silently(() => presentIfWaiting(dialog)))),
    );
  }
  stage.dialogs.add(dialog);
  dialog.onRelease(() => {
    stage.dialogs.delete(dialog);
    closeDialog(dialog);
    if (isWindow) widgets.gtk_window_destroy(widget);
  });
}

/** A dialog's `visible` presents it, once the whole tree is known to be valid. */
export const dialogVisibility: Property<boolean> = {
  parse: (value) => check(z.boolean(), value),
  write: (_, visible, dialog) =>
    dialog.stage.afterUpdate(() => (visible ? presentDialog(dialog) : closeDialog(dialog))),
  read: (_, dialog) => waiting.has(dialog) || isPresented(dialog),
};

type Responses = z.output<typeof responsesSchema>;

const added = new WeakMap<Control, string[]>();

/** Before libadwaita 1.5 a response cannot be removed, so a dialog whose responses' ids change is made anew. */
export function hasOtherResponses(dialog: Control): boolean {
  const ids = added.get(dialog) ?? [];
  const { responses } = dialog.declared;
  return ids.some(
    (id, index) => (Array.isArray(responses) ? (responses[index] as { id?: unknown } | null)?.id : undefined) !== id,
  );
}

export function responsesProperty(kind: 'message' | 'alert'): Property<Responses> {
  return {
    parse(value) {
      const responses = check(responsesSchema, value);
      responses.forEach((response, index) => {
        for (const key of ['id', 'label'] as const)
          response[key] = at([index, key], () => check(shortText, response[key]));
        if (responses.findIndex(({ id }) => id === response.id) === index) return;
        throw new SnapwireError(
          'duplicate-id',
          `Another response has the id ${quote(response.id)}. Rename one.`,
          `[${index}].id`,
        );
      });
      return responses;
    },
    write(widget, responses, dialog) {
      const known = added.get(dialog) ?? [];
      for (const { id, label, appearance, enabled } of responses) {
        adwaitaControls[
          known.includes(id)
            ? (`adw_${kind}_dialog_set_response_label` as const)
            : (`adw_${kind}_dialog_add_response` as const)
        ](widget, id, label);
        adwaitaControls[`adw_${kind}_dialog_set_response_appearance`](widget, id, responseAppearances[appearance]);
        adwaitaControls[`adw_${kind}_dialog_set_response_enabled`](widget, id, enabled ? 1 : 0);
      }
      added.set(
        dialog,
        responses.map(({ id }) => id),
      );
    },
    reset() {},
  };
}
