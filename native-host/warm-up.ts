import { setImmediate, setTimeout } from 'node:timers/promises';
import { readColorRun } from '../protocol/color-runs.js';
import type { Command } from '../protocol/commands.js';
import { decode, encode } from '../protocol/messagepack.js';
import { warmText } from './text/warm-up.js';

/** A host that was started for a waiting client hears from it sooner than this, and is spared the rehearsal. */
const PATIENCE_MS = 60;
const ROUNDS = 12;
/** Of a surface, in each round. */
const CHANGES = 60;
/** It bounds the rehearsal on a slow renderer or a busy machine. */
const LONGEST_MS = 1500;

function tile(index: number, round: number): Command[] {
  const outline = [0, 0, 100, 70, 8] as const;
  return [
    ['appendOutsetShadow', outline, [0, 0, 0, 0.25], 0, 1, 0, 4],
    ['pushRoundedClip', outline],
    [
      'appendLinearGradient',
      [0, 0, 100, 70],
      [0, 0],
      [90, 60],
      [
        [0, [0.25, 0, 1, 1]],
        [1, 'teal'],
      ],
    ],
    ['appendLayout', { text: `Item ${round}.${index}`, font: index % 2 ? 'Sans 14px' : 'Sans Bold 12px' }, 'black'],
    ['pop'],
    ['appendStroke', `M0 0 Q${index} 9 ${round} 20`, { lineWidth: 1 }, 'gray'],
  ];
}

/** A little of all that frames commonly hold, with whole numbers and fractions, as V8 compiles for what it has seen. */
function rehearsalScene(round: number): Command[] {
  const commands: Command[] = [['appendColor', 'white', [0, 0, 1280, 720]]];
  for (let index = 0; index < 1500; index++) {
    const at = index % 50 === 0 ? index / 3 : index % 700;
    commands.push(['appendColor', [(index % 9) / 8, 0.5, round % 2, index % 40 ? 1 : 0.5], [at, index % 600, 9, 9]]);
  }
  for (let index = 0; index < 24; index++) {
    const blurred = index % 8 === 0;
    commands.push(['save'], ['translate', [index * 50, 20 * round]]);
    if (blurred) commands.push(['pushBlur', 4 + index]);
    commands.push(...tile(index, round));
    if (blurred) commands.push(['pop']);
    commands.push(['restore']);
  }
  return commands;
}

/** Draws frames that no one sees while a host waits in the pool, so that its fonts are loaded and its code is compiled. */
export class WarmUp {
  private stopped = false;
  private frame: unknown;

  constructor(private readonly answer: (method: string, parameter: unknown) => Promise<unknown>) {}

  async run(): Promise<void> {
    await setTimeout(PATIENCE_MS);
    const deadline = performance.now() + LONGEST_MS;
    if (!this.stopped) warmText();
    for (let round = 0; round < ROUNDS && !this.stopped && performance.now() < deadline; round++) {
      const format = round % 4 === 1 ? 'png' : 'bgra-premultiplied';
      const message = encode({ width: 1280, height: 720, format, commands: rehearsalScene(round) });
      const scene = decode(message, { readRun: readColorRun });
      // The operator's limits may be too low for the scene, and a client's own request will say so.
      await (this.frame = this.rehearse(scene, round).catch(() => (this.stopped = true)));
      this.frame = undefined;
      await setTimeout(0);
    }
  }

  private async rehearse(scene: unknown, round: number): Promise<void> {
    await this.answer('render', scene);
    const surface = 'rehearsal';
    await this.answer('createSurface', { id: surface, width: 320, height: 240 });
    try {
      for (let change = 0; change < CHANGES && !this.stopped; change++) {
        const resources = { tile: { type: 'node', commands: tile(change, round) } };
        const commands =
          change === 0
            ? [
                ['translate', [8, 8]],
                ['appendNode', 'tile'],
              ]
            : undefined;
        await this.answer('present', decode(encode({ surface, resources, commands, format: 'bgra-premultiplied' })));
        // Garbage is collected between turns of the event loop, and without that it would spread over many pages.
        await setImmediate();
      }
    } finally {
      await this.answer('destroySurface', { id: surface });
      await this.answer('release', { ids: ['tile'] });
    }
  }

  /** The result, if there is one, settles when the frame that is under way is done. */
  stop(): unknown {
    this.stopped = true;
    return this.frame;
  }
}
