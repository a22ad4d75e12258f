import { createHash, createHmac } from 'node:crypto';
import type { FastifyBaseLogger } from 'fastify';
import { SnapwireError } from '../../protocol/errors.js';
import { enforce, type Limits } from '../../protocol/limits.js';
import { closeCodes } from '../../protocol/internal/viewer-link.js';
import type { Session } from '../session.js';
import { Audience } from './audience.js';
import { TransferBudget } from './browser/budget.js';
import { LiveSurfaces } from './live-surfaces.js';
import { PAGE_PATH } from './page.js';
import type { ViewerLink } from './viewer.js';

export interface Link extends ViewerLink {
  readonly path: string;
  readonly audience: Audience;
}

/** Links are found by a digest of their key, so that the time of a look-up tells nothing about any key. */
export const digest = (key: string): string => createHash('sha256').update(key).digest('base64');

/** Every link that this server holds, and the audience of each surface that has one. */
export class Links {
  readonly #links = new Map<string, Link>();
  readonly #audiences = new WeakMap<Session, Map<string, Audience>>();
  readonly #live = new WeakMap<Session, LiveSurfaces>();
  readonly #budgets = new WeakMap<Session, TransferBudget>();

  constructor(
    private readonly limits: Limits,
    private readonly log: FastifyBaseLogger,
  ) {}

  /** Keeps a session's links for as long as its surfaces last. */
  follow(session: Session): void {
    const audiences = new Map<string, Audience>();
    this.#audiences.set(session, audiences);
    this.#budgets.set(session, new TransferBudget(this.limits));
    const end = (audience: Audience, code: number): void => {
      audiences.delete(audience.surface);
      audience.hasEnded = true;
      for (const [name, link] of this.#linksOf(audience)) this.#remove(name, link, code);
    };
    const live = new LiveSurfaces(this.limits);
    this.#live.set(session, live);
    const endAll = (): void => {
      live.clear();
      audiences.forEach((audience) => end(audience, closeCodes.ownerAway));
    };

    session.on('host-event', (event, detail) => {
      const audience = audiences.get((detail as { surface?: string } | null | undefined)?.surface ?? '');
      live.hear(event, detail, audience);
      if (audience && event === 'surfaceChanged') audience.changed();
      if (audience && event === 'mirrorChanged') audience.mirror.changed();
      if (audience && event === 'surfaceDestroyed') end(audience, closeCodes.linkClosed);
    });
    session.on('host-lost', endAll);
    session.on('close', () => {
      this.#audiences.delete(session);
      endAll();
    });
  }

  /** The audience of a surface, which has to exist. */
  async audience(session: Session, surface: string): Promise<Audience> {
    const known = this.#audiences.get(session)?.get(surface);
    if (known) return known;
    // Only the host knows its surfaces, and this is the cheapest request that it refuses for an unknown one.
    await session.request('hitTest', { surface, x: 0, y: 0 });
    const audiences = this.#audiences.get(session);
    if (!audiences) throw new SnapwireError('connection-lost', 'The session has closed.');
    enforce(this.limits, 'surfaces', audiences.size + 1);
    const audience = new Audience(session, surface, this.limits, this.log, this.#budgets.get(session)!);
    this.#live.get(session)?.introduce(audience);
    audiences.set(surface, audience);
    return audience;
  }

  /** Returns the link's path. The key leads neither back to the secret nor to the key of the other mode. */
  open(audience: Audience, secret: string, viewOnly: boolean): string {
    const key = createHmac('sha256', secret)
      .update(`${viewOnly ? 'view' : 'control'}:${audience.surface}`)
      .digest()
      .toString('base64url', 0, 24);
    const name = digest(key);
    const held = this.#links.get(name);
    if (held?.audience === audience) return held.path;
    if (this.#linksOf(audience).length >= this.limits.viewers) {
      throw new SnapwireError(
        'limit-exceeded',
        `This surface has ${this.limits.viewers} links, as many as the limit "viewers" allows. Close one first.`,
      );
    }
    // An owner can be back before its old connection is known to be dead.
    if (held) this.#remove(name, held, closeCodes.ownerAway);
    const path = `${PAGE_PATH}#${key}`;
    this.#links.set(name, { path, viewOnly, audience });
    return path;
  }

  /** Closes one link of a surface, or all. */
  close(audience: Audience, path?: string): void {
    const chosen = this.#linksOf(audience).filter(([, link]) => path === undefined || link.path === path);
    if (path !== undefined && chosen.length === 0) {
      throw new SnapwireError('not-found', 'This surface has no such link. Give a path from shareSurface.', 'path');
    }
    for (const [name, link] of chosen) this.#remove(name, link, closeCodes.linkClosed);
  }

  find(key: string): Link | undefined {
    return this.#links.get(digest(key));
  }

  #linksOf(audience: Audience): [string, Link][] {
    return [...this.#links].filter(([, link]) => link.audience === audience);
  }

  #remove(name: string, link: Link, code: number): void {
    this.#links.delete(name);
    link.audience.dismiss(link, code);
  }
}
