// Bundlers put this in place of node-socket.ts, as the `browser` field of package.json tells them to.
import type { SnapwireError } from '../../protocol/errors.js';
import { BEARER_SUBPROTOCOL, SUBPROTOCOL } from '../../protocol/wire/subprotocols.js';
import { refusal, unreachable, type OpenSocket, type SocketOptions } from './socket.js';

export const openSocket: OpenSocket = (options, listener) =>
  new Promise((resolve, reject) => {
    const { url, token, timeoutMs } = options;
    const ws = new WebSocket(url, [SUBPROTOCOL, ...(token ? [BEARER_SUBPROTOCOL + base64url(token)] : [])]);
    const timer = setTimeout(() => {
      reject(unreachable(url, 'it did not answer in time'));
      ws.close();
    }, timeoutMs);
    ws.binaryType = 'arraybuffer';
    ws.onclose = () => {
      clearTimeout(timer);
      void explain(options).then(reject);
    };
    ws.onmessage = ({ data }) => listener.message(new Uint8Array(data as ArrayBuffer));
    ws.onopen = () => {
      clearTimeout(timer);
      ws.onclose = ({ code, reason }) => listener.closed(code, reason);
      resolve({
        send: (...messages) => messages.forEach((message) => ws.send(message)),
        unsentBytes: () => ws.bufferedAmount,
        close: async () => ws.close(1000),
        drop: () => ws.close(),
      });
    };
  });

function base64url(text: string): string {
  const base64 = btoa(String.fromCharCode(...new TextEncoder().encode(text)));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** A browser hides why an upgrade was refused, but the same route refuses a plain request for the same reason. */
async function explain({ url, token, timeoutMs }: SocketOptions): Promise<SnapwireError> {
  try {
    const response = await fetch(url.href.replace(/^ws/, 'http'), {
      headers: token ? { authorization: `Bearer ${token}` } : {},
      signal: AbortSignal.timeout(timeoutMs),
    });
    if ([401, 403, 429, 503].includes(response.status)) return refusal(url, response.status, await response.text());
  } catch {
    // An origin that the server does not list may not read its answers either.
  }
  return unreachable(url, "it is down, or does not allow this page's origin");
}
