import { setTimeout as sleep } from 'node:timers/promises';
import type { WebSocket } from 'ws';
import type { ControlAction } from '../../protocol/internal/mirror.js';
import { mergeActions, type Action as InputAction } from '../../protocol/values/input.js';

type Action = InputAction | ControlAction;

/** With this many actions waiting, the viewer's socket is no longer read. */
const BACKLOG = 64;

/** What one viewer may send its owner in a second: far more than a person can, and too little to flood anyone. */
const EVENTS_PER_SECOND = 1000;
const CHARACTERS_PER_EVENT = 256;

/** Delivers one viewer's actions in order, one at a time, merging those that pile up. */
export class InputQueue {
  #waiting: Action[] = [];
  #delivering = false;
  #secondBegan = 0;
  #spent = 0;

  constructor(
    private readonly socket: Pick<WebSocket, 'pause' | 'resume'>,
    private readonly deliver: (action: Action) => Promise<void>,
  ) {}

  push(action: Action): void {
    const last = this.#waiting.at(-1);
    const merged = action.type === 'control' || last?.type === 'control' ? undefined : mergeActions(last, action);
    if (merged) this.#waiting.pop();
    this.#waiting.push(merged ?? action);
    if (this.#waiting.length >= BACKLOG) this.socket.pause();
    if (!this.#delivering) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#delivering = true;
    for (let action: Action | undefined; (action = this.#waiting.shift());) {
      await this.deliver(action);
      await this.#spend('text' in action ? 1 + action.text.length / CHARACTERS_PER_EVENT : 1);
    }
    this.#delivering = false;
    this.socket.resume();
  }

  async #spend(events: number): Promise<void> {
    const elapsed = performance.now() - this.#secondBegan;
    if (elapsed >= 1000) {
      this.#secondBegan = performance.now();
      this.#spent = 0;
    }
    this.#spent += events;
    if (this.#spent > EVENTS_PER_SECOND) await sleep(1000 - elapsed, undefined, { ref: false });
  }
}
