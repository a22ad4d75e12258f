import type { Timings } from '../../protocol/methods/method.js';

/** Shares out a request's time among its stages. */
export class Stopwatch {
  readonly timings: Timings = { decode: 0, build: 0, draw: 0, encode: 0 };

  constructor(private last: number) {}

  /** The time since the last lap went on this stage. */
  lap(stage: keyof Timings): void {
    const now = performance.now();
    this.timings[stage] += now - this.last;
    this.last = now;
  }
}
