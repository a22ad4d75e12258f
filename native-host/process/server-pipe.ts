import { readSync, writevSync } from 'node:fs';
import { Socket, type OnReadOpts, type SocketConstructorOpts } from 'node:net';
import {
  LINK_FD,
  LinkReader,
  linkMessage,
  type HostHead,
  type LinkMessage,
  type ServerHead,
} from '../../protocol/internal/host-link.js';
import { joinSmall } from '../../protocol/wire/payloads.js';
import { libc } from '../bindings/libc.js';

const POLLIN = 1;
const POLLOUT = 4;

/** Sleeps until the pipe can be read or written. On a little-endian machine these two integers are a `pollfd`. */
function sleepUntil(events: number, milliseconds: number): void {
  libc.poll(Int32Array.of(LINK_FD, events), 1, milliseconds);
}

/** Runs a read or a write on the pipe, which does not block. A host has nothing to live for once its server is gone. */
function attempt(transfer: () => number): number {
  try {
    return transfer() || process.exit(0);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EAGAIN' || code === 'EINTR') return 0;
    if (code === 'EPIPE' || code === 'ECONNRESET') process.exit(0);
    throw error;
  }
}

/**
 * The socket to the server. Messages arrive through the event loop, which keeps native windows alive while the host is
 * idle, or through `wait`, for code that is inside a call from GTK and cannot return to the loop.
 */
export class ServerPipe {
  private readonly inbox: LinkMessage<ServerHead>[] = [];
  private readonly chunk = new Uint8Array(2 ** 18);
  private readonly reader = new LinkReader(Infinity, (message) => this.inbox.push(message as LinkMessage<ServerHead>));

  constructor(private readonly onMessage: (message: LinkMessage<ServerHead>) => void) {
    const callback = (length: number): boolean => {
      this.reader.push(this.chunk.subarray(0, length));
      this.deliver();
      return true;
    };
    const options: SocketConstructorOpts & { onread: OnReadOpts } = {
      fd: LINK_FD,
      onread: { buffer: this.chunk, callback },
    };
    new Socket(options).on('error', () => process.exit(0)).on('close', () => process.exit(0));
  }

  /** Writes the whole message before it returns, so the body may lie in memory that is about to be reused. */
  send(head: HostHead, body?: readonly Uint8Array[]): void {
    const pieces = joinSmall(linkMessage(head, body), Buffer.allocUnsafe);
    for (let next = 0; next < pieces.length;) {
      let written = attempt(() => writevSync(LINK_FD, pieces.slice(next, next + 1024)));
      if (written === 0) sleepUntil(POLLOUT, -1);
      while (next < pieces.length && written >= pieces[next].length) written -= pieces[next++].length;
      if (written > 0) pieces[next] = pieces[next].subarray(written);
    }
  }

  /** Blocks until the next message, or until `deadline` on the clock of `performance.now()`. */
  wait(deadline: number): LinkMessage<ServerHead> | undefined {
    while (this.inbox.length === 0) {
      const left = deadline - performance.now();
      if (left <= 0) return undefined;
      sleepUntil(POLLIN, Math.ceil(left));
      const length = attempt(() => readSync(LINK_FD, this.chunk));
      this.reader.push(this.chunk.subarray(0, length));
    }
    // The event loop will not hear of what has already been read.
    if (this.inbox.length > 1) setImmediate(() => this.deliver());
    return this.inbox.shift();
  }

  private deliver(): void {
    for (let message; (message = this.inbox.shift());) this.onMessage(message);
  }
}
