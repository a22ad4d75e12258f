// A method for each of the protocol's, on the object that it is about.
import type { MessageDescription, ProtocolDescription } from '../../../protocol/schema/description.js';
import { block, docstring, listed, literal, literalType, pascalCase, pythonModule, snakeCase } from './source.js';
import { asSchema, fieldsOf, type TypeWriter } from './type-writer.js';

/** The package wraps these by hand, or uses them only inside. `call` still reaches each. */
// prettier-ignore
const WRAPPED = new Set([
  'measureText', 'release', 'editTree', 'measureChild', 'createSurface', 'styleSurface', 'resizeSurface',
  'destroySurface', 'present', 'readSurface', 'hitTest', 'shareSurface', 'unshareSurface', 'readAccessibility',
  'openEntrance', 'closeEntrance', 'admit', 'turnAway', 'shareFrames', 'releaseFrame', 'offerDownload', 'requestFiles',
]);

/** Each class, by the key of a parameter that it fills in with its own id. */
const OWNERS: Readonly<Record<string, string>> = {
  surface: 'SurfaceMethods',
  tree: 'TreeMethods',
  '': 'ClientMethods',
};

/** What the client says of itself. It replays after `hostLost`, and sends no method as a notification. */
const OWN_EVENTS = ['disconnect', 'reconnect', 'replay_error', 'close'];
const ABSORBED = ['hostLost', 'notificationFailed'];

export const clientNotifications = ({ notifications }: ProtocolDescription): string[] =>
  Object.keys(notifications).filter((name) => !ABSORBED.includes(name));

export function methodModules(
  protocol: ProtocolDescription,
  values: TypeWriter,
  results: TypeWriter,
): [string, string][] {
  function method(name: string, { summary, parameter, result = {} }: MessageDescription, subject: string): string {
    const title = pascalCase(name);
    const fields = fieldsOf(parameter).filter(([key]) => key !== subject);
    const isRequired = (key: string): boolean => parameter.required?.includes(key) ?? false;
    const spelt = fields.map(([key, field]) => ({
      key,
      text: `${snakeCase(key)}: ${values.spell(field, title + pascalCase(key))}`,
    }));
    const required = spelt.filter(({ key }) => isRequired(key)).map(({ text }) => text);
    const optional = spelt.filter(({ key }) => !isRequired(key)).map(({ text }) => `${text} | None = None`);
    const isEmpty = result.type === 'object' && fieldsOf(result).length === 0 && !result.additionalProperties;
    const type = isEmpty ? 'None' : results.named(result, `${title}Result`);
    const parameters = ['self', ...required, ...(optional.length > 0 ? ['*', ...optional] : [])];
    const notes = fields.flatMap(([key, { description }]) =>
      description ? [`\`${snakeCase(key)}\`: ${description}.`] : [],
    );
    const request = `await self._request(${literal(name)}, parameter)`;
    return block(listed(`async def ${snakeCase(name)}(`, parameters, `) -> ${type}`), [
      docstring(summary, ...notes),
      listed(
        'parameter: dict[str, Any] = {',
        fields.map(([key]) => `${literal(key)}: ${snakeCase(key)}`),
        '}',
      ),
      ...(isEmpty ? [request] : [`result: ${type} = ${request}`, 'return result']),
    ]);
  }

  const subjectOf = ({ parameter }: MessageDescription): string =>
    Object.keys(OWNERS).find((key) => parameter.required?.includes(key)) ?? '';
  const classes = Object.entries(OWNERS).map(([subject, name]) => ({
    name,
    subject,
    rows: Object.entries(protocol.methods).filter(
      ([method, row]) => !WRAPPED.has(method) && subjectOf(row) === subject,
    ),
  }));
  const request =
    'async def _request(self, method: str, parameter: dict[str, Any]) -> Any:\n    raise NotImplementedError';
  const asynchronous = classes.map(({ name, subject, rows }) =>
    block(`class ${name}`, [request, ...rows.map((row) => method(...row, subject))], '\n\n'),
  );
  const blocking = classes.map(({ name, rows }) =>
    block(
      `class ${name}(Face[Any])`,
      rows.map(([each]) => `${snakeCase(each)} = blocking(methods.${name}.${snakeCase(each)})`),
    ),
  );

  // A wrapper takes the optional keys as they are, and gives the result.
  for (const [name, { parameter, result }] of Object.entries(protocol.methods)) {
    if (
      !['measureText', 'editTree', 'present', 'readSurface', 'hitTest', 'shareSurface', 'requestFiles'].includes(name)
    )
      continue;
    const optional = fieldsOf(parameter).filter(([key]) => key !== 'texts' && !parameter.required?.includes(key));
    const title = pascalCase(name);
    if (name === 'present') values.named(asSchema(parameter.properties!.format), 'PresentFormat');
    if (name === 'editTree') for (const [key, field] of optional) values.spell(field, title + pascalCase(key));
    if (['measureText', 'readSurface', 'shareSurface', 'requestFiles'].includes(name)) {
      values.named({ type: 'object', properties: Object.fromEntries(optional) }, `${title}Options`);
    }
    if (name !== 'requestFiles') results.named(result!, `${title}Result`);
  }
  const notifications = clientNotifications(protocol);
  results.named(asSchema(asSchema(protocol.notifications.filesChosen.parameter.properties!.files).items), 'ChosenFile');
  for (const name of notifications) results.named(protocol.notifications[name].parameter, `${pascalCase(name)}Event`);

  const events = `ClientEvent = ${literalType([...notifications.map(snakeCase), ...OWN_EVENTS])}`;
  return [
    pythonModule('generated/methods.py', "The protocol's methods, on the object that each is about.", [
      events,
      ...asynchronous,
    ]),
    pythonModule('generated/blocking_methods.py', 'The same methods, for scripts.', blocking),
  ];
}
