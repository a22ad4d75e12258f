import koffi from 'koffi';

const M_TRIM_THRESHOLD = -1;
const M_MMAP_THRESHOLD = -3;
const MiB = 2 ** 20;

/**
 * Has glibc keep some freed memory. By default it gives each large request's buffers back to the kernel, and the next
 * request pays a page fault for every 4 KB of them. It acts on the whole process, so an embedded server leaves it alone.
 */
export function keepFreedMemory(): void {
  const mallopt = koffi.load('libc.so.6').func('int mallopt(int parameter, int value)');
  mallopt(M_MMAP_THRESHOLD, 4 * MiB);
  mallopt(M_TRIM_THRESHOLD, 16 * MiB);
}
