import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { formatSchema, formatTable, type Format } from '../protocol/values/images.js';
import { printable } from './failures.js';
import { numberFlag } from './number-flag.js';

export interface ImageFlags {
  output?: string;
  format?: Format;
  scale?: number;
  quality?: number;
}

const scale = numberFlag('a number above 0, such as 2 or 1.5', (value) => value > 0);
const quality = numberFlag('a whole number from 1 to 100', (n) => Number.isInteger(n) && n >= 1 && n <= 100);

export function addImageOptions(command: Command): Command {
  const format = new Option('--format <format>', "without it, what the output's name ends in, or else png");
  return command
    .addOption(format.choices(formatSchema.options))
    .option('--scale <number>', 'device pixels for each logical pixel', scale)
    .option('--quality <number>', 'for jpeg and webp, from 1 to 100', quality);
}

/** The format that the flags ask for, by name or by the ending of the output. */
export function formatOf(command: Command): Format {
  const { format, output = '' } = command.opts<ImageFlags>();
  const ending = extname(output).slice(1).toLowerCase();
  if (format !== undefined || ending === '') return format ?? 'png';
  const endingsOf = (name: Format): readonly string[] => formatTable[name].extensions;
  const known = formatSchema.options.flatMap(endingsOf).join(', .');
  return (
    formatSchema.options.find((name) => endingsOf(name).includes(ending)) ??
    command.error(`error: no format ends in .${printable(ending)}. Use .${known}, or give --format.`)
  );
}

export function keepBinaryOffTerminal(command: Command, output: string, format: Format): void {
  if (output === '-' && process.stdout.isTTY && format !== 'svg' && format !== 'node') {
    command.error(`error: ${format} data would garble the terminal. Redirect it, or give -o FILE.`);
  }
}
