import { once } from 'node:events';
import { delimiter } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { SnapwireError } from '../protocol/errors.js';
import { limitTable, type LimitName } from '../protocol/limits.js';
import { logLevels, serverDefaults, type ServerOptions } from '../server/options.js';
import { addHostOptions, hostOptionsOf } from './host-options.js';
import { stopSignal } from './signals.js';

interface Flags extends ServerOptions {
  token?: string[];
  tokenFile?: string[];
  allowHost?: string[];
  allowOrigin?: string[];
  trustProxy?: string[];
}

const limitNames = Object.keys(limitTable) as LimitName[];
const units = { '': 1, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const [, digits, unit = ''] = /^(\d+)\s*([KMG]iB)?$/.exec(text.trim()) ?? [];
    const value = Number(digits) * units[unit as keyof typeof units];
    if (value >= least && value <= most) return value;
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `from ${least} up`;
    throw new InvalidArgumentError(`Give a whole number ${range}. A number of bytes may end in KiB, MiB or GiB.`);
  };
}

/** A flag that can be repeated. Its variable cannot, so each value may be a list. */
function list(separator: RegExp | string): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const values = text.split(separator).filter(Boolean);
    if (values.length === 0) throw new InvalidArgumentError('It is empty. Give a value, or leave it out.');
    return [...earlier, ...values];
  };
}

/** Every flag is also a variable: `--allow-host` is `SNAPWIRE_ALLOW_HOST`. */
function flag(spelling: string, description: string): Option {
  const option = new Option(spelling, description);
  return option.env(`SNAPWIRE_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

function limitFlag(name: LimitName): Option {
  const spelling = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return flag(`--max-${spelling} <n>`, limitTable[name].of).argParser(wholeNumber(1)).default(limitTable[name].default);
}

export function serveCommand(): Command {
  const command = new Command('serve').summary('run the server');
  command.description('Run the server until SIGTERM or Ctrl+C. It makes and prints a token if none is given.');
  const add = (heading: string, ...options: Option[]): void =>
    options.forEach((option) => command.addOption(option.helpGroup(heading)));
  const limitFlags = limitNames.map(limitFlag);

  addHostOptions(command);
  add(
    'Access:',
    flag('--host <address>', 'the address to listen on').default('127.0.0.1'),
    flag('--port <n>', 'the port; 0 picks a free one').argParser(wholeNumber(0, 65_535)).default(7420),
    flag('--token <token>', 'a token; repeat it for each tenant').argParser(list(/\s+/)),
    flag('--token-file <path>', 'a file with a token on each line; repeatable').argParser(list(delimiter)),
    flag('--allow-host <name>', 'a name that clients reach this server by; repeatable').argParser(list(/[\s,]+/)),
    flag('--allow-origin <origin>', 'an origin whose pages may connect; repeatable').argParser(list(/[\s,]+/)),
    flag('--user-header <name>', 'the header in which a proxy names a visitor who is signed in'),
    flag('--trust-proxy <address>', 'an address or subnet that may send it; repeatable').argParser(list(/[\s,]+/)),
    flag('--tls-cert <path>', 'a PEM certificate chain, to serve HTTPS'),
    flag('--tls-key <path>', "the certificate's PEM key"),
    flag('--window-display <name>', 'allow native windows, on this X11 or Wayland display'),
  );
  add(
    'Operation:',
    flag('--warm-hosts <n>', 'hosts kept ready for new sessions')
      .argParser(wholeNumber(0, 1024))
      .default(serverDefaults.warmHosts),
    flag('--http-hosts <n>', "most hosts for one token's HTTP requests")
      .argParser(wholeNumber(1))
      .default(serverDefaults.httpHosts),
    flag('--heartbeat-ms <n>', 'time between pings').argParser(wholeNumber(1)).default(serverDefaults.heartbeatMs),
    flag('--drain-ms <n>', 'time for requests to finish after SIGTERM')
      .argParser(wholeNumber(0))
      .default(serverDefaults.drainMs),
    flag('--log-level <level>', 'how much to log, as JSON on stderr').choices(logLevels).default('info'),
  );
  add('Limits:', ...limitFlags);

  return command.action(async (flags: Flags) => {
    const { host, port, token, tlsCert, tlsKey, windowDisplay, warmHosts, httpHosts, heartbeatMs, drainMs, logLevel } =
      flags;
    const limits = limitNames.map((name, index) => [name, command.getOptionValue(limitFlags[index].attributeName())]);
    const options = {
      ...hostOptionsOf(command),
      ...{ host, port, token, tlsCert, tlsKey, windowDisplay, warmHosts, httpHosts, heartbeatMs, drainMs, logLevel },
      tokenFiles: flags.tokenFile,
      allowHosts: flags.allowHost,
      allowOrigins: flags.allowOrigin,
      userHeader: flags.userHeader,
      trustProxies: flags.trustProxy,
      limits: Object.fromEntries(limits),
    };
    await serve(options).catch((error: unknown) => {
      // A port that is taken is a failure, and any other fault in the options is wrong usage.
      const misused = error instanceof SnapwireError && error.code === 'invalid-argument' && error.path !== 'port';
      if (misused) command.error(`error: ${error.message}`);
      throw error;
    });
  });
}

async function serve(options: ServerOptions): Promise<void> {
  const { collectRequests, tuneMemory } = await import('../server/own-process.js');
  tuneMemory();
  const { runServer } = await import('../server/start.js');
  const server = await runServer(options);
  collectRequests(server.context);
  const signalled = once(stopSignal(), 'abort');
  // What goes to stdout often ends in a log, so a token that the operator already has is not printed.
  const madeToken = !options.token?.length && !options.tokenFiles?.length;
  process.stdout.write(`Listening on ${server.url}\n${madeToken ? `Token: ${server.token}\n` : ''}`);
  await signalled;
  await server.close();
}
