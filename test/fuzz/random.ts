import fc from 'fast-check';

/** Where GTK, Cairo, pixman and Pango run out of bits, and a little to either side. */
// prettier-ignore
const EXTREMES = [
  0, 0, 1e-45, 1e-30, 1e-12, 1e-6, 1e-3, 1 / 256, 0.01, 255, 1000, 4096, 16_384, 32_767, 32_768, 65_536, 1e5, 1e6, 2 ** 21,
  4e6, 2 ** 23, 2 ** 24 + 1, 1e9, 2 ** 31, 2 ** 32, 1e12, 1e19, 1e30, 3e38,
];

/** The choices for one input. They depend only on the seed and the input's number, so any input can be made again. */
export class Random {
  #state;
  /** How often a number is an extreme one. With few of them, an input is more often valid, and in sight. */
  wildness;

  constructor(seed, index) {
    this.#state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b);
    this.#state = this.fraction() * 2 ** 32;
    this.wildness = this.pick([0.02, 0.05, 0.1, 0.25]);
  }

  fraction() {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  chance = (odds) => this.fraction() < odds;
  int = (min, max) => min + Math.floor(this.fraction() * (max - min + 1));
  pick = (choices) => choices[this.int(0, choices.length - 1)];
  list = (min, max, make) => Array.from({ length: this.int(min, max) }, (_, index) => make(index));
  /** Calls one of some functions. */
  either = (...makers) => this.pick(makers)();
  sample = (arbitrary) => fc.sample(arbitrary, { seed: this.int(0, 2 ** 31), numRuns: 1 })[0];
  wild = () => this.chance(this.wildness);
  extreme = (limit = Infinity) => Math.min(limit, this.pick(EXTREMES));

  /** Usually from `min` to `max`, and otherwise an extreme of either sign, no larger than `limit`. */
  number(min, max, limit = Infinity) {
    if (this.wild()) return this.extreme(limit) * (this.chance(0.35) ? -1 : 1) || 0;
    return this.chance(0.5) && max - min > 4
      ? this.int(min, max)
      : Number((min + this.fraction() * (max - min)).toFixed(2));
  }

  /** The same, but never negative. */
  length = (min, max, limit = Infinity) => Math.abs(this.number(min, max, limit));

  /** An object with some of the keys of `makers`. */
  some(odds, makers) {
    const chosen = Object.entries(makers).filter(() => this.chance(odds));
    return Object.fromEntries(chosen.map(([key, make]) => [key, make()]));
  }
}
