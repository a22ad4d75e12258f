/** Holds when the argument at `index`, under `mask`, equals `value`. The default mask is that of a C int. */
export interface Condition {
  readonly index: number;
  readonly value: number;
  readonly mask?: number;
}

/** A system call that is allowed when all its conditions hold. Several rules for one call are alternatives. */
export type Rule = readonly [name: string, ...conditions: Condition[]];

const always = (names: string): Rule[] =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => [name]);
const withValue = (name: string, index: number, values: readonly number[], mask?: number): Rule[] =>
  values.map((value) => [name, { index, value, mask }]);

const cloneThread = 0x10000;
const cloneNamespaces = 0x7e020000;
const openTruncate = 0o1000;
const openAccessMode = 3;
const [openWriteOnly, openReadWrite] = [1, 2];
const fcntl = { dupfd: 0, getfd: 1, setfd: 2, getfl: 3, setfl: 4, dupfdCloexec: 1030, addSeals: 1033, getSeals: 1034 };
const ioctl = { tcgets: 0x5401, fionread: 0x541b, fionbio: 0x5421, fionclex: 0x5450, fioclex: 0x5451 };
const prctl = { setName: 15, getName: 16, capbsetRead: 23, setVma: 0x53564d41 };
const gpuIoctlFamilies = { drm: 0x6400, dmaBuf: 0x6200, syncFile: 0x3e00 };

/** A datagram socket could send to any path with no `connect`. */
const unixStream: Condition[] = [
  { index: 0, value: 1 },
  { index: 1, value: 1, mask: 0xf },
];

/** Before its third version, Landlock lets a file that is only readable be truncated as it is opened. */
const opening = (name: string, index: number): Rule[] => [
  ...withValue(name, index, [0], openTruncate),
  ...withValue(name, index, [openWriteOnly, openReadWrite], openAccessMode),
];

/** What it takes to compute and draw. No call here reaches another process, or changes a file that cannot be written. */
function drawing(gpu: boolean): Rule[] {
  return [
    ...always(`
      read readv pread64 preadv write writev pwrite64 pwritev lseek close close_range dup dup2 dup3 pipe pipe2
      sendmsg recvmsg sendto recvfrom shutdown getsockname getpeername getsockopt setsockopt
      stat lstat fstat newfstatat statx statfs fstatfs access faccessat faccessat2 readlink readlinkat getdents64
      getcwd chdir umask mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 link linkat
      ftruncate fallocate fsync fdatasync fadvise64 flock memfd_create
      brk mmap munmap mremap mprotect madvise msync mincore membarrier pkey_alloc pkey_free pkey_mprotect
      poll ppoll select pselect6 epoll_create1 epoll_ctl epoll_wait epoll_pwait epoll_pwait2
      eventfd2 signalfd4 timerfd_create timerfd_settime timerfd_gettime
      futex set_robust_list set_tid_address rseq arch_prctl sched_yield sched_getaffinity sched_getparam
      sched_getscheduler sched_get_priority_min sched_get_priority_max getpriority getcpu
      rt_sigaction rt_sigprocmask rt_sigreturn rt_sigtimedwait sigaltstack restart_syscall wait4 exit exit_group
      clock_gettime clock_getres clock_nanosleep nanosleep gettimeofday time times getrusage getrlimit getrandom
      getpid gettid getppid getpgrp getuid geteuid getresuid getgid getegid getresgid getgroups capget uname sysinfo`),
    ...opening('open', 1),
    ...opening('openat', 2),
    // The flags of clone3 lie in memory, where a filter cannot see them. Refused, it makes glibc fall back on clone.
    ...withValue('clone', 0, [cloneThread], cloneThread | cloneNamespaces),
    ...withValue('kill', 0, [process.pid]),
    ...withValue('tgkill', 0, [process.pid]),
    ...withValue('prlimit64', 0, [0]),
    ...withValue('fcntl', 1, Object.values(fcntl)),
    ...withValue('prctl', 0, Object.values(prctl)),
    ...withValue('ioctl', 1, Object.values(ioctl)),
    ['socketpair', ...unixStream],
    ...(gpu ? withValue('ioctl', 1, Object.values(gpuIoctlFamilies), 0xff00) : []),
  ];
}

const serving: Rule[] = [['socket', ...unixStream], ...always('bind listen accept accept4 execve')];

/** The allow-lists. Whatever a list lacks fails with ENOSYS. */
export const allowLists = {
  /** A host, from before its first request. */
  host: drawing,
  /** A display server, which a host that is taken over can attack in turn. */
  display: (gpu: boolean): Rule[] => [...drawing(gpu), ...serving],
  /** A host that is about to load GTK and start its display. Weston inherits the list. */
  starting: (gpu: boolean): Rule[] => [
    ...drawing(gpu),
    ...serving,
    ...withValue('clone', 0, [0], cloneNamespaces),
    ...always('connect prctl seccomp capset'),
  ],
};
