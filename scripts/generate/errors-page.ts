import type { ProtocolDescription } from '../../protocol/schema/description.js';
import { page, table } from './markdown.js';

export function errorsPage({ errors }: ProtocolDescription): string {
  return page(
    'Errors',
    'An error is `{code, message, path?}`. A program reads the `code`, which never changes. The `message` names the ' +
      'cause and the remedy, and its wording may change. The `path` is the place in the request, where that is at fault.',
    '```text\n{ "code": "invalid-argument",\n  "message": "Expected a number that is not negative, but got -4.",\n  "path": "commands[3].radius" }\n```',
    table(
      ['Where', 'How an error arrives'],
      [
        ['A session', 'as the third item of the reply, `[1, id, error, nil]`'],
        ['HTTP', 'as the `error` of a JSON body, with the status below'],
        ['The TypeScript client', 'as a rejection with a `SnapwireError`, which has the same three fields'],
        ['The command line', 'on standard error, as `file:line:column: path: message [code]`, with exit status 1'],
      ],
    ),
    'A refused request changes nothing and leaves its connection usable. After `timeout`, `out-of-memory` and ' +
      '`host-crashed` the connection is usable too, but the session has lost what it defined: see ' +
      '[Protocol](../protocol.md#losing-a-host-or-a-connection).',
    '## Codes',
    table(
      ['Code', 'HTTP', 'When'],
      Object.entries(errors).map(([code, { status, when }]) => [`\`${code}\``, String(status), when]),
    ),
  );
}
