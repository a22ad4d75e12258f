import { z } from 'zod';
import { SnapwireError, formatPath, quote, type PathStep } from '../errors.js';
import { suggest } from '../suggestions.js';
import { resolveNils } from './nil.js';

type Issue = z.core.$ZodIssue;

/** The largest float32. GTK stores coordinates in that type, where anything larger is infinite. */
export const FLOAT_MAX = 3.4028234663852886e38;

export const float = z.number().min(-FLOAT_MAX).max(FLOAT_MAX);
export const id = z.string().min(1).max(256);
export const binary = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'Expected binary data');

/**
 * Lets a schema take a readonly array. Zod's own `readonly` also freezes the value, even one that it has refused, which
 * throws for binary data; and it becomes `readOnly` in OpenAPI, which tells clients not to send the field.
 */
export function readonly<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<Readonly<z.output<Schema>>, Readonly<z.input<Schema>>> {
  return schema as z.ZodType<z.output<Schema>, z.input<Schema>>;
}

/** The schemas that have been given a nil to resolve. A client that sends one sends many, and a failed parse is slow. */
const seenWithNil = new WeakSet<z.ZodType>();

/** Validates a value, taking nil as absent, and turns the first fault into the contract's error. */
export function check<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const resolvesFirst = seenWithNil.has(schema);
  const value = resolvesFirst ? resolveNils(schema, given) : given;
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  if (!resolvesFirst && !Object.is(resolveNils(schema, given), given)) {
    seenWithNil.add(schema);
    return check(schema, given);
  }
  // Zod is much slower with an error map, so only a value that has already failed gets one.
  const issues = schema.safeParse(value, { error: describe, reportInput: true }).error?.issues;
  throw toError(issues ?? result.error.issues, []);
}

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  const got = quote(issue.input);
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return `There is no property ${quote(issue.keys[0])} here.${suggest(issue.keys[0], known)}`;
    }
    case 'invalid_value':
      return `${got} is not a valid value here.${suggest(issue.input, issue.values.map(String))}`;
    case 'invalid_type': {
      const expected = typeNames[issue.expected] ?? `a ${issue.expected}`;
      return issue.input === undefined ? `This is missing. Give ${expected}.` : `Expected ${expected}, but got ${got}.`;
    }
    case 'invalid_union': {
      if (issue.discriminator === undefined || !(issue.inst instanceof z.ZodDiscriminatedUnion)) return undefined;
      const given = (issue.input as Record<string, unknown>)[issue.discriminator];
      const choices = [...(issue.inst._zod.propValues[issue.discriminator] ?? [])].map(String);
      return `Expected a known ${issue.discriminator}, but got ${quote(given)}.${suggest(given, choices)}`;
    }
    case 'too_small':
      return `Expected ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${unit(issue)}, but got ${got}.`;
    case 'too_big':
      return `Expected ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${unit(issue)}, but got ${got}.`;
    default:
      return undefined;
  }
}

const typeNames: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  object: 'an object',
  record: 'an object',
  array: 'an array',
  tuple: 'an array',
  boolean: 'true or false',
};

function unit({ origin }: { origin: string }): string {
  return origin === 'string' ? ' characters' : origin === 'array' ? ' items' : '';
}

function toError(issues: readonly Issue[], parent: PathStep[]): SnapwireError {
  // A misspelt key also makes the right one missing, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...parent, ...(issue.path as PathStep[])];
  if (issue.code === 'unrecognized_keys') {
    return new SnapwireError('unknown-property', issue.message, formatPath([...path, issue.keys[0]]));
  }
  if (issue.code === 'invalid_key') return toError(issue.issues, path);
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    const ofAnotherType = ([first]: Issue[]): boolean => first.code === 'invalid_type' && first.path.length === 0;
    const plausible = issue.errors.filter((branch) => !ofAnotherType(branch));
    const [nearest] = plausible.length > 0 ? plausible.sort((a, b) => a.length - b.length) : issue.errors;
    return toError(nearest, path);
  }
  return new SnapwireError('invalid-argument', issue.message.replace(/(?<![.?])$/, '.'), formatPath(path));
}
