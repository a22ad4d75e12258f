import { z } from 'zod';
import { FLOAT_MAX, check } from './check.js';
import { SnapwireError, locate, quote } from '../errors.js';

/** A kind of command argument: what a client writes, and what the host works with. */
export interface ValueType<Input = unknown, Parsed = unknown> {
  /** The name of its TypeScript type, which the reference and `/v1/schema` use too. */
  readonly name: string;
  /** Its shape, for types and for JSON Schema. */
  readonly schema: z.ZodType<unknown, Input>;
  /** Validates and normalises a value. The types that fill streams do so without Zod, which is too slow for them. */
  readonly parse: (value: unknown) => Parsed;
  readonly optional?: true;
}

export type InputOf<Type> = Type extends ValueType<infer Input, unknown> ? Input : never;
export type ParsedOf<Type> = Type extends ValueType<unknown, infer Parsed> ? Parsed : never;

export function valueType<Input, Parsed>(
  name: string,
  schema: z.ZodType<unknown, Input>,
  parse: (value: unknown) => Parsed,
): ValueType<Input, Parsed> {
  return { name, schema, parse };
}

/** A type that its schema alone validates. */
export function checkedType<Input, Parsed>(name: string, schema: z.ZodType<Parsed, Input>): ValueType<Input, Parsed> {
  return { name, schema, parse: (value) => check(schema, value) };
}

export function enumType<const Nick extends string>(name: string, nicks: readonly Nick[]): ValueType<Nick, Nick> {
  const schema = z.enum(nicks) as unknown as z.ZodType<Nick, Nick>;
  return valueType(name, schema, (value) => nicks[nicks.indexOf(value as Nick)] ?? check(schema, value));
}

/** A trailing argument that may be left out, or be nil. */
export function optional<Input, Parsed>(
  type: ValueType<Input, Parsed>,
): ValueType<Input, Parsed | undefined> & { optional: true } {
  return { ...type, optional: true, parse: (value) => (value == null ? undefined : type.parse(value)) };
}

export function expected(what: string, value: unknown): SnapwireError {
  return new SnapwireError('invalid-argument', `Expected ${what}, but got ${quote(value)}.`);
}

export function parseNumber(value: unknown): number {
  if (typeof value === 'number' && Math.abs(value) <= FLOAT_MAX) return value;
  throw expected('a finite number that fits a 32-bit float', value);
}

/** Checks that a value is `length` finite numbers, and returns that same array. */
export function parseNumbers(value: unknown, length: number, form: string): number[] {
  if (!Array.isArray(value) || value.length !== length) throw expected(form, value);
  let index = 0;
  try {
    for (; index < length; index++) parseNumber(value[index]);
  } catch (error) {
    throw locate(error, index);
  }
  return value as number[];
}

/** Parses each item of an array, and names the one that fails. Nil is an empty array, as Go writes one. */
export function parseEach<T>(value: unknown, form: string, parse: (item: unknown) => T): T[] {
  if (value === null) return [];
  if (!Array.isArray(value)) throw expected(form, value);
  const parsed: T[] = [];
  try {
    for (const item of value) parsed.push(parse(item));
  } catch (error) {
    throw locate(error, parsed.length);
  }
  return parsed;
}
