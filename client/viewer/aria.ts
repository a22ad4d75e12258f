// How an accessible node is written as an element.
import type { MirrorNode } from '../../protocol/internal/mirror.js';
import type { InputPurpose } from '../../protocol/values/input.js';

export type Field = HTMLInputElement | HTMLTextAreaElement;

const FIELD = /^(textbox|searchbox|spinbutton)$/;
const CONTROL = /^(button|checkbox|combobox|link|menuitem\w*|option|radio|slider|switch|tab|row|listitem)$/;
const CHECKABLE = /^(checkbox|radio|switch|menuitem(checkbox|radio))$/;
const SELECTABLE = /^(tab|option|row|gridcell)$/;
/** Screen readers read these for their text, and not for a label. */
const READ_AS_TEXT = /^(paragraph|generic|heading|alert|status|tooltip|listitem|cell|gridcell|columnheader|caption)$/;
/** A screen reader does not look inside these. */
const ATOMIC = /^(button|checkbox|combobox|img|option|radio|slider|switch|tab)$/;
const FLOATING = /^(alert|alertdialog|dialog|listbox|menu|tooltip)$/;

const INPUT_MODES: Partial<Record<InputPurpose, string>> = {
  digits: 'numeric',
  pin: 'numeric',
  number: 'decimal',
  phone: 'tel',
  url: 'url',
  email: 'email',
};

export const inputModeFor = (purpose: InputPurpose = 'free-form'): string => INPUT_MODES[purpose] ?? 'text';

export const isField = (target: unknown): target is Field =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;

export const isControl = ({ role, states }: MirrorNode): boolean =>
  (FIELD.test(role) || CONTROL.test(role)) && !states.includes('disabled');

/** Whether what is in a node, such as a button's popup, has to follow its element instead. */
export const isChildless = ({ role }: MirrorNode): boolean => FIELD.test(role) || ATOMIC.test(role);

export function createElement({ key, role, states }: MirrorNode): HTMLElement {
  const tag = states.includes('multiline') ? 'textarea' : 'input';
  const element = document.createElement(FIELD.test(role) ? tag : 'div');
  element.id = `node-${key}`;
  // One that can take the focus would be a splitter.
  if (role !== 'separator') element.tabIndex = -1;
  if (isField(element)) Object.assign(element, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
  else element.append('');
  return element;
}

/** Writes all but a field's text. */
export function describe(element: HTMLElement, node: MirrorNode): void {
  const { role, name, value, range, states } = node;
  const has = (state: string): true | undefined => states.includes(state) || undefined;
  const isText = READ_AS_TEXT.test(role);
  const attributes = {
    // Inside an application, a screen reader gives up its own keys, and with them the way to read labels.
    role: role === 'generic' ? undefined : role.replace('application', 'group'),
    type: element instanceof HTMLInputElement ? (has('protected') ? 'password' : 'text') : undefined,
    inputmode: isField(element) ? inputModeFor(node.inputPurpose) : undefined,
    readonly: has('readonly'),
    'data-offscreen': has('offscreen'),
    'data-floating': FLOATING.test(role) || undefined,
    'aria-controls': (has('expanded') && node.children.map((key) => `node-${key}`).join(' ')) || undefined,
    'aria-label': (!isText && name) || undefined,
    'aria-description': node.description,
    'aria-valuenow': range && value,
    'aria-valuemin': range?.[0],
    'aria-valuemax': range?.[1],
    'aria-checked': CHECKABLE.test(role) ? (has('mixed') ? 'mixed' : !!has('checked')) : undefined,
    'aria-selected': SELECTABLE.test(role) ? !!has('selected') : undefined,
    'aria-expanded': has('collapsed') ? false : has('expanded'),
    'aria-level': role === 'heading' ? 2 : undefined,
    ...Object.fromEntries(
      ['pressed', 'disabled', 'invalid', 'busy', 'haspopup', 'modal'].map((state) => [`aria-${state}`, has(state)]),
    ),
  };
  for (const [attribute, content] of Object.entries(attributes)) {
    if (content === undefined) element.removeAttribute(attribute);
    else if (element.getAttribute(attribute) !== String(content)) element.setAttribute(attribute, String(content));
  }
  if (isField(element)) return;
  const ownName = isText && node.children.length === 0 ? name : '';
  const text = typeof value === 'string' ? value : ownName;
  if (element.firstChild!.nodeValue !== text) element.firstChild!.nodeValue = text;
}
