import { once } from 'node:events';
import sharp from 'sharp';
import { WebSocket } from 'ws';
import { KEY_PREFIX, VIEWER_PROTOCOL, unpackFrame } from '../../protocol/internal/viewer-link.js';

/** Opens a viewer's link as its page would, and waits for the first picture. */
export async function watch(t, link) {
  const socket = new WebSocket(new URL('v1/view', link), [VIEWER_PROTOCOL, KEY_PREFIX + new URL(link).hash.slice(1)]);
  t.teardown(() => socket.terminate());
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.on('message', (bytes, binary) => binary && socket.emit('frame', unpackFrame(bytes)));
  socket.on('close', (code) => socket.emit('error', new Error(`closed with ${code}`))).on('error', () => {});
  const [{ width, damage }] = await once(socket, 'frame');
  return {
    picture: { width, data: await sharp(damage[0].data).ensureAlpha().raw().toBuffer() },
    press: (x, y) => socket.send(JSON.stringify({ type: 'pointer-down', x, y, button: 1, clicks: 1, modifiers: [] })),
    closed,
  };
}
