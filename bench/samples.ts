import { setImmediate } from 'node:timers/promises';

/** A measurement. `low` and `high` are its quartiles, where it has a spread. */
export interface Figure {
  value: number;
  unit: 'ms' | '×' | 'KB' | 'MB' | '/s' | '%' | '';
  low?: number;
  high?: number;
}

/** Milliseconds, one for each round. */
export type Samples = number[];

export interface RaceOptions<Input> {
  /** Rounds that count. The default is 30. */
  rounds?: number;
  /** Rounds before those, which do not. The default is 5. */
  warmUp?: number;
  /** Makes a racer's input before its clock starts. Without it, the input is the round's number. */
  prepare?: (round: number) => Input;
}

/** A racer with something of its own to make ready before its clock starts. It returns the work to time. */
export interface Staged<Input> {
  stage(input: Input): (() => unknown) | Promise<() => unknown>;
}

export type Racer<Input> = ((input: Input) => unknown) | Staged<Input>;

/** Times each racer once a round, one at a time, so that whatever slows the machine slows them all. */
export async function race<Name extends string, Input = number>(
  racers: Record<Name, Racer<Input>>,
  { rounds = 30, warmUp = 5, prepare = (round) => round as Input }: RaceOptions<Input> = {},
): Promise<Record<Name, Samples>> {
  const names = Object.keys(racers) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as Samples])) as Record<Name, Samples>;
  for (let round = 0; round < warmUp + rounds; round++) {
    const input = prepare(round);
    // The order rotates, and every other round runs backwards, so that none always follows the same one's garbage.
    const order = names.map((_, index) => names[(index + (round >> 1)) % names.length]);
    for (const name of round % 2 ? order.reverse() : order) {
      const racer = racers[name];
      const work = typeof racer === 'function' ? () => racer(input) : await racer.stage(input);
      // Native libraries free their memory between turns of the event loop.
      await setImmediate();
      const start = performance.now();
      await work();
      if (round >= warmUp) samples[name].push(performance.now() - start);
    }
  }
  return samples;
}

function quantile(values: readonly number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * fraction;
  const below = Math.floor(place);
  return sorted[below] + (sorted[Math.ceil(place)] - sorted[below]) * (place - below);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function spread(values: readonly number[], unit: Figure['unit']): Figure {
  return { value: median(values), unit, low: quantile(values, 0.25), high: quantile(values, 0.75) };
}

/** The median time, with its quartiles. */
export function time(samples: Samples): Figure {
  return spread(samples, 'ms');
}

/** The ratio of two medians, with the quartiles of the ratios round by round. */
export function ratio(over: readonly number[], under: readonly number[]): Figure {
  const eachRound = over.map((value, round) => value / under[round]);
  return { ...spread(eachRound, '×'), value: median(over) / median(under) };
}

export function milliseconds(value: number): Figure {
  return { value, unit: 'ms' };
}

export function kilobytes(bytes: number): Figure {
  return { value: bytes / 1e3, unit: 'KB' };
}

export function megabytes(bytes: number): Figure {
  return { value: bytes / 1e6, unit: 'MB' };
}

export function times(value: number): Figure {
  return { value, unit: '×' };
}
