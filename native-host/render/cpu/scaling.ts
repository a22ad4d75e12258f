import type { Rect } from '../../../protocol/values/geometry.js';
import type { Affine } from '../../geometry/affine.js';
import { isEmpty } from '../../geometry/rects.js';
import type { Bitmap } from '../../images/bitmap.js';
import { addressOf, bytes, words } from '../../images/pixel-memory.js';
import { paintImage } from './direct.js';
import { OVERRUN, kernels } from './kernels/index.js';
import type { Target } from './targets.js';

/** Pixman's bilinear filter has weights of seven bits. */
const WHOLE = 128;
/** Rows are made in bands that stay in the processor's cache. */
const BAND_BYTES = 64 * 1024;

const aligned = (length: number): number => Math.ceil((length + OVERRUN) / 16) * 16;

/**
 * Paints a box with a bitmap, filtered bilinearly. `toPixels` is upright, and maps device coordinates to the bitmap's.
 * Past its edges, the bitmap is its last pixels or nothing. Pixman has no vector code for this under a clip.
 */
export function paintScaled(bitmap: Bitmap, toPixels: Affine, extend: 'pad' | 'none', box: Rect, target: Target): void {
  if (isEmpty(box)) return;
  const width = box[2];
  /** In 128ths of a texel, from the centre of the first. One texel further out than that, all is the same. */
  const place = (scale: number, offset: number, pixel: number, texels: number): number => {
    const exact = Math.floor(WHOLE * (scale * (pixel + 0.5) + offset - 0.5) + 1e-6);
    const outside = extend === 'pad' ? 0 : WHOLE;
    return Math.max(-outside, Math.min((texels - 1) * WHOLE + outside, exact)) | 0;
  };

  const first = Math.max(0, place(toPixels[0], toPixels[4], box[0], bitmap.width) >> 7);
  let last = first;
  for (let x = 0; x <= width; x++) {
    const at = place(toPixels[0], toPixels[4], box[0] + Math.min(x, width - 1), bitmap.width);
    const [texel, share] = [at >> 7, at & (WHOLE - 1)];
    last = Math.max(0, texel);
    words[2 * x] = 4 * (last - first);
    const [near, far] = [texel < bitmap.width ? WHOLE - share : 0, texel + 1 < bitmap.width ? share : 0];
    words[2 * x + 1] = texel < 0 ? share : near | (far << 16);
  }
  const rowBytes = aligned(8 * width);
  const copy = 3 * rowBytes;
  const copied = 4 * (Math.min(last + 2, bitmap.width) - first);
  const band = copy + aligned(copied);
  const source = addressOf(bitmap.data);

  /** Two rows that are already mixed across, each in the place that its parity gives. */
  const held = [NaN, NaN];
  const mixed = (row: number): number => {
    const address = rowBytes * (1 + (row & 1));
    if (held[row & 1] === row) return address;
    held[row & 1] = row;
    const start = row * bitmap.stride + 4 * first;
    if (row < 0 || row >= bitmap.height) bytes.fill(0, address, address + rowBytes);
    else if (source !== undefined) kernels.mixAcross(source + start, address, width, 0);
    else {
      bytes.set(bitmap.data.subarray(start, start + copied), copy);
      kernels.mixAcross(copy, address, width, 0);
    }
    return address;
  };

  const stride = aligned(4 * width);
  const bandRows = Math.ceil(BAND_BYTES / stride);
  for (let top = box[1], bottom = top + box[3]; top < bottom; top += bandRows) {
    const part: Rect = [box[0], top, width, Math.min(bandRows, bottom - top)];
    for (let y = 0; y < part[3]; y++) {
      const at = place(toPixels[3], toPixels[5], top + y, bitmap.height);
      const [upper, share] = [mixed(at >> 7), at & (WHOLE - 1)];
      kernels.mixDown(upper, share === 0 ? upper : mixed((at >> 7) + 1), band + y * stride, width, share);
    }
    paintImage(target.pixels, part, { address: band, stride, box: part }, target.coverage);
  }
}
