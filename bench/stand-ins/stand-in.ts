import type { Samples } from '../samples.js';
import type { Bench } from '../section.js';

/** The times of one whole request, round by round, with our code and with a library in its place. */
export interface Comparison {
  library: string;
  request: string;
  ours: Samples;
  theirs: Samples;
}

/** Each `*.race.ts` in this folder exports one, as `standIn`. */
export interface StandIn {
  readonly name: string;
  compare(bench: Bench): AsyncIterable<Comparison>;
}
