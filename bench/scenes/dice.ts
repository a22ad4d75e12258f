import type { Rgba } from '../../client/index.js';

export const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export interface Dice {
  /** To two decimals. */
  between(low: number, high: number): number;
  color(alpha?: number): Rgba;
  pick<T>(choices: readonly T[]): T;
}

/** A seeded source of numbers. */
export function dice(seed: number): Dice {
  let state = seed;
  const next = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  // Neighbouring seeds give like numbers at first.
  for (let round = 0; round < 5; round++) next();
  const between = (low: number, high: number): number => toHundredths(low + next() * (high - low));
  return {
    between,
    color: (alpha = 1) => [between(0, 0.85), between(0, 0.85), between(0, 0.85), alpha],
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}
