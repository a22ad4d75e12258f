import { Option } from 'commander';
import type { Position } from '../protocol/files/source-text.js';
import type { Warning } from '../protocol/warnings.js';
import { printable } from './failures.js';

export interface StrictFlag {
  strict?: true;
}

export const strictOption = (): Option =>
  new Option('--strict', 'exit with 1 after a warning, such as of a missing font');

/** In the form of a failure: `file:line:column: path: warning: cause [code]`. */
export function describeWarning(file: string, position: Position | undefined, warning: Warning): string {
  const where = position ? `${file}:${position.line}:${position.column}` : file;
  return printable([where, warning.path, 'warning', `${warning.message} [${warning.code}]`].filter(Boolean).join(': '));
}
