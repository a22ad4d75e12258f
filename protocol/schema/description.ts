import type { z } from 'zod';
import { commandTable, type CommandKind, type CommandRow } from '../commands/table.js';
import { errorCatalogue } from '../errors.js';
import { formatTable } from '../values/images.js';
import { limitTable } from '../limits.js';
import { browserNotifications } from '../methods/browser.js';
import { methodTable } from '../methods/index.js';
import { controlNotifications, layoutCallbacks } from '../methods/layout.js';
import { listNotifications, listRequests } from '../methods/lists.js';
import { PROTOCOL_VERSION } from '../methods/session.js';
import { transportMethods, transportNotifications } from '../methods/transport.js';
import { viewerNotifications } from '../methods/viewers.js';
import { visitorNotifications } from '../methods/visitors.js';
import { describeControls, type ControlDescription } from './controls.js';
import { toJsonSchemas, type Definitions, type JsonSchema } from './json-schema.js';

interface Message<Schema> {
  summary: string;
  since: number;
  parameter: Schema;
  result?: Schema;
}

export type MessageDescription = Message<JsonSchema>;

export interface CommandDescription {
  kind: CommandKind;
  summary: string;
  since: number;
  children: readonly string[];
  args: { name: string; type: string; optional: boolean; schema: JsonSchema }[];
}

/** What `GET /v1/schema` gives. Each schema's `$ref` points into this document's `$defs`. */
export interface ProtocolDescription {
  protocol: number;
  methods: Record<string, MessageDescription>;
  callbacks: Record<string, MessageDescription>;
  notifications: Record<string, MessageDescription>;
  commands: Record<string, CommandDescription>;
  controls: Record<string, ControlDescription>;
  errors: typeof errorCatalogue;
  formats: typeof formatTable;
  limits: typeof limitTable;
  $defs: Definitions;
}

function mapValues<From, To>(table: Record<string, From>, convert: (row: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([name, row]) => [name, convert(row)]));
}

export function describeProtocol(): ProtocolDescription {
  const tables: Record<string, Message<z.ZodType>>[] = [
    { ...methodTable, ...transportMethods },
    { ...layoutCallbacks, ...listRequests },
    {
      ...viewerNotifications,
      ...browserNotifications,
      ...visitorNotifications,
      ...controlNotifications,
      ...listNotifications,
      ...transportNotifications,
    },
  ];
  const schemas = [
    ...tables.flatMap(Object.values).flatMap(({ parameter, result }) => (result ? [parameter, result] : [parameter])),
    ...Object.values<CommandRow>(commandTable).flatMap(({ args }) => args.map(([, type]) => type.schema)),
  ];
  const { converted, $defs } = toJsonSchemas(schemas);
  const json = (schema: z.ZodType): JsonSchema => converted[schemas.indexOf(schema)];

  const [methods, callbacks, notifications] = tables.map((table) =>
    mapValues(table, ({ summary, since, parameter, result }) => ({
      summary,
      since,
      parameter: json(parameter),
      ...(result && { result: json(result) }),
    })),
  );
  const commands = mapValues<CommandRow, CommandDescription>(
    commandTable,
    ({ kind, summary, since, children, args }) => ({
      kind,
      summary,
      since,
      children,
      args: args.map(([name, type]) => ({
        name,
        type: type.name,
        optional: !!type.optional,
        schema: json(type.schema),
      })),
    }),
  );
  const catalogues = { controls: describeControls(), errors: errorCatalogue, formats: formatTable, limits: limitTable };
  return { protocol: PROTOCOL_VERSION, methods, callbacks, notifications, commands, ...catalogues, $defs };
}
