import { closeSync, constants, fstatSync, openSync, readSync, readlinkSync } from 'node:fs';
import type { FrameOffer, MapFile, SharedFrames } from './socket.js';

/** Opens the memory that a server on this machine offers, or nothing if it is not ours to open. */
export function openSharedFrames(
  { pid, fd, name }: FrameOffer,
  allocate: (size: number) => Uint8Array,
  map?: MapFile,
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
    file = openSync(`/proc/${pid}/fd/${fd}`, (map ? constants.O_RDWR : constants.O_RDONLY) | constants.O_NONBLOCK);
    if (!isOffered(`/proc/self/fd/${file}`)) close();
  } catch {
    close();
  }
  if (file === undefined) return undefined;
  return {
    read({ offset, length }) {
      const bytes = allocate(length);
      if (readSync(file as number, bytes, 0, length, offset) !== length)
        throw new Error('The result lies outside the shared memory.');
      return bytes;
    },
    view: map && viewsOf(file, map),
    close,
  };
}

/** V8 counts a mapping as allocated memory, so each covers little more than a result. It is a whole number of pages. */
const STEP = 2 ** 22;
const MOST_MAPPINGS = 8;

/** They are writable, as a caller may change a result in place. The server has sealed the file's size. */
function viewsOf(file: number, map: MapFile): SharedFrames['view'] {
  const { size } = fstatSync(file);
  const mappings: { start: number; bytes: Uint8Array }[] = [];
  return ({ offset, length }) => {
    const end = offset + length;
    if (!(offset >= 0 && length > 0 && end <= size)) throw new Error('The result lies outside the shared memory.');
    let found = mappings.find(({ start, bytes }) => start <= offset && end <= start + bytes.length);
    if (found === undefined) {
      const start = Math.floor(offset / STEP) * STEP;
      found = { start, bytes: map(file, start, Math.ceil(end / STEP) * STEP - start, 'read-write') };
      if (mappings.push(found) > MOST_MAPPINGS) mappings.shift();
    }
    return Buffer.from(found.bytes.buffer, offset - found.start, length);
  };
}
