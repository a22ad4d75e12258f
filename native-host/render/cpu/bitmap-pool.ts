import { enforce } from '../../../protocol/limits.js';
import { createBitmap, type Bitmap } from '../../images/bitmap.js';
import { layers } from '../../images/pixel-memory.js';
import type { Output } from './view.js';

const CACHE_LINE = 64;

/** Loans end in the reverse of their order, so they are a stack. */
let top = 0;
let lentBytes = 0;

/**
 * Lends pixels that are not cleared: fresh memory would cost a page fault for each thousand of them. Loans count against
 * the host's memory, so that deep nesting is refused and not fatal.
 */
export function withBitmap<T>(output: Output, width: number, height: number, use: (bitmap: Bitmap) => T): T {
  const bytes = width * height * 4;
  enforce(output.limits, 'hostBytes', 2 * (lentBytes + bytes));
  const below = top;
  const fits = top + bytes <= layers.length;
  const memory = fits ? layers.take(top, bytes) : new Uint8Array(bytes);
  if (fits) top += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
  lentBytes += bytes;
  try {
    return use(createBitmap(width, height, memory));
  } finally {
    lentBytes -= bytes;
    top = below;
    if (top === 0) layers.release();
  }
}
