const instruction = (code: number, ifTrue: number, ifFalse: number, operand: number): number[] => [
  code | (ifTrue << 16) | (ifFalse << 24),
  operand,
];

// From <linux/filter.h> and <linux/seccomp.h>. The call has one number on every architecture.
const [loadWord, jumpIfEqual, returnValue] = [0x20, 0x15, 0x06];
const [actionAllow, actionErrno, ENOSYS] = [0x7fff0000, 0x00050000, 38];
const ioUringSetup = 425;

/**
 * A seccomp program that refuses `io_uring_setup` and nothing else, to load before Node is executed. From 1.50, libuv
 * makes a ring as it starts, whatever UV_USE_IO_URING says, and aborts once the host's own filter refuses
 * `io_uring_enter`. That call can never be allowed, since a ring's operations pass by seccomp.
 */
export const ioUringFilter = Uint32Array.from([
  ...instruction(loadWord, 0, 0, 0),
  ...instruction(jumpIfEqual, 0, 1, ioUringSetup),
  ...instruction(returnValue, 0, 0, actionErrno | ENOSYS),
  ...instruction(returnValue, 0, 0, actionAllow),
]);
