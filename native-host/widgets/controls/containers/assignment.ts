// Which slot each child of a control goes in.
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import { suggest } from '../../../../protocol/suggestions.js';
import { WIDGET_PROPERTIES } from '../../../../protocol/widgets/controls/inline.js';
import { invalidLayout } from '../../../../protocol/widgets/rules.js';
import type { Pointer } from '../../../bindings/bind.js';
import { objects } from '../../../bindings/objects.js';
import { widgets } from '../../../bindings/widgets.js';
import type { Peer } from '../../layout/peer.js';
import { isControl, rowsFor, type Control } from '../control.js';
import { isA, typeNamed } from '../gobject/types.js';
import { set } from '../gobject/values.js';
import { nameOf, requireType } from '../properties/links.js';
import { findProperty } from '../properties/lookup.js';
import { POPOVER_PARENTS, SLOTS, popoverSlot, type Slot } from './slots.js';

const POPOVERS = ':popovers';

function canonicalName(control: Control, name: string): string {
  const alias = rowsFor(SLOTS, control.class).find((row) => Object.hasOwn(row, name))?.[name];
  return typeof alias === 'string' ? alias : name;
}

/** The name must be one that `assignSlots` gave. */
export function slotNamed(control: Control, name: string): Slot {
  if (name === POPOVERS) return popoverSlot;
  const listed = rowsFor(SLOTS, control.class).find((row) => Object.hasOwn(row, name))?.[name];
  if (typeof listed === 'object') return listed;
  const property = findProperty(control.class, name);
  return {
    isSingle: true,
    accepts: objects.g_type_name(property.holds!.type),
    add: (parent, child) => property.write(parent, child, control),
    remove(parent, child) {
      leaveViewport(parent, child);
      property.write(parent, null, control);
    },
  };
}

/** A scrolled window puts a child that cannot scroll in a viewport of its own, which may outlive its removal. */
function leaveViewport(parent: Pointer, child: Pointer): void {
  if (!isA(parent, 'GtkScrolledWindow') || !isA(child, 'GtkWidget')) return;
  const holder = widgets.gtk_widget_get_parent(child);
  if (holder !== null && holder !== parent) set(holder, 'child', null);
}

/** The slot that a child asks for, if it asks for one. */
function requested(control: Control, child: Peer): string | undefined {
  const { class: type } = control;
  const { property, properties } = child.node;
  if (property !== undefined) {
    if (properties.slot !== undefined)
      throw invalidLayout(`This is already its parent's ${quote(property)}. Remove the slot.`, 'slot');
    if (WIDGET_PROPERTIES.has(property) && type.properties.has(property)) return canonicalName(control, property);
    const { holds } = placeless(() => findProperty(type, property));
    if (holds && !objects.g_type_is_a(holds.type, typeNamed('GtkWidget'))) return property;
    const expected = holds ? 'the id of a widget that is elsewhere in the tree' : 'a plain value';
    throw new SnapwireError('invalid-argument', `Expected ${expected}, but got a ${nameOf(child)}.`);
  }
  if (properties.slot !== undefined) {
    const names = [...type.slots, ...[...type.properties.keys()].filter((key) => WIDGET_PROPERTIES.has(key))];
    if (names.includes(properties.slot)) return canonicalName(control, properties.slot);
    throw invalidLayout(
      `${type.name} has no slot ${quote(properties.slot)}.${suggest(properties.slot, names) || ' Remove it.'}`,
      'slot',
    );
  }
  if (!isControl(child) || child.class.kind !== 'popover') return undefined;
  if (type.properties.has('popover')) return 'popover';
  if (POPOVER_PARENTS.some((name) => type.ancestry.includes(name))) return POPOVERS;
  throw invalidLayout(`A ${type.name} cannot have a popover. Give it to a GtkMenuButton, a GtkButton or a GtkBox.`);
}

/** An inline child's own path already ends in its property. */
function placeless<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SnapwireError) error.path = undefined;
    throw error;
  }
}

function noPlace({ class: type }: Control): SnapwireError {
  if (type.children.length === 0) return invalidLayout(`A ${type.name} takes no children. Put both in a GtkBox.`);
  const others = type.slots.filter((slot) => !type.children.includes(slot));
  const remedy = others.length > 0 ? `, or give this one a "slot": ${others.map(quote).join(', ')}` : '';
  const count = type.children.length === 1 ? 'one child' : `${type.children.length} children`;
  return invalidLayout(`A ${type.name} takes ${count}. Put several in a GtkBox${remedy}.`);
}

/** Refuses a child that has no place. A dialog needs none. */
export function assignSlots(control: Control, children: readonly Peer[]): Map<string, Peer[]> {
  const slots = new Map<string, Peer[]>();
  const placed = children.filter(
    (child) => !isControl(child) || child.class.kind !== 'dialog' || child.node.property !== undefined,
  );
  const names = placed.map((child) => control.blame(child.node, () => requested(control, child)));
  const taken = new Set(names);
  const found = new Map<string, Slot>();
  const slotOf = (name: string): Slot => found.get(name) ?? found.set(name, slotNamed(control, name)).get(name)!;
  placed.forEach((child, index) =>
    control.blame(child.node, () => {
      const name = names[index] ?? control.class.children.find((each) => !taken.has(each) || !slotOf(each).isSingle);
      if (name === undefined) throw noPlace(control);
      const { isSingle, accepts = 'GtkWidget' } = slotOf(name);
      if (isSingle && slots.has(name))
        throw invalidLayout(`Another child is already the ${quote(name)}. Put both in a GtkBox.`);
      requireType(child, typeNamed(accepts));
      taken.add(name);
      if (!slots.get(name)?.push(child)) slots.set(name, [child]);
    }),
  );
  return slots;
}
