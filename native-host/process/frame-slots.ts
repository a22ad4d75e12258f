import { FRAME_MEMORY_FD, SLOT_BYTES } from '../../protocol/internal/host-link.js';
import { libc } from '../bindings/libc.js';
import { addressOf, pointerTo, slots, spareFrame } from '../images/pixel-memory.js';

const PROT_READ_WRITE = 3;
const MAP_SHARED_FIXED = 0x11;

/** The host's side of the memory that it shares with the server, which lends it one slot with a request. */
export class FrameSlots {
  private readonly shared: boolean;
  /** Nothing is lent before the first request, so until then the first slot is free to be drawn on, and paged in. */
  private slot: number | undefined = 0;
  private used = 0;
  /** For a frame that is larger than a slot. The collector may take it between requests. */
  private oversized?: WeakRef<Uint8Array>;

  constructor() {
    const start = pointerTo(slots.start);
    this.shared = libc.mmap(start, slots.length, PROT_READ_WRITE, MAP_SHARED_FIXED, FRAME_MEMORY_FD, 0) === start;
  }

  use(slot: number | undefined): void {
    this.slot = this.shared ? slot : undefined;
    this.used = 0;
    spareFrame.release();
  }

  frameBuffer(bytes: number): Uint8Array {
    if (bytes > SLOT_BYTES) {
      let memory = this.oversized?.deref();
      if (!memory || memory.length < bytes) this.oversized = new WeakRef((memory = new Uint8Array(bytes)));
      return memory.subarray(0, bytes);
    }
    if (this.slot === undefined) return spareFrame.take(0, bytes);
    this.used = Math.max(this.used, bytes);
    return slots.take(this.slot * SLOT_BYTES, bytes);
  }

  /** Where a payload lies in the slot, after copying it there if need be; nothing if it has to go through the pipe. */
  place(payload: Uint8Array): number | undefined {
    if (this.slot === undefined) return undefined;
    const start = this.slot * SLOT_BYTES;
    const found = (addressOf(payload) ?? -1) - slots.start - start;
    if (found >= 0 && found < SLOT_BYTES) return found;
    if (this.used + payload.length > SLOT_BYTES) return undefined;
    const offset = this.used;
    slots.take(start + offset, payload.length).set(payload);
    this.used += payload.length;
    return offset;
  }
}
