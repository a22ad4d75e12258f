// From the key of a control to its `Property`: through the table of what is allowed, and then GObject's type information.
import { z } from 'zod';
import { SnapwireError, formatPath, quote } from '../../../../protocol/errors.js';
import { suggest } from '../../../../protocol/suggestions.js';
import { check, id } from '../../../../protocol/values/check.js';
import { isMap } from '../../../../protocol/values/nil-keys.js';
import { kebabCase, type ControlClass } from '../../../../protocol/widgets/controls/classes.js';
import { WIDGET_PROPERTIES } from '../../../../protocol/widgets/controls/inline.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gio } from '../../../bindings/controls.js';
import { gobject } from '../../../bindings/glib.js';
import { objects } from '../../../bindings/objects.js';
import { dialogVisibility } from '../dialogs.js';
import { findSpec, tooNew, type PropertySpec } from '../gobject/types.js';
import { readProperty, writeProperty } from '../gobject/values.js';
import { followMenu } from '../menus.js';
import { adapters } from './adapters.js';
import { imageProperty } from './images.js';
import type { Property } from './property.js';
import { scalarSchema } from './scalars.js';

const found = new Map<string, Property>();

/** Refuses a key that the class does not have, that is not allowed, or that this GTK lacks. */
export function findProperty(type: ControlClass, key: string): Property {
  const name = `${type.name}.${key}`;
  let property = found.get(name);
  if (property === undefined) found.set(name, (property = describe(type, key)));
  return property;
}

function describe(type: ControlClass, key: string): Property {
  const member = type.properties.get(key) ?? type.own.get(key);
  if (member === undefined) throw unknownProperty(type, key);
  if (key === 'visible' && type.kind === 'dialog') return dialogVisibility;
  // GTK 4.8 fails an assertion as it shows a window whose focusability has changed. The focus goes to its controls anyway.
  if (key === 'focusable' && type.ancestry.includes('GtkWindow'))
    return { parse: (value) => check(z.boolean(), value), write() {} };
  const adapter = adapters[`${member.owner}.${key}`];
  if (adapter) return adapter;
  const spec = findSpec(type.name, kebabCase(key));
  if (spec === undefined) throw tooNew(key, member.owner, member.since, key);
  if (objects.g_type_name(spec.type) === 'GdkPaintable') return imageProperty(spec);
  const schema = scalarSchema(spec);
  if (schema === undefined) return objectProperty(key, spec);
  return {
    parse: (value) => check(schema, value),
    write: (object, value) => writeProperty(object, spec, value),
    read: (object) => readProperty(object, spec),
  };
}

/** An inline value is a node of its own, so only an id is left to be parsed. */
function objectProperty(key: string, spec: PropertySpec): Property {
  return {
    holds: spec,
    parse(value) {
      if (WIDGET_PROPERTIES.has(key))
        throw new SnapwireError(
          'invalid-argument',
          `Expected a widget, written here in full, but got ${quote(value)}.`,
        );
      if (!isMap(value)) return check(id, value);
      throw new SnapwireError(
        'invalid-argument',
        `This is missing. Give the name of a class that is a ${objects.g_type_name(spec.type)}.`,
        'type',
      );
    },
    write(object, value, control) {
      // A menu bar of GTK 4.8 cannot be left with no model, nor an entry of 4.22 with no extra menu.
      const needsOne = control.class.name === 'GtkPopoverMenuBar' || spec.name === 'extra-menu';
      const empty = value === null && needsOne ? gio.g_menu_new() : null;
      writeProperty(object, spec, value ?? empty);
      if (empty !== null) gobject.g_object_unref(empty);
      if (objects.g_type_name(spec.type) === 'GMenuModel') followMenu(control, value as Pointer | null);
    },
  };
}

function unknownProperty(type: ControlClass, key: string): SnapwireError {
  const ours = type.kind === 'layout-child' ? [] : ['id', 'children', 'slot', 'layoutChild', 'on', 'accessible'];
  const hint = suggest(key, [...type.properties.keys(), ...type.own.keys(), ...ours]);
  let message = `${type.name} has no property ${quote(key)}.${hint}`;
  if (type.readOnly.has(key))
    message = `${quote(key)} cannot be set. Follow it with "notify::${kebabCase(key)}" in "on".`;
  else if (key === 'visible' && type.kind === 'popover')
    message = 'A popover is shown by its button, or by "popup" through "callWidget".';
  else if (/^[a-zA-Z]{1,64}$/.test(key) && findSpec(type.name, kebabCase(key))) {
    message = `A tree cannot set ${type.name}'s ${quote(key)}.${hint || ' GET /v1/schema lists what it can.'}`;
  }
  return new SnapwireError('unknown-property', message, formatPath([key]));
}
