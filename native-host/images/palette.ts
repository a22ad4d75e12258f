import { createBitmap, pixelsOf, type Bitmap } from './bitmap.js';

const MOST_COLORS = 256;
const SLOT_BITS = 10;
const GOLDEN_RATIO = 0x9e3779b1;

export interface Indexed {
  /** One row of the colours. */
  readonly palette: Bitmap;
  /** A byte for each pixel, with a zero before each row, as a PNG has for no filter. */
  readonly rows: Uint8Array;
}

/** An open-addressed table of indexes into the palette, each plus one. */
const slots = new Uint16Array(1 << SLOT_BITS);
let scratch = new Uint8Array();

/** A bitmap as indexes into its colours, unless it has too many. `rows` lasts until the next call. */
export function indexColors(bitmap: Bitmap): Indexed | undefined {
  const { width, height } = bitmap;
  const [pixels, pitch, colors] = [pixelsOf(bitmap), bitmap.stride / 4, new Int32Array(MOST_COLORS)];
  if (scratch.length < (width + 1) * height) scratch = new Uint8Array((width + 1) * height);
  const rows = scratch;
  slots.fill(0);
  let count = 0;
  let last = ~pixels[0];
  let index = 0;
  for (let y = 0, to = 0; y < height; y++) {
    rows[to++] = 0;
    for (let at = y * pitch, end = at + width; at < end; at++) {
      if (pixels[at] !== last) {
        last = pixels[at];
        let slot = Math.imul(last, GOLDEN_RATIO) >>> (32 - SLOT_BITS);
        while (slots[slot] > 0 && colors[slots[slot] - 1] !== last) slot = (slot + 1) % slots.length;
        if (slots[slot] === 0) {
          if (count === MOST_COLORS) return undefined;
          colors[count] = last;
          slots[slot] = ++count;
        }
        index = slots[slot] - 1;
      }
      rows[to++] = index;
    }
  }
  const palette = createBitmap(count, 1, new Uint8Array(colors.buffer, 0, 4 * count));
  return { palette, rows: rows.subarray(0, (width + 1) * height) };
}
