// Making a control's object, and what some classes need before a client's properties.
import type { ControlClass } from '../../../protocol/widgets/controls/classes.js';
import type { Pointer } from '../../bindings/bind.js';
import { adwaitaControls, controls, gio, sourceFunc, timeouts } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { rowsFor, type Control } from './control.js';
import { prepareDialog } from './dialogs.js';
import { connect } from './gobject/closures.js';
import { createObject, tooNew, typeNamed } from './gobject/types.js';
import { get, set } from './gobject/values.js';
import { listPreparations } from './lists/index.js';
import { prepareMenu } from './menus.js';

/** The classes that `g_object_new` does not make. */
const FACTORIES: Readonly<Record<string, (() => Pointer) | undefined>> = {
  GMenu: () => gio.g_menu_new(),
  // Only this constructor gives it the stack that holds its pages.
  GtkPopoverMenu: () => gobject.g_object_ref_sink(controls.gtk_popover_menu_new_from_model(null)),
};

/** A drop-down searches only if it has an expression for its items' text. */
function searchStrings(setExpression: (expression: Pointer) => void): void {
  const expression = controls.gtk_property_expression_new(controls.gtk_string_object_get_type(), null, 'string');
  setExpression(expression);
  controls.gtk_expression_unref(expression);
}

const LINGER_MS = 500;

const unrefLater = sourceFunc((object) => {
  gobject.g_object_unref(object);
  return 0;
});

/** In GTK 4.8, the timeout that ends editing after any loss of focus can outlive its widget. */
function linger(control: Control): void {
  let wasLive = false;
  const disconnect = connect(control.widget, 'map', () => void (wasLive ||= control.stage.liveWindow !== undefined));
  control.onRelease(() => {
    disconnect();
    if (wasLive) timeouts.g_timeout_add(LINGER_MS, unrefLater, gobject.g_object_ref(control.widget));
  });
}

/** A collapsed expander keeps its child outside the window, where GTK 4.8 still tries to move the focus into it. */
function guardCollapsedChild(control: Control): void {
  let guarded: Pointer | null = null;
  const guard = (child: Pointer | null): void => {
    if (guarded !== null) {
      set(guarded, 'can-focus', true);
      gobject.g_object_unref(guarded);
    }
    guarded = child !== null && get(child, 'can-focus') ? gobject.g_object_ref(child) : null;
    if (guarded !== null) set(guarded, 'can-focus', false);
  };
  const follow = (): void =>
    guard(get(control.widget, 'expanded') ? null : get<Pointer | null>(control.widget, 'child'));
  const disconnects = ['notify::expanded', 'notify::child'].map((signal) => connect(control.widget, signal, follow));
  control.onRelease(() => {
    for (const disconnect of disconnects) disconnect();
    guard(null);
  });
}

const PREPARATIONS: Readonly<Record<string, (control: Control) => void>> = {
  ...listPreparations,
  GMenu: prepareMenu,
  GtkEditableLabel: linger,
  GtkExpander: guardCollapsedChild,
  GtkWindow: prepareDialog,
  AdwDialog: prepareDialog,
  GtkDropDown: ({ widget }) => searchStrings((expression) => controls.gtk_drop_down_set_expression(widget, expression)),
  AdwComboRow: ({ widget }) =>
    searchStrings((expression) => adwaitaControls.adw_combo_row_set_expression(widget, expression)),
  // Its own default of -1 is a size at which it cannot load its icon.
  AdwAvatar: ({ widget }) => set(widget, 'size', 32),
  // A surface is not a window that its user could close, minimise or maximise.
  GtkHeaderBar: ({ widget }) => set(widget, 'show-title-buttons', false),
  AdwHeaderBar: ({ widget }) => ['start', 'end'].forEach((side) => set(widget, `show-${side}-title-buttons`, false)),
};

/** Refuses a class that this host's library lacks. The caller owns the result. */
export function instantiate({ name, since }: ControlClass): Pointer {
  const factory = FACTORIES[name];
  if (factory) return factory();
  const type = typeNamed(name);
  if (type === 0) throw tooNew(name, name, since, 'type');
  return createObject(type);
}

export function prepare(control: Control): void {
  for (const step of rowsFor(PREPARATIONS, control.class)) step(control);
}
