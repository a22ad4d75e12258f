import { SnapwireError, fromWire, type ErrorCode, type WireError } from '../../protocol/errors.js';
import { decode } from '../../protocol/wire/messagepack-reader.js';
import type { SharedBytes } from '../../protocol/methods/transport.js';
import { openSocket } from './node-socket.js';
import { requestBuffer } from './request-buffers.js';
import type { FrameOffer, MapFile, SharedFrames, Socket, SocketOptions } from './socket.js';
import { write } from './writer.js';

const MISSED_BEATS = 3;

/** A reply with one of these means that the session's host is gone. */
export const fatalToHost: readonly ErrorCode[] = ['host-crashed', 'timeout', 'out-of-memory'];

/** A request, packed once so that it can be sent again on another channel. */
export interface PackedRequest {
  readonly id: number;
  readonly bytes: Uint8Array;
}

export type Settle = (error: SnapwireError | undefined, result?: unknown) => void;

export interface ChannelListener {
  notified(method: string, parameter: unknown): void;
  /** Answers a request from the host. */
  asked(method: string, parameter: unknown): unknown;
}

let lastId = 0;

export function packRequest(method: string, parameter: unknown): PackedRequest {
  lastId = (lastId % 0x7fffffff) + 1;
  try {
    return { id: lastId, bytes: write([0, lastId, method, [parameter]], undefined, requestBuffer) };
  } catch (error) {
    if (error instanceof SnapwireError) error.path = error.path?.replace(/^\[3\]\[0\]\.?/, '') || undefined;
    throw error;
  }
}

/** MessagePack-RPC over one socket, which is one session on the server. It ends with the socket, or with the host. */
export class Channel {
  /** Called once, after every unanswered request has been settled with the same error. */
  onEnd?: (error: SnapwireError) => void;
  #socket?: Socket;
  #ended?: SnapwireError;
  #heartbeat?: ReturnType<typeof setInterval>;
  #silentBeats = 0;
  #frames?: SharedFrames;
  /** `releaseFrame` notifications, which are sent with the next request. */
  #releases: Uint8Array[] = [];
  /** The same, for results that the caller may be reading in place until its next request. */
  #inUse: Uint8Array[] = [];
  readonly #waiting = new Map<number, Settle>();

  constructor(private readonly listener: ChannelListener) {}

  get ended(): SnapwireError | undefined {
    return this.#ended;
  }

  async open(options: SocketOptions, heartbeatMs: number): Promise<void> {
    this.#socket = await openSocket(options, {
      message: (bytes) => this.#receive(bytes),
      activity: () => (this.#silentBeats = 0),
      closed: (code, reason) => this.end(closeError(code, reason)),
    });
    if (this.#ended === undefined) return this.#startHeartbeat(this.#socket, heartbeatMs);
    this.#socket.drop();
    throw this.#ended;
  }

  /** Takes frames from shared memory from now on, if the server is on this machine and this process may read it. */
  async shareFrames(map?: MapFile): Promise<void> {
    if (!this.#socket?.openFrames) return;
    const offer = await this.call('shareFrames', {}).catch(() => undefined);
    if (offer === undefined || this.#ended) return;
    this.#frames = this.#socket.openFrames(offer as FrameOffer, map);
    if (this.#frames) await this.call('shareFrames', { accept: (offer as FrameOffer).name });
  }

  send({ id, bytes }: PackedRequest, settle: Settle): void {
    if (this.#ended) return settle(this.#ended);
    this.#waiting.set(id, settle);
    this.#socket?.send(...this.#releases.splice(0), bytes);
  }

  recycle(): void {
    this.#socket?.recycle?.();
    this.#releases.push(...this.#inUse.splice(0));
  }

  call(method: string, parameter: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.send(packRequest(method, parameter), (error, result) => (error ? reject(error) : resolve(result)));
    });
  }

  async close(reason: SnapwireError): Promise<void> {
    const socket = this.#socket;
    this.#socket = undefined;
    this.end(reason);
    await socket?.close();
  }

  end(reason: SnapwireError): void {
    if (this.#ended) return;
    this.#ended = reason;
    clearInterval(this.#heartbeat);
    this.#socket?.drop();
    this.#frames?.close();
    for (const settle of this.#waiting.values()) settle(reason);
    this.#waiting.clear();
    this.onEnd?.(reason);
  }

  #startHeartbeat(socket: Socket, intervalMs: number): void {
    // A browser sees nothing of a large message until all of it is there, so it needs more patience.
    const allowed = socket.ping ? MISSED_BEATS : 2 * MISSED_BEATS;
    let unsent = 0;
    // Beats are counted rather than timed, so that a client which was itself asleep does not blame the server.
    this.#heartbeat = setInterval(() => {
      if (socket.unsentBytes() < unsent) this.#silentBeats = 0;
      unsent = socket.unsentBytes();
      if (++this.#silentBeats > allowed) {
        this.end(new SnapwireError('connection-lost', 'The server has stopped answering heartbeats.'));
      } else if (socket.ping) socket.ping();
      else if (this.#silentBeats === 2) this.send(packRequest('ping', {}), () => {});
    }, intervalMs);
    this.#heartbeat.unref?.();
  }

  /** Replaces each range of shared memory in a result with its bytes. */
  #fetchShared(frames: SharedFrames, id: number, result: unknown): void {
    type Holder = { data?: SharedBytes | Uint8Array; damage?: Holder[] } | null;
    const { damage } = (result as Holder) ?? {};
    const holders = [result as Holder, ...(Array.isArray(damage) ? damage : [])];
    // The replies that are still to come need the shared slots.
    const crowded = this.#waiting.size > 1;
    const view = crowded ? undefined : frames.view;
    let fetched = false;
    for (const holder of holders) {
      if (holder?.data instanceof Uint8Array || typeof holder?.data?.offset !== 'number') continue;
      holder.data = (view ?? frames.read)(holder.data);
      fetched = true;
    }
    if (fetched) (view ? this.#inUse : this.#releases).push(write([2, 'releaseFrame', [{ id }]]));
    if (fetched && crowded) this.#socket?.send(...this.#releases.splice(0));
  }

  #receive(bytes: Uint8Array): void {
    if (this.#ended) return;
    this.#silentBeats = 0;
    const message = readMessage(bytes);
    if (message === undefined) {
      this.end(new SnapwireError('invalid-message', 'The server sent something that is not MessagePack-RPC.'));
    } else if (message[0] === 1) {
      const [, id, error, result] = message;
      try {
        if (this.#frames) this.#fetchShared(this.#frames, id, result);
      } catch (cause) {
        return this.end(new SnapwireError('connection-lost', `A frame could not be read from shared memory. ${cause}`));
      }
      const settle = this.#waiting.get(id);
      this.#waiting.delete(id);
      settle?.(error ? fromWire(error) : undefined, result);
    } else if (message[0] === 0) {
      void this.#answer(message[1], message[2], message[3][0]);
    } else if (message[1] === 'hostLost') {
      // Requests already on their way would reach the new, empty host ahead of any replay. A new session has none.
      this.end(fromWire(message[2][0] as WireError));
    } else {
      this.listener.notified(message[1], message[2][0]);
    }
  }

  async #answer(id: number, method: string, parameter: unknown): Promise<void> {
    let reply;
    try {
      reply = write([1, id, null, await this.listener.asked(method, parameter)]);
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      reply = write([1, id, { code: 'callback-failed', message }, null]);
    }
    if (!this.#ended) this.#socket?.send(reply);
  }
}

type Message = [0, number, string, unknown[]] | [1, number, WireError | null, unknown] | [2, string, unknown[]];

function readMessage(bytes: Uint8Array): Message | undefined {
  try {
    const message = decode(bytes);
    if (!Array.isArray(message)) return undefined;
    const valid = message[0] === 1 || ((message[0] === 0 || message[0] === 2) && Array.isArray(message.at(-1)));
    return valid && message.length === (message[0] === 2 ? 3 : 4) ? (message as Message) : undefined;
  } catch {
    return undefined;
  }
}

function closeError(code: number, reason: string): SnapwireError {
  if (code === 1001) return new SnapwireError('shutting-down', 'The server is shutting down.');
  return new SnapwireError('connection-lost', `The connection closed with code ${code}${reason && `: ${reason}`}.`);
}
