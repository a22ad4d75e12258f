import { promisify } from 'node:util';
import koffi, { type LibraryHandle, type TypeObject } from 'koffi';

/** An address in native memory. NULL is `null`. */
export type Pointer = bigint;

/** C types, as they are passed in. A struct or an out parameter is a typed array, which C reads and writes in place. */
interface Passed {
  pointer: Pointer | ArrayBufferView | null;
  string: string | null;
  /** A NULL-terminated array of strings: end the array with `null`. */
  strings: readonly (string | null)[];
  /** A gboolean, which is as wide as an int. */
  gboolean: 0 | 1;
  bool: boolean;
  uint8: number;
  uint16: number;
  int: number;
  uint: number;
  long: number | bigint;
  ulong: number | bigint;
  int64: number | bigint;
  uint64: number | bigint;
  size_t: number | bigint;
  float: number;
  double: number;
}

/** C types, as they come back. `string` is copied and not freed; an owned string is a `pointer`, for `takeString`. */
interface Returned extends Record<Exclude<keyof Passed, 'pointer' | 'string' | 'strings' | 'bool'>, number> {
  void: void;
  pointer: Pointer;
  'pointer?': Pointer | null;
  string: string;
  'string?': string | null;
  bool: boolean;
}

/** The result's type, then each argument's. */
export type Signature = readonly [keyof Returned, ...(keyof Passed)[]];
/** The same for a callback, whose arguments come from C and whose result goes to it. */
export type CallbackSignature = readonly [keyof Passed | 'void', ...(keyof Returned)[]];

type Arguments<Types> = { -readonly [Index in keyof Types]: Passed[Types[Index] & keyof Passed] };
type Bound<Declared> = Declared extends readonly [infer Result extends keyof Returned, ...infer Rest]
  ? (...values: Arguments<Rest>) => Returned[Result]
  : never;

export type Bindings<Table> = { readonly [Name in keyof Table]: Bound<Table[Name]> } & {
  /** Whether the installed library has a function. */
  has(name: keyof Table & string): boolean;
};

/** All that has been declared, for the test that checks it against the libraries' own descriptions. */
export const registry = {
  functions: [] as { library: string; name: string; signature: Signature }[],
  callbacks: [] as { name: string; signature: CallbackSignature }[],
  structs: [] as { name: string; fields: Readonly<Record<string, string>>; size: number }[],
  enums: [] as { name: string; values: Readonly<Record<string, number>> }[],
};

const koffiTypes: Record<string, string> = {
  pointer: 'void *',
  'pointer?': 'void *',
  string: 'const char *',
  'string?': 'const char *',
  strings: 'const char **',
  gboolean: 'int',
};
const koffiType = (type: string): string => koffiTypes[type] ?? type;

const libraries = new Map<string, LibraryHandle>();

export function loadLibrary(library: string): LibraryHandle {
  let handle = libraries.get(library);
  if (handle === undefined) libraries.set(library, (handle = koffi.load(library)));
  return handle;
}

/** False also where the library is not installed. */
export function hasSymbol(library: string, name: string): boolean {
  try {
    return Boolean(loadLibrary(library).symbol(name));
  } catch {
    return false;
  }
}

/** Declares functions of a library. Each is looked up on its first call, so one build serves every version. */
export function bind<const Table extends Record<string, Signature>>(library: string, table: Table): Bindings<Table> {
  const present = new Map<string, boolean>();
  const has = (name: string): boolean => {
    if (!present.has(name)) present.set(name, hasSymbol(library, name));
    return present.get(name) === true;
  };
  const entries = Object.entries(table).map(([name, signature]) => {
    registry.functions.push({ library, name, signature });
    const [result, ...types] = signature.map(koffiType);
    const firstCall = (...values: unknown[]): unknown => {
      const native = loadLibrary(library).func(name, result, types);
      bindings[name] = native;
      return native(...values);
    };
    return [name, firstCall];
  });
  const bindings: Record<string, unknown> = Object.fromEntries([...entries, ['has', has]]);
  return bindings as Bindings<Table>;
}

/** Calls a declared function that has no arguments on a thread of Node's pool. */
export function callOffThread(name: string): Promise<unknown> {
  const { library, signature } = registry.functions.find((each) => each.name === name)!;
  return promisify(loadLibrary(library).func(name, koffiType(signature[0]), []).async)();
}

type CallbackArguments<Types> = { -readonly [Index in keyof Types]: Returned[Types[Index] & keyof Returned] };
type Callback<Declared> = Declared extends readonly [infer Result, ...infer Rest]
  ? (...values: CallbackArguments<Rest>) => Result extends keyof Passed ? Passed[Result] : void
  : never;

/**
 * Declares a C callback type, named as GIR names it (`GtkCustomMeasureFunc`, `GtkWidgetClass.measure` or
 * `GtkWindow::close-request`). The result turns a function into a pointer that lasts until `koffi.unregister`.
 */
export function callbackType<const Declared extends CallbackSignature>(
  name: string,
  signature: Declared,
): (callback: Callback<Declared>) => Pointer {
  registry.callbacks.push({ name, signature });
  const [result, ...types] = signature.map(koffiType);
  const type = koffi.pointer(koffi.proto(result, types));
  return (callback) => koffi.register(callback, type);
}

/**
 * Declares the layout of a C struct, or of its first fields. A field's type is a C type from above, the name of a struct
 * that is already declared, or either with a length, as in `graphene_size_t[4]`.
 */
export function struct(name: string, fields: Readonly<Record<string, string>>): TypeObject {
  const type = koffi.struct(name, Object.fromEntries(Object.entries(fields).map(([key, of]) => [key, koffiType(of)])));
  registry.structs.push({ name, fields, size: type.size });
  return type;
}

/** Declares the values of a C enum, by nick. */
export function enumeration<const Values extends Record<string, number>>(name: string, values: Values): Values {
  registry.enums.push({ name, values });
  return values;
}

/** A view of native memory. It must not be used once that memory is freed. */
export function view(pointer: Pointer, length: number): Uint8Array {
  return length === 0 ? new Uint8Array() : new Uint8Array(koffi.view(pointer, length));
}
