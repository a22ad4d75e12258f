import { bind, struct } from './bind.js';

export const isal = bind('libisal.so.2', {
  isal_deflate_init: ['void', 'pointer'],
  isal_deflate: ['int', 'pointer'],
  isal_adler32: ['uint', 'uint', 'pointer', 'uint64'],
  crc32_gzip_refl: ['uint', 'uint', 'pointer', 'uint64'],
});

/** The first fields. The compressor's private state follows them. */
export const isalStream = struct('isal_zstream', {
  next_in: 'pointer',
  avail_in: 'uint',
  total_in: 'uint',
  next_out: 'pointer',
  avail_out: 'uint',
  total_out: 'uint',
  hufftables: 'pointer',
  level: 'uint',
  level_buf_size: 'uint',
  level_buf: 'pointer',
  end_of_stream: 'uint16',
  flush: 'uint16',
});

export const zlib = bind('libz.so.1', {
  adler32: ['ulong', 'ulong', 'pointer', 'uint'],
  crc32: ['ulong', 'ulong', 'pointer', 'uint'],
});
