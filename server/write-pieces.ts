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
