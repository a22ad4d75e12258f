/** Below this, allocating costs next to nothing. */
const SMALLEST = 1 << 16;
const MOST_KEPT = 4;

/** Memory for large replies. Fresh memory costs a page fault for every 4 KB, and then a garbage collection. */
export class BufferPool {
  #free: Buffer[] = [];
  readonly #lent: Buffer[] = [];

  lend(size: number): Buffer {
    if (size < SMALLEST) return Buffer.allocUnsafe(size);
    const index = this.#free.findIndex(({ length }) => length >= size);
    // The slack lets the next frame fit when its header is a few bytes longer.
    const buffer = index < 0 ? Buffer.allocUnsafeSlow(size + SMALLEST) : this.#free.splice(index, 1)[0];
    if (this.#lent.length < MOST_KEPT) this.#lent.push(buffer);
    return buffer.subarray(0, size);
  }

  /** Takes back all that was lent. */
  recycle(): void {
    if (this.#lent.length > 0) this.#free = [...this.#lent.splice(0), ...this.#free].slice(0, MOST_KEPT);
  }
}
