// Node's own sockets cannot pass descriptors.
import { constants } from 'node:os';
import koffi from 'koffi';
import { view, type Pointer } from '../../bindings/bind.js';
import { MSG, SCM, SOL, cmsghdr, iovec, msghdr, sockets } from '../../bindings/sockets.js';

const CHUNK_BYTES = 2 ** 14;
/** As many as libwayland sends, or has room to receive, in one call. */
const MAX_DESCRIPTORS = 28;
const CONTROL_BYTES = cmsghdr.size + 4 * MAX_DESCRIPTORS;

// One set serves all of a thread's sockets, since no call blocks.
const allocate = (bytes: number): Pointer => koffi.alloc('uint8', bytes) as Pointer;
const [header, vector, data, control] = [msghdr.size, iovec.size, CHUNK_BYTES, CONTROL_BYTES].map(allocate);
const dataBytes = view(data, CHUNK_BYTES);
const controlDescriptors = new Int32Array(view(control, CONTROL_BYTES).buffer, cmsghdr.size);

function prepare(dataLength: number, controlLength: number): void {
  koffi.encode(vector, iovec, { iov_base: data, iov_len: dataLength });
  koffi.encode(header, msghdr, {
    msg_name: null,
    msg_namelen: 0,
    msg_iov: vector,
    msg_iovlen: 1,
    msg_control: control,
    msg_controllen: controlLength,
    msg_flags: 0,
  });
}

const mustWait = (): boolean => [constants.errno.EAGAIN, constants.errno.EINTR].includes(koffi.errno());

export function closeDescriptors(descriptors: readonly number[]): void {
  for (const descriptor of descriptors) sockets.close(descriptor);
}

export interface SocketListener {
  /** The bytes and the descriptors are the listener's to keep. */
  receive(bytes: Buffer, descriptors: number[]): void;
  closed(): void;
}

/** A Unix stream socket that carries descriptors, on this thread's event loop. It never blocks. */
export class DescriptorSocket {
  private readonly outbox: { bytes: Uint8Array; descriptors: readonly number[] }[] = [];
  private readonly poll: ReturnType<typeof koffi.node.poll>;
  private awaitsRoom = false;
  private open = true;

  constructor(
    private readonly descriptor: number,
    private readonly listener: SocketListener,
  ) {
    this.poll = koffi.node.poll(descriptor, { readable: true }, () => this.transfer());
  }

  /** Takes over the descriptors, and closes them once they are sent. What one task writes leaves together. */
  write(bytes: Uint8Array, descriptors: readonly number[] = []): void {
    if (!this.open) return closeDescriptors(descriptors);
    if (this.outbox.push({ bytes, descriptors }) === 1) queueMicrotask(() => this.flush());
  }

  /** Sends what the peer has room for, and drops the rest. */
  close(): void {
    if (!this.open) return;
    this.send();
    this.open = false;
    this.poll.close();
    closeDescriptors([this.descriptor, ...this.outbox.splice(0).flatMap(({ descriptors }) => descriptors)]);
    this.listener.closed();
  }

  /** Reads all that has arrived, and sends what the peer has room for. */
  transfer(): void {
    while (this.open && this.read());
    this.flush();
  }

  /** False once there is no more. */
  private read(): boolean {
    prepare(CHUNK_BYTES, CONTROL_BYTES);
    const length = sockets.recvmsg(this.descriptor, header, MSG.DONTWAIT | MSG.CMSG_CLOEXEC);
    if (length < 0 && mustWait()) return false;
    if (length <= 0) {
      this.close();
      return false;
    }
    const result = koffi.decode(header, msghdr) as { msg_controllen: number; msg_flags: number };
    const used = result.msg_controllen > 0 ? (koffi.decode(control, cmsghdr) as { cmsg_len: number }).cmsg_len : 0;
    const descriptors = [...controlDescriptors.subarray(0, Math.max(0, used - cmsghdr.size) / 4)];
    if (result.msg_flags & MSG.CTRUNC) {
      // Some were lost, so every later one would go to the wrong message.
      closeDescriptors(descriptors);
      this.close();
      return false;
    }
    this.listener.receive(Buffer.from(dataBytes.subarray(0, length)), descriptors);
    return true;
  }

  private flush(): void {
    if (!this.open) return;
    if (!this.send()) return this.close();
    const writable = this.outbox.length > 0;
    if (writable === this.awaitsRoom) return;
    this.awaitsRoom = writable;
    this.poll.start({ readable: true, writable }, () => this.transfer());
  }

  /** Sends until the outbox is empty or the socket is full. False if the peer has gone. */
  private send(): boolean {
    while (this.outbox.length > 0) {
      const descriptors: number[] = [];
      let [count, length] = [0, 0];
      for (const next of this.outbox) {
        if (length === CHUNK_BYTES || (count > 0 && next.descriptors.length > 0)) break;
        const part = next.bytes.subarray(0, CHUNK_BYTES - length);
        dataBytes.set(part, length);
        descriptors.push(...next.descriptors);
        length += part.length;
        count++;
      }
      const controlLength = descriptors.length > 0 ? cmsghdr.size + 4 * descriptors.length : 0;
      koffi.encode(control, cmsghdr, { cmsg_len: controlLength, cmsg_level: SOL.SOCKET, cmsg_type: SCM.RIGHTS });
      controlDescriptors.set(descriptors);
      prepare(length, controlLength);
      let sent = sockets.sendmsg(this.descriptor, header, MSG.DONTWAIT | MSG.NOSIGNAL);
      if (sent < 0) return mustWait();
      closeDescriptors(descriptors);
      let whole = 0;
      while (whole < count && sent >= this.outbox[whole].bytes.length) sent -= this.outbox[whole++].bytes.length;
      this.outbox.splice(0, whole);
      if (sent > 0) this.outbox[0] = { bytes: this.outbox[0].bytes.subarray(sent), descriptors: [] };
    }
    return true;
  }
}
