// A box shadow has the profile that GTK's Cairo renderer gives it, so that it matches the shadows of GTK's own widgets.
import { gtk } from '../../bindings/gsk.js';
import { gaussianKernel, kernelOf, type Kernel } from './convolution.js';

/** The width of the three boxes that stand in for a Gaussian of deviation 1. */
const BOX_WIDTH = (3 * Math.sqrt(2 * Math.PI)) / 4;
/** Past this, a Gaussian at a lower resolution is within two levels of the boxes, and far quicker. */
const WIDEST_BOX = 16;

const boxKernels: Kernel[] = [];
let roundsUp: boolean | undefined;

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
  // GTK takes the deviation in whole pixels.
  const whole = (roundsUp ??= gtk.gtk_get_minor_version() >= 16)
    ? Math.ceil(deviation - 1e-6)
    : Math.floor(deviation + 1e-6);
  const width = Math.floor(BOX_WIDTH * whole);
  // There GTK's boxes are one pixel wide, and do not blur at all. Its GPU renderers do.
  if (whole < 2) return gaussianKernel(deviation, leastStep);
  if (width > WIDEST_BOX || leastStep > 1) return gaussianKernel(width / 2, leastStep);
  return (boxKernels[width] ??= boxKernel(width));
}
