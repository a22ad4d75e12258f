import { z } from 'zod';
import { binary } from '../values/check.js';
import { commandTable, type CommandRow } from '../commands/table.js';
import { streamSchema } from '../commands/streams.js';
import { controlSchema, nestedWidgetSchema, widgetSchema } from '../widgets/schema.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;
export type Definitions = Record<string, JsonSchema>;

export function reference(name: string): JsonSchema {
  return { $ref: `#/$defs/${name}` };
}

/** These check only a value's outer shape at run time, so Zod cannot tell what they stand for. */
const standIns = new Map<unknown, JsonSchema>([
  [streamSchema, { type: 'array', items: reference('Command') }],
  [nestedWidgetSchema, { anyOf: [reference('Widget'), reference('Control')] }],
  [binary, reference('Binary')],
]);

const binaryDefinition: JsonSchema = {
  description: "MessagePack's bin. JSON has none, and takes a `data:` URL in its place",
  type: 'string',
  contentMediaType: 'application/octet-stream',
};

const commandSchema = z
  .union(
    Object.entries<CommandRow>(commandTable).map(([name, { args, summary }]) => {
      const items = args.map(([title, type]) => (type.optional ? type.schema.nullish() : type.schema).meta({ title }));
      return z.tuple([z.literal(name).describe(summary), ...items]).meta({ title: name });
    }),
  )
  .meta({ id: 'Command', description: "A command's name, then its arguments" });

/** Turns schemas into JSON Schema 2020-12. Named types go into `$defs`, which they all share. */
export function toJsonSchemas(schemas: readonly z.ZodType[]): { converted: JsonSchema[]; $defs: Definitions } {
  const { prefixItems, $defs } = z.toJSONSchema(z.tuple([commandSchema, widgetSchema, controlSchema, ...schemas]), {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      Object.assign(jsonSchema, standIns.get(zodSchema));
      delete jsonSchema.id;
      // The ranges of a float32 and of a safe integer hold everywhere, and would bury the limits that matter.
      if (jsonSchema.minimum! <= Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum! >= Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  const named = Object.entries({ ...$defs, Binary: binaryDefinition }).sort(([a], [b]) => (a < b ? -1 : 1));
  return { converted: prefixItems!.slice(3) as JsonSchema[], $defs: Object.fromEntries(named) };
}

/** The definitions that `root` refers to, directly or through others. */
export function definitionsUsedBy(root: unknown, all: Definitions): Definitions {
  const referencesIn = (value: unknown): string[] => JSON.stringify(value).match(/(?<="#\/\$defs\/)[^"]+/g) ?? [];
  const used = new Set(referencesIn(root));
  for (const name of used) for (const next of referencesIn(all[name])) used.add(next);
  return Object.fromEntries(Object.entries(all).filter(([name]) => used.has(name)));
}
