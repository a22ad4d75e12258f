import { EventEmitter, once } from 'node:events';
import type { Socket } from 'node:net';
import { WebSocket, type ClientOptions } from 'ws';
import { decode, encode } from '../../protocol/wire/messagepack.js';
import type { BenchServer } from '../server.js';

/** A session with no client around it, so that a race can swap one part of the path and nothing else. */
export interface RawSession {
  /** Sends a packed request, and gives its result. */
  call(request: Uint8Array): Promise<unknown>;
  /** The same, for a request that is already in a WebSocket frame. */
  callFramed(frame: Uint8Array): Promise<unknown>;
  /** From now on frames stay in shared memory, as with our client's fast options. */
  shareFrames(): Promise<void>;
  close(): void;
}

/** `optionsFor` may take messages off the socket itself, and hand them to `deliver`. */
export async function openRawSession(
  { url, token }: BenchServer,
  optionsFor: (deliver: (message: Uint8Array) => void) => ClientOptions = () => ({}),
): Promise<RawSession> {
  const replies = new EventEmitter();
  const deliver = (message: Uint8Array): void => void replies.emit('reply', message);
  const webSocket = new WebSocket(`${url.replace(/^http/, 'ws')}/v1/session`, {
    headers: { authorization: `Bearer ${token}` },
    maxPayload: 0,
    // As our client does on loopback.
    generateMask: (mask) => mask.fill(0),
    ...optionsFor(deliver),
  });
  let socket: Socket;
  webSocket.on('upgrade', (response) => (socket = response.socket)).on('message', deliver);
  await once(webSocket, 'open');
  const closed = new AbortController();
  webSocket.on('close', () => closed.abort());
  let sharing = false;
  const reply = async (): Promise<unknown> => {
    const [message] = await once(replies, 'reply', closed);
    const [, id, error, result] = decode(message) as [1, number, { message: string } | null, unknown];
    if (error) throw new Error(error.message);
    if (sharing) webSocket.send(encode([2, 'releaseFrame', [{ id }]]));
    return result;
  };
  const call = (request: Uint8Array): Promise<unknown> => (webSocket.send(request), reply());
  return {
    call,
    async shareFrames() {
      const { name } = (await call(encode([0, 1, 'shareFrames', [{}]]))) as { name: string };
      await call(encode([0, 1, 'shareFrames', [{ accept: name }]]));
      sharing = true;
    },
    callFramed: (frame) => (socket.write(frame), reply()),
    close: () => webSocket.close(),
  };
}
