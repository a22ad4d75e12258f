import { randomBytes } from 'node:crypto';
import { closeSync, ftruncateSync } from 'node:fs';
import koffi from 'koffi';
import { SLOTS, SLOT_BYTES } from '../../protocol/internal/host-link.js';
import { mapFile } from '../mapped-files.js';

const libc = koffi.load('libc.so.6');
const memfdCreate = libc.func('int memfd_create(const char *name, unsigned int flags)');
const fcntl = libc.func('int fcntl(int fd, int command, ...)');
const fallocate = libc.func('int fallocate(int fd, int mode, int64_t offset, int64_t length)');

const MFD_CLOEXEC_ALLOW_SEALING = 3;
const F_ADD_SEALS = 1033;
const F_SEAL_SEAL_SHRINK_GROW = 7;
const FALLOC_FL_KEEP_SIZE_PUNCH_HOLE = 3;

interface Slot {
  view?: Uint8Array;
  lent: boolean;
  /** When it was last given back, unless its pages have been freed since. */
  returnedAt?: number;
}

/**
 * The memory in which one host leaves its frames. It is sealed, so the host cannot shrink it and make the server
 * fault; and the server never acts on what it holds, so a host that writes at the wrong time spoils only its own pictures.
 */
export class FrameMemory {
  /** Random, so that a client which finds a file of this name knows that it has the right one. */
  readonly name = `snapwire-frames-${randomBytes(16).toString('hex')}`;
  readonly fd: number = memfdCreate(this.name, MFD_CLOEXEC_ALLOW_SEALING);
  private readonly slots: Slot[] = Array.from({ length: SLOTS }, () => ({ lent: false }));
  private disposed = false;

  constructor() {
    if (this.fd < 0) throw new Error(`memfd_create failed with errno ${koffi.errno()}`);
    try {
      ftruncateSync(this.fd, SLOTS * SLOT_BYTES);
      if (fcntl(this.fd, F_ADD_SEALS, 'int', F_SEAL_SEAL_SHRINK_GROW) !== 0) throw new Error('cannot seal a memfd');
    } catch (error) {
      closeSync(this.fd);
      throw error;
    }
  }

  /** The first free slot, so that a client with one request at a time only ever touches one. */
  lend(): number | undefined {
    const index = this.slots.findIndex((slot) => !slot.lent);
    if (index < 0) return undefined;
    this.slots[index].lent = true;
    return index;
  }

  giveBack(index: number, keepPages = false): void {
    this.slots[index].lent = false;
    this.slots[index].returnedAt = keepPages ? undefined : performance.now();
    if (this.disposed) this.closeIfUnused();
  }

  view(index: number, offset: number, length: number): Uint8Array {
    const end = offset + length;
    if (end > SLOT_BYTES) throw new RangeError('a payload lies outside its slot');
    const slot = this.slots[index];
    // V8 counts a mapping as allocated memory, and collects sooner for it, so map little more than is needed.
    if (!slot.view || slot.view.length < end) {
      const size = Math.min(SLOT_BYTES, 2 ** Math.ceil(Math.log2(end + 2 ** 18)));
      slot.view = mapFile(this.fd, index * SLOT_BYTES, size, 'read');
    }
    return slot.view.subarray(offset, end);
  }

  /** Frees the pages of the slots that have been unused since a time. */
  trim(unusedSince: number): void {
    this.slots.forEach((slot, index) => {
      if (slot.lent || slot.returnedAt === undefined || slot.returnedAt > unusedSince) return;
      fallocate(this.fd, FALLOC_FL_KEEP_SIZE_PUNCH_HOLE, index * SLOT_BYTES, SLOT_BYTES);
      slot.returnedAt = undefined;
    });
  }

  /** Frees everything, as soon as the replies that are still being read from it have been given back. */
  dispose(): void {
    this.disposed = true;
    this.closeIfUnused();
  }

  private closeIfUnused(): void {
    if (this.slots.some((slot) => slot.lent)) return;
    // Our mappings would keep the pages until the collector next ran.
    this.trim(Infinity);
    closeSync(this.fd);
    this.slots.length = 0;
  }
}
