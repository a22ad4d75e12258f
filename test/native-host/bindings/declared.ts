// Gathers all that the product declares of C: through the registry, and through koffi directly.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import koffi from 'koffi';
import { registry } from '../../../native-host/bindings/bind.js';

/** A type, as far as calling conventions and layouts can tell types apart. */
export interface Shape {
  kind: 'void' | 'integer' | 'float' | 'pointer' | 'struct';
  size?: number;
  /** Undefined for an enum, whose signedness is the compiler's choice. */
  signed?: boolean;
  /** Of a pointer: whether it points to characters. */
  text?: boolean;
  /** Of a struct. */
  name?: string;
  /** Of an array inside a struct. */
  length?: number;
}

export interface Prototype {
  result: Shape;
  parameters: Shape[];
  variadic?: boolean;
  /** Whether the caller must free the result. */
  owned?: boolean;
}

export interface Declarations {
  functions: (Prototype & { name: string; library: string })[];
  callbacks: (Prototype & { name: string })[];
  structs: { name: string; fields: (Shape & { field: string; offset: number })[] }[];
  enums: { name: string; values: Record<string, number> }[];
}

const aliases = { 'pointer?': 'pointer', 'string?': 'string', strings: 'pointer', gboolean: 'int' };

function shapeOfType(type): Shape {
  if (type.primitive === 'Array') return { ...shapeOfType(type.ref), length: type.length };
  if (type.primitive === 'Void') return { kind: 'void' };
  if (type.primitive === 'Record') return { kind: 'struct', name: type.name };
  if (type.primitive === 'String') return { kind: 'pointer', text: true };
  if (/Pointer|Callback/.test(type.primitive) || /intptr/.test(type.name)) return { kind: 'pointer' };
  if (type.primitive.startsWith('Float')) return { kind: 'float', size: type.size };
  return { kind: 'integer', size: type.size, signed: type.primitive.startsWith('Int') };
}

function shapeOf(name: string): Shape {
  const plain = aliases[name] ?? name;
  return shapeOfType(koffi.type(plain === 'pointer' ? 'void *' : plain === 'string' ? 'const char *' : plain));
}

export function prototypeOf([result, ...parameters]: readonly string[]): Prototype {
  return { result: shapeOf(result), parameters: parameters.map(shapeOf) };
}

export function structOf(type): Declarations['structs'][number] {
  const members = Object.values<{ name: string; type: unknown; offset: number }>(type.members);
  return {
    name: type.name,
    fields: members.map(({ name, type, offset }) => ({ ...shapeOfType(type), field: name, offset })),
  };
}

const dist = fileURLToPath(new URL('../../..', import.meta.url));
const DECLARES = /\b(?<!\.)(?:bind|struct|enumeration|callbackType)\(|koffi\s*\.(?:load|struct)\(|\.func\(/;

/** Loads each module that declares something. `unseen` counts direct bindings that loading did not reach. */
export async function gatherDeclarations(): Promise<Declarations & { unseen: number }> {
  const direct: Declarations['functions'] = [];
  const structs: Declarations['structs'] = [];
  const { load, struct, config } = koffi;
  // A host sets its stack size before it loads a library, which here is too late and does not matter.
  koffi.config = () => config();
  const fromRegistry = () => /bindings\/bind\.js/.test(new Error().stack.split('\n')[3]);
  koffi.struct = (...given) => {
    const type = struct(...given);
    structs.push(structOf(type));
    return type;
  };
  koffi.load = (library, ...options) => {
    const handle = load(library, ...options);
    if (fromRegistry()) return handle;
    const func = (...given) => {
      const bound = handle.func(...given);
      const parameters = bound.info.arguments.map(({ type }) => shapeOfType(type));
      const variadic = JSON.stringify(given).includes('...');
      direct.push({ library, name: bound.info.name, result: shapeOfType(bound.info.result), parameters, variadic });
      return bound;
    };
    return { func, symbol: handle.symbol.bind(handle) };
  };

  let written = 0;
  try {
    for (const folder of ['native-host', 'server', 'client', 'cli']) {
      for (const name of readdirSync(join(dist, folder), { recursive: true, encoding: 'utf8' })) {
        if (!name.endsWith('.js') || name === 'bindings/bind.js') continue;
        const source = readFileSync(join(dist, folder, name), 'utf8');
        if (!DECLARES.test(source) || !/koffi|bind\.js/.test(source)) continue;
        written += source.split('.func(').length - 1;
        await import(join(dist, folder, name));
      }
    }
  } finally {
    Object.assign(koffi, { load, struct, config });
  }
  return {
    functions: [
      ...registry.functions.map(({ library, name, signature }) => ({ library, name, ...prototypeOf(signature) })),
      ...direct,
    ],
    callbacks: registry.callbacks.map(({ name, signature }) => ({ name, ...prototypeOf(signature) })),
    structs,
    enums: registry.enums,
    unseen: Math.max(0, written - direct.length),
  };
}
