// WebAssembly can address only its own memory. So that the pipeline can draw in place, frames and layers lie in that memory.
import koffi from 'koffi';
import { KERNEL_BYTES, SLOTS, SLOT_BYTES } from '../../protocol/internal/host-link.js';
import type { Pointer } from '../bindings/bind.js';
import { libc } from '../bindings/libc.js';

const MiB = 2 ** 20;
const PAGE_BYTES = 65_536;
const MADV_DONTNEED = 4;
const IDLE_MS = 3000;
export const CACHE_LINE = 64;

/** Only the pages that have been written cost anything. Vector loops read past the end, so a spare page follows the last slot. */
const pages = (KERNEL_BYTES + SLOTS * SLOT_BYTES) / PAGE_BYTES + 1;
/** It never grows, so it never moves, and views of it stay valid. */
export const pixelMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });

const { buffer } = pixelMemory;
export const bytes = new Uint8Array(buffer);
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
  /** It changes whenever what `allocate` has given out is lost. */
  generation = 0;
  private allocated = 0;
  private touched = 0;
  private taken = false;
  private wasUsed = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly start: number,
    readonly length: number,
    private readonly keptBytes = length,
  ) {}

  get end(): number {
    return this.start + this.length;
  }

  /** Says that the region is in use, up to an offset, by code that does not yield. */
  touch(offset: number): void {
    this.wasUsed = true;
    if (offset <= this.touched) return;
    this.touched = offset;
    if (offset > this.keptBytes) this.timer ??= setInterval(() => this.trim(), IDLE_MS / 2).unref();
  }

  /** The address of some bytes. When the region is full, it starts again. */
  allocate(length: number): number {
    if (this.allocated + length > this.length) this.forget();
    const address = this.start + this.allocated;
    this.touch((this.allocated += Math.ceil(length / CACHE_LINE) * CACHE_LINE));
    return address;
  }

  /** The bytes are not cleared. They keep what is written until `release`. */
  take(offset: number, length: number): Uint8Array {
    this.touch(offset + length);
    this.taken = true;
    return bytes.subarray(this.start + offset, this.start + offset + length);
  }

  release(): void {
    this.taken = false;
  }

  private forget(): void {
    this.allocated = 0;
    this.generation++;
  }

  private trim(): void {
    if (this.wasUsed || this.taken) {
      this.wasUsed = false;
      return;
    }
    libc.madvise(pointerTo(this.start + this.keptBytes), this.touched - this.keptBytes, MADV_DONTNEED);
    this.touched = 0;
    this.forget();
    clearInterval(this.timer);
    this.timer = undefined;
  }
}

/** The pipeline's static data, its program and its cells, from address 0. */
export const pipelineMemory = new Region(0, 12 * MiB);
export const glyphMemory = new Region(pipelineMemory.end, 4 * MiB);
export const textureMemory = new Region(glyphMemory.end, 48 * MiB, 0);
export const layerMemory = new Region(textureMemory.end, KERNEL_BYTES - SLOT_BYTES - textureMemory.end, 8 * MiB);
/** For a request that came without a slot. */
export const spareFrame = new Region(layerMemory.end, SLOT_BYTES, 0);
/** The memory that is shared with the server is mapped over this. */
export const slots = new Region(spareFrame.end, SLOTS * SLOT_BYTES);
