import { once } from 'node:events';
import { pack, unpack } from 'msgpackr';
import { WebSocket } from 'ws';
import { connect, type Client } from '../index.js';
import type { BenchServer } from './server.js';

export interface PlainClient {
  call(method: string, parameter: unknown): Promise<unknown>;
  close(): void;
}

/** What anyone would write in ten lines, in any language: stock `ws` and msgpackr, with no options. */
export async function connectPlain({ url, token }: BenchServer): Promise<PlainClient> {
  const socket = new WebSocket(`${url}/v1/session`, { headers: { authorization: `Bearer ${token}` } });
  await once(socket, 'open');
  const closed = new AbortController();
  socket.on('close', () => closed.abort());
  let id = 0;
  return {
    async call(method, parameter) {
      socket.send(pack([0, ++id, method, [parameter]]));
      const [message] = await once(socket, 'message', closed);
      const [, , error, result] = unpack(message);
      if (error) throw new Error(`${error.code}: ${error.message}`);
      return result;
    },
    close: () => socket.close(),
  };
}

/** Our client, with every option that trades convenience for speed. */
export function connectFast({ url, token }: Pick<BenchServer, 'url' | 'token'>): Promise<Client> {
  return connect({ url, token, reuseBuffers: true, sharedMemory: true });
}
