import { accessibility as a11y } from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { choicesOf, isA } from '../gobject/types.js';
import { get } from '../gobject/values.js';

/** Classes whose role differs between versions of GTK, or says too little. The first that fits counts. */
const BY_CLASS: readonly (readonly [type: string, role: string])[] = [
  ['AdwEntryRow', 'textbox'],
  ['AdwSpinRow', 'spinbutton'],
  ['AdwSwitchRow', 'switch'],
  ['AdwComboRow', 'combobox'],
  ['AdwButtonRow', 'button'],
  ['AdwMessageDialog', 'alertdialog'],
  ['AdwToastWidget', 'alert'],
  ['GtkTooltipWindow', 'tooltip'],
  ['GtkWindow', 'dialog'],
  ['GtkEditableLabel', 'textbox'],
  ['GtkPasswordEntry', 'textbox'],
  ['GtkSpinner', 'progressbar'],
  ['GtkCalendar', 'group'],
  ['GtkInscription', 'paragraph'],
  ['GtkColumnView', 'grid'],
  ['GtkColumnViewTitle', 'columnheader'],
];

/** GTK's nicks that are not ARIA's names once their hyphens are gone. */
// prettier-ignore
const BY_NICK: Readonly<Record<string, string>> = {
  label: 'paragraph', 'toggle-button': 'button', none: 'generic', presentation: 'generic', widget: 'generic',
  window: 'dialog', legend: 'generic', section: 'generic', structure: 'generic', composite: 'generic',
};

const MENU_ITEMS: Readonly<Record<string, string>> = { check: 'menuitemcheckbox', radio: 'menuitemradio' };

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Roles that take their name from the text inside them, as in ARIA. */
export const NAMED_BY_CONTENT = words(
  'alert button cell checkbox columnheader gridcell heading link listitem menuitem menuitemcheckbox menuitemradio ' +
    'option radio row switch tab tooltip',
);
/** Roles whose inner widgets are only how they are drawn. */
export const ATOMIC = words(
  'button checkbox columnheader combobox img link menuitem menuitemcheckbox menuitemradio meter paragraph progressbar ' +
    'radio scrollbar searchbox separator slider spinbutton switch tab textbox',
);
export const EDITABLE = words('textbox searchbox');

let nicks: ReadonlyMap<number, string> | undefined;

export function roleOf(widget: Pointer): string {
  const byClass = BY_CLASS.find(([type]) => isA(widget, type));
  if (byClass) return byClass[1];
  // GTK draws a check button in a group as a radio button, and not every version says so.
  if (isA(widget, 'GtkCheckButton')) return isRadio(widget) ? 'radio' : 'checkbox';
  if (isA(widget, 'GtkModelButton')) return MENU_ITEMS[get<string>(widget, 'role')] ?? 'menuitem';
  if (isA(widget, 'GtkListView') && isA(a11y.gtk_widget_get_parent(widget)!, 'GtkColumnView')) return 'rowgroup';
  const value = a11y.gtk_accessible_get_accessible_role(widget);
  nicks ??= new Map([...choicesOf(a11y.gtk_accessible_role_get_type())].map(([name, number]) => [number, name]));
  const nick = nicks.get(value) ?? 'none';
  return BY_NICK[nick] ?? nick.replaceAll('-', '');
}

function isRadio(button: Pointer): boolean {
  return (
    a11y.gtk_widget_get_css_name(a11y.gtk_widget_get_first_child(button)) === 'radio' ||
    a11y.gtk_widget_has_css_class(button, 'grouped') === 1
  );
}
