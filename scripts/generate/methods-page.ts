import type { MessageDescription, ProtocolDescription } from '../../protocol/schema/description.js';
import type { JsonSchema } from '../../protocol/schema/json-schema.js';
import { page, sentence, table } from './markdown.js';
import { alternativesOf, propertyRows, spell } from './schema-words.js';

function propertyTable(heading: string, schema: JsonSchema): string[] {
  const rows = propertyRows(schema);
  return rows.length === 0 ? [] : [table([heading, 'Type', 'Meaning'], rows)];
}

function fields(heading: string, schema: JsonSchema): string[] {
  if (schema.type === 'object' && Object.keys(schema.properties ?? { any: true }).length === 0)
    return [`${heading}: \`{}\`.`];
  return [...(schema.properties ? [] : [`${heading}: ${spell(schema)}.`]), ...propertyTable(heading, schema)];
}

function messages(rows: Record<string, MessageDescription>): string[] {
  return Object.entries(rows).flatMap(([name, { summary, since, parameter, result }]) => [
    `### ${name}`,
    since > 1 ? `${summary} Since protocol ${since}.` : summary,
    ...fields('Parameter', parameter),
    ...(result ? fields('Result', result) : []),
  ]);
}

/** A union of objects gets a table for each, under the value that tells them apart. */
function typeBody(schema: JsonSchema): string[] {
  if (schema.allOf) return schema.allOf.flatMap(typeBody);
  const kinds = alternativesOf(schema);
  if (!kinds?.every(({ properties }) => properties)) {
    return schema.properties
      ? propertyTable('Property', schema)
      : [`Form: ${spell(schema)}.`, ...propertyTable('Property', schema)];
  }
  return kinds.flatMap((kind) => {
    const entries = Object.entries(kind.properties as Record<string, JsonSchema>);
    const [key, tag] = entries.find(([, property]) => property.const !== undefined) ?? entries[0];
    const properties = Object.fromEntries(entries.filter(([name]) => name !== key));
    const title = `**\`${key}: ${JSON.stringify(tag.const)}\`** ${sentence(kind.description)}`.trim();
    return [title, ...propertyTable('Property', { ...kind, properties })];
  });
}

const elsewhere: Record<string, string> = {
  Command: 'See [Commands](commands.md).',
  CairoCall: 'A name, then its arguments. See [Cairo](../cairo.md).',
  Binary: '',
};

export function methodsPage({ methods, callbacks, notifications, $defs }: ProtocolDescription): string {
  const types = Object.entries($defs).flatMap(([name, schema]) => [
    `### ${name} type`,
    sentence(schema.description).replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    ...(name in elsewhere ? [elsewhere[name]] : typeBody(schema)),
  ]);
  return page(
    'Methods',
    'Every message of a session. [Protocol](../protocol.md) tells how they travel, and `GET /v1/schema` gives the same as ' +
      'JSON Schema. A `?` marks what may be left out. Every number is finite, and fits a 32-bit float.',
    Object.keys(methods)
      .map((name) => `[${name}](#${name.toLowerCase()})`)
      .join(' · '),
    '## Requests from a client',
    messages(methods),
    '## Notifications to a client',
    messages(notifications),
    '## Requests to a client',
    "The host sends those of a `custom` layout while the client's own request waits, and `fetchRows` at any time.",
    messages(callbacks),
    '## Types',
    types,
  );
}
