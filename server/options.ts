import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BlockList, isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { createSecureContext } from 'node:tls';
import { z } from 'zod';
import { check } from '../protocol/values/check.js';
import { SnapwireError, quote } from '../protocol/errors.js';
import type { RendererChoice, SandboxMode } from '../protocol/internal/host-config.js';
import { defaultLimits, type Limits } from '../protocol/limits.js';
import { decodeText } from '../protocol/files/source-text.js';
import type { UserSource } from './viewers/entrances/introduction.js';

export const logLevels = ['silent', 'error', 'warn', 'info', 'debug'] as const;

export interface ServerOptions {
  /** The address to listen on. The default is 127.0.0.1. */
  host?: string;
  /** The default is 0, which picks a free port. */
  port?: number;
  /** One for each tenant. With neither this nor `tokenFiles`, the server makes one. */
  token?: string | readonly string[];
  /** Files with a token on each line. */
  tokenFiles?: readonly string[];
  /** Names that clients may reach the server by, beside addresses and localhost: `a.example`, `*.example` or `*`. */
  allowHosts?: readonly string[];
  /** Origins whose pages may use the server, beside its own. */
  allowOrigins?: readonly string[];
  /** The header in which a proxy names the person who is signed in. It becomes a visitor's `user`. */
  userHeader?: string;
  /** The addresses or subnets, such as `10.0.0.0/8`, from which that header is believed. */
  trustProxies?: readonly string[];
  /** PEM files. Give both or neither. */
  tlsCert?: string;
  tlsKey?: string;
  renderer?: RendererChoice;
  /** Font files and folders for every session. */
  fontFiles?: readonly string[];
  /** The default, `auto`, is the strongest that works, and fails if none does. */
  sandbox?: 'auto' | SandboxMode;
  /** The X11 or Wayland display on which sessions may open native windows. */
  windowDisplay?: string;
  /** An installation of GTK to load in place of the system's. The default is SNAPWIRE_GTK_PREFIX. */
  gtkPrefix?: string;
  limits?: Partial<Limits>;
  /** Hosts to keep ready for new sessions. */
  warmHosts?: number;
  /** The most hosts that serve one token's HTTP requests. */
  httpHosts?: number;
  /** How often a connection is pinged. One that is silent for two of these is closed. */
  heartbeatMs?: number;
  /** How long `close` lets requests finish. */
  drainMs?: number;
  /** The default is `warn`. */
  logLevel?: (typeof logLevels)[number];
  /** Takes the log, a line of JSON at a time, in place of stderr. */
  logStream?: { write(line: string): void };
}

export const serverDefaults = {
  warmHosts: 2,
  httpHosts: Math.min(availableParallelism(), 16),
  heartbeatMs: 15_000,
  drainMs: 20_000,
};

/** Node's timers fire at once past 2³¹ ms, and some are set to a few times a limit. */
const milliseconds = z
  .int()
  .min(0)
  .max(2 ** 29);
const texts = z.array(z.string().min(1)).default([]);
const limitShape = Object.fromEntries(
  Object.entries(defaultLimits).map(([name, value]) => [
    name,
    (name.endsWith('Ms') ? milliseconds : z.int()).min(1).default(value),
  ]),
) as Record<keyof Limits, z.ZodDefault<z.ZodInt>>;

const optionsSchema = z.strictObject({
  host: z.string().min(1).default('127.0.0.1'),
  port: z.int().min(0).max(65_535).default(0),
  token: z.union([z.string(), z.array(z.string())]).default([]),
  tokenFiles: texts,
  allowHosts: texts,
  allowOrigins: texts,
  userHeader: z
    .string()
    .regex(/^[\w-]+$/, 'Expected the name of a header, such as "X-Forwarded-User"')
    .optional(),
  trustProxies: texts,
  tlsCert: z.string().optional(),
  tlsKey: z.string().optional(),
  renderer: z.enum(['auto', 'cairo', 'gl', 'vulkan']).default('auto'),
  fontFiles: texts,
  sandbox: z.enum(['auto', 'bubblewrap', 'landlock', 'none']).default('auto'),
  windowDisplay: z.string().min(1).optional(),
  gtkPrefix: z.string().optional(),
  limits: z.strictObject(limitShape).prefault({}),
  warmHosts: z.int().min(0).max(1024).default(serverDefaults.warmHosts),
  httpHosts: z.int().min(1).default(serverDefaults.httpHosts),
  heartbeatMs: milliseconds.min(1).default(serverDefaults.heartbeatMs),
  drainMs: milliseconds.default(serverDefaults.drainMs),
  logLevel: z.enum(logLevels).default('warn'),
  logStream: z.custom<{ write(line: string): void }>().optional(),
} satisfies Record<keyof ServerOptions, z.ZodType>);

export interface Settings extends z.output<typeof optionsSchema> {
  tokens: string[];
  tls?: { cert: Buffer; key: Buffer };
  users?: UserSource;
}

/** Checks the options, fills in the defaults and reads the files that they name. */
export function settle(options: ServerOptions): Settings {
  const parsed = check(optionsSchema, options);
  return {
    ...parsed,
    tokens: gatherTokens([parsed.token].flat(), parsed.tokenFiles),
    tls: readTls(parsed.tlsCert, parsed.tlsKey),
    allowHosts: [parsed.host.toLowerCase(), ...parsed.allowHosts.map(hostPattern)],
    allowOrigins: parsed.allowOrigins.map(origin),
    users: userSource(parsed.userHeader, parsed.trustProxies),
  };
}

function read(path: string, what: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SnapwireError('file-error', `Cannot read the ${what} ${path}: ${(error as Error).message}.`);
  }
}

const TOKEN = /^[!-~]+$/;
const TOKEN_RULE = 'A token has to fit in a header: use one or more ASCII letters, digits and signs, with no spaces.';

function readTokens(path: string): string[] {
  const refusal = (cause: string): SnapwireError => new SnapwireError('file-error', `The token file ${path} ${cause}`);
  const bytes = read(path, 'token file');
  let lines: string[];
  try {
    lines = decodeText(bytes)
      .split(/\r\n?|\n/)
      .map((line) => line.trim());
  } catch (error) {
    throw refusal(`cannot be read. ${(error as Error).message}`);
  }
  const holdsToken = (line: string): boolean => line !== '' && !line.startsWith('#');
  // The message does not quote the line, which may be a secret with one wrong character.
  const faulty = lines.findIndex((line) => holdsToken(line) && !TOKEN.test(line));
  if (faulty >= 0) throw refusal(`has a fault on line ${faulty + 1}. ${TOKEN_RULE}`);
  if (!lines.some(holdsToken)) throw refusal('holds no token. Put one on each line.');
  return lines.filter(holdsToken);
}

function gatherTokens(given: readonly string[], files: readonly string[]): string[] {
  if (!given.every((token) => TOKEN.test(token))) throw new SnapwireError('invalid-argument', TOKEN_RULE, 'token');
  const tokens = [...new Set([...given, ...files.flatMap(readTokens)])];
  return tokens.length > 0 ? tokens : [randomBytes(24).toString('hex')];
}

function readTls(certPath: string | undefined, keyPath: string | undefined): Settings['tls'] {
  if (certPath === undefined && keyPath === undefined) return undefined;
  if (certPath === undefined || keyPath === undefined) {
    throw new SnapwireError('invalid-argument', 'TLS needs a certificate and its key. Give --tls-cert and --tls-key.');
  }
  const tls = { cert: read(certPath, 'certificate'), key: read(keyPath, 'key') };
  try {
    createSecureContext(tls);
  } catch (error) {
    const cause = (error as Error).message;
    throw new SnapwireError(
      'file-error',
      `${certPath} and ${keyPath} are not a PEM certificate and its key: ${cause}.`,
    );
  }
  return tls;
}

function hostPattern(text: string): string {
  if (/^(\*|(\*\.)?[\w.-]+)$/.test(text)) return text.toLowerCase().replace(/\.$/, '');
  const rule = `${quote(text)} is not a host name. Give one with no scheme or port, such as "render.example.com".`;
  throw new SnapwireError('invalid-argument', rule, 'allowHosts');
}

function origin(text: string): string {
  if (text === '*') return text;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && url.pathname.length <= 1) return `${url.protocol}//${url.host}`;
  const rule = `${quote(text)} is not an origin. Give a scheme and a host with no path, such as "https://example.com".`;
  throw new SnapwireError('invalid-argument', rule, 'allowOrigins');
}

function userSource(header: string | undefined, subnets: readonly string[]): UserSource | undefined {
  const proxies = new BlockList();
  for (const subnet of subnets) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(subnet) ?? [];
    const [family, width] = isIP(address) === 6 ? (['ipv6', 128] as const) : (['ipv4', 32] as const);
    if (!isIP(address) || Number(bits) > width) {
      const rule = `${quote(subnet)} is not an address or a subnet. Give one such as "10.0.0.7" or "10.0.0.0/8".`;
      throw new SnapwireError('invalid-argument', rule, 'trustProxies');
    }
    proxies.addSubnet(address, Number(bits ?? width), family);
  }
  if (header === undefined) return undefined;
  if (subnets.length > 0) return { header: header.toLowerCase(), proxies };
  const rule = 'Anyone can send a header. Name the proxy that sets this one with --trust-proxy.';
  throw new SnapwireError('invalid-argument', rule, 'userHeader');
}
