import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { unpack } from 'msgpackr';
import t from 'tap';
import { testServer } from '../../support/server.js';

const { exchanges } = JSON.parse(readFileSync(new URL('../../../../vectors/exchanges.json', import.meta.url), 'utf8'));
const server = await testServer(t);

/** A message in the vectors' notation, without the keys that `pattern` does not list. */
function asIn(pattern, value) {
  if (value instanceof Uint8Array) return { $bin: Buffer.from(value).toString('hex') };
  if (Array.isArray(value)) return value.map((item, index) => asIn(pattern?.[index], item));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.keys(pattern ?? value).map((key) => [key, asIn(pattern?.[key], value[key])]));
}

for (const { name, steps } of exchanges) {
  t.test(name, async (t) => {
    const { socket, close } = await server.connect();
    // The vectors answer the host's requests themselves.
    socket.removeAllListeners('message');
    for (const { request, requestBytes, reply, replyBytes } of steps) {
      const bytes = Buffer.from(requestBytes, 'hex');
      if (request) t.strictSame(asIn(undefined, unpack(bytes)), request, 'the bytes are the request');
      t.strictSame(asIn(reply, unpack(Buffer.from(replyBytes, 'hex'))), reply, 'the recorded bytes are the reply');
      socket.send(bytes);
      const [answer] = await once(socket, 'message');
      t.strictSame(asIn(reply, unpack(answer)), reply, 'the server still replies so');
    }
    await close();
  });
}
