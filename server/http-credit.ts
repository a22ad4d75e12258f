// What one token has under way over HTTP, and when it will have room again.
import type { Socket } from 'node:net';
import type { LimitName, Limits } from '../protocol/limits.js';
import type { HostResult } from './hosts/result.js';
import { backlogOf } from './write-pieces.js';

/** One token's waiting bodies may add up to this many of the largest. */
const QUEUED_MESSAGES = 4;
const CHECK_MS = 250;

/** One request, from its headers to the last byte of its reply. */
export class Exchange {
  bodyBytes = 0;
  unreadBytes = 0;
  /** Whose memory its reply is written from. */
  result?: HostResult;
  #progress = '';
  #progressAt = performance.now();
  /** The bytes that were left to write at the first check of its reply, and when that was. */
  #start?: { backlog: number; time: number };

  /** `isUploading` says whether more of its body is to come. */
  constructor(
    private readonly socket: Socket,
    private readonly isUploading: () => boolean,
  ) {}

  get #waitsForClient(): boolean {
    return this.unreadBytes > 0 || this.isUploading();
  }

  check(now: number, stalledMs: number): void {
    const backlog = backlogOf(this.socket);
    const progress = this.unreadBytes > 0 ? `${backlog} ${this.socket.bytesWritten}` : String(this.socket.bytesRead);
    if (progress !== this.#progress || !this.#waitsForClient) this.#progressAt = now;
    this.#progress = progress;
    if (this.unreadBytes > 0) this.#start ??= { backlog, time: now };
    if (now - this.#progressAt >= stalledMs) this.socket.destroy();
  }

  /** When it will have ended, whether its client stalls from now on or goes on at its pace so far. */
  endsAt(now: number, stalledMs: number): number {
    const isSending = this.unreadBytes === 0 && now - this.#progressAt < 2 * CHECK_MS;
    if (!this.#waitsForClient || isSending) return now;
    const [start, backlog] = [this.#start, backlogOf(this.socket)];
    const isReading = start !== undefined && backlog < start.backlog && now - this.#progressAt < 4 * CHECK_MS;
    const finished = isReading ? now + (backlog * (now - start.time)) / (start.backlog - backlog) : 0;
    return Math.max(finished, this.#progressAt + stalledMs + 2 * CHECK_MS);
  }
}

export class HttpCredit {
  readonly #exchanges = new Set<Exchange>();
  #timer?: NodeJS.Timeout;

  constructor(private readonly limits: Limits) {}

  open(exchange: Exchange): void {
    this.#exchanges.add(exchange);
    this.#timer ??= setInterval(() => {
      for (const each of this.#exchanges) each.check(performance.now(), this.limits.stalledMs);
    }, CHECK_MS).unref();
  }

  close(exchange: Exchange): void {
    this.#exchanges.delete(exchange);
    if (this.#exchanges.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  get unreadBytes(): number {
    return [...this.#exchanges].reduce((sum, { unreadBytes }) => sum + unreadBytes, 0);
  }

  /** The limit that keeps out a request with a body of this size, and the seconds until none does. */
  refusal(bodyBytes: number): { limit: LimitName; seconds: number } | undefined {
    const { limits } = this;
    const held = { requests: 0, bodyBytes, unreadBytes: 0 };
    const count = (exchange: Exchange, sign: number): void => {
      held.requests += sign;
      held.bodyBytes += sign * exchange.bodyBytes;
      held.unreadBytes += sign * exchange.unreadBytes;
    };
    const exceeded = (): LimitName | false =>
      (held.requests >= limits.pipelinedRequests && 'pipelinedRequests') ||
      (held.bodyBytes > QUEUED_MESSAGES * limits.messageBytes && 'messageBytes') ||
      (held.unreadBytes > limits.unreadBytes && 'unreadBytes');
    for (const exchange of this.#exchanges) count(exchange, 1);
    const limit = exceeded();
    if (!limit) return undefined;

    const now = performance.now();
    const endings = [...this.#exchanges].map((exchange) => ({ exchange, at: exchange.endsAt(now, limits.stalledMs) }));
    const last = endings.sort((a, b) => a.at - b.at).find(({ exchange }) => (count(exchange, -1), !exceeded()));
    return { limit, seconds: Math.max(1, Math.ceil(((last?.at ?? now) - now) / 1000)) };
  }
}
