// Handlers for signals of any signature, all through one native callback.
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { CLOSURE_BYTES, VALUE_BYTES, closureMarshal, objects } from '../../../bindings/objects.js';
import { subclassing } from '../../../bindings/subclassing.js';
import { typeNamed } from './types.js';
import { readValue, withValue } from './values.js';

/** It gets the instance and then the signal's arguments. `true` is the answer of a signal that takes a boolean one. */
export type Handler = (instance: Pointer, ...values: unknown[]) => boolean | void;

const handlers = new Map<Pointer, Handler>();

const marshal = closureMarshal((closure, result, count, values) => {
  const [instance, ...rest] = Array.from({ length: count }, (_, index) =>
    readValue(values + BigInt(index * VALUE_BYTES)),
  );
  if (handlers.get(closure)?.(instance as Pointer, ...rest) === true && result !== null)
    gobject.g_value_set_boolean(result, 1);
});

function closureOf(handler: Handler): Pointer {
  const closure = objects.g_closure_new_simple(CLOSURE_BYTES, null);
  objects.g_closure_set_marshal(closure, marshal);
  handlers.set(closure, handler);
  return closure;
}

/** The result disconnects it, and must be called while the object lives. */
export function connect(object: Pointer, signal: string, handler: Handler): () => void {
  const closure = closureOf(handler);
  const id = objects.g_signal_connect_closure(object, signal, closure, 0);
  return () => {
    handlers.delete(closure);
    gobject.g_signal_handler_disconnect(object, id);
  };
}

/** 0 where the class has no such signal. */
export function signalId(typeName: string, signal: string): number {
  subclassing.g_type_class_ref(typeNamed(typeName));
  return objects.g_signal_lookup(signal, typeNamed(typeName));
}

/** Replaces what a class itself does on a signal, for all its instances and for good. */
export function overrideDefault(typeName: string, signal: string, handler: Handler): void {
  objects.g_signal_override_class_closure(signalId(typeName, signal), typeNamed(typeName), closureOf(handler));
}

/** Emits a signal that has no arguments and no result. */
export function emit(object: Pointer, typeName: string, signal: string): void {
  withValue(typeNamed(typeName), object, (value) => objects.g_signal_emitv(value, signalId(typeName, signal), 0, null));
}
