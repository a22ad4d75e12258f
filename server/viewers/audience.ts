import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';
import type { WebSocket } from 'ws';
import { check } from '../../protocol/values/check.js';
import {
  InputSource,
  inputHintsSchema,
  type Action,
  type Input,
  type ParsedInputHints,
} from '../../protocol/values/input.js';
import type { ControlAction } from '../../protocol/internal/mirror.js';
import type { Limits } from '../../protocol/limits.js';
import { surfaceMethods } from '../../protocol/methods/surfaces.js';
import { closeCodes, packFrame } from '../../protocol/internal/viewer-link.js';
import type { Session } from '../session.js';
import { Browsers } from './browser/browsers.js';
import type { TransferBudget } from './browser/budget.js';
import { checkFrame } from './frame-check.js';
import { InputQueue } from './input-queue.js';
import { MirrorFeed } from './mirror-feed.js';
import { Viewer, type ViewerLink } from './viewer.js';

const RETRY_MS = 500;

/** Never reused, so that a client cannot take a new viewer for one that it knew before its host died. */
let lastSource = 0;

/** The viewers of one surface. Together they have at most one read and one hit test in the owner's queue. */
export class Audience {
  /** In the order in which they are served. */
  readonly #viewers = new Set<Viewer>();
  /** Those who may send input, by their source. */
  readonly #sources = new Map<number, Viewer>();
  readonly mirror: MirrorFeed;
  readonly browsers: Browsers;
  #isLive = false;
  #hints = inputHintsSchema.parse({});
  /** A viewer that has left holds its seat until its input is delivered, or coming and going would be a way to flood. */
  #seats = 0;
  /** Its surface or its host has gone. A new surface with the same id must not get its viewers' last input. */
  hasEnded = false;
  #changes = 0;
  #reading = false;
  #lastHitTest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    readonly surface: string,
    private readonly limits: Limits,
    private readonly log: FastifyBaseLogger,
    budget: TransferBudget,
  ) {
    this.browsers = new Browsers(session, surface, budget);
    this.mirror = new MirrorFeed(() => session.request('readMirror', { surface }), log);
  }

  admit(socket: WebSocket, link: ViewerLink): void {
    // After an error, ws closes the socket by itself.
    socket.on('error', (error) => this.log.debug({ reason: error.message }, 'a viewer broke the protocol'));
    if (this.#seats >= this.limits.viewers) return socket.close(closeCodes.full);
    this.#seats++;

    const number = ++lastSource;
    const source = new InputSource(this.surface, number);
    const input = link.viewOnly
      ? undefined
      : new InputQueue(socket, async (action) => {
          this.browsers.noteAction(action, number);
          if (action.type === 'control') {
            await this.#workControl(action, number);
          } else if (this.#isLive) {
            await this.#sendInput(action, number);
            if (action.type === 'key-up') this.mirror.changed();
          } else {
            const under = 'x' in action ? await this.#hitTest(action.x, action.y) : undefined;
            this.session.notify('input', source.describe(action, under));
          }
          if (action.type === 'close') this.#seats--;
        });
    const viewer = new Viewer(socket, link, input, () => void this.#feed());
    this.#viewers.add(viewer);
    viewer.onMirror = () => this.mirror.add(viewer);
    this.browsers.add(viewer, number);
    if (input) this.#sources.set(number, viewer);
    socket.on('close', () => {
      this.#sources.delete(number);
      if (!input) this.#seats--;
      this.#remove(viewer);
    });
    if (this.#isLive) viewer.tell({ type: 'live' });
    viewer.showHints(this.#hints);
    this.#announce();
    void this.#feed();
  }

  /** Sends away the viewers who came by a link. */
  dismiss(link: ViewerLink, code: number): void {
    for (const viewer of this.#viewers) {
      if (viewer.link !== link) continue;
      viewer.close(code);
      this.#remove(viewer);
    }
  }

  changed(): void {
    this.#changes++;
    if (this.#isLive) this.mirror.changed();
    void this.#feed();
  }

  setHints(hints: ParsedInputHints): void {
    this.#hints = hints;
    for (const viewer of this.#viewers) viewer.showHints(hints);
  }

  get isLive(): boolean {
    return this.#isLive;
  }

  /** The host takes a live surface's input, and sets its hints. */
  goLive(hints: ParsedInputHints): void {
    this.#isLive = true;
    this.setHints(hints);
  }

  copied(text: string, source: number): void {
    this.#sources.get(source)?.tell({ type: 'copied', text });
  }

  async #sendInput(action: Action, source: number): Promise<void> {
    try {
      if (!this.hasEnded)
        return void (await this.session.request('sendInput', { surface: this.surface, events: [action], source }));
    } catch (error) {
      this.log.debug({ err: error }, 'a live surface could not take input');
    }
    if (action.type === 'close') this.session.notify('input', new InputSource(this.surface, source).describe(action));
  }

  async #workControl(action: ControlAction, source: number): Promise<void> {
    if (this.hasEnded) return;
    try {
      await this.session.request('workControl', { surface: this.surface, source, action });
    } catch (error) {
      this.log.debug({ err: error }, 'a control could not be worked');
    }
    this.mirror.changed();
  }

  #remove(viewer: Viewer): void {
    this.mirror.remove(viewer);
    this.browsers.remove(viewer);
    if (this.#viewers.delete(viewer)) this.#announce();
  }

  #announce(): void {
    this.session.notify('viewers', { surface: this.surface, count: this.#viewers.size });
  }

  #waiting(): Viewer[] {
    return [...this.#viewers].filter(
      (viewer) => viewer.hasCredit && (viewer.changes !== this.#changes || viewer.dueRects.length > 0),
    );
  }

  async #feed(): Promise<void> {
    if (this.#reading) return;
    this.#reading = true;
    for (let next: Viewer | undefined; (next = this.#waiting()[0]);) {
      try {
        await this.#read(next);
      } catch (error) {
        this.log.debug({ err: error }, 'a surface could not be read for its viewers');
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
    this.#reading = false;
  }

  /** Reads once for all who have the same frame, take the same kind, and have a credit for another. */
  async #read({ frame: since, takesCopies, dueRects: refresh, budget }: Viewer): Promise<void> {
    const [changes, surface] = [this.#changes, this.surface];
    const result = await (takesCopies
      ? this.session.request('readViewerFrame', { surface, since, refresh, ...(refresh.length === 0 && { budget }) })
      : this.session.request('readSurface', { surface, since, format: 'png' }));
    const frame = checkFrame(result, this.limits);
    const isLossy = frame.damage.some(({ lossy }) => lossy);
    const isServed = (viewer: Viewer): boolean =>
      viewer.frame === since && viewer.takesCopies === takesCopies && (!isLossy || viewer.budget !== undefined);
    const packed = frame.damage.length > 0 || frame.copies ? packFrame(frame) : undefined;
    if (refresh.length > 0 && !packed) throw new Error('The host left out the rects that it was asked for.');
    for (const viewer of this.#waiting().filter(isServed)) {
      viewer.changes = changes;
      if (packed) viewer.showFrame(frame, packed);
      this.#viewers.delete(viewer);
      this.#viewers.add(viewer);
    }
  }

  #hitTest(x: number, y: number): Promise<Input['hits']> {
    const hits = this.#lastHitTest
      .then(() => this.session.request('hitTest', { surface: this.surface, x, y }))
      .then((result) => check(surfaceMethods.hitTest.result, result).hits)
      // An event with no tag is better than a lost one: a lost release would leave a drag stuck.
      .catch(() => []);
    this.#lastHitTest = hits;
    return hits;
  }
}
