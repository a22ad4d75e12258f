import type { WebSocket } from 'ws';
import { HEARTBEAT_MS, closeCodes, type ServerMessage } from '../../../protocol/internal/viewer-link.js';
import type { Audience } from '../audience.js';
import type { ViewerLink } from '../viewer.js';

/** A page that gets no answer for this many heartbeats is disconnected. It comes back, and the owner is asked again. */
const WAITING_BEATS = 6;

function tell(page: WebSocket, message: ServerMessage): void {
  page.send(JSON.stringify(message));
}

/** One person at an entrance: their open pages, and the surface that they were admitted to. */
export class Visitor implements ViewerLink {
  readonly viewOnly = false;
  readonly pages = new Set<WebSocket>();
  /** The pages that have no surface yet, each with its heartbeat. */
  readonly #waiting = new Map<WebSocket, NodeJS.Timeout>();
  #audience?: Audience;
  #grace?: NodeJS.Timeout;
  #ended = false;

  constructor(
    private readonly graceMs: number,
    private readonly onLeft: () => void,
  ) {}

  get surface(): string | undefined {
    return this.#audience?.surface;
  }

  arrive(page: WebSocket): void {
    clearTimeout(this.#grace);
    this.pages.add(page);
    page.on('close', () => {
      this.#stopWaiting(page);
      this.pages.delete(page);
      if (this.pages.size === 0 && !this.#ended) this.#grace = setTimeout(this.onLeft, this.graceMs).unref();
    });
    tell(page, { type: 'entrance' });
    if (this.#audience) return this.#audience.admit(page, this);
    let beats = 0;
    const beat = (): void =>
      ++beats < WAITING_BEATS ? tell(page, { type: 'heartbeat' }) : page.close(closeCodes.ownerAway);
    this.#waiting.set(page, setInterval(beat, HEARTBEAT_MS).unref());
  }

  /** Pages that show another surface are disconnected, and find this one as they come back. */
  admit(audience: Audience): void {
    if (audience !== this.#audience) this.unseat();
    this.#audience = audience;
    for (const page of this.#waiting.keys()) {
      this.#stopWaiting(page);
      if (page.readyState === page.OPEN) audience.admit(page, this);
    }
  }

  /** Takes the surface away. */
  unseat(code: number = closeCodes.ownerAway): void {
    this.#audience?.dismiss(this, code);
    this.#audience = undefined;
  }

  end(code: number, message?: string): void {
    this.#ended = true;
    clearTimeout(this.#grace);
    if (message !== undefined) for (const page of this.pages) tell(page, { type: 'turnedAway', message });
    this.unseat(code);
    for (const page of this.#waiting.keys()) {
      this.#stopWaiting(page);
      page.close(code);
    }
  }

  #stopWaiting(page: WebSocket): void {
    clearInterval(this.#waiting.get(page));
    this.#waiting.delete(page);
  }
}
