#!/usr/bin/env node
import './node-version.js';
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { describeFailure } from './failures.js';

const commands: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./serve.js')).serveCommand(),
  render: async () => (await import('./render.js')).renderCommand(),
  layout: async () => (await import('./layout.js')).layoutCommand(),
  demo: async () => (await import('./demo.js')).demoCommand(),
  doctor: async () => (await import('./doctor.js')).doctorCommand(),
};

const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<string, string>;

const program = new Command('snapwire')
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', '\nExit status: 0 done, 1 refused or failed, 2 wrong usage.')
  .exitOverride();

// Loading a command loads what it runs on, so only help and a mistake load them all.
const [first] = process.argv.slice(2);
const loaders = Object.hasOwn(commands, first) ? [commands[first]] : Object.values(commands);
for (const load of first === '--version' || first === '-V' ? [] : loaders) {
  program.addCommand((await load()).copyInheritedSettings(program));
}

// A reader that has gone, such as `head`, fails the write under way. Unhandled, it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(describeFailure(error));
    process.exitCode = 1;
  }
}
