import { SnapwireError, locate } from '../errors.js';
import type { InputOf, ParsedOf, ValueType } from '../values/value-type.js';

// A command and a Cairo call have one form: an array of a name and its arguments.

export type Argument = readonly [name: string, type: ValueType];

export type Inputs<Arguments> = Arguments extends readonly [readonly [string, infer Type], ...infer Rest]
  ? Type extends { optional: true }
    ? [(InputOf<Type> | null)?, ...Inputs<Rest>]
    : [InputOf<Type>, ...Inputs<Rest>]
  : [];
export type Outputs<Arguments> = Arguments extends readonly [readonly [string, infer Type], ...infer Rest]
  ? [ParsedOf<Type>, ...Outputs<Rest>]
  : [];

/** A call with its arguments in their normal forms. An error's path is the argument's name. */
export function parseArguments(name: string, args: readonly Argument[], call: readonly unknown[]): unknown[] {
  if (call.length - 1 > args.length) {
    const takes = args.length === 0 ? 'no arguments' : `(${args.map(([argument]) => argument).join(', ')})`;
    throw new SnapwireError('invalid-argument', `"${name}" takes ${takes}, but got ${call.length - 1} arguments.`);
  }
  // Only a literal is allocated without a call into V8's runtime. Most calls are short.
  const parsed: unknown[] = args.length === 0 ? [name] : args.length === 1 ? [name, 0] : [name, 0, 0];
  let index = 0;
  try {
    for (; index < args.length; index++) parsed[index + 1] = args[index][1].parse(call[index + 1]);
  } catch (error) {
    throw locate(error, args[index][0]);
  }
  return parsed;
}
