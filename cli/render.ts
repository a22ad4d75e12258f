import { join, parse } from 'node:path';
import { Command, Option } from 'commander';
import { SnapwireError } from '../protocol/errors.js';
import { formatTable, type Format } from '../protocol/values/images.js';
import { InputFailure, describeFailure } from './failures.js';
import { addImageOptions, formatOf, keepBinaryOffTerminal, type ImageFlags } from './image-options.js';
import { withInput } from './input-files.js';
import { exitBetweenWrites, identityOf, writeOutput } from './output-files.js';
import { Progress } from './progress.js';
import { addServerOptions, withServer } from './server-choice.js';
import { strictOption, type StrictFlag } from './warnings.js';

interface Flags extends ImageFlags, StrictFlag {
  outDir?: string;
}

const EXAMPLES = `
Examples:
  snapwire render scene.json -o scene.png --scale 2
  snapwire render frames/*.node --out-dir pictures --format webp
  snapwire render - --format svg < scene.json > scene.svg`;

export function renderCommand(): Command {
  const command = new Command('render')
    .description('render scenes (JSON or MessagePack) and GTK .node files')
    .argument('<file...>', 'the files to render; - is standard input')
    .option('-o, --output <file>', 'where one picture goes; - is standard output')
    .addOption(new Option('--out-dir <folder>', 'where a.node becomes a.png; without it, here').conflicts('output'))
    .addOption(strictOption())
    .addHelpText('after', EXAMPLES)
    .action(render);
  return addServerOptions(addImageOptions(command));
}

function outputOf(input: string, { output, outDir }: Flags, format: Format): string {
  if (output !== undefined || (input === '-' && outDir === undefined)) return output ?? '-';
  return join(outDir ?? '.', `${input === '-' ? 'stdin' : parse(input).name}.${formatTable[format].extensions[0]}`);
}

async function render(files: string[], flags: Flags, command: Command): Promise<void> {
  const inputs = [...new Set(files)];
  if (inputs.length > 1 && flags.output !== undefined) {
    command.error(`error: -o takes one picture, and there are ${inputs.length} files. Give --out-dir.`);
  }
  const format = formatOf(command);
  for (const input of inputs) keepBinaryOffTerminal(command, outputOf(input, flags, format), format);
  const { scale, quality } = flags;
  const sources = new Set(inputs.map(identityOf).filter(Boolean));
  const writers = new Map<string, string>();
  exitBetweenWrites();

  await withServer(command, async (client) => {
    const renderOne = (input: string, output: string): Promise<string[]> =>
      withInput(input, 'scene', async (scene) => {
        const earlier = writers.get(output);
        if (earlier !== undefined || sources.has(identityOf(output))) {
          const victim = earlier === undefined ? 'an input' : `the picture of ${JSON.stringify(earlier)}`;
          const message = `Writing ${JSON.stringify(output)} would replace ${victim}. Name another output with -o.`;
          throw new SnapwireError('file-error', message);
        }
        const { data, warnings } = await (
          await client()
        ).render({ ...scene, format, ...(scale && { scale }), ...(quality && { quality }) });
        await writeOutput(output, data);
        writers.set(output, input);
        // An earlier release of the server gives none.
        return warnings ?? [];
      });

    const progress = new Progress(inputs.length);
    try {
      for (const input of inputs) {
        progress.start(input);
        await renderOne(input, outputOf(input, flags, format)).then(
          (lines) => progress.warn(lines),
          (error: unknown) => {
            if (!(error instanceof InputFailure)) throw error;
            progress.fail(describeFailure(error));
          },
        );
      }
    } finally {
      progress.stop();
    }
    progress.summarise();
    if (progress.failed > 0 || (flags.strict && progress.warned > 0)) process.exitCode = 1;
  });
}
