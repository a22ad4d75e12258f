import { SnapwireError, type ErrorCode } from '../../protocol/errors.js';
import { enforce } from '../../protocol/limits.js';
import type { Result } from '../../protocol/methods/index.js';
import type { ConnectOptions, ReconnectOptions } from '../options.js';
import { Journal } from '../replay/journal.js';
import { Replayer } from '../replay/replayer.js';
import { Channel, packRequest, type ChannelListener } from './channel.js';
import { RequestQueue, type Credits } from './request-queue.js';
import { unreachable } from './socket.js';

export type ServerInfo = Result<'hello'>;

export interface ConnectionListener extends ChannelListener {
  disconnected(reason: SnapwireError): void;
  reconnected(): void;
  replayFailed(error: SnapwireError): void;
  closed(reason?: SnapwireError): void;
}

const defaultReconnect: Required<ReconnectOptions> = { firstDelayMs: 100, maxDelayMs: 5000, waitMs: 30_000 };
/** Past this, a timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MOST_IN_FLIGHT = 256;
/** A session that lasts this long starts the backoff afresh. */
const STEADY_MS = 2000;

/** Retrying cannot fix these. */
const permanent: readonly ErrorCode[] = ['unauthorized', 'forbidden-origin', 'forbidden-host'];

/** One logical session, which survives reconnects by replaying its state. */
export class Connection {
  info!: ServerInfo;
  #channel?: Channel;
  #online = false;
  #closing?: Promise<void>;
  #closedBy?: SnapwireError;
  #failures = 0;
  #wake?: () => void;
  readonly #queue = new RequestQueue();
  readonly #journal: Journal;
  readonly #replayer: Replayer;
  /** With `unref`, the one thing that keeps the process alive. */
  #anchor?: ReturnType<typeof setInterval>;

  constructor(
    readonly root: URL,
    private readonly options: ConnectOptions,
    private readonly listener: ConnectionListener,
  ) {
    this.#journal = new Journal({ offsets: options.offsets });
    this.#replayer = new Replayer(this.#journal, listener.replayFailed);
  }

  get online(): boolean {
    return this.#online;
  }

  /** Opens a session, brings it to the state of the last one, and lets the waiting requests go. */
  async open(): Promise<void> {
    const { token, ca, reuseBuffers, sharedMemory, unref, timeoutMs = 30_000, heartbeatMs = 5000 } = this.options;
    const url = new URL('v1/session', this.root.href.replace(/^http/, 'ws'));
    const channel = (this.#channel = new Channel({
      asked: this.listener.asked,
      notified: (method, parameter) => {
        this.#journal.notified(method, parameter);
        this.#holdProcess();
        this.listener.notified(method, parameter);
      },
    }));
    const deadline = setTimeout(() => channel.end(unreachable(url, 'it did not open a session in time')), timeoutMs);
    try {
      await channel.open({ url, token, ca, reuseBuffers, unref, timeoutMs }, heartbeatMs);
      this.info = (await channel.call('hello', this.#journal.hello)) as ServerInfo;
      if (sharedMemory) await channel.shareFrames(reuseBuffers ? this.options.mapFile : undefined);
      clearTimeout(deadline);
      await this.#replayer.replay(channel, this.info.limits.messageBytes);
      if (channel.ended) throw channel.ended;
    } catch (error) {
      clearTimeout(deadline);
      channel.end(error as SnapwireError);
      throw error;
    }
    const since = performance.now();
    channel.onEnd = (reason) => {
      if (performance.now() - since > STEADY_MS) this.#failures = 0;
      this.#lost(reason);
    };
    this.#online = true;
    // Half is left for what bypasses the queue: heartbeats, and what a callback or `prepare` sends.
    this.#queue.attach(channel, Math.max(1, Math.min(MOST_IN_FLIGHT, (this.info.limits.pipelinedRequests - 1) >> 1)));
  }

  request(method: string, given: unknown, credits?: Credits): Promise<unknown> {
    return new Promise((resolve, reject) => {
      // It belongs to a callback that the host is blocked on, so it can neither be queued nor be retried.
      if (method === 'measureChild' && this.#channel) return resolve(this.#channel.call(method, given));
      if (this.#closedBy) throw this.#closedBy;
      this.#channel?.recycle();
      const { parameter, prepare, commit } = this.#journal.begin(method, given);
      const packed = packRequest(method, parameter);
      enforce(this.info.limits, 'messageBytes', packed.bytes.length);
      const succeed = (result: unknown): void => {
        commit?.(result);
        this.#holdProcess();
        resolve(result);
      };
      const fail = (error: SnapwireError): void => {
        this.#holdProcess();
        reject(error);
      };
      this.#queue.add({ ...packed, credits, prepare, resolve: succeed, reject: fail });
      this.#holdProcess();
    });
  }

  close(reason?: SnapwireError): Promise<void> {
    const error = (this.#closedBy ??= reason ?? new SnapwireError('connection-lost', 'This client has been closed.'));
    return (this.#closing ??= (async () => {
      this.#wake?.();
      if (!this.#online) this.#queue.reject(error);
      await this.#queue.drained();
      await this.#channel?.close(error);
      clearInterval(this.#anchor);
      this.listener.closed(reason);
    })());
  }

  #holdProcess(): void {
    if (!this.options.unref) return;
    this.#anchor ??= setInterval(() => {}, LONGEST_TIMER_MS);
    if (this.#queue.empty && !this.#journal.shown) this.#anchor.unref?.();
    else this.#anchor.ref?.();
  }

  #lost(reason: SnapwireError): void {
    this.#online = false;
    this.#queue.detach(reason);
    if (this.#closedBy) return this.#queue.reject(reason);
    this.listener.disconnected(reason);
    const { reconnect } = this.options;
    if (reconnect === false) void this.close(reason);
    else void this.#reconnect({ ...defaultReconnect, ...(reconnect === true ? {} : reconnect) }, reason);
  }

  async #reconnect({ firstDelayMs, maxDelayMs, waitMs }: Required<ReconnectOptions>, reason: Error): Promise<void> {
    const giveUp = (): void => {
      const message = `The connection has not come back after ${waitMs} ms. ${reason.message}`;
      this.#queue.reject(new SnapwireError('connection-lost', message));
    };
    const patience = setInterval(giveUp, Math.min(waitMs, LONGEST_TIMER_MS));
    patience.unref?.();
    while (!this.#closedBy && !this.#online) {
      // Random, so that the clients of a restarted server do not all come back at the same moment.
      await this.#sleep(Math.min(maxDelayMs, firstDelayMs * 2 ** this.#failures++) * (0.5 + Math.random() / 2));
      if (this.#closedBy) break;
      try {
        await this.open();
        this.listener.reconnected();
        break;
      } catch (error) {
        reason = error as Error;
        if (error instanceof SnapwireError && permanent.includes(error.code)) void this.close(error);
      }
    }
    clearInterval(patience);
  }

  #sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      if (this.options.unref) timer.unref?.();
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
