import { connect, type Socket, type TcpNetConnectOpts } from 'node:net';
import type { SocketListener } from './socket.js';

const SCRATCH_BYTES = 1 << 16;
const LONGEST_HEADER = 10;
/** The largest image that the default limits allow is 512 MB of pixels. */
const LARGEST_MESSAGE = 2 ** 31;
/** FIN and the binary opcode. */
const WHOLE_BINARY = 0x82;

/**
 * Opens the TCP socket under `ws`, and takes whole binary messages off it on the way. `ws` gathers a message from
 * 64 KB pieces, each allocated and then copied, which for a raw frame takes longer than drawing it. Here the kernel
 * writes it straight to where it stays. The handshake, control frames and fragments still go to `ws`.
 */
export function connectDirect(
  address: TcpNetConnectOpts,
  allocate: (size: number) => Buffer,
  listener: Pick<SocketListener, 'message' | 'activity'>,
): Socket {
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  const header = Buffer.alloc(LONGEST_HEADER);
  let headerBytes = 0;
  let handshake: string | undefined = '';
  /** Bytes that belong to `ws`, from here on. */
  let passing = 0;
  let message: Buffer | undefined;
  let filled = 0;

  const pass = (bytes: Buffer): void => void socket.push(Buffer.from(bytes));

  function fill(count: number): void {
    filled += count;
    if (message === undefined || filled < message.length) return;
    const whole = message;
    message = undefined;
    listener.message(whole);
  }

  function readHandshake(bytes: Buffer, before: string): number {
    const text = before + bytes.toString('latin1');
    const end = text.indexOf('\r\n\r\n');
    const used = end < 0 ? bytes.length : end + 4 - before.length;
    handshake = end < 0 ? text : undefined;
    if (end >= 0 && !text.startsWith('HTTP/1.1 101')) passing = Infinity;
    pass(bytes.subarray(0, used));
    return used;
  }

  function readHeader(byte: number): void {
    header[headerBytes++] = byte;
    const short = header[1] & 0x7f;
    if (headerBytes < 2 || headerBytes < (short === 127 ? 10 : short === 126 ? 4 : 2)) return;
    const length = short === 127 ? Number(header.readBigUInt64BE(2)) : short === 126 ? header.readUInt16BE(2) : short;
    const whole = header.subarray(0, headerBytes);
    headerBytes = 0;
    if (length > LARGEST_MESSAGE) {
      socket.destroy();
    } else if (header[0] === WHOLE_BINARY && header[1] === short) {
      message = allocate(length);
      filled = 0;
      fill(0);
    } else {
      passing = length;
      pass(whole);
    }
  }

  function readScratch(count: number): void {
    for (let at = 0; at < count && !socket.destroyed;) {
      if (handshake !== undefined) {
        at += readHandshake(scratch.subarray(at, count), handshake);
      } else if (passing > 0) {
        const part = scratch.subarray(at, Math.min(count, at + passing));
        passing -= part.length;
        at += part.length;
        pass(part);
      } else if (message !== undefined) {
        const copied = scratch.copy(message, filled, at, count);
        at += copied;
        fill(copied);
      } else {
        readHeader(scratch[at++]);
      }
    }
  }

  const socket = connect({
    host: address.host,
    port: address.port,
    timeout: address.timeout,
    onread: {
      buffer: () => message?.subarray(filled) ?? scratch,
      callback: (count, buffer) => {
        listener.activity();
        if (buffer === scratch) readScratch(count);
        else fill(count);
        return true;
      },
    },
  });
  return socket;
}
