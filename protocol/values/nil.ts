// Many encoders cannot leave a key out: Rust writes `None` as nil, and Go does so for an empty slice or map too.
import { z } from 'zod';
import { isMap, withoutNilKeys } from './nil-keys.js';

type Schema = z.core.$ZodType;

const readings = new WeakMap<Schema, () => unknown>();

/** Nil stays where a schema gives it a meaning. Otherwise it is an absent value, or else an empty list or map. */
function readNil(schema: Schema): unknown {
  let reading = readings.get(schema);
  if (reading === undefined) {
    const candidates: (() => unknown)[] = [() => null, () => undefined];
    if (schema instanceof z.ZodArray || schema instanceof z.ZodCustom) candidates.push(() => []);
    if (schema instanceof z.ZodRecord) candidates.push(() => ({}));
    reading = candidates.find((candidate) => z.safeParse(schema, candidate()).success) ?? candidates[0];
    readings.set(schema, reading);
  }
  return reading();
}

/** A value with each nil replaced by what it stands for under a schema. Parts that have no such nil are not copied. */
export function resolveNils(schema: Schema, value: unknown): unknown {
  if (value === null) return readNil(schema);
  if (typeof value !== 'object') return value;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
      return resolveNils(def.innerType, value);
    case 'object':
      return inMap(value, (key) => (Object.hasOwn(def.shape, key) ? def.shape[key] : undefined));
    case 'record':
      return inMap(value, () => def.valueType);
    case 'array':
      return inList(value, () => def.element);
    case 'tuple':
      return inList(value, (index) => def.items[index]);
    case 'union':
      return schema instanceof z.ZodDiscriminatedUnion
        ? inVariant(value, schema.def.discriminator, def.options as z.ZodObject[])
        : def.options.reduce<unknown>((resolved, option) => resolveNils(option, resolved), value);
    default:
      return value;
  }
}

function inMap(value: unknown, schemaOf: (key: string) => Schema | undefined): unknown {
  if (!isMap(value)) return value;
  let copy: Record<string, unknown> | undefined;
  for (const [key, given] of Object.entries(value)) {
    const schema = schemaOf(key);
    const resolved = schema === undefined ? given : resolveNils(schema, given);
    if (Object.is(resolved, given)) continue;
    copy ??= { ...value };
    if (resolved === undefined) delete copy[key];
    else copy[key] = resolved;
  }
  return copy ?? value;
}

function inList(value: unknown, schemaOf: (index: number) => Schema | undefined): unknown {
  if (!Array.isArray(value)) return value;
  let copy: unknown[] | undefined;
  value.forEach((given: unknown, index) => {
    const schema = schemaOf(index);
    const resolved = schema === undefined ? given : resolveNils(schema, given);
    if (!Object.is(resolved, given)) (copy ??= [...value])[index] = resolved;
  });
  while (copy?.length && copy.at(-1) === undefined) copy.pop();
  return copy ?? value;
}

/** Go has no unions, so one struct holds the keys of every variant, and those of the other variants are nil. */
function inVariant(value: unknown, discriminator: string, variants: readonly z.ZodObject[]): unknown {
  if (!isMap(value)) return value;
  const chosen = variants.find(({ shape }) => shape[discriminator]._zod.values?.has(value[discriminator]));
  if (chosen === undefined) return value;
  const has = ({ shape }: z.ZodObject, key: string): boolean => Object.hasOwn(shape, key);
  const isForeign = (key: string): boolean => !has(chosen, key) && variants.some((variant) => has(variant, key));
  return resolveNils(chosen, withoutNilKeys(value, isForeign));
}
