import { setTimeout } from 'node:timers/promises';
import { collectYoung } from './garbage-collection.js';
import { asReceived, oneOfEachKind, rehearsalScene, warmUpResources } from './warm-up-scene.js';
import { warmText } from './warm-up-text.js';

/** A host that was started for a waiting client hears from it sooner than this, and is spared the rehearsal. */
const PATIENCE_MS = 60;
const ROUNDS = 15;
/** Of a surface, in each round. */
const CHANGES = 60;
/** It bounds the rehearsal on a slow renderer or a busy machine. */
const LONGEST_MS = 1500;

/** Draws frames that no one sees while a host waits in the pool, so that its fonts are loaded and its code is compiled. */
export class WarmUp {
  private stopped = false;
  private frame: unknown;

  constructor(private readonly answer: (method: string, parameter: unknown) => Promise<unknown>) {}

  async run(): Promise<void> {
    await setTimeout(PATIENCE_MS);
    const deadline = performance.now() + LONGEST_MS;
    if (!this.stopped) warmText();
    collectYoung();
    for (let round = 0; round < ROUNDS && !this.stopped && performance.now() < deadline; round++) {
      const format = round % 4 === 1 ? 'png' : 'bgra-premultiplied';
      const scene = asReceived(
        { width: 1280, height: 720, format, resources: warmUpResources, commands: rehearsalScene(round) },
        round,
      );
      // The operator's limits may be too low for the scene, and a client's own request will say so.
      await (this.frame = this.rehearse(scene).catch(() => (this.stopped = true)));
      this.frame = undefined;
      await setTimeout(0);
    }
  }

  private async rehearse(scene: unknown): Promise<void> {
    await this.answer('render', scene);
    collectYoung();
    const surface = 'rehearsal';
    await this.answer('createSurface', { id: surface, width: 320, height: 240 });
    await this.answer('define', { resources: warmUpResources });
    try {
      for (let change = 0; change < CHANGES && !this.stopped; change++) {
        const resources = { tile: { type: 'node', commands: oneOfEachKind(change) } };
        const commands =
          change === 0
            ? [
                ['translate', [8, 8]],
                ['appendNode', 'tile'],
              ]
            : undefined;
        await this.answer('present', asReceived({ surface, resources, commands, format: 'bgra-premultiplied' }, 0));
        if (change % 20 === 19) collectYoung();
      }
    } finally {
      await this.answer('destroySurface', { id: surface });
      await this.answer('release', { ids: ['tile', ...Object.keys(warmUpResources)] });
    }
  }

  /** The result, if there is one, settles when the frame that is under way is done. */
  stop(): unknown {
    this.stopped = true;
    return this.frame;
  }
}
