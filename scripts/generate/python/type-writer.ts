// Turns JSON Schemas into Python's types, and collects the classes and aliases that those need.
import type { Definitions, JsonSchema } from '../../../protocol/schema/json-schema.js';
import { block, docstring, listed, literalType, member, pascalCase, snakeCase } from './source.js';

/** `values` is what a program sends: typed dicts, tuples and any sequence. `results` is what it gets: records and lists. */
export type Side = 'values' | 'results';

const SCALARS: Readonly<Record<string, string>> = {
  string: 'str',
  number: 'float',
  integer: 'int',
  boolean: 'bool',
  null: 'None',
};

/** Those whose keys depend on a class or a manager, and those that have a recorder. */
const FIXED: Readonly<Record<Side, Readonly<Record<string, string>>>> = {
  values: { Binary: 'bytes', Widget: 'values.Widget', Control: 'values.Widget', LayoutChild: 'values.LayoutChild' },
  results: { Binary: 'bytes', Widget: 'OpenRecord', Control: 'OpenRecord', LayoutChild: 'OpenRecord' },
};
const RECORDED: Readonly<Record<string, string>> = { Command: 'values.Stream', CairoCall: 'values.CairoCalls' };

export const asSchema = (value: unknown): JsonSchema => (typeof value === 'object' ? (value as JsonSchema) : {});
export const referenceOf = (schema: JsonSchema): string => schema.$ref?.split('/').at(-1) ?? '';

export const fieldsOf = ({ properties = {} }: JsonSchema): [string, JsonSchema][] =>
  Object.entries(properties).flatMap(([key, field]) => (key.startsWith('$') ? [] : [[key, asSchema(field)]]));

export class TypeWriter {
  readonly #classes: string[] = [];
  /** Each comes after those that it names, as an alias is evaluated when its module loads. */
  readonly #aliases: string[] = [];
  readonly #sources = new Map<string, string>();
  /** The first name that each shape was given. */
  readonly #names = new Map<string, string>();

  constructor(
    private readonly side: Side,
    private readonly $defs: Definitions,
  ) {}

  /** The definitions of this side's module, in which its own names need no prefix. */
  get definitions(): string[] {
    const own = new RegExp(`\\b${this.side}\\.(?=[A-Z])`, 'g');
    return [...this.#classes, this.#aliases.join('\n')].map((text) => text.replace(own, ''));
  }

  resolve(schema: JsonSchema): JsonSchema {
    return schema.$ref ? this.$defs[referenceOf(schema)] : schema;
  }

  /** A type as another module spells it. `name` is given to the class or the alias that it needs, if any. */
  spell(schema: JsonSchema, name: string): string {
    if (schema.$ref) {
      const target = referenceOf(schema);
      return FIXED[this.side][target] ?? this.named(this.resolve(schema), target);
    }
    if (schema.const !== undefined) return literalType([schema.const]);
    if (schema.enum) {
      const isShort = schema.enum.length <= 3;
      return isShort ? literalType(schema.enum) : this.#shared(schema, name);
    }
    return this.#isClass(schema) ? this.#shared(schema, name) : this.#expression(schema, name);
  }

  /** Defines a class or an alias, once. */
  named(schema: JsonSchema, name: string): string {
    const source = shapeOf(schema);
    const earlier = this.#sources.get(name);
    if (earlier === undefined) {
      this.#sources.set(name, source);
      if (!this.#names.has(source)) this.#names.set(source, name);
      if (this.#isClass(schema)) this.#defineClass(schema, name);
      else this.alias(name, this.#expression(schema, name));
    } else if (earlier !== source) {
      throw new Error(`Two types of the protocol would both be ${name} in Python. Give one an id.`);
    }
    return `${this.side}.${name}`;
  }

  alias(name: string, type: string): void {
    this.#aliases.push(`${name} = ${type}`);
  }

  /** The members of a class, for an object's properties. */
  members(schema: JsonSchema, name: string): string[] {
    return fieldsOf(schema).map(([key, field]) => {
      const type = this.spell(field, name + pascalCase(key));
      const isRequired = schema.required?.includes(key);
      const spelt =
        this.side === 'values' ? (isRequired ? `Required[${type}]` : type) : isRequired ? type : `${type} | None`;
      // A record is a dict, whose methods would hide such a field from attribute access.
      if (this.side === 'results' && /^(items|keys|values|copy|get|pop|update|clear)$/.test(key))
        return `# ["${key}"]: ${spelt}`;
      return member(snakeCase(key), spelt, field.description);
    });
  }

  /** A shape that has no name in the protocol is defined once, however often it occurs. */
  #shared(schema: JsonSchema, name: string): string {
    const earlier = this.#names.get(shapeOf(schema));
    return earlier ? `${this.side}.${earlier}` : this.named(schema, name);
  }

  #isClass(schema: JsonSchema): boolean {
    return schema.type === 'object' && (fieldsOf(schema).length > 0 || this.#enumeratedKeys(schema) !== undefined);
  }

  #enumeratedKeys(schema: JsonSchema): string[] | undefined {
    return asSchema(schema.propertyNames).enum as string[] | undefined;
  }

  #defineClass(given: JsonSchema, name: string): void {
    const keys = this.#enumeratedKeys(given);
    const properties = keys && Object.fromEntries(keys.map((key) => [key, asSchema(given.additionalProperties)]));
    const schema = properties ? { ...given, properties } : given;
    const head = `class ${name}(${this.side === 'values' ? 'TypedDict, total=False' : 'Record'})`;
    const summary = schema.description ? [`${docstring(schema.description)}\n`] : [];
    this.#classes.push(block(head, [...summary, ...this.members(schema, name)]));
  }

  #expression(schema: JsonSchema, name: string): string {
    if (schema.$ref) return this.spell(schema, name);
    if (schema.enum) return literalType(schema.enum);
    const variants = this.#variants(schema);
    if (variants) return union(variants.map((variant) => this.spell(variant, variantName(variant, name))));
    if (schema.type === 'array') return this.#array(schema, name);
    if (schema.type !== 'object') return union([schema.type ?? []].flat().map((type) => SCALARS[type]));
    const item = this.spell(asSchema(schema.additionalProperties), `${name}Entry`);
    if (this.side === 'values') return `Mapping[str, ${item}]`;
    return item === 'Any' ? 'OpenRecord' : `dict[str, ${item}]`;
  }

  /** The alternatives of a union. An intersection with one is a union too. */
  #variants({ anyOf, oneOf, allOf }: JsonSchema): JsonSchema[] | undefined {
    if (!allOf) return (anyOf ?? oneOf)?.flatMap((each) => this.#variants(each) ?? [each]);
    return allOf
      .map((part) => this.#variants(this.resolve(part)) ?? [this.resolve(part)])
      .reduce((left, right) =>
        left.flatMap((a) =>
          right.map((b) => ({
            ...a,
            ...b,
            properties: { ...b.properties, ...a.properties },
            required: [...(a.required ?? []), ...(b.required ?? [])],
          })),
        ),
      );
  }

  #array(schema: JsonSchema, name: string): string {
    const recorded = RECORDED[referenceOf(asSchema(schema.items))];
    if (recorded) return this.side === 'values' ? recorded : 'list[Any]';
    const singular = name.endsWith('s') ? name.replace(/ies$/, 'y').replace(/(?<=ch)es$|s$/, '') : `${name}Item`;
    const parts = (schema.prefixItems ?? [schema.items]).map((item) => this.spell(asSchema(item), singular));
    if (this.side === 'results') return `list[${union(parts)}]`;
    const isTuple = new Set(parts).size > 1 && schema.minItems === parts.length;
    return isTuple ? `tuple[${parts.join(', ')}]` : `Sequence[${union(parts)}]`;
  }
}

const shapeOf = (schema: JsonSchema): string =>
  JSON.stringify({ ...schema, description: undefined, title: undefined, default: undefined });

function union(types: string[]): string {
  const distinct = [...new Set(types)];
  if (distinct.length === 0 || distinct.includes('Any')) return 'Any';
  return distinct.length === 1 ? distinct[0] : listed('Union[', distinct, ']');
}

/** `{type: 'node'}` in `Resource` is `NodeResource`. */
function variantName(variant: JsonSchema, name: string): string {
  const tag = fieldsOf(variant).find(([, field]) => typeof field.const === 'string')?.[1].const;
  return tag ? pascalCase(tag as string) + name : `${name}Form`;
}
