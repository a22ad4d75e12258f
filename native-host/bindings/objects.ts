// GObject's own type information, values and closures.
import { bind, callbackType, struct } from './bind.js';

// prettier-ignore
export const objects = bind('libgobject-2.0.so.0', {
  g_type_fundamental: ['size_t', 'size_t'],
  g_type_name: ['string', 'size_t'],
  g_type_is_a: ['gboolean', 'size_t', 'size_t'],
  g_type_check_instance_is_a: ['gboolean', 'pointer', 'size_t'],
  g_signal_group_get_type: ['size_t'],
  g_object_class_find_property: ['pointer?', 'pointer', 'string'],
  g_object_get_property: ['void', 'pointer', 'string', 'pointer'],
  g_object_is_floating: ['gboolean', 'pointer'],
  g_object_set_data: ['void', 'pointer', 'string', 'pointer'],
  g_value_get_boolean: ['gboolean', 'pointer'],
  g_value_get_int: ['int', 'pointer'],
  g_value_get_uint: ['uint', 'pointer'],
  g_value_get_float: ['float', 'pointer'],
  g_value_get_double: ['double', 'pointer'],
  g_value_get_enum: ['int', 'pointer'],
  g_value_get_flags: ['uint', 'pointer'],
  g_value_get_string: ['string?', 'pointer'],
  g_value_get_object: ['pointer?', 'pointer'],
  g_value_get_variant: ['pointer?', 'pointer'],
  g_value_set_int: ['void', 'pointer', 'int'],
  g_value_set_uint: ['void', 'pointer', 'uint'],
  g_value_set_float: ['void', 'pointer', 'float'],
  g_value_set_double: ['void', 'pointer', 'double'],
  g_value_set_enum: ['void', 'pointer', 'int'],
  g_value_set_flags: ['void', 'pointer', 'uint'],
  g_value_set_object: ['void', 'pointer', 'pointer'],
  g_value_set_boxed: ['void', 'pointer', 'pointer'],
  g_closure_new_simple: ['pointer', 'uint', 'pointer'],
  g_closure_set_marshal: ['void', 'pointer', 'pointer'],
  g_signal_connect_closure: ['ulong', 'pointer', 'string', 'pointer', 'gboolean'],
  g_signal_lookup: ['uint', 'string', 'size_t'],
  g_signal_override_class_closure: ['void', 'uint', 'size_t', 'pointer'],
  g_signal_emitv: ['void', 'pointer', 'uint', 'uint', 'pointer'],
});

export const closureMarshal = callbackType('GClosureMarshal', [
  'void',
  'pointer',
  'pointer?',
  'uint',
  'pointer',
  'pointer',
  'pointer',
]);

/** A word of bit fields and three pointers. */
export const CLOSURE_BYTES = 32;
/** A GType and two words of data. */
export const VALUE_BYTES = 24;

struct('GTypeInstance', { g_class: 'pointer' });
struct('GTypeClass', { g_type: 'size_t' });

// prettier-ignore
export const paramSpec = struct('GParamSpec', {
  g_type_instance: 'GTypeInstance', name: 'pointer', flags: 'uint', value_type: 'size_t', owner_type: 'size_t',
  _nick: 'pointer', _blurb: 'pointer', qdata: 'pointer', ref_count: 'uint', param_id: 'uint',
});

/** The GParamSpec of a number is followed by its minimum and its maximum, of these C types. */
export const rangeTypes: Readonly<Record<string, string | undefined>> = {
  gint: 'int',
  guint: 'uint',
  gfloat: 'float',
  gdouble: 'double',
};

export const choiceClasses = {
  GEnum: struct('GEnumClass', {
    g_type_class: 'GTypeClass',
    minimum: 'int',
    maximum: 'int',
    n_values: 'uint',
    values: 'pointer',
  }),
  GFlags: struct('GFlagsClass', { g_type_class: 'GTypeClass', mask: 'uint', n_values: 'uint', values: 'pointer' }),
};

/** A GFlagsValue is laid out alike. */
export const enumValue = struct('GEnumValue', { value: 'int', value_name: 'pointer', value_nick: 'pointer' });
