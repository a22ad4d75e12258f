import type { JsonSchema } from '../../protocol/schema/json-schema.js';
import { sentence } from './markdown.js';

export function alternativesOf(schema: JsonSchema): JsonSchema[] | undefined {
  return schema.anyOf ?? schema.oneOf;
}

function rangeOf({ minimum, exclusiveMinimum, maximum }: JsonSchema): string {
  const count = (value: unknown): string => Number(value).toLocaleString('en-US');
  const low =
    exclusiveMinimum !== undefined
      ? ` above ${count(exclusiveMinimum)}`
      : minimum !== undefined
        ? ` from ${count(minimum)}`
        : '';
  return low + (maximum === undefined ? '' : ` to ${count(maximum)}`);
}

/** A schema's type in a few words. Named types link to their entries on `typesPage`. */
export function spell(schema: JsonSchema, typesPage = ''): string {
  const inner = (part: unknown): string => spell(part as JsonSchema, typesPage);
  const name = schema.$ref?.split('/').at(-1);
  const alternatives = alternativesOf(schema);
  if (name !== undefined) return `[${name}](${typesPage}#${name.toLowerCase()}-type)`;
  if (schema.allOf) return schema.allOf.map(inner).join(' and ');
  if (alternatives) return [...new Set(alternatives.map(inner))].join(' or ');
  if (schema.const !== undefined) return `\`${JSON.stringify(schema.const)}\``;
  if (schema.enum) return schema.enum.map((value) => `\`${JSON.stringify(value)}\``).join(', ');
  if (schema.prefixItems) {
    const items = schema.prefixItems.map(
      (item, index) => inner(item) + (index >= (schema.minItems ?? Infinity) ? '?' : ''),
    );
    return `\\[${items.join(', ')}\\]`;
  }
  if (schema.type === 'array') {
    const count = schema.minItems !== undefined && schema.minItems === schema.maxItems ? `${schema.minItems} × ` : '';
    const item = inner(schema.items ?? {});
    return `array of ${count}${/ or /.test(item) ? `(${item})` : item}`;
  }
  if (typeof schema.additionalProperties === 'object' && !schema.properties) {
    return `map of ${inner(schema.additionalProperties)}`;
  }
  if (schema.type === 'null') return 'nil';
  return schema.type === undefined ? 'anything' : [schema.type].flat().join(' or ') + rangeOf(schema);
}

/** A row for each property of an object, and under dotted names for those of the unnamed objects inside it. */
export function propertyRows(schema: JsonSchema, prefix = ''): string[][] {
  const inside = (part: unknown, step: string): string[][] =>
    typeof part === 'object' ? propertyRows(part as JsonSchema, prefix + step) : [];
  const own = Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>).flatMap(([key, property]) => {
    const name = prefix === '' ? key : `${prefix}.${key}`;
    const fallback = property.default === undefined ? '' : `Default \`${JSON.stringify(property.default)}\`.`;
    const mark = schema.required?.includes(key) ? '' : '?';
    const row = [`\`${name}${mark}\``, spell(property), `${sentence(property.description)} ${fallback}`.trim()];
    return [row, ...propertyRows(property, name)];
  });
  const alternatives = (alternativesOf(schema) ?? []).flatMap((part) => inside(part, ''));
  const values = schema.properties ? [] : inside(schema.additionalProperties, prefix === '' ? 'ID' : '.ID');
  return [...own, ...inside(schema.items, '[]'), ...values, ...alternatives];
}
