// A box shadow has the profile that GTK's Cairo renderer gives it, so that it matches the shadows of GTK's own widgets.
import { gaussianKernel, kernelOf, type Kernel } from './convolution.js';

/** The width of the three boxes that stand in for a Gaussian of deviation 1. */
const BOX_WIDTH = (3 * Math.sqrt(2 * Math.PI)) / 4;
/** Past this, a Gaussian at a lower resolution is within two levels of the boxes, and far quicker. */
const WIDEST_BOX = 16;

const boxKernels: Kernel[] = [];

/** Boxes of an even width lie to either side, and the third is one wider, so that the whole is centred. */
function boxKernel(width: number): Kernel {
  let profile = [1];
  for (const size of [width, width, width | 1]) {
    const before = profile;
    const sumAt = (at: number): number => before.slice(Math.max(0, at - size + 1), at + 1).reduce((a, b) => a + b);
    profile = Array.from({ length: before.length + size - 1 }, (_, at) => sumAt(at));
  }
  return kernelOf(profile.slice(profile.length >> 1), 1);
}

export function shadowKernel(deviation: number, leastStep: number): Kernel {
  const width = Math.floor(BOX_WIDTH * deviation);
  // There GTK's boxes are too narrow to blur at all. Its GPU renderers do.
  if (deviation < 2) return gaussianKernel(deviation, leastStep);
  if (width > WIDEST_BOX || leastStep > 1) return gaussianKernel(width / 2, leastStep);
  return (boxKernels[width] ??= boxKernel(width));
}
