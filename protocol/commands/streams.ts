import { z } from 'zod';
import { parseArguments } from './calls.js';
import { ColorRun } from '../wire/color-runs.js';
import { commandTable, type Command, type CommandName, type CommandRow, type ParsedArguments } from './table.js';
import { SnapwireError, locate, quote } from '../errors.js';
import { enforce, type Limits } from '../limits.js';
import { suggest } from '../suggestions.js';
import { expected } from '../values/value-type.js';

/** A valid command: its name, then its arguments in their normal forms. */
export type ParsedCommand = { [Name in CommandName]: readonly [Name, ...ParsedArguments<Name>] }[CommandName];

/** Stands for a stream in an envelope. It checks only for an array: `parseStream` does the rest. */
export const streamSchema = z.custom<readonly Command[]>(Array.isArray, 'Expected an array of commands');

const rows = new Map(Object.entries<CommandRow>(commandTable).map(([name, { args }]) => [name, { name, args }]));

/** A command, or a run of colours that the reader has already checked. */
export type ParsedStep = ParsedCommand | ColorRun;

/** Fewer colours than this are better off as commands, which the tree knows how to simplify. */
const SHORTEST_RUN = 8;

/** Validates a whole stream: each command's arguments, and that pushes and saves pair up. Paths start at the index. */
export function parseStream(commands: readonly unknown[], limits: Limits): ParsedCommand[] {
  return parseSteps(commands, limits).flatMap((step) => (step instanceof ColorRun ? step.commands() : [step]));
}

/** The same, with runs kept as they are. */
export function parseSteps(steps: readonly unknown[], limits: Limits): ParsedStep[] {
  let count = 0;
  for (const step of steps) count += step instanceof ColorRun ? step.count : 1;
  enforce(limits, 'commands', count);
  const parsed: ParsedStep[] = [];
  const open: Opened[] = [];
  let index = 0;
  try {
    for (const step of steps) {
      if (step instanceof ColorRun) {
        if (step.count >= SHORTEST_RUN) parsed.push(step);
        else for (let at = 0; at < step.count; at++) parsed.push(step.command(at));
        index += step.count;
      } else {
        const next = parseCommand(step);
        balance(open, next[0], index, limits);
        parsed.push(next);
        index++;
      }
    }
  } catch (error) {
    throw locate(error, index);
  }
  const last = open.at(-1);
  if (last === undefined) return parsed;
  const closer = last.name === 'save' ? 'a "restore"' : last.pops === 1 ? 'a "pop"' : `${last.pops} "pop"s`;
  throw locate(unbalanced(`This "${last.name}" is never closed. Add ${closer}.`), last.index);
}

function parseCommand(command: unknown): ParsedCommand {
  if (!Array.isArray(command) || typeof command[0] !== 'string') {
    throw expected('a command, an array that starts with its name', command);
  }
  const row = rows.get(command[0]);
  if (row === undefined) {
    const message = `There is no command ${quote(command[0])}.${suggest(command[0], [...rows.keys()])}`;
    throw new SnapwireError('unknown-command', message);
  }
  const result = parseArguments(row.name, row.args, command) as unknown as ParsedCommand;
  if (result[0] === 'appendRadialGradient' || result[0] === 'appendRepeatingRadialGradient') {
    checkRadii(result[3], result[4], result[5], result[6]);
  }
  return result;
}

function checkRadii(hradius: number, vradius: number, start: number, end: number): void {
  const refuse = (argument: string, rule: string, value: number): never => {
    throw new SnapwireError('invalid-gradient', `A radial gradient's ${argument} ${rule}, but is ${value}.`, argument);
  };
  if (Math.fround(hradius) <= 0) refuse('hradius', 'must be above 0', hradius);
  if (Math.fround(vradius) <= 0) refuse('vradius', 'must be above 0', vradius);
  if (start < 0) refuse('start', 'cannot be negative', start);
  if (Math.fround(end) <= Math.fround(start)) refuse('end', `must be above its start, ${start}`, end);
}

interface Opened {
  readonly name: CommandName;
  readonly index: number;
  pops: number;
}

function balance(open: Opened[], name: CommandName, index: number, limits: Limits): void {
  if (name === 'pop' || name === 'restore' || name === 'glShaderPopTexture') {
    const top = open.at(-1);
    const opener = name === 'pop' ? 'push' : name === 'restore' ? '"save"' : '"pushGlShader"';
    if (top === undefined) throw unbalanced(`This "${name}" has no ${opener} before it. Remove it.`);
    const fits = name === 'pop' ? top.name !== 'save' : top.name === (name === 'restore' ? 'save' : 'pushGlShader');
    if (!fits) {
      const closer = top.name === 'save' ? 'restore' : 'pop';
      throw unbalanced(
        `This "${name}" crosses the "${top.name}" at index ${top.index}. End that with "${closer}" first.`,
      );
    }
    if (name !== 'glShaderPopTexture' && --top.pops === 0) open.pop();
  } else if (name === 'save' || commandTable[name].kind === 'push') {
    open.push({ name, index, pops: Math.max(1, commandTable[name].children.length) });
    enforce(limits, 'nesting', open.length);
  }
}

function unbalanced(message: string): SnapwireError {
  return new SnapwireError('unbalanced-stream', message);
}
