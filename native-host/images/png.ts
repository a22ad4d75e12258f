import { deflateSync } from 'node:zlib';
import { totalLength } from '../../protocol/wire/payloads.js';
import type { Bitmap } from './bitmap.js';
import { filterRows, unpremultiply } from './channels.js';
import { fastestDeflater, type Deflater } from './deflate.js';
import { reserveOutput } from './output-buffer.js';
import type { Indexed } from './palette.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;
const colorTypes = { 1: 3, 3: 2, 4: 6 };
const COLOR_TYPE_AT = 25;

const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);

let lastJob: Promise<unknown> = Promise.resolve();

/** Encodes an 8-bit PNG: RGB if every pixel is opaque, and otherwise RGBA. */
export function encodePng(bitmap: Bitmap, deflater: Deflater = fastestDeflater()): Promise<Uint8Array> {
  // Most frames are opaque, and the others nearly always show it in their first rows, so looking first would not pay.
  const encode = async (): Promise<Uint8Array> =>
    (await attempt(bitmap, 3, deflater)) ?? (await attempt(bitmap, 4, deflater))!;
  // Images are encoded one at a time, since they share the deflater's memory.
  const job = lastJob.then(encode);
  lastJob = job.catch(() => undefined);
  return job;
}

/** Gives nothing if the bitmap needs more channels. */
async function attempt(bitmap: Bitmap, channels: 3 | 4, deflater: Deflater): Promise<Uint8Array | undefined> {
  const stream = deflater.start(bitmap.height * (bitmap.width * channels + 1));
  let checksum = 1;
  const complete = filterRows(bitmap, channels, (band, last) => {
    stream.write(band, last);
    checksum = deflater.adler32(checksum, band);
  });
  const pieces = await stream.end();
  if (!complete) return undefined;

  const IDAT = [ZLIB_HEADER, ...pieces, uint32(checksum)];
  return writeChunks({ IHDR: headerOf(bitmap, channels), IDAT, IEND: [] }, deflater);
}

/** Whether a file from `encodePng` has no alpha. */
export const isOpaquePng = (file: Uint8Array): boolean => file[COLOR_TYPE_AT] === colorTypes[3];

/** With a third of the bytes to search, zlib can take the time to find the glyphs that repeat. */
export function encodeIndexedPng(bitmap: Bitmap, { palette, rows }: Indexed): Uint8Array {
  const colors = unpremultiply(palette, new Uint8Array(palette.data.length));
  const alphas = colors.filter((_, at) => at % 4 === 3);
  const chunks = {
    IHDR: headerOf(bitmap, 1),
    PLTE: [colors.filter((_, at) => at % 4 < 3)],
    ...(alphas.some((alpha) => alpha < 255) && { tRNS: [alphas] }),
    IDAT: [deflateSync(rows, { level: 3 })],
    IEND: [],
  };
  return writeChunks(chunks, fastestDeflater());
}

function headerOf({ width, height }: Bitmap, channels: keyof typeof colorTypes): Uint8Array[] {
  return [uint32(width), uint32(height), Uint8Array.of(8, colorTypes[channels], 0, 0, 0)];
}

const uint32 = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function writeChunks(chunks: Record<string, readonly Uint8Array[]>, { crc32 }: Deflater): Uint8Array {
  const contents = Object.values(chunks);
  const file = reserveOutput(SIGNATURE.length + contents.length * FRAMING_BYTES + totalLength(contents.flat()));
  file.set(SIGNATURE);
  let offset = SIGNATURE.length;
  for (const [type, parts] of Object.entries(chunks)) {
    const start = file.writeUInt32BE(totalLength(parts), offset);
    offset = start + file.write(type, start, 'latin1');
    for (const part of parts) {
      file.set(part, offset);
      offset += part.length;
    }
    offset = file.writeUInt32BE(crc32(file.subarray(start, offset)), offset);
  }
  return file;
}

/** The contents of a PNG's first chunk of a type, if it comes before the pixels. */
export function findPngChunk(file: Buffer, type: string): Buffer | undefined {
  for (let offset = SIGNATURE.length; offset + FRAMING_BYTES <= file.length;) {
    const length = file.readUInt32BE(offset);
    const found = file.toString('latin1', offset + 4, offset + 8);
    if (found === type) return file.subarray(offset + 8, offset + 8 + length);
    if (found === 'IDAT') break;
    offset += FRAMING_BYTES + length;
  }
  return undefined;
}
