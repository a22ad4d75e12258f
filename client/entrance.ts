import { SnapwireError } from '../protocol/errors.js';
import type { Arrival } from '../protocol/methods/visitors.js';
import type { ServerInfo } from './connection/connection.js';
import { Emitter } from './emitter.js';
import type { ClientEvents } from './events.js';
import { randomSecret, type Surface } from './surface.js';
import type { Caller } from './widgets/retained-tree.js';

interface EntranceClient extends Caller, Pick<Emitter<ClientEvents>, 'on'> {
  readonly url: string;
  readonly info: ServerInfo;
}

/** A person at an entrance, as their page was when it first came. */
export interface Visitor extends Omit<Arrival, 'entrance' | 'visitor'> {
  /** The same after a reload, a reconnection or a restart of the server. */
  readonly id: string;
  /** Aborts once they have left, just before their surface is destroyed. */
  readonly signal: AbortSignal;
}

/** Makes a visitor's surface, or gives the message that turns them away. */
export type Welcome = (visitor: Visitor) => Surface | { turnAway: string } | Promise<Surface | { turnAway: string }>;

export interface EntranceOptions {
  /** The default is `entrance-1`, `entrance-2` and so on. */
  id?: string;
  /** At least 16 characters. With the same `id`, the same one gives the same link in a later run. The default is random. */
  secret?: string;
}

export interface EntranceEvents {
  /** A visitor's surface could not be made or shown. Without a listener, the error is written to the console. */
  error: [error: unknown, visitor: Visitor];
}

interface Stay {
  readonly visitor: Visitor;
  readonly left: AbortController;
  readonly outcome: Promise<Surface | { turnAway: string }>;
  admitted?: boolean;
  /** Runs after a reconnect, since a new session cannot report that a visitor of the old one has left. */
  absence?: ReturnType<typeof setTimeout>;
}

const FAILED = { turnAway: 'This application could not be opened. Try again later.' };
let lastEntrance = 0;

/** One link at which each visitor gets a surface of their own. */
export class Entrance extends Emitter<EntranceEvents> {
  #url = '';
  readonly #stays = new Map<string, Stay>();
  readonly #stopListening: (() => void)[];

  private constructor(
    private readonly client: EntranceClient,
    readonly id: string,
    private readonly welcome: Welcome,
  ) {
    super();
    this.#stopListening = [
      client.on('visitor', ({ entrance, ...arrival }) => entrance === id && void this.#arrive(arrival)),
      client.on('visitorLeft', ({ entrance, visitor }) => entrance === id && void this.#leave(visitor)),
      client.on('disconnect', () => this.#stays.forEach((stay) => this.#expect(stay, false))),
      client.on('reconnect', () => this.#stays.forEach((stay) => stay.absence && this.#expect(stay, true))),
      client.on('close', () => [...this.#stays.keys()].forEach((visitor) => void this.#leave(visitor))),
    ];
  }

  /** @internal Use `client.openEntrance`. */
  static async open(client: EntranceClient, welcome: Welcome, options: EntranceOptions): Promise<Entrance> {
    if (typeof welcome !== 'function') {
      throw new SnapwireError('invalid-argument', "Expected a function that makes a visitor's surface.");
    }
    const { id = `entrance-${++lastEntrance}`, secret = randomSecret() } = options;
    // It listens first, as a page that is waiting for this link can be in the same packet as the reply.
    const entrance = new Entrance(client, id, welcome);
    try {
      entrance.#url = client.url + (await client.call('openEntrance', { id, secret })).path.slice(1);
      return entrance;
    } catch (error) {
      for (const stop of entrance.#stopListening) stop();
      throw error;
    }
  }

  /** The link. It outlives reconnects. */
  get url(): string {
    return this.#url;
  }

  /** Those who have a page open, or had one within the period of grace. */
  get visitors(): Visitor[] {
    return [...this.#stays.values()].map(({ visitor }) => visitor);
  }

  /** Closes the link, and destroys each visitor's surface. */
  async close(): Promise<void> {
    for (const stop of this.#stopListening) stop();
    await this.client.call('closeEntrance', { id: this.id });
    await Promise.all([...this.#stays.keys()].map((visitor) => this.#leave(visitor)));
  }

  async #arrive({ visitor: id, ...page }: Omit<Arrival, 'entrance'>): Promise<void> {
    const stay = this.#stays.get(id) ?? this.#begin(id, page);
    clearTimeout(stay.absence);
    stay.absence = undefined;
    const outcome = await stay.outcome;
    if (this.#stays.get(id) !== stay) return;
    try {
      if ('turnAway' in outcome) await this.#turnAway(id, outcome.turnAway);
      else await this.client.call('admit', { visitor: id, surface: outcome.id });
    } catch (error) {
      const { code, path } = error as SnapwireError;
      if (path === 'visitor' || code === 'connection-lost') return;
      // The program has destroyed the surface, as on signing out. The page starts afresh.
      if (code === 'unknown-id' && stay.admitted) {
        await this.#leave(id);
        return this.#arrive({ visitor: id, ...page });
      }
      this.#report(error, stay.visitor);
      await this.#turnAway(id, FAILED.turnAway).catch(() => {});
      return;
    }
    stay.admitted = true;
  }

  #begin(id: string, page: Omit<Arrival, 'entrance' | 'visitor'>): Stay {
    const left = new AbortController();
    const visitor = { id, ...page, signal: left.signal };
    const make = async (): Stay['outcome'] => {
      const made = await this.welcome(visitor);
      if (typeof made === 'object' && made !== null) return made;
      throw new SnapwireError('invalid-argument', "An entrance's function must return a surface, or {turnAway}.");
    };
    const outcome = make().catch((error: unknown) => {
      this.#report(error, visitor);
      return FAILED;
    });
    const stay = { visitor, left, outcome };
    this.#stays.set(id, stay);
    return stay;
  }

  async #turnAway(visitor: string, message: string): Promise<void> {
    void this.#leave(visitor);
    await this.client.call('turnAway', { visitor, message });
  }

  /** Marks a visitor as absent. Their grace runs only while the link is open. */
  #expect(stay: Stay, isOpen: boolean): void {
    clearTimeout(stay.absence);
    stay.absence = setTimeout(() => isOpen && this.#leave(stay.visitor.id), this.client.info.limits.visitorGraceMs);
    stay.absence.unref?.();
  }

  async #leave(visitor: string): Promise<void> {
    const stay = this.#stays.get(visitor);
    if (stay === undefined) return;
    this.#stays.delete(visitor);
    clearTimeout(stay.absence);
    stay.left.abort();
    const outcome = await stay.outcome;
    // It may be gone already, or the client closed.
    if ('destroy' in outcome) await outcome.destroy().catch(() => {});
  }

  #report(error: unknown, visitor: Visitor): void {
    if (this.hasListeners('error')) this.emit('error', error, visitor);
    else console.error(error);
  }
}
