import type { ViewerFrame } from '../../../protocol/internal/viewer-link.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { windowOn, type Bitmap } from '../../images/bitmap.js';
import { encodeImage } from '../../images/encode.js';
import { indexColors } from '../../images/palette.js';
import { encodeIndexedPng, encodePng, isOpaquePng } from '../../images/png.js';

/** A large rect is cut into bands of about this many pixels, so that a photo does not decide for the text below it. */
const BAND_PIXELS = 2 ** 18;
const LOSSY_QUALITY = 50;
/** A lossy rect is sent twice, so it has to be this many times smaller. */
const LEAST_SAVING = 3;

type Patch = ViewerFrame['damage'][number];

function bandsOf([x, y, width, height]: Rect): Rect[] {
  const count = Math.min(height, Math.ceil((width * height) / BAND_PIXELS));
  const top = (band: number): number => Math.floor((height * band) / count);
  return Array.from({ length: count }, (_, band) => [x, y + top(band), width, top(band + 1) - top(band)]);
}

/** Each rect as a PNG, indexed if it has few colours. While they pass `budget` bytes, the largest of the rest become JPEGs. */
export async function encodeForViewer(pixels: Bitmap, rects: readonly Rect[], budget = Infinity): Promise<Patch[]> {
  const patches: Patch[] = [];
  const photos: Patch[] = [];
  for (const rect of rects.flatMap(bandsOf)) {
    const part = windowOn(pixels, rect);
    const indexed = indexColors(part);
    const patch = { rect, data: indexed ? encodeIndexedPng(part, indexed) : await encodePng(part) };
    patches.push(patch);
    if (!indexed && isOpaquePng(patch.data)) photos.push(patch);
  }
  let bytes = patches.reduce((sum, { data }) => sum + data.length, 0);
  for (const patch of photos.sort((one, other) => other.data.length - one.data.length)) {
    if (bytes <= budget) break;
    const data = await encodeImage(windowOn(pixels, patch.rect), 'jpeg', LOSSY_QUALITY);
    if (LEAST_SAVING * data.length > patch.data.length) continue;
    bytes -= patch.data.length - data.length;
    Object.assign(patch, { data, lossy: true });
  }
  return patches;
}
