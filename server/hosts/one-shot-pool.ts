import { SnapwireError } from '../../protocol/errors.js';
import type { HostRequest } from '../../protocol/internal/host-link.js';
import { encodeRefusal } from '../../protocol/wire/rpc.js';
import type { Host } from './host.js';
import type { HostPool } from './pool.js';
import type { HostResult } from './result.js';

const IDLE_MS = 60_000;
/** A request may wait for a host for as long as this many requests may run. */
const WAIT_IN_REQUESTS = 3;

interface Waiter {
  resolve(host: Host): void;
  reject(error: unknown): void;
}

/** The few hosts that serve one token's HTTP requests, which leave nothing behind in them. */
export class OneShotPool {
  private readonly idle = new Map<Host, NodeJS.Timeout>();
  private readonly waiters = new Set<Waiter>();
  private owned = 0;
  private coming = 0;

  constructor(
    private readonly pool: HostPool,
    private readonly size: number,
    private readonly requestMs: number,
  ) {}

  /** `isConnected` is called when a host is free for the request, since its client may have left by then. */
  async run(request: HostRequest, body: Uint8Array, isConnected: () => boolean): Promise<HostResult> {
    const host = await this.acquire();
    try {
      if (!isConnected())
        throw new SnapwireError('connection-lost', 'The client disconnected while its request was queued.');
      return await host.run(request, body, true);
    } finally {
      this.offer(host);
    }
  }

  private acquire(): Promise<Host> {
    // The one used last has warm caches, and the others get the chance to expire.
    const host = [...this.idle.keys()].at(-1);
    if (host) {
      this.wake(host);
      return Promise.resolve(host);
    }
    let timer: NodeJS.Timeout;
    return new Promise<Host>((resolve, reject) => {
      const waiter = { resolve, reject };
      const giveUp = (): void => {
        this.waiters.delete(waiter);
        reject(new SnapwireError('server-full', 'No host came free for this request in time. Retry later.'));
      };
      timer = setTimeout(giveUp, Math.max(WAIT_IN_REQUESTS * this.requestMs, 30_000));
      this.waiters.add(waiter);
      this.grow();
    }).finally(() => clearTimeout(timer));
  }

  private grow(): void {
    while (this.coming < this.waiters.size && this.owned + this.coming < this.size) {
      this.coming++;
      this.pool.take().then(
        (host) => {
          this.coming--;
          this.adopt(host);
        },
        (error: unknown) => {
          if (--this.coming + this.owned > 0) return;
          for (const waiter of this.waiters) waiter.reject(error);
          this.waiters.clear();
        },
      );
    }
  }

  private adopt(host: Host): void {
    if (host.failure) return this.grow();
    this.owned++;
    host.on('call', (_method, _parameter, id) => {
      const message = 'A custom layout cannot call back over HTTP. Use the WebSocket';
      if (id !== undefined) host.answer(id, encodeRefusal(id, { code: 'callback-failed', message }));
    });
    host.on('ask', (_method, _parameter, id) => {
      host.answer(id, encodeRefusal(id, { code: 'callback-failed', message: 'HTTP has no client to ask' }));
    });
    host.once('ended', () => {
      this.owned--;
      this.wake(host);
      this.grow();
    });
    this.offer(host);
  }

  private offer(host: Host): void {
    if (host.failure) return;
    const [waiter] = this.waiters;
    if (this.waiters.delete(waiter)) waiter.resolve(host);
    else this.idle.set(host, setTimeout(() => host.retire(), IDLE_MS).unref());
  }

  private wake(host: Host): void {
    clearTimeout(this.idle.get(host));
    this.idle.delete(host);
  }
}
