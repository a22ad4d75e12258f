// The variants of each format that libvips reads unlike a browser.
import { crc32 } from 'node:zlib';
import { SnapwireError } from '../../protocol/errors.js';
import { findPngChunk } from './png.js';

const PNG_SIGNATURE_BYTES = 8;

/** The boxes of an AVIF, or of one of its boxes, each with its offset and its contents. */
function* boxesIn(bytes: Buffer): Generator<{ type: string; at: number; body: Buffer }> {
  for (let at = 0; at + 8 <= bytes.length && bytes.readUInt32BE(at) >= 8; at += bytes.readUInt32BE(at)) {
    yield {
      type: bytes.toString('latin1', at + 4, at + 8),
      at,
      body: bytes.subarray(at + 8, at + bytes.readUInt32BE(at)),
    };
  }
}

/** An animated AVIF has a still image too, by custom its first frame. Its tracks become free space, so that offsets hold. */
function stillOfAvif(file: Buffer): Buffer {
  const still = Buffer.from(file);
  let hasImage = false;
  for (const { type, at, body } of boxesIn(still)) {
    hasImage ||= type === 'meta';
    if (type === 'moov') still.write('free', at + 4, 'latin1');
    if (type === 'ftyp') body.write(body.toString('latin1').replace(/avis|msf1/g, 'avif'), 'latin1');
  }
  if (hasImage) return still;
  const message =
    'This is an animated AVIF with no still image in it. Export its first frame, or encode it with avifenc.';
  throw new SnapwireError('invalid-image', message);
}

/** An animated PNG may start with a picture that is only for readers that know no animation. */
function firstFrameOfPng(file: Buffer): Buffer {
  const parts = [file.subarray(0, PNG_SIGNATURE_BYTES)];
  let frames = 0;
  for (let at = PNG_SIGNATURE_BYTES; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const [type, chunk] = [file.toString('latin1', at + 4, at + 8), file.subarray(at, at + 12 + file.readUInt32BE(at))];
    // A frame that does not fill the image would need putting in its place.
    if (type === 'fcTL' && ++frames === 1 && !chunk.subarray(12, 20).equals(findPngChunk(file, 'IHDR')!.subarray(0, 8)))
      return file;
    if (type === 'fdAT' && frames === 1 && chunk.length >= 16) {
      const data = Buffer.concat([Buffer.from('\0\0\0\0IDAT'), chunk.subarray(12)]);
      data.writeUInt32BE(data.length - 12);
      data.writeUInt32BE(crc32(data.subarray(4, -4)), data.length - 4);
      parts.push(data);
    } else if (!/^(acTL|fcTL|fdAT|IDAT)$/.test(type)) {
      parts.push(chunk);
    }
  }
  return frames > 0 ? Buffer.concat(parts) : file;
}

/** A file whose picture, as libvips finds it, is its animation's first frame. */
export function withFirstFrame(file: Buffer): Buffer {
  if (file.toString('latin1', 4, 12) === 'ftypavis') return stillOfAvif(file);
  const isAnimatedPng =
    file.toString('latin1', 1, 4) === 'PNG' && findPngChunk(file, 'IHDR') && findPngChunk(file, 'acTL');
  return isAnimatedPng && !findPngChunk(file, 'fcTL') ? firstFrameOfPng(file) : file;
}

/** Where no frame has a transparent colour, libvips fills what a GIF's first frame leaves uncovered. */
function clearAroundFirstFrame(file: Buffer, rgba: Uint8Array, width: number): void {
  const [EXTENSION, IMAGE] = [0x21, 0x2c];
  let at = 13 + (file[10] & 0x80 ? 3 * 2 ** ((file[10] & 7) + 1) : 0);
  for (; file[at] === EXTENSION; at++) for (at += 2; file[at] > 0;) at += file[at] + 1;
  if (file[at] !== IMAGE || at + 9 > file.length) return;
  const [left, top, across, down] = [1, 3, 5, 7].map((field) => file.readUInt16LE(at + field));
  for (let y = 0; 4 * y * width < rgba.length; y++) {
    const row = rgba.subarray(4 * y * width, 4 * (y + 1) * width);
    row.fill(0, 0, y >= top && y < top + down ? 4 * left : row.length).fill(0, 4 * (left + across));
  }
}

function isPremultipliedAvif(file: Buffer): boolean {
  // The contents of both start with a version and flags.
  const inside = (bytes: Buffer, name: string): Buffer =>
    [...boxesIn(bytes)].find(({ type }) => type === name)?.body.subarray(4) ?? Buffer.alloc(0);
  return [...boxesIn(inside(inside(file, 'meta'), 'iref'))].some(({ type }) => type === 'prem');
}

/** A gamma near 2.2 is sRGB's, as browsers take it, and any other description of colour outranks it. */
function applyGamma(file: Buffer, rgba: Uint8Array): void {
  const chunk = findPngChunk(file, 'gAMA');
  const gamma = chunk?.length === 4 ? chunk.readUInt32BE() / 100_000 : 0;
  if (
    gamma === 0 ||
    Math.abs(2.2 * gamma - 1) < 0.05 ||
    ['sRGB', 'iCCP', 'cICP'].some((type) => findPngChunk(file, type))
  )
    return;
  const encode = (light: number): number => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  const table = Uint8ClampedArray.from({ length: 256 }, (_, level) => 255 * encode((level / 255) ** (1 / gamma)));
  for (let at = 0; at < rgba.length; at++) if (at % 4 < 3) rgba[at] = table[rgba[at]];
}

/** Mends, in place, the straight RGBA that libvips has read from a file. */
export function mendPixels(file: Buffer, format: string, rgba: Uint8Array, width: number): void {
  if (format === 'gif') clearAroundFirstFrame(file, rgba, width);
  if (format === 'png') applyGamma(file, rgba);
  if (format === 'heif' && isPremultipliedAvif(file)) {
    for (let at = 0; at < rgba.length; at++)
      if (at % 4 < 3) rgba[at] = Math.min(255, (255 * rgba[at]) / (rgba[at | 3] || 1) + 0.5);
  }
}
