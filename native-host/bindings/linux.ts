import { getSystemErrorName } from 'node:util';
import koffi from 'koffi';

const library = koffi.load('libc.so.6');

// Linux on x86-64 and ARM64 passes a variadic function's integers and pointers just as it passes fixed ones.
export const libc = {
  syscall: library.func('long syscall(long number, long a, long b, const void *c, long d)'),
  syscallOnStruct: library.func('long syscall(long number, const void *a, long b, long c)'),
  prctl: library.func('int prctl(int option, long a, long b, long c, long d)'),
  fcntl: library.func('int fcntl(int descriptor, int command, long value)'),
  capget: library.func('int capget(void *header, void *data)'),
  capset: library.func('int capset(void *header, const void *data)'),
  execv: library.func('int execv(const char *path, const char **argv)'),
};

/** Passes on a call's result, or throws its errno. Confinement never goes on past a step that failed. */
export function succeed(call: string, result: number): number {
  if (result < 0) throw new Error(`${call} failed with ${getSystemErrorName(-koffi.errno())}`);
  return result;
}
