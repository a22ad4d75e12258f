import type { ControlAction, MirrorNode } from '../../../protocol/internal/mirror.js';
import type { AccessibleNode } from '../../../protocol/methods/accessibility.js';
import { accessibility as a11y } from '../../bindings/accessibility.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { lists } from '../../bindings/lists.js';
import { widgetOf } from '../../widgets/controls/accessibility/index.js';
import { textWidgetOf } from '../../widgets/controls/accessibility/names.js';
import { isA } from '../../widgets/controls/gobject/types.js';
import { get } from '../../widgets/controls/gobject/values.js';

/** A new widget can have the address of one that has gone, and must not inherit what was meant for that. */
export const identityOf = (node: AccessibleNode): string =>
  `${widgetOf.get(node)} ${node.role} ${node.widget ?? node.tag}`;

/** What a page needs of a text field, beyond what a screen reader is told. */
export function editingOf(node: AccessibleNode): Pick<MirrorNode, 'selection' | 'inputPurpose'> {
  const widget = widgetOf.get(node);
  if (widget === undefined || !/^(textbox|searchbox|spinbutton)$/.test(node.role)) return {};
  if (isA(widget, 'GtkTextView')) return { inputPurpose: get(widget, 'input-purpose') };
  const text = textWidgetOf(widget);
  if (text === undefined) return {};
  const inputPurpose = get<MirrorNode['inputPurpose']>(text, 'input-purpose');
  if (node.value === undefined) return { inputPurpose };
  return { inputPurpose, selection: [get(text, 'selection-bound'), get(text, 'cursor-position')] };
}

/** Returns whether the control has still to be clicked, as GTK has no other way to activate it. */
export function work(node: AccessibleNode, widget: Pointer, { verb, selection = [0, -1] }: ControlAction): boolean {
  if (!node.states.includes('focused')) controls.gtk_widget_grab_focus(widget);
  if (textWidgetOf(widget) !== undefined || isA(widget, 'GtkTextView')) {
    if (verb === 'select') select(widget, selection);
    return false;
  }
  return verb === 'activate' && !a11y.gtk_widget_activate(widget) && !node.states.includes('offscreen') && !node.range;
}

function select(widget: Pointer, [start, end]: [number, number]): void {
  const text = textWidgetOf(widget);
  if (text !== undefined) controls.gtk_editable_select_region(text, start, end);
  else if (start === 0 && end === -1) lists.gtk_widget_activate_action_variant(widget, 'selection.select-all', null);
}
