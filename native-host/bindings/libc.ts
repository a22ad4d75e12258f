import { bind } from './bind.js';

export const libc = bind('libc.so.6', {
  mmap: ['pointer', 'pointer', 'size_t', 'int', 'int', 'int', 'int64'],
  madvise: ['int', 'pointer', 'size_t', 'int'],
  poll: ['int', 'pointer', 'ulong', 'int'],
  memfd_create: ['int', 'string', 'uint'],
  memcpy: ['pointer', 'pointer', 'pointer', 'size_t'],
});
