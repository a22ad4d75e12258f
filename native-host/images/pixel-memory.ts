// WebAssembly can address only its own memory. So that its kernels can draw in place, frames and layers lie in that memory.
import koffi from 'koffi';
import { KERNEL_BYTES, SLOTS, SLOT_BYTES } from '../../protocol/internal/host-link.js';
import type { Pointer } from '../bindings/bind.js';
import { libc } from '../bindings/libc.js';

const MiB = 2 ** 20;
const PAGE_BYTES = 65_536;
const MADV_DONTNEED = 4;
const IDLE_MS = 3000;

/** Only the pages that have been written cost anything. Kernels read past the end, so a spare page follows the last slot. */
const pages = (KERNEL_BYTES + SLOTS * SLOT_BYTES) / PAGE_BYTES + 1;
/** It never grows, so it never moves, and views of it stay valid. */
export const pixelMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });

const { buffer } = pixelMemory;
export const bytes = new Uint8Array(buffer);
export const words = new Int32Array(buffer);
const base = koffi.address(bytes);

export function pointerTo(address: number): Pointer {
  return base + BigInt(address);
}

/** Where data lies in the memory, if it does. */
export function addressOf(data: Uint8Array): number | undefined {
  return data.buffer === buffer ? data.byteOffset : undefined;
}

/** A part of the memory. Its pages beyond `keptBytes` go back to the system once they have been idle for a while. */
class Region {
  private touched = 0;
  private taken = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly start: number,
    readonly length: number,
    private readonly keptBytes = length,
  ) {}

  get end(): number {
    return this.start + this.length;
  }

  /** The bytes are not cleared. They keep what is written until `release`. */
  take(offset: number, length: number): Uint8Array {
    this.touched = Math.max(this.touched, offset + length);
    this.taken = true;
    return bytes.subarray(this.start + offset, this.start + offset + length);
  }

  release(): void {
    if (this.taken && this.touched > this.keptBytes) {
      this.timer = this.timer?.refresh() ?? setTimeout(() => this.trim(), IDLE_MS).unref();
    }
    this.taken = false;
  }

  private trim(): void {
    if (this.taken) return;
    libc.madvise(pointerTo(this.start + this.keptBytes), this.touched - this.keptBytes, MADV_DONTNEED);
    this.touched = 0;
  }
}

/** For one kernel's work at a time, from address 0. The widest blur needs 20 MiB. */
export const scratch = new Region(0, 28 * MiB);
export const masks = new Region(scratch.end, 4 * MiB);
export const layers = new Region(masks.end, KERNEL_BYTES - SLOT_BYTES - masks.end, 8 * MiB);
/** For a request that came without a slot. */
export const spareFrame = new Region(layers.end, SLOT_BYTES, 0);
/** The memory that is shared with the server is mapped over this. */
export const slots = new Region(spareFrame.end, SLOTS * SLOT_BYTES);
