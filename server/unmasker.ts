/**
 * Unmasks a client's WebSocket frames (RFC 6455, section 5.3) in place as they arrive, and zeroes their keys, so that
 * ws finds nothing to do. By itself ws unmasks a byte at a time, which takes nearly three times as long,
 * and its native add-on would be loaded into every client too. Checking the frames is still left to ws.
 */
export class Unmasker {
  /** The bytes of the current header so far. */
  private seen = 0;
  private lengthBytes = 0;
  private keyBytes = 0;
  private remaining = 0;
  /** Rotated as bytes go by, so that its low byte masks the next one. */
  private key = 0;
  private inPayload = false;

  push(chunk: Uint8Array): void {
    for (let position = 0; position < chunk.length;) {
      if (!this.inPayload) {
        this.readHeaderByte(chunk, position++);
        continue;
      }
      const length = Math.min(this.remaining, chunk.length - position);
      if (this.key !== 0) this.key = unmask(chunk, position, position + length, this.key);
      position += length;
      this.remaining -= length;
      this.inPayload = this.remaining > 0;
    }
  }

  private readHeaderByte(chunk: Uint8Array, position: number): void {
    const byte = chunk[position];
    const index = this.seen++;
    if (index === 0) return;
    if (index === 1) {
      const length = byte & 127;
      this.lengthBytes = length === 127 ? 8 : length === 126 ? 2 : 0;
      this.keyBytes = byte & 128 ? 4 : 0;
      this.remaining = length < 126 ? length : 0;
      this.key = 0;
    } else if (index < 2 + this.lengthBytes) {
      this.remaining = this.remaining * 256 + byte;
    } else {
      this.key = (this.key >>> 8) | (byte << 24);
      chunk[position] = 0;
    }
    if (this.seen < 2 + this.lengthBytes + this.keyBytes) return;
    this.seen = 0;
    this.inPayload = this.remaining > 0;
  }
}

/** Gives the key as it stands for the byte at `end`. */
function unmask(chunk: Uint8Array, start: number, end: number, key: number): number {
  const view = new DataView(chunk.buffer, chunk.byteOffset, end);
  let at = start;
  for (; at + 4 <= end; at += 4) view.setInt32(at, view.getInt32(at, true) ^ key, true);
  for (; at < end; at++) {
    chunk[at] ^= key;
    key = (key >>> 8) | (key << 24);
  }
  return key;
}
