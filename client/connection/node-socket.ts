import type { Socket as NetSocket, TcpNetConnectOpts, connect } from 'node:net';
import { WebSocket } from 'ws';
import { SnapwireError } from '../../protocol/errors.js';
import { BufferPool } from './buffer-pool.js';
import { connectDirect } from './frame-reader.js';
import { openSharedFrames } from './shared-frames.js';
import { refusal, unreachable, type OpenSocket, type Socket } from './socket.js';

const GOODBYE_MS = 1000;
const REFUSAL_BYTES = 1 << 16;

export const openSocket: OpenSocket = ({ url, token, timeoutMs, ca, reuseBuffers, unref }, listener) =>
  new Promise((resolve, reject) => {
    if (token !== undefined && !/^[\x20-\x7e]*$/.test(token)) {
      throw new SnapwireError('invalid-argument', 'A token is printable ASCII on one line, and this is not.', 'token');
    }
    const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
    const secure = url.protocol === 'wss:';
    const pool = reuseBuffers ? new BufferPool() : undefined;
    const allocate = (size: number): Buffer => pool?.lend(size) ?? Buffer.allocUnsafe(size);
    const direct = (address: TcpNetConnectOpts): unknown => connectDirect(address, allocate, listener);
    const ws = new WebSocket(url, {
      createConnection: secure ? undefined : (direct as typeof connect),
      headers: token ? { authorization: `Bearer ${token}` } : {},
      handshakeTimeout: timeoutMs,
      perMessageDeflate: false,
      maxPayload: 0,
      ca: ca instanceof Uint8Array ? Buffer.from(ca) : ca,
      // Masks keep proxies on the way from mistaking a payload for HTTP. Where none can read it, a zero mask saves a
      // pass over every message at both ends.
      generateMask: loopback || secure ? (mask) => mask.fill(0) : undefined,
    });
    ws.on('error', (error: NodeJS.ErrnoException) => reject(unreachable(url, error.message || String(error.code))));
    ws.on('unexpected-response', (_request, response) => {
      let body = '';
      response.setEncoding('utf8').on('data', (text: string) => {
        body += text;
        if (body.length > REFUSAL_BYTES) response.destroy();
      });
      response.on('close', () => {
        reject(refusal(url, response.statusCode ?? 0, body));
        ws.terminate();
      });
    });
    ws.on('message', (data: Buffer) => listener.message(data));
    ws.on('upgrade', ({ socket }) =>
      ws.once('open', () => {
        socket.on('data', listener.activity);
        if (unref) socket.unref();
        ws.on('close', (code, reason) => listener.closed(code, reason.toString()));
        resolve({
          ...wrap(ws, socket),
          recycle: () => pool?.recycle(),
          openFrames: loopback ? (offer, map) => openSharedFrames(offer, allocate, map) : undefined,
        });
      }),
    );
  });

function wrap(ws: WebSocket, socket: NetSocket): Socket {
  const closed = new Promise((resolve) => ws.once('close', resolve));
  return {
    send(...messages) {
      socket.cork();
      for (const message of messages) ws.send(message);
      socket.uncork();
    },
    ping: () => ws.ping(),
    unsentBytes: () => ws.bufferedAmount,
    drop: () => ws.terminate(),
    async close() {
      const timer = setTimeout(() => ws.terminate(), GOODBYE_MS);
      ws.close(1000);
      await closed;
      clearTimeout(timer);
    },
  };
}
