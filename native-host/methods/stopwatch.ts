import type { Timings } from '../../protocol/methods/method.js';

/** Times the stages of a request. */
export class Stopwatch {
  readonly timings: Timings = { decode: 0, build: 0, draw: 0, encode: 0 };

  constructor(private last: number) {}

  /** Adds the time since the last lap to this stage. */
  lap(stage: keyof Timings): void {
    const now = performance.now();
    this.timings[stage] += now - this.last;
    this.last = now;
  }
}
