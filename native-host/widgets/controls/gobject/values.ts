// GValues as plain values: an enum is its nick, flags are a list of nicks, and an object is its address.
import koffi from 'koffi';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { objects } from '../../../bindings/objects.js';
import { choicesOf, findSpec, fundamentalOf, type GType, type PropertySpec } from './types.js';
import { variants } from '../../../bindings/controls.js';

type GValue = Pointer | BigUint64Array;

interface Codec {
  read(value: GValue, type: GType): unknown;
  write?(value: GValue, content: never, type: GType): void;
}

const objectCodec: Codec = {
  read: (value) => objects.g_value_get_object(value),
  write: (value, object: Pointer | null) => objects.g_value_set_object(value, object),
};

const codecs: Readonly<Record<string, Codec | undefined>> = {
  gboolean: {
    read: (value) => objects.g_value_get_boolean(value) !== 0,
    write: (value, flag: boolean) => gobject.g_value_set_boolean(value, flag ? 1 : 0),
  },
  gint: {
    read: (value) => objects.g_value_get_int(value),
    write: (value, n: number) => objects.g_value_set_int(value, n),
  },
  guint: {
    read: (value) => objects.g_value_get_uint(value),
    write: (value, n: number) => objects.g_value_set_uint(value, n),
  },
  gfloat: {
    read: (value) => Number(objects.g_value_get_float(value).toPrecision(7)),
    write: (value, n: number) => objects.g_value_set_float(value, n),
  },
  gdouble: {
    read: (value) => objects.g_value_get_double(value),
    write: (value, n: number) => objects.g_value_set_double(value, n),
  },
  gchararray: {
    read: (value) => objects.g_value_get_string(value),
    write: (value, text: string | null) => gobject.g_value_set_string(value, text),
  },
  GEnum: {
    read(value, type) {
      const number = objects.g_value_get_enum(value);
      return [...choicesOf(type)].find(([, each]) => each === number)?.[0];
    },
    write: (value, nick: string, type) => objects.g_value_set_enum(value, choicesOf(type).get(nick)!),
  },
  GFlags: {
    read(value, type) {
      const bits = objects.g_value_get_flags(value);
      return [...choicesOf(type)].filter(([, bit]) => bit !== 0 && (bits & bit) === bit).map(([nick]) => nick);
    },
    write: (value, nicks: string[], type) =>
      objects.g_value_set_flags(
        value,
        nicks.reduce((bits, nick) => bits | choicesOf(type).get(nick)!, 0),
      ),
  },
  GObject: objectCodec,
  GInterface: objectCodec,
  GBoxed: { read: () => null, write: (value, boxed: Pointer | null) => objects.g_value_set_boxed(value, boxed) },
  // Only a menu's radio items have one, and theirs is a string.
  GVariant: {
    read(value) {
      const variant = objects.g_value_get_variant(value);
      return variant && variants.g_variant_get_string(variant, null);
    },
  },
};

/** A GValue that C handed over. A type that has no plain form gives `null`. */
export function readValue(value: Pointer): unknown {
  const type = Number(koffi.decode(value, 'size_t'));
  return codecs[fundamentalOf(type)]?.read(value, type) ?? null;
}

/** Lends a GValue. Its content must be valid for the type. */
export function withValue<T>(type: GType, content: unknown, use: (value: BigUint64Array) => T): T {
  // A small typed array lies on V8's heap, where a callback's garbage collection could move it.
  const value = new BigUint64Array(new ArrayBuffer(24));
  gobject.g_value_init(value, type);
  try {
    if (content !== undefined) codecs[fundamentalOf(type)]?.write?.(value, content as never, type);
    return use(value);
  } finally {
    gobject.g_value_unset(value);
  }
}

export function readProperty(object: Pointer, { name, type, fundamental }: PropertySpec): unknown {
  return withValue(type, undefined, (value) => {
    objects.g_object_get_property(object, name, value);
    return codecs[fundamental]?.read(value, type) ?? null;
  });
}

export function writeProperty(object: Pointer, { name, type }: PropertySpec, content: unknown): void {
  withValue(type, content, (value) => gobject.g_object_set_property(object, name, value));
}

function specOf(object: Pointer, name: string): PropertySpec {
  return findSpec(gobject.g_type_name_from_instance(object), name)!;
}

/** For the host's own use: the object must have the property. An object that it gives is borrowed. */
export function get<Value>(object: Pointer, name: string): Value {
  return readProperty(object, specOf(object, name)) as Value;
}

/** For the host's own use: the object must have the property, and the value must be valid. */
export function set(object: Pointer, name: string, content: unknown): void {
  writeProperty(object, specOf(object, name), content);
}
