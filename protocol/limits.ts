import { SnapwireError } from './errors.js';

const MiB = 2 ** 20;

/** Every limit, with its default. The operator can change each, and `hello` reports those in force. */
export const limitTable = {
  messageBytes: { default: 64 * MiB, of: 'bytes in one message' },
  commands: { default: 2_000_000, of: 'commands in a frame, counting each use of a node' },
  nesting: { default: 512, of: 'levels of pushes, saves, nodes or widgets' },
  imageSide: { default: 65_535, of: 'pixels along one side of an image' },
  imagePixels: { default: 128_000_000, of: 'pixels in an image' },
  requestMs: { default: 10_000, of: 'milliseconds for one request' },
  hostBytes: { default: 2048 * MiB, of: 'bytes of memory for one host' },
  blurRadius: { default: 4096, of: "logical pixels in a blur's or a shadow's radius" },
  dashes: { default: 1_000_000, of: 'dashes along one stroke, where a very wide round one counts as several' },
  textLength: { default: 1_000_000, of: 'UTF-16 code units in one text, style or shader' },
  widgets: { default: 100_000, of: 'widgets in one tree' },
  pages: { default: 9999, of: 'pages in one PDF' },
  callbackMs: { default: 2000, of: "milliseconds for a client to answer a custom layout's callback" },
  resources: { default: 200_000, of: 'resources in a session' },
  resourceBytes: { default: 1024 * MiB, of: "bytes in a session's textures, fonts and surfaces" },
  surfaces: { default: 64, of: 'surfaces in a session' },
  viewers: { default: 64, of: 'viewers of one surface' },
  entrances: { default: 64, of: 'entrances in a session' },
  visitors: { default: 64, of: 'visitors of one entrance' },
  visitorsPerMinute: { default: 120, of: 'new visitors of one entrance in a minute' },
  visitorGraceMs: { default: 60_000, of: 'milliseconds for which a visitor with no open page keeps their surface' },
  fileBytes: { default: 32 * MiB, of: "bytes in one download, or in one viewer's choice of files" },
  transferBytes: { default: 128 * MiB, of: "bytes of files on their way to or from a session's viewers" },
  sessions: { default: 128, of: 'sessions on a server' },
  pipelinedRequests: { default: 1024, of: 'unanswered requests on a connection' },
  unreadBytes: { default: 256 * MiB, of: 'bytes of replies that a client has not read' },
  stalledMs: { default: 10_000, of: 'milliseconds in which an HTTP client sends or reads nothing of a body' },
  authenticateMs: { default: 10_000, of: 'milliseconds for a new connection to send its headers' },
} as const satisfies Record<string, { default: number; of: string }>;

export type LimitName = keyof typeof limitTable;
export type Limits = Record<LimitName, number>;

export const defaultLimits = Object.fromEntries(
  Object.entries(limitTable).map(([name, limit]) => [name, limit.default]),
) as Limits;

/** Refuses an amount that is past a limit. */
export function enforce(limits: Limits, name: LimitName, amount: number): void {
  if (amount <= limits[name]) return;
  const count = (value: number): string => Math.ceil(value).toLocaleString('en-US');
  throw new SnapwireError(
    'limit-exceeded',
    `This needs ${count(amount)} ${limitTable[name].of}, and the limit is ${count(limits[name])}. ` +
      `Send less, or ask the operator to raise the limit "${name}".`,
  );
}

/** Refuses an image, in or out, that is past either limit on its size. */
export function enforceImageSize(limits: Limits, width: number, height: number): void {
  enforce(limits, 'imageSide', Math.max(width, height));
  enforce(limits, 'imagePixels', width * height);
}
