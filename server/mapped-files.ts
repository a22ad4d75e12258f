import koffi from 'koffi';

const libc = koffi.load('libc.so.6');
const mmap = libc.func(
  'intptr_t mmap(void *address, size_t length, int protection, int flags, int fd, int64_t offset)',
);
const munmap = libc.func('int munmap(intptr_t address, size_t length)');

const protections = { read: 1, 'read-write': 3 };
const MAP_SHARED = 1;

/** A mapping lasts as long as any view of it, so nothing can be left reading memory that is gone. */
const mappings = new FinalizationRegistry<{ address: bigint; length: number }>(({ address, length }) =>
  munmap(address, length),
);

/** Maps part of a file, from the start of a page. Touching it past the file's end would end the process. */
export function mapFile(fd: number, offset: number, length: number, access: keyof typeof protections): Uint8Array {
  const address = BigInt(mmap(null, length, protections[access], MAP_SHARED, fd, offset));
  if (address === -1n) throw new Error(`mmap failed with errno ${koffi.errno()}`);
  const buffer = koffi.view(address, length);
  mappings.register(buffer, { address, length });
  return new Uint8Array(buffer);
}
