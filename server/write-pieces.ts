import type { Writable } from 'node:stream';
import { joinSmall } from '../protocol/wire/payloads.js';

/** Writes pieces in one system call, without copying the large ones. There must be at least a byte. */
export function writePieces(stream: Writable, given: readonly Uint8Array[], done?: () => void): void {
  const pieces = joinSmall(given, Buffer.allocUnsafe);
  if (pieces.length === 1) return void stream.write(pieces[0], done);
  stream.cork();
  pieces.forEach((piece, index) => stream.write(piece, index === pieces.length - 1 ? done : undefined));
  stream.uncork();
}

interface Handle {
  readonly writeQueueSize?: number;
  /** Under TLS, the handle of the plain socket. */
  readonly _parent?: Handle;
}

/** The bytes that the kernel has yet to take. Only the handle tells how far a large write has come. */
export function backlogOf(socket: object): number {
  const handle = (socket as { _handle?: Handle | null })._handle;
  return (handle?._parent ?? handle)?.writeQueueSize ?? 0;
}
