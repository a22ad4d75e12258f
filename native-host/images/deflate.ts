import { availableParallelism } from 'node:os';
import { constants, deflateRawSync } from 'node:zlib';
import { isal, zlib } from '../bindings/deflate.js';
import { IsalCompressor } from './isal.js';

export interface DeflateStream {
  /** `bytes` may be reused once this returns. */
  write(bytes: Uint8Array, last: boolean): void;
  /** The raw deflate stream, in pieces that are valid until the next `start`. An abandoned stream must end too. */
  end(): Promise<readonly Uint8Array[]>;
}

/** What a PNG needs of a compression library. It makes one stream at a time. */
export interface Deflater {
  start(totalBytes: number): DeflateStream;
  adler32(sum: number, bytes: Uint8Array): number;
  crc32(bytes: Uint8Array): number;
}

/** Below this, waking a thread costs about what it saves. */
const LEAST_SHARED = 1024 * 1024;
const MOST_HANDED_OVER = 4 * 1024 * 1024;

/** With a second core, the first half of a large stream goes to a thread while this one prepares and does the rest. */
export function isalDeflater(cores = availableParallelism()): Deflater {
  const own = new IsalCompressor();
  let helper: { readonly compressor: IsalCompressor; readonly input: Buffer } | undefined;

  function start(totalBytes: number): DeflateStream {
    own.start();
    if (cores < 2 || totalBytes < LEAST_SHARED) {
      return { write: (bytes, last) => own.write(bytes, last), end: async () => own.output() };
    }
    const { compressor, input } = (helper ??= {
      compressor: new IsalCompressor(),
      input: Buffer.alloc(MOST_HANDED_OVER),
    });
    const share = Math.min(MOST_HANDED_OVER, Math.floor(totalBytes / 2));
    let gathered = 0;
    let working: Promise<void> | undefined;
    compressor.start();
    return {
      write(bytes, last) {
        const taken = Math.min(bytes.length, share - gathered);
        input.set(bytes.subarray(0, taken), gathered);
        gathered += taken;
        if (gathered === share) working ??= compressor.writeOnThread(input.subarray(0, share));
        if (taken < bytes.length) own.write(bytes.subarray(taken), last);
      },
      async end() {
        await working;
        return [...compressor.output(), ...own.output()];
      },
    };
  }

  return {
    start,
    adler32: (sum, bytes) => isal.isal_adler32(sum, bytes, bytes.length),
    crc32: (bytes) => isal.crc32_gzip_refl(0, bytes, bytes.length),
  };
}

/** Node's zlib has no synchronous stream, so each write is deflated alone and ends on a byte. */
export const zlibDeflater: Deflater = {
  start() {
    const pieces: Uint8Array[] = [];
    return {
      write(bytes, last) {
        pieces.push(
          deflateRawSync(bytes, { level: 1, finishFlush: last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH }),
        );
      },
      end: async () => pieces,
    };
  },
  adler32: (sum, bytes) => zlib.adler32(sum, bytes, bytes.length),
  crc32: (bytes) => zlib.crc32(0, bytes, bytes.length),
};

let fastest: Deflater | undefined;

export function fastestDeflater(): Deflater {
  return (fastest ??= isal.has('isal_deflate') ? isalDeflater() : zlibDeflater);
}
