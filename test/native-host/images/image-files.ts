// Writers for the kinds of file that sharp cannot make, written from the PNG, TIFF and ICC specifications.
import { deflateSync } from 'node:zlib';

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

const uint32 = (value) => [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(uint32(data.length)), body, Buffer.from(uint32(crc32(body)))]);
}

// prettier-ignore
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

/** `samplesAt(x, y)` gives a pixel's samples. Without it, the file has a header and no pixels. */
export function pngFile({ width, height, colorType = 6, depth = 8, interlaced = false, chunks = {}, samplesAt }) {
  const rows = [];
  for (const [left, top, stepX, stepY] of !samplesAt ? [] : interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    for (let y = top; y < height && left < width; y += stepY) {
      let bits = '';
      for (let x = left; x < width; x += stepX) {
        for (const sample of samplesAt(x, y)) bits += sample.toString(2).padStart(depth, '0');
      }
      rows.push(0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
    }
  }
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', [...uint32(width), ...uint32(height), depth, colorType, 0, 0, Number(interlaced)]),
    ...Object.entries(chunks).map(([type, data]) => chunk(type, data)),
    chunk('IDAT', deflateSync(Buffer.from(rows))),
    chunk('IEND', []),
  ]);
}

/** Two files from `pngFile` as one animation. With `hidesFirst`, the first is only for readers that know no animation. */
export function animatedPng(first, second, { hidesFirst }) {
  const dataOf = (file) => file.subarray(file.indexOf('IDAT') + 4, -16);
  let sequence = 0;
  const control = () =>
    chunk('fcTL', [...uint32(sequence++), ...first.subarray(16, 24), ...Array(8).fill(0), 0, 60, 0, 1, 0, 0]);
  return Buffer.concat([
    first.subarray(0, 33),
    chunk('acTL', [...uint32(hidesFirst ? 1 : 2), ...uint32(0)]),
    ...(hidesFirst ? [] : [control()]),
    chunk('IDAT', dataOf(first)),
    control(),
    chunk('fdAT', [...uint32(sequence), ...dataOf(second)]),
    chunk('IEND', []),
  ]);
}

/** One row of pixels. `extraTags` are `[tag, value]`, and replace those of the same number. */
function tiffFile(samples, channels, extraTags) {
  const tags = new Map([
    [256, samples.length / channels],
    [257, 1],
    [258, samples.BYTES_PER_ELEMENT * 8],
    [259, 1],
    [262, 2],
    [273, 8],
    [277, channels],
    [279, samples.byteLength],
    ...extraTags,
  ]);
  const entries = [...tags].flatMap(([tag, value]) => [tag, 3, 1, 0, value, 0]);
  const parts = [[0x4949, 42, 8 + samples.byteLength, 0], samples, [tags.size, ...entries, 0, 0]];
  return Buffer.concat(parts.map((part) => Buffer.from((Array.isArray(part) ? Uint16Array.from(part) : part).buffer)));
}

/** As GTK saves a float texture. `samples` is a Float32Array, or half floats in a Uint16Array. */
export function floatTiff(samples, channels, premultiplied) {
  return tiffFile(samples, channels, [...(channels === 4 ? [[338, premultiplied ? 1 : 2]] : []), [339, 3]]);
}

export function cmykTiff(inks) {
  return tiffFile(Uint8Array.from(inks), 4, [[262, 5]]);
}

/** Tags a JPEG without converting its pixels. */
export function jpegWithProfile(jpeg, profile) {
  const count = Math.ceil(profile.length / 65_000);
  const segments = Array.from({ length: count }, (_, i) => {
    const part = profile.subarray(i * 65_000, (i + 1) * 65_000);
    const header = [0xff, 0xe2, ...uint32(part.length + 16).slice(2), ...Buffer.from('ICC_PROFILE\0'), i + 1, count];
    return Buffer.concat([Buffer.from(header), part]);
  });
  return Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)]);
}

export function paddedTiff(rgbx) {
  return tiffFile(Uint8Array.from(rgbx), 4, [[338, 0]]);
}
