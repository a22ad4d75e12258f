import { commandTable, type CommandRow } from '../commands/table.js';
import { path } from '../values/paths.js';
import { readPlainPath } from '../values/plain-paths.js';
import { readColorRun } from './color-runs.js';
import type { StreamReader } from './messagepack-reader.js';

const takesPath = new Set<unknown>(
  Object.entries<CommandRow>(commandTable).flatMap(([name, { args }]) => (args[0]?.[1] === path ? [name] : [])),
);

/** Reads runs of colours, and path data, straight from a message's bytes. */
export const streamReader: StreamReader = {
  readRun: readColorRun,
  readArgument: (command, bytes, start, end) => (takesPath.has(command) ? readPlainPath(bytes, start, end) : undefined),
};
