// What a server does to its process when it has one to itself. An embedded server leaves its application's alone.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import koffi from 'koffi';
import type { Context } from './context.js';

const mallopt = koffi.load('libc.so.6').func('int mallopt(int parameter, int value)');

const MiB = 2 ** 20;
const M_TRIM_THRESHOLD = -1;
const M_MMAP_THRESHOLD = -3;
/** Long enough for a reply to have left. */
const PAUSE_MS = 2;

/** It must come before the server is loaded. */
export function tuneMemory(): void {
  // The server keeps little, so its heap need not grow with the time that it has been up.
  for (const flag of ['--semi-space-growth-factor=1', '--heap-growing-percent=20', '--expose-gc'])
    setFlagsFromString(flag);
  // By default glibc gives a large request's buffers back to the kernel, and the next pays a page fault for every 4 KB.
  mallopt(M_MMAP_THRESHOLD, 4 * MiB);
  mallopt(M_TRIM_THRESHOLD, 16 * MiB);
}

/**
 * Frees the buffers of requests with minor collections. They fill no heap, so V8 would let them pile up until it marked the
 * whole of it, which takes more time than forwarding them does.
 */
export function collectRequests({ activity }: Context): void {
  const collect = runInNewContext('gc') as (options: { type: 'minor' }) => void;
  let bytes = 0;
  activity.on('forwarded', (length) => {
    if ((bytes += length) < MiB) return;
    bytes = 0;
    setTimeout(collect, PAUSE_MS, { type: 'minor' }).unref();
  });
}
