import { closeSync, constants, openSync, readSync, readlinkSync } from 'node:fs';
import type { FrameOffer, SharedFrames } from './socket.js';

/** Opens the memory that a server on this machine offers, or nothing if it is not ours to open. */
export function openSharedFrames(
  { pid, fd, name }: FrameOffer,
  allocate: (size: number) => Uint8Array,
): SharedFrames | undefined {
  if (!Number.isInteger(pid) || !Number.isInteger(fd) || !/^snapwire-frames-[\w-]+$/.test(name)) return undefined;
  // In another PID namespace the numbers name some other file, so the name is checked before opening and after.
  const isOffered = (path: string): boolean => readlinkSync(path) === `/memfd:${name} (deleted)`;
  let file: number | undefined;
  const close = (): void => {
    if (file !== undefined) closeSync(file);
    file = undefined;
  };
  try {
    if (!isOffered(`/proc/${pid}/fd/${fd}`)) return undefined;
    file = openSync(`/proc/${pid}/fd/${fd}`, constants.O_RDONLY | constants.O_NONBLOCK);
    if (!isOffered(`/proc/self/fd/${file}`)) close();
  } catch {
    close();
  }
  if (file === undefined) return undefined;
  return {
    read({ offset, length }) {
      const bytes = allocate(length);
      if (readSync(file as number, bytes, 0, length, offset) !== length) throw new Error('The shared memory is short.');
      return bytes;
    },
    close,
  };
}
