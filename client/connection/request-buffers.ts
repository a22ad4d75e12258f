// Fresh memory for each large request would cost a page fault for every 4 KB. It would also count towards V8's next full
// collection, which takes as long as the application's heap is large.

const SMALLEST = 2 ** 14;
const LARGEST = 2 ** 22;
const MOST_KEPT = 4;

const spare: ArrayBuffer[] = [];

/** Memory that is not cleared. */
export function requestBuffer(length: number): Uint8Array {
  if (length < SMALLEST || length > LARGEST) return new Uint8Array(length);
  const size = 2 ** Math.ceil(Math.log2(length));
  const index = spare.findIndex(({ byteLength }) => byteLength === size);
  return new Uint8Array(index < 0 ? new ArrayBuffer(size) : spare.splice(index, 1)[0], 0, length);
}

/** Only a request that has been answered is sure to have left the socket. */
export function reuseRequestBuffer(bytes: Uint8Array): void {
  if (bytes.length < SMALLEST || bytes.length > LARGEST) return;
  if (spare.push(bytes.buffer as ArrayBuffer) > MOST_KEPT) spare.shift();
}
