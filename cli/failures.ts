import { getSystemErrorMap } from 'node:util';
import { SnapwireError } from '../protocol/errors.js';
import { SourceError, type Position } from '../protocol/files/source-text.js';

/** A refusal of one input, with where in it the fault lies. */
export class InputFailure extends Error {
  constructor(
    readonly file: string,
    readonly error: SnapwireError,
    readonly position?: Position,
  ) {
    super(error.message);
  }
}

/** A name or a message with nothing in it that a terminal would act on, apart from `kept`. */
export function printable(text: string, kept = ''): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    kept.includes(control) ? control : `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A failure as compilers write theirs, which editors can follow: `file:line:column: path: cause [code]`. */
export function describeFailure(failure: unknown): string {
  const error = failure instanceof InputFailure ? failure.error : failure;
  if (!(error instanceof SnapwireError)) return `snapwire: ${error instanceof Error ? error.stack : String(error)}`;
  const { file = 'snapwire', position = undefined } = failure instanceof InputFailure ? failure : {};
  const [place, cause] = error instanceof SourceError ? [error.position, error.reason] : [position, error.message];
  const where = [place ? `${file}:${place.line}:${place.column}` : file, error.path].filter(Boolean).join(': ');
  // A message may end with a command to copy, which the code must not spoil.
  const [sentence, ...rest] = printable(cause, '\n').split('\n');
  return [`${printable(where)}: ${sentence} [${error.code}]`, ...rest].join('\n');
}

/** Turns the system's refusal to read or write into ours. */
export function fileError(action: string, error: unknown): unknown {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  if (errno === undefined) return error;
  const [name, reason] = getSystemErrorMap().get(errno) ?? ['', (error as Error).message];
  return new SnapwireError('file-error', `Cannot ${action}: ${name === 'EISDIR' ? 'it is a folder' : reason}.`);
}
