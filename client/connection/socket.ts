import { SnapwireError, errorCatalogue, fromWire, quote, type WireError } from '../../protocol/errors.js';
import type { SharedBytes } from '../../protocol/methods/transport.js';

export interface FrameOffer {
  pid: number;
  fd: number;
  name: string;
}

export interface SharedFrames {
  read(range: SharedBytes): Uint8Array;
  /** The shared memory itself, where it can be mapped. It holds the result until that is released. */
  view?(range: SharedBytes): Uint8Array;
  close(): void;
}

/** Maps part of a file, which takes native code. The client has none of its own. */
export type MapFile = (fd: number, offset: number, length: number, access: 'read-write') => Uint8Array;

/** What differs between Node's WebSocket and a browser's. */
export interface Socket {
  /** Sends messages in one write, where it can. */
  send(...messages: Uint8Array[]): void;
  /** Present where the server may be on this machine. */
  openFrames?(offer: FrameOffer, map?: MapFile): SharedFrames | undefined;
  /** Absent in browsers, which have no way to send a ping. */
  ping?(): void;
  /** The messages received so far are no longer needed, so their memory may be used again. */
  recycle?(): void;
  /** Bytes that have not left yet. */
  unsentBytes(): number;
  /** Does the closing handshake if it can, and resolves when the socket is gone. */
  close(): Promise<void>;
  /** Closes at once, with no handshake, as the peer may be dead. */
  drop(): void;
}

export interface SocketOptions {
  /** The `ws:` or `wss:` address of the session route. */
  url: URL;
  token?: string;
  timeoutMs: number;
  ca?: string | Uint8Array;
  reuseBuffers?: boolean;
  /** Once open, the socket does not keep the process alive. */
  unref?: boolean;
}

export interface SocketListener {
  message(bytes: Uint8Array): void;
  /** Any sign of life, such as a pong or a part of a large message. */
  activity(): void;
  closed(code: number, reason: string): void;
}

export type OpenSocket = (options: SocketOptions, listener: SocketListener) => Promise<Socket>;

/** The server's root as an `http:` or `https:` URL that ends in a slash. It may have a path, behind a proxy. */
export function serverRoot(address: string | URL): URL {
  const text = String(address).trim();
  if (!/^(https?|wss?):\/\//i.test(text) || !URL.canParse(text)) {
    const message = `${quote(text)} is not the address of a server. Give one such as "http://127.0.0.1:7420".`;
    throw new SnapwireError('invalid-argument', message, 'url');
  }
  const { origin, pathname } = new URL(text.replace(/^ws/i, 'http'));
  return new URL(`${origin}${pathname.replace(/(\/v1\/session)?\/*$/, '')}/`);
}

export function unreachable(url: URL, cause: string): SnapwireError {
  const message = `Could not connect to ${url.host}: ${cause}. Check the address, and that the server is running.`;
  return new SnapwireError('connection-lost', message);
}

/** The server's own error in the answer to an upgrade, or the status alone if a proxy answered. */
export function refusal(url: URL, status: number, body: string): SnapwireError {
  try {
    const { error } = JSON.parse(body) as { error: WireError };
    if (Object.hasOwn(errorCatalogue, error.code)) return fromWire(error);
  } catch {
    // Not our JSON.
  }
  return unreachable(url, `it answered with HTTP status ${status}`);
}
