// GTypes, and what GObject knows of their properties.
import koffi from 'koffi';
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import { libraryOf } from '../../../../protocol/widgets/controls/classes.js';
import { bind, hasSymbol, type Pointer } from '../../../bindings/bind.js';
import { ADWAITA, adwaitaControls } from '../../../bindings/controls.js';
import { gobject } from '../../../bindings/glib.js';
import { GTK, gtk } from '../../../bindings/gsk.js';
import { choiceClasses, enumValue, objects, paramSpec, rangeTypes } from '../../../bindings/objects.js';
import { subclassing } from '../../../bindings/subclassing.js';

export type GType = number;

const types = new Map<string, GType>();

/** A class is registered by the first call of its `get_type` function. The result is 0 where the library lacks it. */
export function typeNamed(name: string): GType {
  const known = types.get(name);
  if (known) return known;
  // A private class, such as a toast's widget, has no such function, and appears with its first instance.
  let type = gobject.g_type_from_name(name);
  if (type === 0 && known === undefined) {
    const library = libraryOf(name) === 'GTK' ? GTK : ADWAITA;
    const symbol = `${name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase()}_get_type`;
    if (hasSymbol(library, symbol))
      type = bind<Record<string, ['size_t']>>(library, { [symbol]: ['size_t'] })[symbol]();
  }
  types.set(name, type);
  return type;
}

export function isA(object: Pointer, typeName: string): boolean {
  const type = typeNamed(typeName);
  return type !== 0 && objects.g_type_check_instance_is_a(object, type) === 1;
}

/** The caller owns the result. */
export function createObject(type: GType): Pointer {
  const object = subclassing.g_object_new_with_properties(type, 0, null, null);
  // GTK keeps a window's first reference for itself.
  return objects.g_object_is_floating(object) || isA(object, 'GtkWindow') ? gobject.g_object_ref_sink(object) : object;
}

/** The refusal of a class or a member that came with a later version of `owner`'s library. */
export function tooNew(what: string, owner: string, since: string | undefined, path?: string): SnapwireError {
  const library = libraryOf(owner);
  const version =
    library === 'GTK'
      ? [gtk.gtk_get_major_version(), gtk.gtk_get_minor_version()]
      : [adwaitaControls.adw_get_major_version(), adwaitaControls.adw_get_minor_version()];
  const needed = since === undefined ? `another version of ${library}` : `${library} ${since}`;
  const message = `${quote(what)} needs ${needed}, and this host has ${version.join('.')}.`;
  return new SnapwireError('invalid-argument', message, path);
}

export interface PropertySpec {
  /** In GObject's spelling. */
  readonly name: string;
  readonly type: GType;
  /** The name of its fundamental type: `gint`, `GEnum`, `GObject`. */
  readonly fundamental: string;
  readonly range?: { readonly minimum: number; readonly maximum: number };
}

export function fundamentalOf(type: GType): string {
  return objects.g_type_name(objects.g_type_fundamental(type));
}

const specs = new Map<string, PropertySpec | undefined>();

export function findSpec(typeName: string, name: string): PropertySpec | undefined {
  const key = `${typeName}.${name}`;
  if (!specs.has(key)) specs.set(key, readSpec(typeNamed(typeName), name));
  return specs.get(key);
}

function readSpec(owner: GType, name: string): PropertySpec | undefined {
  const pointer = objects.g_object_class_find_property(subclassing.g_type_class_ref(owner), name);
  if (pointer === null) return undefined;
  const type = Number((koffi.decode(pointer, paramSpec) as { value_type: number }).value_type);
  const fundamental = fundamentalOf(type);
  const rangeType = rangeTypes[fundamental];
  if (rangeType === undefined) return { name, type, fundamental };
  const [minimum, maximum] = koffi.decode(pointer, paramSpec.size, rangeType, 2) as number[];
  return { name, type, fundamental, range: { minimum, maximum } };
}

const choices = new Map<GType, ReadonlyMap<string, number>>();

/** The values of an enum or of flags, by nick. */
export function choicesOf(type: GType): ReadonlyMap<string, number> {
  let found = choices.get(type);
  if (found !== undefined) return found;
  const layout = choiceClasses[fundamentalOf(type) as keyof typeof choiceClasses];
  const list = koffi.decode(subclassing.g_type_class_ref(type), layout) as { n_values: number; values: Pointer };
  const entries = Array.from({ length: list.n_values }, (_, index): [string, number] => {
    const entry = koffi.decode(list.values, index * enumValue.size, enumValue) as {
      value: number;
      value_nick: Pointer;
    };
    return [koffi.decode.string(entry.value_nick), entry.value];
  });
  choices.set(type, (found = new Map(entries)));
  return found;
}
