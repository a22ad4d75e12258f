import { promisify } from 'node:util';
import koffi from 'koffi';
import { isal, isalStream } from '../bindings/deflate.js';

/** `sizeof (struct isal_zstream)` is about 82 KB. The rest is headroom for later versions. */
const STREAM_BYTES = 256 * 1024;
/** Level 2 is as quick as level 1 on drawn frames, and a little smaller. It wants 324 KB to work in. */
const LEVEL = 2;
const LEVEL_BYTES = 512 * 1024;
const PIECE_BYTES = 1024 * 1024;
const SYNC_FLUSH = 1;

const offsetOf = (field: string): number => koffi.offsetof(isalStream, field);
const [NEXT_IN, AVAIL_IN, NEXT_OUT, AVAIL_OUT] = ['next_in', 'avail_in', 'next_out', 'avail_out'].map(offsetOf);

type Threaded = { async(stream: Uint8Array, done: (error: Error | null, status: number) => void): void };

/** Raw deflate by Intel's ISA-L, which does frames four to five times as fast as zlib's level 1, to the same size. */
export class IsalCompressor {
  readonly #stream = Buffer.alloc(STREAM_BYTES);
  readonly #levelBuffer = Buffer.alloc(LEVEL_BYTES);
  readonly #piece = Buffer.alloc(PIECE_BYTES);
  #pieces: Uint8Array[] = [];

  constructor() {
    // A binding has its threaded form only once it has been called.
    this.start();
    this.write(Uint8Array.of(0), true);
  }

  start(): void {
    isal.isal_deflate_init(this.#stream);
    this.#stream.writeUInt32LE(LEVEL, offsetOf('level'));
    this.#stream.writeUInt32LE(LEVEL_BYTES, offsetOf('level_buf_size'));
    this.#stream.writeBigUInt64LE(koffi.address(this.#levelBuffer), offsetOf('level_buf'));
    this.#pieces = [];
    this.#emptyPiece();
  }

  write(bytes: Uint8Array, last: boolean): void {
    this.#setInput(bytes);
    if (last) this.#stream.writeUInt16LE(1, offsetOf('end_of_stream'));
    while (this.#needsAnotherCall(isal.isal_deflate(this.#stream)));
  }

  /** Compresses on another thread, and ends on a byte, so that another compressor's output can follow. */
  async writeOnThread(bytes: Uint8Array): Promise<void> {
    const deflate = promisify((isal.isal_deflate as unknown as Threaded).async);
    this.#setInput(bytes);
    this.#stream.writeUInt16LE(SYNC_FLUSH, offsetOf('flush'));
    while (this.#needsAnotherCall(await deflate(this.#stream)));
  }

  /** All that has come out. It is valid until the next `start`. */
  output(): Uint8Array[] {
    return [...this.#pieces, this.#piece.subarray(0, PIECE_BYTES - this.#stream.readUInt32LE(AVAIL_OUT))];
  }

  #setInput(bytes: Uint8Array): void {
    this.#stream.writeBigUInt64LE(koffi.address(bytes), NEXT_IN);
    this.#stream.writeUInt32LE(bytes.length, AVAIL_IN);
  }

  #emptyPiece(): void {
    this.#stream.writeBigUInt64LE(koffi.address(this.#piece), NEXT_OUT);
    this.#stream.writeUInt32LE(PIECE_BYTES, AVAIL_OUT);
  }

  /** A call returns when the input has run out or the output is full. */
  #needsAnotherCall(status: number): boolean {
    if (status !== 0) throw new Error(`isal_deflate failed with status ${status}.`);
    if (this.#stream.readUInt32LE(AVAIL_OUT) > 0) return false;
    this.#pieces.push(Buffer.from(this.#piece));
    this.#emptyPiece();
    return true;
  }
}
