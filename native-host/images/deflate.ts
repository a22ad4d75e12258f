import { constants, deflateRawSync } from 'node:zlib';
import koffi from 'koffi';
import { isal, isalStream, zlib } from './bindings.js';

/** Makes one zlib stream at a time, in pieces that are valid until the next `start`. */
export interface Deflater {
  start(): { readonly pieces: readonly Uint8Array[]; write(bytes: Uint8Array, last: boolean): void };
  crc32(bytes: Uint8Array): number;
}

/** `sizeof (struct isal_zstream)` is about 82 KB. The rest is room for later versions. */
const STREAM_BYTES = 256 * 1024;
/** Level 2 is as quick as level 1 on drawn frames, and a little smaller. It wants ISAL_DEF_LVL2_DEFAULT bytes. */
const LEVEL = 2;
const LEVEL_BYTES = 512 * 1024;
const PIECE_BYTES = 1024 * 1024;
const IGZIP_ZLIB = 3;

/** Intel's ISA-L, which deflates frames four to five times as fast as zlib's fastest level, to about the same size. */
export function isalDeflater(): Deflater {
  const [stream, levelBuffer, piece] = [STREAM_BYTES, LEVEL_BYTES, PIECE_BYTES].map((size) => Buffer.alloc(size));
  const [nextIn, availIn, nextOut, availOut, endOfStream] = [
    'next_in',
    'avail_in',
    'next_out',
    'avail_out',
    'end_of_stream',
  ].map((field) => koffi.offsetof(isalStream, field));
  const emptyPiece = (): void => {
    stream.writeBigUInt64LE(koffi.address(piece), nextOut);
    stream.writeUInt32LE(PIECE_BYTES, availOut);
  };

  const start: Deflater['start'] = () => {
    isal.isal_deflate_init(stream);
    stream.writeUInt32LE(LEVEL, koffi.offsetof(isalStream, 'level'));
    stream.writeUInt32LE(LEVEL_BYTES, koffi.offsetof(isalStream, 'level_buf_size'));
    stream.writeBigUInt64LE(koffi.address(levelBuffer), koffi.offsetof(isalStream, 'level_buf'));
    stream.writeUInt16LE(IGZIP_ZLIB, koffi.offsetof(isalStream, 'gzip_flag'));
    emptyPiece();
    const pieces: Uint8Array[] = [];
    const write = (bytes: Uint8Array, last: boolean): void => {
      stream.writeBigUInt64LE(koffi.address(bytes), nextIn);
      stream.writeUInt32LE(bytes.length, availIn);
      stream.writeUInt16LE(Number(last), endOfStream);
      // A call returns when the input has run out or the output is full.
      for (;;) {
        const status = isal.isal_deflate(stream);
        if (status !== 0) throw new Error(`isal_deflate failed with status ${status}.`);
        if (stream.readUInt32LE(availOut) > 0) break;
        pieces.push(Buffer.from(piece));
        emptyPiece();
      }
      if (last) pieces.push(piece.subarray(0, PIECE_BYTES - stream.readUInt32LE(availOut)));
    };
    return { pieces, write };
  };
  return { start, crc32: (bytes) => isal.crc32_gzip_refl(0, bytes, bytes.length) };
}

/** Node's zlib has no synchronous stream, so each write is deflated alone and ends on a byte. */
export const zlibDeflater: Deflater = {
  start() {
    const pieces: Uint8Array[] = [Uint8Array.of(0x78, 0x01)];
    let checksum = 1;
    const write = (bytes: Uint8Array, last: boolean): void => {
      checksum = zlib.adler32(checksum, bytes, bytes.length);
      pieces.push(deflateRawSync(bytes, { level: 1, finishFlush: last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH }));
      if (last) pieces.push(Uint8Array.of(checksum >>> 24, checksum >>> 16, checksum >>> 8, checksum));
    };
    return { pieces, write };
  },
  crc32: (bytes) => zlib.crc32(0, bytes, bytes.length),
};

let fastest: Deflater | undefined;

export function fastestDeflater(): Deflater {
  return (fastest ??= isal.has('isal_deflate') ? isalDeflater() : zlibDeflater);
}
