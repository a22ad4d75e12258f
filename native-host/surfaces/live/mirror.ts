import type { ControlAction, MirrorNode } from '../../../protocol/internal/mirror.js';
import type { AccessibleNode } from '../../../protocol/methods/accessibility.js';
import type { Point } from '../../../protocol/values/geometry.js';
import { accessibility as a11y } from '../../bindings/accessibility.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { widgetOf } from '../../widgets/controls/accessibility/index.js';
import { textWidgetOf } from '../../widgets/controls/accessibility/names.js';
import { isA } from '../../widgets/controls/gobject/types.js';
import { get } from '../../widgets/controls/gobject/values.js';

const flatten = (node: AccessibleNode): AccessibleNode[] => [node, ...node.children.flatMap(flatten)];

/** A new widget can have the address of one that has gone, and must not inherit what was meant for that. */
const identityOf = (node: AccessibleNode): string => `${widgetOf.get(node)} ${node.role} ${node.widget}`;

function selectionOf(node: AccessibleNode): MirrorNode['selection'] {
  const text = node.value === undefined ? undefined : textWidgetOf(widgetOf.get(node)!);
  return text === undefined ? undefined : [get(text, 'selection-bound'), get(text, 'cursor-position')];
}

/** Gives a surface's accessible nodes keys, by which a page follows and works them. */
export class Mirror {
  #keys = new Map<string, number>();
  #lastKey = 0;

  read(root: AccessibleNode): MirrorNode[] {
    const nodes = flatten(root);
    this.#keys = new Map(nodes.map(identityOf).map((name) => [name, this.#keys.get(name) ?? ++this.#lastKey]));
    const keyOf = (node: AccessibleNode): number => this.#keys.get(identityOf(node))!;
    return nodes.map((node) => {
      const { role, name, description, value, range, states, rect } = node;
      const [key, children, selection] = [keyOf(node), node.children.map(keyOf), selectionOf(node)];
      const fields = Object.entries({ key, role, name, description, value, range, selection, states, rect, children });
      return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as MirrorNode;
    });
  }

  /** Reaches only what a user could. Returns where to click a control that GTK has no other way to activate. */
  work(root: AccessibleNode, { key, verb, selection = [0, -1] }: ControlAction): Point | undefined {
    const modal = flatten(root).findLast(({ states }) => states.includes('modal'));
    const node = flatten(modal ?? root).find((each) => this.#keys.get(identityOf(each)) === key);
    const widget = node && widgetOf.get(node);
    if (!node || widget === undefined || node.states.includes('disabled')) return undefined;
    if (!node.states.includes('focused')) controls.gtk_widget_grab_focus(widget);
    if (textWidgetOf(widget) !== undefined || isA(widget, 'GtkTextView')) {
      if (verb === 'select') select(widget, selection);
      return undefined;
    }
    if (verb !== 'activate' || a11y.gtk_widget_activate(widget) || node.states.includes('offscreen')) return undefined;
    const [x, y, width, height] = node.rect;
    return node.range ? undefined : [x + width / 2, y + height / 2];
  }
}

function select(widget: Pointer, [start, end]: [number, number]): void {
  const text = textWidgetOf(widget);
  if (text !== undefined) a11y.gtk_editable_select_region(text, start, end);
  else if (start === 0 && end === -1) a11y.gtk_widget_activate_action_variant(widget, 'selection.select-all', null);
}
