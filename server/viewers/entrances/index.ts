import { SnapwireError, quote } from '../../../protocol/errors.js';
import { closeCodes } from '../../../protocol/internal/viewer-link.js';
import { enforce, type Limits } from '../../../protocol/limits.js';
import { visitorMethods } from '../../../protocol/methods/visitors.js';
import { suggest } from '../../../protocol/suggestions.js';
import { check } from '../../../protocol/values/check.js';
import type { MethodHandler, Session } from '../../session.js';
import { digest, type Links } from '../links.js';
import { PAGE_PATH } from '../page.js';
import { Entrance } from './entrance.js';

/** Every entrance that this server holds, and the methods that work them. */
export class Entrances {
  readonly #byKey = new Map<string, Entrance>();
  readonly #bySession = new WeakMap<Session, Map<string, Entrance>>();

  readonly handlers: Record<keyof typeof visitorMethods, MethodHandler> = {
    openEntrance: (parameter, session) => {
      const { id, secret } = check(visitorMethods.openEntrance.parameter, parameter);
      return { path: `${PAGE_PATH}#${this.#open(new Entrance(id, secret, session, this.limits))}` };
    },
    closeEntrance: (parameter, session) => {
      const { id } = check(visitorMethods.closeEntrance.parameter, parameter);
      const own = this.#of(session);
      const entrance = own.get(id);
      if (entrance) return this.#close(entrance, closeCodes.linkClosed);
      throw new SnapwireError(
        'unknown-id',
        `No entrance has the id ${quote(id)}.${suggest(id, [...own.keys()])}`,
        'id',
      );
    },
    admit: async (parameter, session) => {
      const { visitor, surface } = check(visitorMethods.admit.parameter, parameter);
      const audience = await this.links.audience(session, surface);
      this.#entranceOf(visitor, session).visitors.get(visitor)?.admit(audience);
    },
    turnAway: (parameter, session) => {
      const { visitor, message } = check(visitorMethods.turnAway.parameter, parameter);
      const { visitors } = this.#entranceOf(visitor, session);
      visitors.get(visitor)?.end(closeCodes.linkClosed, message);
      visitors.delete(visitor);
    },
  };

  constructor(
    private readonly links: Links,
    private readonly limits: Limits,
  ) {}

  /** Keeps a session's entrances for as long as it and its host last. */
  follow(session: Session): void {
    const own = new Map<string, Entrance>();
    this.#bySession.set(session, own);
    const closeAll = (): void => own.forEach((entrance) => this.#close(entrance, closeCodes.ownerAway));
    session.on('host-event', (event, detail) => {
      if (event !== 'surfaceDestroyed') return;
      const surface = (detail as { surface?: string } | null | undefined)?.surface;
      for (const { visitors } of own.values()) {
        for (const visitor of visitors.values()) if (visitor.surface === surface) visitor.unseat();
      }
    });
    session.on('host-lost', closeAll);
    session.on('close', () => {
      closeAll();
      this.#bySession.delete(session);
    });
  }

  find(key: string): Entrance | undefined {
    return this.#byKey.get(digest(key));
  }

  #of(session: Session): Map<string, Entrance> {
    const own = this.#bySession.get(session);
    if (!own) throw new SnapwireError('connection-lost', 'The session has closed.');
    return own;
  }

  #open(entrance: Entrance): string {
    const { id, key, session } = entrance;
    const own = this.#of(session);
    if (own.get(id)?.key === key) return key;
    if (own.has(id)) {
      throw new SnapwireError('duplicate-id', `The entrance ${quote(id)} is open with another secret. Close it.`, 'id');
    }
    enforce(this.limits, 'entrances', own.size + 1);
    // An owner can be back before its old connection is known to be dead.
    const held = this.find(key);
    if (held) this.#close(held, closeCodes.ownerAway);
    own.set(id, entrance);
    this.#byKey.set(digest(key), entrance);
    return key;
  }

  #close(entrance: Entrance, code: number): void {
    this.#bySession.get(entrance.session)?.delete(entrance.id);
    this.#byKey.delete(digest(entrance.key));
    entrance.close(code);
  }

  #entranceOf(visitor: string, session: Session): Entrance {
    for (const entrance of this.#of(session).values()) if (entrance.visitors.has(visitor)) return entrance;
    const message = `No entrance of this session has the visitor ${quote(visitor)}. They may have left.`;
    throw new SnapwireError('unknown-id', message, 'visitor');
  }
}
