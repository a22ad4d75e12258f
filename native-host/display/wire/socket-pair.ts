import { getSystemErrorName } from 'node:util';
import koffi from 'koffi';
import { AF, SOCK, sockets } from '../../bindings/sockets.js';

export function socketPair(): [number, number] {
  const pair = new Int32Array(2);
  if (sockets.socketpair(AF.UNIX, SOCK.STREAM | SOCK.CLOEXEC, 0, pair) < 0) {
    throw new Error(`socketpair failed with ${getSystemErrorName(-koffi.errno())}`);
  }
  return [pair[0], pair[1]];
}
