import { bind, enumeration, struct } from './bind.js';

export const sockets = bind('libc.so.6', {
  socketpair: ['int', 'int', 'int', 'int', 'pointer'],
  sendmsg: ['long', 'int', 'pointer', 'int'],
  recvmsg: ['long', 'int', 'pointer', 'int'],
  dup: ['int', 'int'],
  close: ['int', 'int'],
});

export const AF = enumeration('AF_', { UNIX: 1 });
export const SOCK = enumeration('SOCK_', { STREAM: 1, CLOEXEC: 0x80000 });
export const SOL = enumeration('SOL_', { SOCKET: 1 });
export const SCM = enumeration('SCM_', { RIGHTS: 1 });
export const MSG = enumeration('MSG_', { CTRUNC: 8, DONTWAIT: 0x40, NOSIGNAL: 0x4000, CMSG_CLOEXEC: 0x40000000 });

export const iovec = struct('iovec', { iov_base: 'pointer', iov_len: 'size_t' });
export const cmsghdr = struct('cmsghdr', { cmsg_len: 'size_t', cmsg_level: 'int', cmsg_type: 'int' });
export const msghdr = struct('msghdr', {
  msg_name: 'pointer',
  msg_namelen: 'uint',
  msg_iov: 'pointer',
  msg_iovlen: 'size_t',
  msg_control: 'pointer',
  msg_controllen: 'size_t',
  msg_flags: 'int',
});
