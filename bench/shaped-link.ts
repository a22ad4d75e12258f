import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

export interface Shape {
  readonly bitsPerSecond: number;
  readonly roundTripMs: number;
}

/** Bytes arrive in pieces of this size, as a link delivers a large message bit by bit. */
const PIECE_BYTES = 8192;

/** One direction of a link: bytes wait their turn, take their time on the wire, and then travel for half a round trip. */
function carry(from: Socket, to: Socket, { bitsPerSecond, roundTripMs }: Shape): void {
  const travelling: { due: number; bytes?: Buffer }[] = [];
  let busyUntil = 0;
  const deliver = (): void => {
    // A timer is late by about a millisecond, and never early by more.
    while (travelling.length > 0 && travelling[0].due <= performance.now() + 0.5) {
      const { bytes } = travelling.shift()!;
      if (bytes) to.write(bytes);
      else to.end();
    }
    if (travelling.length > 0) setTimeout(deliver, travelling[0].due - performance.now());
  };
  const send = (bytes?: Buffer): void => {
    busyUntil = Math.max(busyUntil, performance.now()) + (8000 * (bytes?.length ?? 0)) / bitsPerSecond;
    if (travelling.push({ due: busyUntil + roundTripMs / 2, bytes }) === 1) deliver();
  };
  from.on('data', (bytes: Buffer) => {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) send(bytes.subarray(at, at + PIECE_BYTES));
  });
  from.on('error', () => from.destroy()).on('close', () => send());
}

/** A proxy on loopback in front of a server there. Each connection gets the whole rate. */
export async function startShapedLink(
  url: string,
  shape: Shape,
): Promise<{ through(link: string): string; close(): void }> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port: Number(new URL(url).port), noDelay: true });
    sockets.add(near).add(far);
    carry(near, far, shape);
    carry(far, near, shape);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    through: (link) => Object.assign(new URL(link), { port: (server.address() as AddressInfo).port }).href,
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
