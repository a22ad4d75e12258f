import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { Limits } from '../protocol/limits.js';
import { totalLength } from '../protocol/wire/payloads.js';
import { backlogOf, writePieces } from './write-pieces.js';

/** Roughly what Node holds for a write that is waiting, beside its bytes. */
const MESSAGE_OVERHEAD = 1024;
const CLOSE_MS = 2000;

/** A client's WebSocket: writes that copy nothing, the count of what it has not read, and its heartbeat. */
export class Connection {
  /** Called when `congested` may have changed. */
  onFlow?: () => void;
  onMessage?: (message: Buffer, isBinary: boolean) => void;
  private unread = 0;
  private unreadUnasked = 0;
  private progress = '';
  private silentBeats = 0;

  constructor(
    readonly webSocket: WebSocket,
    private readonly socket: Socket,
    private readonly limits: Limits,
    heartbeatMs: number,
  ) {
    // What ws reads from a socket that has closed could not be answered.
    webSocket.on('message', (message, isBinary) => {
      if (webSocket.readyState === webSocket.OPEN) this.onMessage?.(message as Buffer, isBinary);
    });
    const heartbeat = setInterval(() => this.beat(), heartbeatMs).unref();
    webSocket.once('close', () => clearInterval(heartbeat));
  }

  /** Whether the client has left so much unread that nothing more should be done for it. */
  get congested(): boolean {
    return this.unread > this.limits.unreadBytes;
  }

  /** Writes pieces as one message. They must not change until `done`, which is called even if the write fails. */
  send(pieces: readonly Uint8Array[], done?: () => void): void {
    if (this.webSocket.readyState !== this.webSocket.OPEN) return done?.();
    const length = totalLength(pieces);
    this.unread += length + MESSAGE_OVERHEAD;
    const written = (): void => {
      const wasCongested = this.congested;
      this.unread -= length + MESSAGE_OVERHEAD;
      done?.();
      if (wasCongested) this.onFlow?.();
    };
    // ws takes one buffer for a frame, so we would have to join the pieces, or make the client join fragments. Without
    // compression it writes its own frames at once and whole, so ours cannot land inside one of them.
    writePieces(this.socket, [frameHeader(length), ...pieces], written);
    if (this.congested) this.onFlow?.();
  }

  /** Writes a message that is not a reply. Backpressure does not slow these, so too many unread ones close the connection. */
  sendUnasked(pieces: readonly Uint8Array[]): void {
    if (this.unreadUnasked > this.limits.unreadBytes) return this.webSocket.terminate();
    const cost = totalLength(pieces) + MESSAGE_OVERHEAD;
    this.unreadUnasked += cost;
    this.send(pieces, () => (this.unreadUnasked -= cost));
  }

  /** Stops or resumes reading, which TCP passes on to the sender. */
  hold(held: boolean): void {
    if (held === this.webSocket.isPaused) return;
    if (held) this.webSocket.pause();
    else this.webSocket.resume();
  }

  /** Closes after what has been sent, and does not wait long for a client that has all of it to agree. */
  close(code: number, reason: string): void {
    if (this.webSocket.readyState !== this.webSocket.OPEN) return;
    this.webSocket.resume();
    this.webSocket.close(code, reason);
    this.socket.write('', () => setTimeout(() => this.webSocket.terminate(), CLOSE_MS).unref());
  }

  private beat(): void {
    // A ping waits behind a large reply, so a client that is reading one counts as alive.
    const backlog = backlogOf(this.socket);
    const progress = `${this.socket.bytesRead} ${backlog}`;
    const previous = this.progress;
    this.progress = progress;
    const heldByUs = this.webSocket.isPaused && !this.congested;
    this.silentBeats = progress !== previous || heldByUs ? 0 : this.silentBeats + 1;
    if (this.silentBeats >= 2) this.webSocket.terminate();
    else if (backlog === 0) this.webSocket.ping();
  }
}

/** The start of a final, binary, unmasked frame (RFC 6455, section 5.2). */
function frameHeader(length: number): Uint8Array {
  if (length < 126) return Uint8Array.of(0x82, length);
  if (length < 2 ** 16) return Uint8Array.of(0x82, 126, length >>> 8, length);
  return Uint8Array.of(0x82, 127, 0, 0, 0, 0, length >>> 24, length >>> 16, length >>> 8, length);
}
