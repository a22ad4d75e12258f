// The little of the protocol that the package needs at run time, and its errors.
import type { ProtocolDescription } from '../../../protocol/schema/description.js';
import type { JsonSchema } from '../../../protocol/schema/json-schema.js';
import { TEMPLATE_PROPERTIES, WIDGET_PROPERTIES } from '../../../protocol/widgets/controls/inline.js';
import { MOST_ROWS } from '../../../protocol/widgets/controls/list-limits.js';
import { followedState } from '../controls/builder-classes.js';
import { widgetKeys } from './builders.js';
import { clientNotifications } from './methods.js';
import { block, docstring, listed, literal, pascalCase, pythonModule, snakeCase } from './source.js';
import { fieldsOf, referenceOf } from './type-writer.js';

const set = (names: Iterable<string>): string => listed('frozenset([', [...names].sort().map(literal), '])');
const dict = (entries: [string, unknown][]): string =>
  listed(
    '{',
    entries.map(([key, value]) => `${literal(key)}: ${literal(value).replaceAll(',', ', ')}`),
    '}',
  );

/** The name of each optional field in anything that a client receives. */
function optionalFields({ methods, callbacks, notifications, $defs }: ProtocolDescription): Set<string> {
  const names = new Set<string>();
  const seen = new Set<unknown>();
  function visit(value: unknown): void {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    const schema = value as JsonSchema;
    if (schema.type === 'object')
      for (const [key] of fieldsOf(schema)) if (!schema.required?.includes(key)) names.add(key);
    if (schema.$ref) visit($defs[referenceOf(schema)]);
    Object.values(value).forEach(visit);
  }
  visit(Object.values(methods).map(({ result }) => result));
  visit([...Object.values(callbacks), ...Object.values(notifications)].map(({ parameter }) => parameter));
  return names;
}

export function tablesModule(protocol: ProtocolDescription): [string, string] {
  const verbatim = Object.entries(protocol.commands).flatMap(([name, { args }]): [string, number][] => {
    const index = args.findIndex(({ type }) => type === 'Uniforms');
    return index < 0 ? [] : [[name, index + 1]];
  });
  const events = clientNotifications(protocol).map((name): [string, string] => [name, snakeCase(name)]);
  const tables = [
    `MOST_ROWS = ${MOST_ROWS}`,
    `#: The place, in a command, of an argument whose keys are the program's own.\nVERBATIM_ARGUMENTS = ${dict(verbatim)}`,
    `#: The client's event for each notification.\nNOTIFICATION_EVENTS: dict[str, Any] = ${dict(events)}`,
    `#: The properties that a user changes by working a control.\nUSER_STATE = ${dict(followedState())}`,
    `#: The properties that hold a child widget, in any class.\nWIDGET_PROPERTIES = ${set(WIDGET_PROPERTIES)}`,
    `#: Their values are templates or data, even where they have a \`type\`.\nTEMPLATE_PROPERTIES = ${set(TEMPLATE_PROPERTIES)}`,
    `#: A plain widget's own keys.\nWIDGET_KEYS = ${set(widgetKeys(protocol.$defs))}`,
    `#: The fields that a result, a notification or a callback's parameter may lack.\nOPTIONAL_FIELDS = ${set(optionalFields(protocol))}`,
  ];
  return pythonModule('generated/tables.py', 'What the client needs of the protocol at run time.', [
    tables.join('\n\n'),
  ]);
}

export function errorsModule({ errors }: ProtocolDescription): [string, string] {
  const classes = Object.entries(errors).map(([code, { when }]) =>
    block(`class ${pascalCase(code)}(SnapwireError)`, [docstring(when), `code = ${literal(code)}`], '\n\n'),
  );
  return pythonModule('errors.py', 'A class for each error code.', classes);
}
