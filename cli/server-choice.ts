import { Option, type Command } from 'commander';
import { connect, type Client } from '../client/index.js';
import { SnapwireError } from '../protocol/errors.js';
import { addHostOptions, hostOptionsOf } from './host-options.js';

/** No file is at fault, so a batch stops. */
class NoServer extends Error {
  constructor(readonly reason: SnapwireError) {
    super(reason.message);
  }
}

export function addServerOptions(command: Command): Command {
  return addHostOptions(command)
    .option('--url <url>', 'use this server, and start none')
    .addOption(new Option('--token <token>', 'the token of the server at --url').env('SNAPWIRE_TOKEN'));
}

/**
 * Gives `work` a way to the server that the flags name, or to an embedded one, and closes it afterwards.
 * The server starts at the first use, so a malformed file is reported without waiting for GTK.
 */
export async function withServer(
  command: Command,
  work: (client: () => Promise<Client>) => Promise<void>,
): Promise<void> {
  const { url, token } = command.opts<{ url?: string; token?: string }>();
  const given = (name: string): boolean => command.getOptionValueSource(name) === 'cli';
  if (url === undefined && given('token')) command.error('error: --token needs --url.');
  if (url !== undefined && ['renderer', 'fontFile', 'gtkPrefix', 'sandbox'].some(given)) {
    command.error(
      "error: with --url, give --renderer, --font-file, --gtk-prefix and --no-sandbox to that server's `snapwire serve`.",
    );
  }
  const open = async (): Promise<Client> => {
    try {
      if (url !== undefined) return await connect({ url, token });
      return await (await import('../index.js')).launch(hostOptionsOf(command));
    } catch (error) {
      throw error instanceof SnapwireError ? new NoServer(error) : error;
    }
  };
  let opening: Promise<Client> | undefined;
  try {
    await work(() => (opening ??= open()));
  } catch (error) {
    throw error instanceof NoServer ? error.reason : error;
  } finally {
    await opening?.then(
      (client) => client.close(),
      () => {},
    );
  }
}
