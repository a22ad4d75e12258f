import assert from 'node:assert';
import { WIDGET_PROPERTIES } from '../../../../protocol/widgets/controls/inline.js';
import { controlClass, controlTypes } from '../../../../protocol/widgets/controls/classes.js';

export const label = (text = 'Text', more = {}) => ({ type: 'GtkLabel', label: text, ...more });
export const box = (...children) => ({ type: 'GtkBox', orientation: 'vertical', children });

const HOLDERS = {
  GtkAdjustment: ['GtkScale', 'adjustment'],
  GtkEntryBuffer: ['GtkEntry', 'buffer'],
  GtkTextBuffer: ['GtkTextView', 'buffer'],
  GtkStringList: ['GtkDropDown', 'model'],
  AdwButtonContent: ['GtkButton', 'child'],
  GMenu: ['GtkMenuButton', 'menuModel'],
};

/** A tree that has a control in a place that suits its class. */
export function around(control) {
  if (control.type === 'AdwNavigationPage') return box({ title: 'Page', ...control });
  if (control.type === 'GtkFlowBoxChild') return box({ type: 'GtkFlowBox', children: [control] });
  const [type, key] = HOLDERS[control.type] ?? [];
  if (type) return box({ type, [key]: control });
  return box(
    controlClass(control.type).ancestry.includes('GtkListBoxRow')
      ? { type: 'GtkListBox', children: [control] }
      : control,
  );
}

/** A child that a class takes. */
export function childFor(type, id, slot?) {
  if (slot === 'popover') return { type: 'GtkPopover', id, child: label() };
  if (type === 'AdwPreferencesPage') return { type: 'AdwPreferencesGroup', id, title: id };
  if (/^AdwNavigation(Split)?View$/.test(type)) return { type: 'AdwNavigationPage', id, title: id, child: label() };
  return label(id, { id });
}

export function slotsOf(type) {
  const { slots, properties } = controlClass(type);
  return [...slots, ...[...properties.keys()].filter((key) => WIDGET_PROPERTIES.has(key))];
}

/** The classes that stand in a tree by themselves and that the server's GTK has. Any other must say which version has it. */
export async function availableClasses(server) {
  const available = [];
  for (const type of controlTypes) {
    if (controlClass(type).kind === 'object' && !(type in HOLDERS)) continue;
    const [, , error] = await server.reply('define', {
      resources: { probe: { type: 'tree', root: around({ type }) } },
    });
    if (!error) available.push(type);
    else
      assert(
        error.message.includes(
          `"${type}" needs ${type.startsWith('Adw') ? 'libadwaita' : 'GTK'} ${controlClass(type).since}`,
        ),
        error.message,
      );
  }
  return available;
}

/** What hosts have written to stderr since the last call, where GTK puts its warnings and criticals. */
export async function complaints(server) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  return server.logs.splice(0).flatMap(({ line }) => (/CRITICAL|WARNING|Error|BUG/.test(line ?? '') ? [line] : []));
}
