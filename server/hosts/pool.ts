import { availableParallelism } from 'node:os';
import { SnapwireError } from '../../protocol/errors.js';
import type { HostInfo } from '../../protocol/internal/host-link.js';
import type { Context, HostEnding } from '../context.js';
import type { HostLauncher } from '../host-process.js';
import { shuttingDown, unavailable } from './failures.js';
import { Host } from './host.js';

const CHECK_MS = 50;
/** Refilling waits this long, since starting a host takes a core that a new session's first frames need. */
const REFILL_DELAY_MS = 250;
/** After this many hosts in a row have died unused, requests are refused instead of kept waiting. */
const FAILURES_TO_GIVE_UP = 3;
const LONGEST_BACKOFF_MS = 10_000;

interface Taker {
  resolve(host: Host): void;
  reject(error: SnapwireError): void;
}

/** Starts, watches and ends every host. A host is handed out once, fresh, and never comes back. */
export class HostPool {
  /** Every host whose processes may still exist. */
  readonly hosts = new Set<Host>();
  /** What the latest host to start said of itself. */
  info?: HostInfo;
  private readonly starting = new Set<Host>();
  private readonly spare: Host[] = [];
  private readonly takers: Taker[] = [];
  private readonly checker = setInterval(() => this.check(), CHECK_MS).unref();
  private lastId = 0;
  private failures = 0;
  private lastFailure?: SnapwireError;
  private retryAt = 0;
  private refillAt = 0;
  private closed = false;

  constructor(
    private readonly launcher: HostLauncher,
    private readonly context: Context,
    private readonly warmHosts: number,
  ) {}

  get spareCount(): number {
    return this.spare.length;
  }

  /** Why no frame could be rendered for a new session now, if that is so. */
  get fault(): SnapwireError | undefined {
    return this.failures >= FAILURES_TO_GIVE_UP && this.spare.length === 0 ? this.lastFailure : undefined;
  }

  /** Starts the first host. It settles when that is ready, or with the reason that hosts cannot start here. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.launch()
        .once('ready', () => resolve())
        .once('ended', reject);
    });
  }

  /** After `signal`, no host is started for this taker, so clients that come and go cannot hold up those that stay. */
  take(signal?: AbortSignal): Promise<Host> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(shuttingDown());
      if (this.fault && this.starting.size === 0 && performance.now() < this.retryAt) return reject(this.fault);
      const taker = { resolve, reject };
      this.takers.push(taker);
      signal?.addEventListener('abort', () => {
        if (this.takers.includes(taker)) this.takers.splice(this.takers.indexOf(taker), 1);
        reject(signal.reason);
      });
      this.refillAt = performance.now() + REFILL_DELAY_MS;
      this.balance();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    // The timer also keeps an embedding program alive until the last process is gone.
    this.checker.ref();
    for (const taker of this.takers.splice(0)) taker.reject(shuttingDown());
    for (const host of this.hosts) host.retire(shuttingDown());
    await Promise.all([...this.hosts].map((host) => host.gone));
    clearInterval(this.checker);
  }

  private check(): void {
    const now = performance.now();
    for (const host of this.hosts) host.check(now);
    this.balance();
  }

  private balance(): void {
    while (this.takers.length > 0 && this.spare.length > 0) this.takers.shift()!.resolve(this.spare.shift()!);
    const now = performance.now();
    if (this.closed || now < this.retryAt) return;
    // A pool that has given up keeps trying, even with no one waiting, so that its health can recover.
    const warm = Math.max(this.info && now >= this.refillAt ? this.warmHosts : 0, this.fault ? 1 : 0);
    const shortfall = this.takers.length + warm - this.spare.length;
    const atOnce = this.fault ? 1 : availableParallelism();
    try {
      while (this.starting.size < Math.min(shortfall, atOnce)) this.launch();
    } catch (error) {
      this.backOff(error instanceof SnapwireError ? error : unavailable((error as Error).message));
    }
  }

  private launch(): Host {
    const { log, activity } = this.context;
    const startedAt = performance.now();
    const host = new Host(this.launcher, this.context, ++this.lastId);
    this.hosts.add(host);
    this.starting.add(host);
    activity.emit('host-started');
    void host.gone.then(() => this.hosts.delete(host));
    host.once('ready', (info) => {
      log.debug({ host: host.id, ms: Math.round(performance.now() - startedAt) }, 'host ready');
      this.info = info;
      this.failures = this.retryAt = 0;
      this.starting.delete(host);
      this.spare.push(host);
      this.balance();
    });
    host.once('ended', (error, ending) => this.ended(host, error, ending));
    return host;
  }

  private ended(host: Host, error: SnapwireError, ending: HostEnding): void {
    const index = this.spare.indexOf(host);
    if (index >= 0) this.spare.splice(index, 1);
    const unused = this.starting.delete(host) || index >= 0;
    this.context.activity.emit('host-ended', ending);
    if (ending === 'retired') return;
    this.context.log.warn({ host: host.id, ending, code: error.code, cause: error.message }, 'host lost');
    // Only the death of an unused host counts as a failure to start. Otherwise one tenant could stall the others.
    if (unused) this.backOff(error.code.endsWith('unavailable') ? error : unavailable(error.message));
  }

  private backOff(error: SnapwireError): void {
    const delay = Math.min(100 * 2 ** this.failures++, LONGEST_BACKOFF_MS);
    this.lastFailure = error;
    this.retryAt = performance.now() + delay;
    if (!this.fault) return;
    this.context.log.error({ failures: this.failures, retryMs: delay, cause: error.message }, 'hosts keep failing');
    for (const taker of this.takers.splice(0)) taker.reject(error);
  }
}
