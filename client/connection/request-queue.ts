import { SnapwireError } from '../../protocol/errors.js';
import { fatalToHost, type Channel, type PackedRequest } from './channel.js';
import { reuseRequestBuffer } from './request-buffers.js';

/** How often a request is tried when the host or the connection dies each time that it runs. */
const TRIES = 3;
const QUEUED_BYTES = 512 * 2 ** 20;
const QUEUED_REQUESTS = 100_000;

/** A share of the requests in flight. One that finds none left waits, and so does all that is behind it. */
export interface Credits {
  available: number;
}

export interface QueuedRequest extends PackedRequest {
  readonly credits?: Credits;
  /** Runs just before each sending. */
  readonly prepare?: (channel: Channel) => void;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: SnapwireError) => void;
}

interface Entry {
  readonly request: QueuedRequest;
  deaths: number;
}

/** Keeps every request until it is answered, and sends them in order over whichever channel is up. */
export class RequestQueue {
  #unsent = new Set<Entry>();
  readonly #sent = new Set<Entry>();
  /** Those that a draining server has refused. They did not run. */
  readonly #refused = new Set<Entry>();
  #bytes = 0;
  #channel?: Channel;
  #window = 0;
  #onEmpty?: () => void;

  get empty(): boolean {
    return this.#sent.size + this.#unsent.size === 0;
  }

  add(request: QueuedRequest): void {
    if (this.#bytes > QUEUED_BYTES || this.#unsent.size >= QUEUED_REQUESTS) {
      const message = 'Too many requests are waiting to be sent. Await some before making more.';
      throw new SnapwireError('too-many-requests', message);
    }
    this.#bytes += request.bytes.length;
    this.#unsent.add({ request, deaths: 0 });
    this.#pump();
  }

  /** Starts sending, with at most `window` requests unanswered. */
  attach(channel: Channel, window: number): void {
    this.#channel = channel;
    this.#window = window;
    this.#pump();
  }

  /** Takes back what was in flight. Only the oldest can have been running, so only it counts a failed attempt. */
  detach(reason: SnapwireError): void {
    this.#channel = undefined;
    const [oldest] = this.#sent;
    for (const { request } of this.#sent) if (request.credits) request.credits.available++;
    this.#unsent = new Set([...this.#sent, ...this.#unsent]);
    this.#sent.clear();
    if (oldest !== undefined && !this.#refused.has(oldest)) {
      const guilty = reason.code === 'timeout' || reason.code === 'out-of-memory' || ++oldest.deaths >= TRIES;
      if (guilty) this.#finish(oldest, reason);
    }
    this.#refused.clear();
  }

  /** Rejects all that is not in flight. */
  reject(reason: SnapwireError): void {
    for (const entry of this.#unsent) this.#finish(entry, reason);
  }

  /** Resolves when nothing is left to answer. */
  async drained(): Promise<void> {
    if (!this.empty) await new Promise<void>((resolve) => (this.#onEmpty = resolve));
  }

  #pump(): void {
    for (const entry of this.#unsent) {
      const channel = this.#channel;
      const { credits, prepare } = entry.request;
      if (channel === undefined || channel.ended || this.#refused.size > 0) return;
      if (this.#sent.size >= this.#window || credits?.available === 0) return;
      if (credits) credits.available--;
      this.#unsent.delete(entry);
      this.#sent.add(entry);
      prepare?.(channel);
      channel.send(entry.request, (error, result) => this.#answered(channel, entry, error, result));
    }
  }

  #answered(channel: Channel, entry: Entry, error: SnapwireError | undefined, result: unknown): void {
    if (channel.ended) return;
    if (error && fatalToHost.includes(error.code)) return channel.end(error);
    if (error?.code === 'shutting-down') {
      this.#refused.add(entry);
    } else {
      if (entry.request.credits) entry.request.credits.available++;
      this.#finish(entry, error, result);
      if (!error) reuseRequestBuffer(entry.request.bytes);
    }
    if (this.#refused.size === 0) this.#pump();
    else if (this.#refused.size === this.#sent.size) {
      channel.end(new SnapwireError('shutting-down', 'The server is shutting down.'));
    }
  }

  #finish(entry: Entry, error: SnapwireError | undefined, result?: unknown): void {
    this.#sent.delete(entry);
    this.#unsent.delete(entry);
    this.#bytes -= entry.request.bytes.length;
    if (error) entry.request.reject(error);
    else entry.request.resolve(result);
    if (this.empty) this.#onEmpty?.();
  }
}
