import { enforce } from '../../protocol/limits.js';
import { createBitmap, type Bitmap } from '../images/bitmap.js';
import type { Output } from './view.js';

const MOST_SPARE_BYTES = 32 * 2 ** 20;
const spare: Uint8Array[] = [];
let spareBytes = 0;
let lentBytes = 0;

/**
 * Lends pixels that are not cleared: fresh memory would cost a page fault for each thousand of them. Loans count against
 * the host's memory, so that deep nesting is refused and not fatal.
 */
export function withBitmap<T>(output: Output, width: number, height: number, use: (bitmap: Bitmap) => T): T {
  const bytes = width * height * 4;
  enforce(output.limits, 'hostBytes', 2 * (lentBytes + bytes));
  const size = 2 ** Math.ceil(Math.log2(Math.max(4096, bytes)));
  const index = spare.findLastIndex(({ length }) => length === size);
  const memory = index >= 0 ? spare.splice(index, 1)[0] : new Uint8Array(size);
  if (index >= 0) spareBytes -= size;
  lentBytes += bytes;
  try {
    return use(createBitmap(width, height, memory.subarray(0, bytes)));
  } finally {
    lentBytes -= bytes;
    spare.push(memory);
    for (spareBytes += size; spareBytes > MOST_SPARE_BYTES;) spareBytes -= spare.shift()?.length ?? 0;
  }
}
