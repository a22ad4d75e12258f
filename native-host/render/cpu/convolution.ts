// A wide blur averages its content down until the deviation is 2 to 4 pixels, convolves that, and scales it back up.
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Plane } from './context.js';
import { addressIn, program, reserve } from './encoder.js';
import { withPlane } from './layers.js';
import { Op } from './pipeline/program.js';

/** How to blur along one axis. */
export interface Kernel {
  /** How many device pixels make one of the plane that is convolved. */
  readonly step: number;
  /** From the middle outwards, in 256ths. */
  readonly weights: readonly number[];
  readonly radius: number;
}

/** `profile` runs from the middle outwards. Rounding the running sum keeps the tail that rounding each weight would lose. */
export function kernelOf(profile: readonly number[], step: number): Kernel {
  const half = profile.reduce((sum, weight) => sum + weight, -profile[0] / 2);
  const weights = [...profile];
  let [tail, given] = [0, 0];
  for (let tap = profile.length - 1; tap > 0; tap--) {
    tail += (128 * profile[tap]) / half;
    given += weights[tap] = Math.round(tail) - given;
  }
  weights[0] = 256 - 2 * given;
  while (weights.at(-1) === 0) weights.pop();
  return { step, weights, radius: weights.length - 1 };
}

export function gaussianKernel(deviation: number, leastStep = 1): Kernel {
  const step = Math.max(leastStep, 2 ** Math.floor(Math.log2(deviation / 2)));
  // Averaging and scaling back up blur a little by themselves.
  const own = step === 1 ? deviation : Math.sqrt(Math.max(0, (deviation / step) ** 2 - 0.25));
  if (own < 0.2) return kernelOf([1], step);
  return kernelOf(
    Array.from({ length: Math.ceil(2.8 * own) + 1 }, (_, tap) => Math.exp(-(tap ** 2) / (2 * own ** 2))),
    step,
  );
}

function pass(from: Plane, to: Plane, tapBytes: number, { weights, radius }: Kernel): void {
  const [x, y, width, height] = to.box;
  const at = reserve(Op.Convolve, 8 + weights.length);
  program.set(
    [addressIn(from, x, y), from.stride, to.address, to.stride, width * to.pixelBytes, height, tapBytes, radius],
    at,
  );
  program.set(weights, at + 8);
}

/** Lends a box of a plane, convolved. The plane must reach past the box by each kernel's radius, and is spoilt. */
export function withConvolved(
  source: Plane,
  box: Rect,
  across: Kernel,
  down: Kernel,
  use: (blurred: Plane) => void,
): void {
  const { pixelBytes } = source;
  const blurred: Plane = { address: source.address, stride: box[2] * pixelBytes, box, pixelBytes };
  withPlane([source.box[0], box[1], source.box[2], box[3]], pixelBytes, (between) => {
    pass(source, between, source.stride, down);
    pass(between, blurred, pixelBytes, across);
  });
  use(blurred);
}
