import type { AccessibleNode, AccessibleState } from '../../../../protocol/methods/accessibility.js';
import { accessibility as a11y, stateFlags } from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { isA } from '../gobject/types.js';
import { get } from '../gobject/values.js';
import { childrenOf, stateOf } from './attributes.js';
import { contentOf, textWidgetOf } from './names.js';

/** It stays a password while its user peeks at it. */
function isPassword(widget: Pointer): boolean {
  const text = textWidgetOf(widget);
  if (text === undefined) return false;
  if (isA(widget, 'GtkPasswordEntry') || isA(widget, 'AdwPasswordEntryRow')) return true;
  return get(text, 'visibility') === false || ['password', 'pin'].includes(get(text, 'input-purpose'));
}

const number = (object: Pointer, name: string): number => get(object, name);

/** GTK's own record of a value has six digits, and in 4.8 leaves out text and a drop-down's choice. */
export function valueOf(widget: Pointer): Pick<AccessibleNode, 'value' | 'range'> {
  if (isPassword(widget)) return {};
  if (['GtkRange', 'GtkScrollbar', 'GtkSpinButton', 'GtkScaleButton', 'AdwSpinRow'].some((type) => isA(widget, type))) {
    const adjustment = get<Pointer>(widget, 'adjustment');
    const most = number(adjustment, 'upper') - number(adjustment, 'page-size');
    return { value: number(adjustment, 'value'), range: [number(adjustment, 'lower'), most] };
  }
  if (isA(widget, 'GtkProgressBar')) return { value: number(widget, 'fraction'), range: [0, 1] };
  if (isA(widget, 'GtkLevelBar'))
    return { value: number(widget, 'value'), range: [number(widget, 'min-value'), number(widget, 'max-value')] };
  if (isA(widget, 'GtkEditable')) return { value: a11y.gtk_editable_get_text(widget) };
  if (isA(widget, 'GtkTextView')) return { value: get(get<Pointer>(widget, 'buffer'), 'text') };
  if (isA(widget, 'GtkDropDown') || isA(widget, 'AdwComboRow')) {
    const item = get<Pointer | null>(widget, 'selected-item');
    return {
      value: item && isA(item, 'GtkStringObject') ? a11y.gtk_string_object_get_string(item) : contentOf(widget),
    };
  }
  if (!isA(widget, 'GtkCalendar')) return {};
  const [year, month, day] = [number(widget, 'year'), number(widget, 'month') + 1, number(widget, 'day')];
  return { value: [year, month, day].map((part, index) => String(part).padStart(index === 0 ? 4 : 2, '0')).join('-') };
}

function toggleState(widget: Pointer, role: string): AccessibleState | false {
  if (isA(widget, 'GtkCheckButton') && get(widget, 'inconsistent')) return 'mixed';
  if (['GtkCheckButton', 'GtkSwitch', 'AdwSwitchRow'].some((type) => isA(widget, type)))
    return get(widget, 'active') === true && 'checked';
  if (isA(widget, 'GtkToggleButton'))
    return get(widget, 'active') === true && (role === 'tab' ? 'selected' : 'pressed');
  if (isA(widget, 'GtkModelButton')) return get(widget, 'active') === true && 'checked';
  return stateOf(widget, 'checked') === 'true' && 'checked';
}

function showsPopover(widget: Pointer): boolean {
  return childrenOf(widget).some(
    (child) => a11y.gtk_widget_get_mapped(child) && (isA(child, 'GtkPopover') || showsPopover(child)),
  );
}

function isExpanded(widget: Pointer, hasPopup: boolean): boolean | undefined {
  if (isA(widget, 'GtkExpander') || isA(widget, 'AdwExpanderRow')) return get(widget, 'expanded') === true;
  if (hasPopup) return showsPopover(widget);
  const state = stateOf(widget, 'expanded');
  return state === 'true' || state === 'false' ? state === 'true' : undefined;
}

export function statesOf(widget: Pointer, role: string): AccessibleState[] {
  const hasPopup = isA(widget, 'GtkMenuButton') || role === 'combobox';
  const expanded = isExpanded(widget, hasPopup);
  const isItem = ['row', 'listitem', 'gridcell', 'option', 'tab'].includes(role);
  const isText = isA(widget, 'GtkEditable') || isA(widget, 'GtkTextView');
  const states: (AccessibleState | false)[] = [
    !a11y.gtk_widget_is_sensitive(widget) && 'disabled',
    toggleState(widget, role),
    isItem &&
      ((a11y.gtk_widget_get_state_flags(widget) & stateFlags.selected) !== 0 ||
        stateOf(widget, 'selected') === 'true') &&
      'selected',
    expanded !== undefined && (expanded ? 'expanded' : 'collapsed'),
    (stateOf(widget, 'invalid') === 'true' || (isText && a11y.gtk_widget_has_css_class(widget, 'error') === 1)) &&
      'invalid',
    stateOf(widget, 'busy') === 'true' && 'busy',
    isText && get(widget, 'editable') === false && 'readonly',
    isA(widget, 'GtkTextView') && 'multiline',
    hasPopup && 'haspopup',
    (isA(widget, 'GtkWindow') ? get(widget, 'modal') === true : isA(widget, 'AdwDialog')) && 'modal',
    isPassword(widget) && 'protected',
  ];
  return [...new Set(states.filter((state) => state !== false))];
}
