// A GMenu from a list of items, with an action for each and its accelerators.
import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import { check } from '../../../protocol/values/check.js';
import { menuItemSchema, type MenuItem } from '../../../protocol/widgets/controls/values.js';
import { z } from 'zod';
import type { Pointer } from '../../bindings/bind.js';
import { controls, gio, shortcutScopes, variants } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { windows } from '../../bindings/windows.js';
import type { Control } from './control.js';
import { connect } from './gobject/closures.js';
import type { Property } from './properties/property.js';
import { shortText } from './properties/scalars.js';

const ITEMS_MAX = 1000;
const DEPTH_MAX = 8;
/** The name of a menu's action group. Each widget shows one menu, so the nearest group is the right one. */
const GROUP = 'snapwire-menu';

function acceleratorOf(accel: string): [key: number, modifiers: number] {
  const [key, modifiers] = [new Uint32Array(1), new Uint32Array(1)];
  if (/^(<\w+>)*\w+$/.test(accel) && controls.gtk_accelerator_parse(accel, key, modifiers) && key[0] !== 0)
    return [key[0], modifiers[0]];
  throw new SnapwireError(
    'invalid-argument',
    `${quote(accel)} is not an accelerator. Write one as "<Control><Shift>s" or "F5".`,
    'accel',
  );
}

const kindOf = ({ target, checked }: MenuItem): string =>
  target !== undefined ? 'radio' : checked === undefined ? 'plain' : 'check';

function parseItems(given: unknown, depth: number, seen: { count: number; kinds: Map<string, string> }): MenuItem[] {
  if (depth > DEPTH_MAX) throw new SnapwireError('limit-exceeded', `Menus nest at most ${DEPTH_MAX} deep.`);
  const parseItem = (value: unknown): MenuItem => {
    if (++seen.count > ITEMS_MAX) throw new SnapwireError('limit-exceeded', `A menu has at most ${ITEMS_MAX} items.`);
    const item = check(menuItemSchema, value) as MenuItem;
    const roles = (['action', 'section', 'submenu'] as const).filter((key) => item[key] !== undefined);
    if (roles.length !== 1)
      throw new SnapwireError('invalid-argument', 'An item has one of "action", "section" and "submenu".', roles[1]);
    const [role] = roles;
    if (role !== 'section' && item.label === undefined)
      throw new SnapwireError('invalid-argument', 'This is missing. Give a string.', 'label');
    for (const key of ['label', 'target'] as const)
      if (item[key] !== undefined) item[key] = at([key], () => check(shortText, item[key]));
    if (role !== 'action') return { ...item, [role]: at([role], () => parseItems(item[role], depth + 1, seen)) };
    if (item.accel !== undefined) acceleratorOf(item.accel);
    const kind = seen.kinds.get(item.action!) ?? kindOf(item);
    if (kind !== kindOf(item))
      throw new SnapwireError(
        'invalid-argument',
        `${quote(item.action)} is already the action of a ${kind} item.`,
        'action',
      );
    seen.kinds.set(item.action!, kind);
    return item;
  };
  return check(z.array(z.unknown()), given).map((value, index) => at([index], () => parseItem(value)));
}

interface Action {
  readonly name: string;
  readonly object: Pointer;
  readonly items: MenuItem[];
  readonly disconnect: () => void;
}

const menus = new Map<Pointer, Menu>();

class Menu {
  readonly group = gio.g_simple_action_group_new();
  readonly shortcuts = gio.g_list_store_new(controls.gtk_shortcut_get_type());
  /** With `checked` as the user has left it. */
  items: MenuItem[] = [];
  private readonly actions = new Map<string, Action>();

  constructor(private readonly control: Control) {
    menus.set(control.widget, this);
    control.onRelease(() => {
      this.replace([]);
      menus.delete(control.widget);
      gobject.g_object_unref(this.group);
      gobject.g_object_unref(this.shortcuts);
    });
  }

  replace(items: MenuItem[]): void {
    gio.g_menu_remove_all(this.control.widget);
    gio.g_list_store_remove_all(this.shortcuts);
    for (const { name, disconnect } of this.actions.values()) {
      disconnect();
      gio.g_action_map_remove_action(this.group, name);
    }
    this.actions.clear();
    this.items = structuredClone(items);
    this.fill(this.control.widget, this.items);
  }

  private fill(menu: Pointer, items: readonly MenuItem[]): void {
    for (const item of items) {
      if (item.action !== undefined) {
        this.append(menu, item, this.actionFor(item.action, item));
        continue;
      }
      const inner = gio.g_menu_new();
      this.fill(inner, item.section ?? item.submenu!);
      gio[item.section ? 'g_menu_append_section' : 'g_menu_append_submenu'](menu, item.label ?? null, inner);
      gobject.g_object_unref(inner);
    }
  }

  private append(menu: Pointer, { label, target, accel }: MenuItem, action: Action): void {
    const name = `${GROUP}.${action.name}`;
    const parameter = (): Pointer | null => (target === undefined ? null : variants.g_variant_new_string(target));
    const entry = gio.g_menu_item_new(label!, null);
    gio.g_menu_item_set_action_and_target_value(entry, name, parameter());
    if (accel !== undefined) {
      gio.g_menu_item_set_attribute_value(entry, 'accel', variants.g_variant_new_string(accel));
      const shortcut = controls.gtk_shortcut_new(
        controls.gtk_keyval_trigger_new(...acceleratorOf(accel)),
        controls.gtk_named_action_new(name),
      );
      controls.gtk_shortcut_set_arguments(shortcut, parameter());
      gio.g_list_store_append(this.shortcuts, shortcut);
      gobject.g_object_unref(shortcut);
    }
    gio.g_menu_append_item(menu, entry);
    gobject.g_object_unref(entry);
  }

  /** GIO restricts an action's name, so the client's own is only ever reported. */
  private actionFor(given: string, item: MenuItem): Action {
    let action = this.actions.get(given);
    if (action === undefined) {
      const name = `item${this.actions.size}`;
      const object = createAction(name, kindOf(item));
      const disconnect = connect(object, 'activate', (_, target) => this.activate(given, target as string | null));
      gio.g_action_map_add_action(this.group, object);
      gobject.g_object_unref(object);
      this.actions.set(given, (action = { name, object, items: [], disconnect }));
    }
    action.items.push(item);
    if (item.enabled === false) gio.g_simple_action_set_enabled(action.object, 0);
    if (item.checked) gio.g_simple_action_set_state(action.object, stateOf(item.target ?? true));
    return action;
  }

  private activate(given: string, target: string | null): void {
    const { object, items } = this.actions.get(given)!;
    if (kindOf(items[0]) === 'plain') return void this.control.emit('activate', [given]);
    const state = target ?? !items[0].checked;
    for (const item of items) item.checked = target === null ? state === true : item.target === target;
    gio.g_simple_action_set_state(object, stateOf(state));
    this.control.emit('activate', [given, state]);
  }
}

function stateOf(state: string | boolean): Pointer {
  return typeof state === 'string'
    ? variants.g_variant_new_string(state)
    : variants.g_variant_new_boolean(state ? 1 : 0);
}

function createAction(name: string, kind: string): Pointer {
  if (kind === 'plain') return gio.g_simple_action_new(name, null);
  // A GVariantType is its type string.
  return gio.g_simple_action_new_stateful(
    name,
    kind === 'radio' ? variants.g_intern_string('s') : null,
    stateOf(kind === 'radio' ? '' : false),
  );
}

function menuOf(control: Control): Menu {
  return menus.get(control.widget) ?? new Menu(control);
}

export const menuItemsProperty: Property<MenuItem[]> = {
  parse: (value) => parseItems(value, 1, { count: 0, kinds: new Map() }),
  write: (_, items, control) => menuOf(control).replace(items),
  read: (_, control) => structuredClone(menuOf(control).items),
};

/** A menu needs its action group before any widget shows it. */
export function prepareMenu(control: Control): void {
  menuOf(control);
}

const controllers = new WeakMap<Control, Pointer>();

/** Gives the widget that shows a menu that menu's actions, and makes its accelerators work throughout the window. */
export function followMenu(owner: Control, model: Pointer | null): void {
  const menu = model === null ? undefined : menus.get(model);
  const old = controllers.get(owner);
  if (old !== undefined) controls.gtk_widget_remove_controller(owner.widget, old);
  controllers.delete(owner);
  controls.gtk_widget_insert_action_group(owner.widget, GROUP, menu?.group ?? null);
  if (menu === undefined) return;
  const controller = controls.gtk_shortcut_controller_new_for_model(menu.shortcuts);
  controls.gtk_shortcut_controller_set_scope(controller, shortcutScopes.global);
  windows.gtk_widget_add_controller(owner.widget, controller);
  controllers.set(owner, controller);
}
