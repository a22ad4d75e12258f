/** An idle host holds on to no more than this. A 4K frame fits. */
const MOST_KEPT = 36 * 2 ** 20;

let kept = Buffer.alloc(0);
let reserved = 0;

/**
 * Uncleared memory for part of a reply, valid until `recycleOutput`. Touching a frame's worth of new pages costs more
 * than converting the frame, so replies share one buffer.
 */
export function reserveOutput(bytes: number): Buffer {
  const start = reserved;
  reserved += Math.ceil(bytes / 16) * 16;
  return reserved <= kept.length ? kept.subarray(start, start + bytes) : Buffer.allocUnsafeSlow(bytes);
}

/** Declares that the last reply has been sent, and grows the buffer to fit another of its size. */
export function recycleOutput(): void {
  if (reserved > kept.length && reserved <= MOST_KEPT) kept = Buffer.allocUnsafeSlow(Math.min(MOST_KEPT, reserved * 2));
  reserved = 0;
}
