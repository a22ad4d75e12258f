import { FRAME_MEMORY_FD, SLOT_BYTES } from '../protocol/host-link.js';
import { view } from './gtk/bind.js';
import { libc } from './libc.js';

const PROT_READ_WRITE = 3;
const MAP_SHARED = 1;
const MAP_FAILED = 2n ** 64n - 1n;

/** The host's side of the memory that it shares with the server, which lends it one slot with a request. */
export class FrameSlots {
  /** Each stays mapped for the life of the process. */
  private readonly mapped: (Uint8Array | undefined)[] = [];
  /** Nothing is lent before the first request, so until then the first slot is free to be drawn on, and paged in. */
  private slot: number | undefined = 0;
  private used = 0;
  /** For a request that came without a slot. The collector may take it between requests. */
  private spare?: WeakRef<Uint8Array>;

  use(slot: number | undefined): void {
    this.slot = slot;
    this.used = 0;
  }

  frameBuffer(bytes: number): Uint8Array {
    const memory = bytes <= SLOT_BYTES ? this.memory() : undefined;
    if (memory) {
      this.used = Math.max(this.used, bytes);
      return memory.subarray(0, bytes);
    }
    let spare = this.spare?.deref();
    if (!spare || spare.length < bytes) this.spare = new WeakRef((spare = new Uint8Array(bytes)));
    return spare.subarray(0, bytes);
  }

  /** Where a payload lies in the slot, after copying it there if need be; nothing if it has to go through the pipe. */
  place(payload: Uint8Array): number | undefined {
    const memory = this.memory();
    if (payload.buffer === memory?.buffer) return payload.byteOffset;
    if (!memory || this.used + payload.length > SLOT_BYTES) return undefined;
    const offset = this.used;
    memory.set(payload, offset);
    this.used += payload.length;
    return offset;
  }

  private memory(): Uint8Array | undefined {
    if (this.slot === undefined) return undefined;
    return (this.mapped[this.slot] ??= map(this.slot));
  }
}

function map(slot: number): Uint8Array | undefined {
  const address = libc.mmap(null, SLOT_BYTES, PROT_READ_WRITE, MAP_SHARED, FRAME_MEMORY_FD, slot * SLOT_BYTES);
  return address === MAP_FAILED ? undefined : view(address, SLOT_BYTES);
}
