import { createHmac } from 'node:crypto';
import type { WebSocket } from 'ws';
import { closeCodes } from '../../../protocol/internal/viewer-link.js';
import type { Limits } from '../../../protocol/limits.js';
import type { Session } from '../../session.js';
import type { Introduction } from './introduction.js';
import { Visitor } from './visitor.js';

const MINUTE_MS = 60_000;

/** One link at which each visitor gets a surface of their own. */
export class Entrance {
  /** What follows the link's `#`. It does not lead back to the secret. */
  readonly key: string;
  readonly visitors = new Map<string, Visitor>();
  /** A token bucket of new visitors. */
  #allowance: number;
  #refilledAt = performance.now();

  constructor(
    readonly id: string,
    private readonly secret: string,
    readonly session: Session,
    private readonly limits: Limits,
  ) {
    this.key = this.#derive(`entrance:${id}`);
    this.#allowance = limits.visitorsPerMinute;
  }

  receive(page: WebSocket, { pass, user, ...details }: Introduction): void {
    // One way, so that a visitor's name, which a program may show or log, lets nobody in as them.
    const name = this.#derive(`visitor:${JSON.stringify([this.id, pass, user])}`);
    let visitor = this.visitors.get(name);
    if (visitor === undefined) {
      if (this.visitors.size >= this.limits.visitors) return page.close(closeCodes.noRoom);
      if (!this.#takeAllowance()) return page.close(closeCodes.tooFast);
      visitor = new Visitor(this.limits.visitorGraceMs, () => {
        this.visitors.delete(name);
        this.session.notify('visitorLeft', { entrance: this.id, visitor: name });
      });
      this.visitors.set(name, visitor);
    }
    if (visitor.pages.size >= this.limits.viewers) return page.close(closeCodes.full);
    this.session.notify('visitor', { entrance: this.id, visitor: name, ...details, ...(user && { user }) });
    visitor.arrive(page);
  }

  close(code: number): void {
    for (const visitor of this.visitors.values()) visitor.end(code);
    this.visitors.clear();
  }

  #derive(purpose: string): string {
    return createHmac('sha256', this.secret).update(purpose).digest().toString('base64url', 0, 24);
  }

  #takeAllowance(): boolean {
    const [now, rate] = [performance.now(), this.limits.visitorsPerMinute];
    this.#allowance = Math.min(rate, this.#allowance + (rate * (now - this.#refilledAt)) / MINUTE_MS);
    this.#refilledAt = now;
    if (this.#allowance < 1) return false;
    this.#allowance--;
    return true;
  }
}
