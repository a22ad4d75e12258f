import { extname } from 'node:path';
import { Command } from 'commander';
import type { Client, Command as DrawCommand, Parameter, Result } from '../client/index.js';
import { SnapwireError } from '../protocol/errors.js';
import { addImageOptions, formatOf, keepBinaryOffTerminal, type ImageFlags } from './image-options.js';
import { withInput } from './input-files.js';
import { numberFlag } from './number-flag.js';
import { exitBetweenWrites, identityOf, writeOutput } from './output-files.js';
import { addServerOptions, withServer } from './server-choice.js';
import { strictOption, type StrictFlag } from './warnings.js';
import { distinct, type Warning } from '../protocol/warnings.js';

type Request = Parameter<'layout'>;
type Allocation = Result<'layout'>;

interface Flags extends ImageFlags, StrictFlag {
  width?: number;
  height?: number;
  outline?: true;
}

const EXAMPLES = `
Examples:
  snapwire layout page.json --width 360
  snapwire layout page.json --width 360 -o page.png --scale 2 --outline`;

export function layoutCommand(): Command {
  const pixels = numberFlag('a whole number of pixels', (value) => Number.isInteger(value) && value >= 0);
  const command = new Command('layout')
    .description("print a widget tree's allocations as JSON, or draw it")
    .argument('<file>', 'a widget, or {root, resources, width, height}; - is standard input')
    .option('--width <pixels>', 'without it, the natural width', pixels)
    .option('--height <pixels>', 'without it, the natural height', pixels)
    .option('-o, --output <file>', 'draw the tree to this file, or to - for standard output; a .json gets allocations')
    .option('--outline', 'draw a line around each widget')
    .addOption(strictOption())
    .addHelpText('after', EXAMPLES)
    .action(layout);
  return addServerOptions(addImageOptions(command));
}

async function layout(input: string, flags: Flags, command: Command): Promise<void> {
  const { output = '-', scale, quality, outline } = flags;
  const draws = flags.format !== undefined || (flags.output !== undefined && extname(output).toLowerCase() !== '.json');
  if (!draws && (outline ?? scale ?? quality)) {
    command.error('error: --outline, --scale and --quality are for a picture. Give -o FILE.png.');
  }
  const format = draws ? formatOf(command) : undefined;
  if (format !== undefined) keepBinaryOffTerminal(command, output, format);
  if (identityOf(input) !== undefined && identityOf(input) === identityOf(output)) {
    command.error('error: the output would replace the input. Name another with -o.');
  }
  exitBetweenWrites();

  await withServer(command, async (connected) => {
    const lines = await withInput(input, 'widget tree', async (fields) => {
      const bare = !('root' in fields || 'resources' in fields);
      const request = (bare ? { root: fields } : { ...fields, $schema: undefined }) as Request;
      request.width = flags.width ?? request.width ?? undefined;
      request.height = flags.height ?? request.height ?? undefined;
      const client = await connected();
      const inFile = (path: string): string =>
        path.replace(/^commands\[0\]\.?/, '').replace(/^root\b\.?/, bare ? '' : '$&');
      const placed = (warnings: readonly Warning[]): Warning[] =>
        distinct(warnings).map((warning) => ({ ...warning, path: inFile(warning.path) }));
      try {
        const { warnings = [], ...allocation } = await client.call('layout', request);
        if (format === undefined) {
          await writeOutput(output, `${JSON.stringify(allocation, null, 2)}\n`);
          return placed(warnings);
        }
        const [width, height] = await outerSize(client, request);
        const commands: DrawCommand[] = [['appendWidget', request.root, width, height]];
        if (outline) addOutlines(commands, allocation, 0);
        // An image cannot be empty, as a tree can.
        const size = { width: Math.max(1, width), height: Math.max(1, height) };
        const { data, warnings: drawn = [] } = await client.render({
          ...size,
          resources: request.resources,
          commands,
          scale,
          format,
          quality,
        });
        await writeOutput(output, data);
        return placed([...warnings, ...drawn]);
      } catch (error) {
        if (error instanceof SnapwireError) error.path &&= inFile(error.path);
        throw error;
      }
    });
    for (const line of lines) console.error(line);
    if (flags.strict && lines.length > 0) process.exitCode = 1;
  });
}

/** The tree's outer size. The root's allocation is smaller, as it excludes margins and is aligned. */
async function outerSize(client: Client, { root, resources, width, height }: Request): Promise<[number, number]> {
  const fit = async (orientation: 'horizontal' | 'vertical', given = -1, forSize = -1): Promise<number> => {
    const { minimum, natural } = await client.call('measure', { root, resources, orientation, forSize });
    return given < 0 ? natural : Math.max(given, minimum);
  };
  const { requestMode } = await client.call('measure', { root, resources, orientation: 'horizontal' });
  if (requestMode === 'width-for-height') {
    const fitted = await fit('vertical', height);
    return [await fit('horizontal', width, fitted), fitted];
  }
  const fitted = await fit('horizontal', width);
  return [fitted, await fit('vertical', height, fitted)];
}

/** One for each depth, in turn, so that a box stands out from its parent. */
const OUTLINE_COLORS = ['#e01b24', '#1c71d8', '#26a269', '#e66100', '#9141ac'];

function addOutlines(commands: DrawCommand[], box: Allocation, depth: number): void {
  const color = OUTLINE_COLORS[depth % OUTLINE_COLORS.length];
  commands.push(['save'], box.transform ? ['transformMatrix', box.transform] : ['translate', [box.x, box.y]], [
    'appendBorder',
    [0, 0, box.width, box.height],
    [1, 1, 1, 1],
    [color, color, color, color],
  ]);
  for (const child of box.children) addOutlines(commands, child, depth + 1);
  commands.push(['restore']);
}
