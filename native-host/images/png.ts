import type { Bitmap } from './bitmap.js';
import { filterRows } from './channels.js';
import { fastestDeflater, type Deflater } from './deflate.js';
import { reserveOutput } from './output-buffer.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;
const colorTypes = { 3: 2, 4: 6 };

/** Encodes an 8-bit PNG: RGB if every pixel is opaque, and otherwise RGBA. */
export function encodePng(bitmap: Bitmap, deflater: Deflater = fastestDeflater()): Uint8Array {
  // Most frames are opaque, and the others nearly always show it in their first rows, so looking first would not pay.
  let channels: 3 | 4 = 3;
  let stream = deflater.start();
  if (!filterRows(bitmap, channels, stream.write)) {
    channels = 4;
    stream = deflater.start();
    filterRows(bitmap, channels, stream.write);
  }

  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colorTypes[channels], 0, 0, 0]);
  header.writeUInt32BE(bitmap.width, 0);
  header.writeUInt32BE(bitmap.height, 4);
  const chunks = [
    { type: 'IHDR', data: header },
    ...stream.pieces.map((data) => ({ type: 'IDAT', data })),
    { type: 'IEND', data: new Uint8Array() },
  ];

  const file = reserveOutput(chunks.reduce((size, { data }) => size + FRAMING_BYTES + data.length, SIGNATURE.length));
  file.set(SIGNATURE);
  let offset = SIGNATURE.length;
  for (const { type, data } of chunks) {
    const start = file.writeUInt32BE(data.length, offset);
    const end = start + type.length + data.length;
    file.write(type, start, 'latin1');
    file.set(data, start + type.length);
    offset = file.writeUInt32BE(deflater.crc32(file.subarray(start, end)), end);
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
