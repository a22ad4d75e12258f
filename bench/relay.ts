// The least that a request can cost with two processes behind it: a byte goes through one, which does nothing else, to
// another and back. It runs as `node relay.js [PORT]`: with a port it passes bytes on there, and without it echoes them.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';

const file = fileURLToPath(import.meta.url);

export async function startRelay(): Promise<{ roundTrip(): Promise<unknown>; close(): void }> {
  const last = fork(file);
  const first = fork(file, [String((await once(last, 'message'))[0])]);
  const socket = connect((await once(first, 'message'))[0] as number, '127.0.0.1').setNoDelay();
  return {
    roundTrip() {
      socket.write('x');
      return once(socket, 'data');
    },
    close() {
      socket.destroy();
      for (const child of [first, last]) child.disconnect();
    },
  };
}

if (process.argv[1] === file) {
  process.on('disconnect', () => process.exit());
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => process.exit());
    if (process.argv[2] === undefined) return void socket.pipe(socket);
    const next = connect(Number(process.argv[2]), '127.0.0.1').setNoDelay();
    socket.pipe(next.on('error', () => process.exit())).pipe(socket);
  });
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
}
