import { SnapwireError } from '../../protocol/errors.js';
import type { Format, RasterFormat } from '../../protocol/values/images.js';
import { copyBitmap, createBitmap, type Bitmap } from './bitmap.js';
import { unpremultiply } from './channels.js';
import { reserveOutput } from './output-buffer.js';
import { encodePng } from './png.js';
import { loadSharp } from './sharp.js';

const DEFAULT_QUALITY = 90;
const longestSides: Partial<Record<Format, number>> = { jpeg: 65_500, webp: 16_383 };

/** Refuses a size that a format cannot hold. */
export function checkEncodable(width: number, height: number, format: Format): void {
  const longest = longestSides[format];
  if (longest === undefined || Math.max(width, height) <= longest) return;
  throw new SnapwireError(
    'limit-exceeded',
    `The format "${format}" holds at most ${longest.toLocaleString('en-US')} pixels a side, ` +
      `and this image is ${width} by ${height}. Use "png", or a smaller size or scale.`,
    'format',
  );
}

/** The result is valid until `recycleOutput`, or, for `bgra-premultiplied`, until the bitmap is next drawn on. */
export function encodeImage(bitmap: Bitmap, format: RasterFormat, quality?: number): Promise<Uint8Array> | Uint8Array {
  const { width, height, stride, data } = bitmap;
  const bytes = width * height * 4;
  checkEncodable(width, height, format);
  switch (format) {
    case 'png':
      return encodePng(bitmap);
    case 'rgba':
      return unpremultiply(bitmap, reserveOutput(bytes));
    case 'bgra-premultiplied': {
      if (stride === width * 4) return data.subarray(0, bytes);
      const tight = createBitmap(width, height, reserveOutput(bytes));
      copyBitmap(bitmap, tight);
      return tight.data;
    }
    default:
      return compress(unpremultiply(bitmap, reserveOutput(bytes)), bitmap, format, quality ?? DEFAULT_QUALITY);
  }
}

async function compress(
  rgba: Uint8Array,
  { width, height }: Bitmap,
  format: 'jpeg' | 'webp',
  quality: number,
): Promise<Uint8Array> {
  const sharp = await loadSharp();
  const image = sharp(rgba, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (format === 'webp') return image.webp({ quality, lossless: quality === 100, effort: 2 }).toBuffer();
  // Halving the resolution of colour smears thin lines and coloured text, which are most of what is drawn here.
  const chromaSubsampling = quality >= DEFAULT_QUALITY ? '4:4:4' : '4:2:0';
  return image.flatten({ background: 'white' }).jpeg({ quality, chromaSubsampling }).toBuffer();
}
