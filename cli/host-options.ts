import { delimiter, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { RendererChoice } from '../protocol/internal/host-config.js';

/** How a server's hosts start, under the names that `startServer` and `launch` take. */
export interface HostOptions {
  renderer: RendererChoice;
  fontFiles: string[];
  sandbox: 'auto' | 'none';
  gtkPrefix?: string;
}

/** Adds the flags that `serve`, `render` and `layout` share. */
export function addHostOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--renderer <name>', 'what draws: auto is the GPU where there is a real one, and else Cairo')
        .choices(['auto', 'cairo', 'gl', 'vulkan'])
        .default('auto')
        .env('SNAPWIRE_RENDERER'),
    )
    .addOption(
      new Option('--font-file <path>', "a font, or a folder of fonts, to add to the system's; repeatable")
        .argParser((path, earlier: string[] = []) => [...earlier, path])
        .env('SNAPWIRE_FONT_FILE'),
    )
    .addOption(
      new Option('--gtk-prefix <dir>', "load GTK and its libraries from this installation, not the system's").env(
        'SNAPWIRE_GTK_PREFIX',
      ),
    )
    .addOption(new Option('--no-sandbox', 'run hosts unconfined, for trusted input only').env('SNAPWIRE_NO_SANDBOX'));
}

export function hostOptionsOf(command: Command): HostOptions {
  const { renderer, fontFile = [], sandbox, gtkPrefix } = command.opts<Flags>();
  const fromVariable = (name: string): boolean => command.getOptionValueSource(name) === 'env';
  const paths = fromVariable('fontFile') ? fontFile[0].split(delimiter).filter(Boolean) : fontFile;
  // Commander takes any value of the variable for a yes, and SNAPWIRE_NO_SANDBOX=0 must not turn the sandbox off.
  const unconfined = fromVariable('sandbox') ? /^(1|true|yes|on)$/i.test(process.env.SNAPWIRE_NO_SANDBOX!) : !sandbox;
  return {
    renderer,
    fontFiles: paths.map((path) => resolve(path)),
    sandbox: unconfined ? 'none' : 'auto',
    ...(gtkPrefix !== undefined && { gtkPrefix }),
  };
}

interface Flags {
  renderer: RendererChoice;
  fontFile?: string[];
  sandbox: boolean;
  gtkPrefix?: string;
}
