import type { MapFile } from './connection/socket.js';
import { SnapwireError, quote } from '../protocol/errors.js';
import type { OffsetUnit } from '../protocol/methods/session.js';

export interface ReconnectOptions {
  /** The wait before the first try, which doubles with each failure. The default is 100. */
  firstDelayMs?: number;
  /** The longest wait between tries. The default is 5,000. */
  maxDelayMs?: number;
  /** The longest that a request waits for the connection to come back. The default is 30,000. */
  waitMs?: number;
}

export interface ConnectOptions {
  /** An `http`, `https`, `ws` or `wss` URL. The default is `SNAPWIRE_URL`, or else `http://127.0.0.1:7420`. */
  url?: string | URL;
  /** The default is `SNAPWIRE_TOKEN`. */
  token?: string;
  /** How offsets into text are counted. The default is `utf-16`, as in JavaScript's strings. */
  offsets?: OffsetUnit;
  /** With `false`, the client closes when it loses its connection or its host. */
  reconnect?: boolean | ReconnectOptions;
  /** The time allowed for opening a session. The default is 30,000. */
  timeoutMs?: number;
  /** The time between heartbeats. A server that misses three is taken for dead. The default is 5,000. */
  heartbeatMs?: number;
  /** In Node: the certificate authority to trust, in PEM. */
  ca?: string | Uint8Array;
  /**
   * In Node: large results are read into memory that is used again, which saves allocating each frame. A result's
   * `data` is then valid only until the next request is made, so copy what you keep.
   */
  reuseBuffers?: boolean;
  /**
   * In Node on Linux: frames come through shared memory when the server is on this machine and runs as this user.
   * Otherwise they come through the socket, as they do without it.
   */
  sharedMemory?: boolean;
  /** @internal With both of those, frames are not copied at all. */
  mapFile?: MapFile;
  /** In Node: the client keeps the process alive only while a request is under way or a surface has a link or a window. */
  unref?: boolean;
}

/** Fills in the address and the token, and refuses times that would make a timer spin. */
export function resolveOptions(options: ConnectOptions): ConnectOptions & { url: string | URL } {
  const { timeoutMs, heartbeatMs, reconnect } = options;
  const times = { timeoutMs, heartbeatMs, ...(typeof reconnect === 'object' ? reconnect : {}) };
  for (const [name, ms] of Object.entries(times)) {
    if (ms === undefined || (typeof ms === 'number' && ms > 0 && (ms < 2 ** 31 || name === 'waitMs'))) continue;
    throw new SnapwireError('invalid-argument', `Expected milliseconds above 0, but got ${quote(ms)}.`, name);
  }
  const environment = globalThis.process?.env ?? {};
  return {
    ...options,
    url: options.url ?? (environment.SNAPWIRE_URL || 'http://127.0.0.1:7420'),
    token: options.token ?? environment.SNAPWIRE_TOKEN,
  };
}
