import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';
import { mirrorMethods, type MirrorNode } from '../../protocol/internal/mirror.js';
import { check } from '../../protocol/values/check.js';
import type { Viewer } from './viewer.js';

const LEAST_PAUSE_MS = 100;
/** The pause after a read, as a multiple of its time, so that a large tree leaves the host free to draw. */
const PAUSE_FACTOR = 8;
const MOST_PAUSE_MS = 1000;

/** Sends the pages that ask for it what has changed in a surface's accessible tree. */
export class MirrorFeed {
  /** The JSON of each node that a page has. */
  readonly #sent = new Map<Viewer, Map<number, string>>();
  #isStale = false;
  #reading = false;

  constructor(
    private readonly read: () => Promise<unknown>,
    private readonly log: FastifyBaseLogger,
  ) {}

  add(viewer: Viewer): void {
    if (this.#sent.has(viewer)) return;
    this.#sent.set(viewer, new Map());
    this.changed();
  }

  remove(viewer: Viewer): void {
    this.#sent.delete(viewer);
  }

  changed(): void {
    this.#isStale = true;
    if (!this.#reading) void this.#feed();
  }

  async #feed(): Promise<void> {
    this.#reading = true;
    // The frame that shows a change goes first.
    for (let pause = LEAST_PAUSE_MS / 4; this.#isStale && this.#sent.size > 0;) {
      await sleep(pause, undefined, { ref: false });
      if (this.#sent.size === 0) break;
      this.#isStale = false;
      const began = performance.now();
      try {
        this.#send(check(mirrorMethods.readMirror.result, await this.read()));
      } catch (error) {
        this.log.debug({ err: error }, 'a surface could not be mirrored for its viewers');
      }
      pause = Math.min(MOST_PAUSE_MS, Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - began)));
    }
    this.#reading = false;
  }

  #send(all: MirrorNode[]): void {
    const now = new Map(all.map((node) => [node.key, JSON.stringify(node)]));
    for (const [viewer, sent] of this.#sent) {
      const nodes = all.filter(({ key }) => sent.get(key) !== now.get(key));
      const removed = [...sent.keys()].filter((key) => !now.has(key));
      if (nodes.length + removed.length === 0) continue;
      if (viewer.showMirror({ type: 'mirror', root: all[0].key, nodes, removed })) this.#sent.set(viewer, now);
      else this.#isStale = true;
    }
  }
}
